"""A scenario's settings in words, for captions, the page and `why`."""

import json
from collections.abc import Sequence
from pathlib import Path

from signed_balance.cow.layers import ALLIANCE, DISPUTE
from signed_balance.study.config.scenarios import DEMO, Panel, Scenario, TableLayer, Weights
from signed_balance.study.kinds import Kind
from signed_balance.study.names import listing
from signed_balance.study.settings import About

_WEIGHED = {
    "defense": "defense pacts",
    "nonaggression": "nonaggression pacts",
    "neutrality": "neutrality pacts",
    "entente": "ententes",
    "dispute": "disputes",
    "coalition": "coalitions",
    "patron": "patrons",
}
_TIMES = {"dispute": "their highest action", "coalition": "the lesser action"}  # what these weights are multiplied by
_RECODING = ("columns", "values", "center", "scale", "repeats", "keep_zeros")  # the options that bear on the weights
_NAMED_STATES = 6  # of a scenario's `states`


def describe(name: str, settings: Scenario | Panel, years: Sequence[int], own_sources: bool) -> About:
    """The `settings` must have the config's weights among their own."""
    tables = [layer.name for layer in settings.tables]
    others = [_weights(settings), *map(_recoding, settings.tables), *alterations(settings)]
    return About(
        name=name,
        years=years,
        made_of="invented data" if name == DEMO else _made_of(settings),
        other_settings="; ".join(filter(None, others)),
        layers=[*settings.data_sets, *tables],
        owners=owners(settings),
        first=Kind(settings.gamma or 0.0),
        narrowed=settings.narrowed,
        invented=name == DEMO,
        panel=isinstance(settings, Panel),
        coded=settings.coded,
        own_sources=own_sources and name != DEMO,
    )


def owners(settings: Scenario | Panel) -> list[str]:
    """Who is to be credited."""
    files = (Path(layer.table.file).name for layer in settings.tables)
    return list(dict.fromkeys([*(data.owner for data in settings.data_sets.values()), *files]))


def alterations(settings: Scenario | Panel) -> list[str]:
    """A clause for each way in which its networks are not the whole of one year's ties."""
    said = []
    if isinstance(settings, Scenario) and settings.multilateral == "shared":
        said.append("each treaty's weight is shared among its members")
    if states := settings.states:
        more = [f"{len(states) - _NAMED_STATES} more"] if len(states) > _NAMED_STATES + 1 else []
        said.append(f"ties count only among {listing([*states[:_NAMED_STATES], *more] if more else states)}")
    if settings.window > 1:
        said.append(f"each tie is a mean over the last {settings.window} years")
    if settings.drop:
        said.append(f"{listing([entry.in_words(settings.treaties) for entry in settings.drop])} are dropped")
    return said


def _made_of(settings: Scenario | Panel) -> str:
    if isinstance(settings, Panel):
        return listing(owners(settings))
    labels = [settings.data_sets[layer].label for layer in (ALLIANCE, DISPUTE)]
    added = [f"plus {listing([layer.name for layer in settings.tables])}"] if settings.tables else []
    return ", ".join([*labels, f"{settings.timing} timing", *added])


def _weights(settings: Scenario | Panel) -> str:
    """Those that differ from the chapter's."""
    chapters = Weights().model_dump()
    things: dict[str, list[str]] = {}
    for name, weight in settings.weights if isinstance(settings, Scenario) else ():
        if weight != chapters[name]:
            amount = f"{weight} of {_TIMES[name]}" if name in _TIMES and weight != "0" else weight
            things.setdefault(amount, []).append(_WEIGHED[name])
    return ", ".join(f"{listing(names)} weigh {amount}" for amount, names in things.items())


def _recoding(layer: TableLayer) -> str:
    extra = layer.table.model_extra or {}
    given = {name: value for name, value in extra.items() if name in _RECODING and value is not None}
    options = [f"{name} {json.dumps(value, ensure_ascii=False)}".replace('"', "") for name, value in given.items()]
    return f"{Path(layer.table.file).name} is read with {listing(options)}" if options else ""
