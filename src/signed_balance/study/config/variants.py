"""From the lists of a grid to the scenarios that their combinations stand for."""

from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from signed_balance.errors import InputError
from signed_balance.study.config.layers import merged
from signed_balance.study.config.places import with_files
from signed_balance.study.config.reading import refusal
from signed_balance.study.config.scenarios import TABLE_KEYS, AnyScenario, Panel, Scenario, is_panel

Lists = dict[str, list[dict[str, Any]]]


class Choice(NamedTuple):
    """One entry from each list, in words by the list's name, and the scenario that they make."""

    entries: dict[str, str]
    settings: Scenario | Panel


def choices(base: Scenario | Panel, vary: Lists) -> list[Choice]:
    """Every combination, with the last list changing fastest. Without lists, that is the scenario itself."""
    given = base.model_dump(mode="json") | {"gamma": None}  # the grid has its own, unless an entry gives one
    if isinstance(base, Scenario):
        given["years"] = None  # other sources may cover fewer years, and the plan takes those that all have
    found, names = [], _names_of_files(vary)
    for entries in product(*vary.values()):
        values = given
        for entry in entries:
            if is_panel(entry) and not is_panel(values):
                values = {key: values[key] for key in ("years", "states", "window", "gamma")}
            for key in TABLE_KEYS:
                if isinstance(values.get(key), str) and isinstance(entry.get(key), dict):  # options for that file
                    values = values | {key: {"file": values[key]}}
            values = merged(values, entry)
        shown = with_files(list(entries), names.__getitem__)
        named = dict(zip(vary, map(_in_words, shown), strict=True))
        try:
            found.append(Choice(named, TypeAdapter(AnyScenario).validate_python(values)))
        except ValidationError as error:
            variant = ", ".join(f"{name}: {entry}" for name, entry in named.items())
            raise InputError(f"{refusal(error, 'robustness', 'vary')} (in the variant {variant})") from None
    return found


def _names_of_files(vary: Lists) -> dict[str, str]:
    """A file goes by its name, as its folder may differ in an archive. A second of that name gets a number."""
    names: dict[str, str] = {}

    def named(file: str) -> str:
        namesakes = sum(Path(other).name == Path(file).name for other in names)
        return names.setdefault(file, f"{Path(file).name} ({namesakes + 1})" if namesakes else Path(file).name)

    with_files(list(vary.values()), named)
    return names


def weights_alone(vary: Lists) -> Lists:
    """What a grid can mean to the demo, which has but one set of sources."""
    weights = {name: [{"weights": e["weights"]} if "weights" in e else {} for e in own] for name, own in vary.items()}
    return {name: entries for name, entries in weights.items() if any(entries)}


def _in_words(value: object) -> str:
    """As it would be typed in a config."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_in_words(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_in_words, value)) + "]"
    return "null" if value is None else str(value)
