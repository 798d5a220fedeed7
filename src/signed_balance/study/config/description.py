"""A scenario's settings in words, for captions, the page and `why`."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from signed_balance.cow.layers import ALLIANCE, DISPUTE
from signed_balance.cow.states import REGIONS
from signed_balance.study.config.scenarios import DEMO, Panel, Scenario, TableLayer, Weights
from signed_balance.study.formatting import label, listing
from signed_balance.study.kinds import Kind
from signed_balance.study.settings import About

_WEIGHED = {
    "defense": "defense pacts",
    "nonaggression": "nonaggression pacts",
    "neutrality": "neutrality pacts",
    "entente": "ententes",
    "dispute": "disputes",
    "coalition": "coalitions",
    "patron": "ties to an arms patron",
}
_TIMES = {"dispute": "their highest action", "coalition": "the lesser partner's action"}  # what these weights multiply
_TIMINGS = {
    "paper": "with ties dated as by Traag, Doreian and Mrvar",
    "overlap": "with each tie counted in every year that it touches",
    "year_end": "with the alliances in force on 31 December",
}
# The options that bear on the weights of a table.
_RECODING = {
    "columns": "from the columns {}",
    "members": "as the pairs of the parties in {}",
    "positions": "as the distances between positions, from the columns {}",
    "open_ends": "with the rule {} for spells that have no end",
    "values": "with the codes {}",
    "center": "less {}",
    "scale": "times {}",
    "repeats": "with repeated rows merged by their {}",
    "keep_zeros": "with zeros counted as rows",
}
_WITH_ARTICLE = ("americas", "middle_east")
_NAMED_STATES = 6  # of a scenario's `states`


def describe(name: str, settings: Scenario | Panel, years: Sequence[int], own_sources: bool) -> About:
    """Build a scenario's `About`. The config's weights must already be merged into its `settings`."""
    tables = [layer.name for layer in settings.tables]
    others = [_weights(settings), *map(_recoding, settings.tables), *alterations(settings)]
    return About(
        name=name,
        years=years,
        made_of="invented data" if name == DEMO else _made_of(settings),
        other_settings="; ".join(filter(None, others)),
        layers=[*settings.data_sets, *tables],
        treaties=None if name == DEMO else settings.treaties,
        owners=owners(settings),
        first=Kind(settings.gamma or 0.0),
        narrowed=settings.narrowed,
        invented=name == DEMO,
        panel=isinstance(settings, Panel),
        coded=settings.coded,
        own_sources=own_sources and name != DEMO,
    )


def owners(settings: Scenario | Panel) -> list[str]:
    """List the owners of a scenario's data, for the credits."""
    files = map(_credited, settings.tables)
    return list(dict.fromkeys([*(data.owner for data in settings.data_sets.values()), *files]))


def _credited(layer: TableLayer) -> str:
    return layer.table.credit or Path(layer.table.file).name


def alterations(settings: Scenario | Panel) -> list[str]:
    """Describe each setting that alters a year's ties: `multilateral`, `states`, `window` and `drop`."""
    said = []
    if isinstance(settings, Scenario) and settings.multilateral == "shared":
        said.append("each treaty's weight is shared among its members")
    if states := settings.states:
        said.append(f"ties count only among {_states_in_words(states, settings.coded)}")
    if settings.window > 1:
        said.append(f"each tie is a mean over the last {settings.window} years")
    if settings.drop:
        said.append(f"{listing([entry.in_words(settings.treaties) for entry in settings.drop])} are dropped")
    return said


def _states_in_words(states: Sequence[str], coded: bool) -> str:
    groups = {key: f"the states of {'the ' * (key in _WITH_ARTICLE)}{name}" for key, (_, name) in REGIONS.items()}
    groups = groups | {"major_powers": "the major powers"} if coded else {}
    codes = [name for name in states if coded and name.isdecimal()]
    names = [groups.get(name.casefold(), name) for name in states if name not in codes]
    if codes:
        names.append(f"CoW's state{'s' * (len(codes) > 1)} {_some(codes)}")
    return _some(names)


def _some(names: Sequence[str]) -> str:
    is_long = len(names) > _NAMED_STATES + 1
    return listing([*names[:_NAMED_STATES], f"{len(names) - _NAMED_STATES} more"] if is_long else names)


def _made_of(settings: Scenario | Panel) -> str:
    if isinstance(settings, Panel):
        return listing(owners(settings))
    labels = [settings.data_sets[layer].label for layer in (ALLIANCE, DISPUTE)]
    added = [f"plus {listing([layer.name for layer in settings.tables])}"] if settings.tables else []
    return ", ".join([listing(labels), _TIMINGS[settings.timing], *added])


def _weights(settings: Scenario | Panel) -> str:
    """Describe the weights that differ from the chapter's."""
    chapters = Weights().model_dump()
    things: dict[str, list[str]] = {}
    for name, weight in settings.weights if isinstance(settings, Scenario) else ():
        if weight != chapters[name]:
            times = f" of {_TIMES[name]}" if name in _TIMES else ""
            verb = "are left out" if weight == "0" else f"weigh {_as_usual(Fraction(weight))}{times}"
            things.setdefault(verb, []).append(_WEIGHED[name])
    return "; ".join(f"{listing(names)} {verb}" for verb, names in things.items())


def _as_usual(weight: Fraction) -> str:
    """Write sevenths as the fourteenths that the chapter counts in, and a decimal number as such."""
    if weight.denominator == 7:
        return f"{2 * weight.numerator}/14"
    return label(float(weight)) if Fraction(label(float(weight))) == weight else str(weight)


def _recoding(layer: TableLayer) -> str:
    def in_words(value: object) -> str:
        if isinstance(value, Mapping):
            return listing([f"{code} as {'no tie' if x is None else label(x)}" for code, x in value.items()])
        return (
            listing(value)
            if isinstance(value, list | tuple)
            else label(value)
            if isinstance(value, float)
            else str(value)
        )

    extra = layer.table.model_extra or {}
    options = [words.format(in_words(extra[name])) for name, words in _RECODING.items() if extra.get(name)]
    return f"{_credited(layer)} is read {', '.join(options)}" if options else ""
