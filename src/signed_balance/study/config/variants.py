"""The expansion of a grid's lists into one scenario for each combination."""

from collections.abc import Mapping
from functools import reduce
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import TypeAdapter, ValidationError

from signed_balance.errors import InputError
from signed_balance.study.config.merging import changed, merged
from signed_balance.study.config.reading import explain
from signed_balance.study.config.scenarios import AnyScenario, Panel, Scenario
from signed_balance.study.config.table_paths import map_table_paths

Lists = dict[str, list[dict[str, Any]]]


class Choice(NamedTuple):
    """One entry from each list, in words by the list's name, and the scenario that they make."""

    entries: dict[str, str]
    settings: Scenario | Panel


def choices(base: Scenario | Panel, vary: Lists, scenarios: Mapping[str, Scenario | Panel]) -> list[Choice]:
    """List every combination, with the last list changing fastest.

    Without lists, that is the scenario itself. If an entry is `based_on` one of the `scenarios`, all the entries are
    laid over that one instead.
    """
    found, names = [], _names_of_files(vary)
    for entries in product(*vary.values()):
        start = scenarios.get(str(reduce(merged, entries, dict[str, Any]()).get("based_on")), base)
        values = start.model_dump(mode="json") | {"gamma": None}  # the grid has its own, unless an entry gives one
        if isinstance(start, Scenario):
            values["years"] = None  # other sources may cover fewer years, and the plan takes those that all have
        values = reduce(changed, entries, values)
        shown = map_table_paths(list(entries), names.__getitem__)
        named = dict(zip(vary, map(_in_words, shown), strict=True))
        try:
            found.append(Choice(named, TypeAdapter(AnyScenario).validate_python(values)))
        except ValidationError as error:
            variant = ", ".join(f"{name}: {entry}" for name, entry in named.items())
            raise InputError(f"config: {explain(error, 'robustness', 'vary')} (in the variant {variant})") from None
    return found


def _names_of_files(vary: Lists) -> dict[str, str]:
    """Label each file by its base name, as its folder may differ in an archive. A namesake gets a number."""
    names: dict[str, str] = {}

    def named(file: str) -> str:
        namesakes = sum(Path(other).name == Path(file).name for other in names)
        return names.setdefault(file, f"{Path(file).name} ({namesakes + 1})" if namesakes else Path(file).name)

    map_table_paths(list(vary.values()), named)
    return names


def weight_entries_only(vary: Lists) -> Lists:
    """Reduce a grid's lists to their weights, for the demo, which has only one set of sources."""
    weights = {name: [{"weights": e["weights"]} if "weights" in e else {} for e in own] for name, own in vary.items()}
    return {name: entries for name, entries in weights.items() if any(entries)}


def _in_words(value: object) -> str:
    """Format a value as it would be typed in a config."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_in_words(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_in_words, value)) + "]"
    return "null" if value is None else str(value)
