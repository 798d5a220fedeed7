"""Backward compatibility: the rules that keep the meaning of earlier releases' configs.

An earlier release lacked some of the shipped scenarios, and the grid. Its configs may use those names for scenarios of
their own, which must take nothing from their namesakes.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.config.scenarios import DEMO, Weights, is_panel
from signed_balance.study.config.values import Values, as_fraction, section
from signed_balance.study.formatting import listing

# Every release has written these into its config.yaml and its archives. A config with them all is no mere overlay.
_IN_EVERY_FILE = {"gamma", "run", "scenarios", "weights", "coupling", "figures", "claims", "seed"}
_IN_AN_ARCHIVE = _IN_EVERY_FILE | {"archive", "own_tables", "official_only"}
_SOURCE_KEYS = ("alliances", "mid_version", "timing")
_UNLESS_GIVEN = {"alliances": "cow", "window": 1, "multilateral": "whole"}  # any other key of a scenario is then null
_NEWER_NAMES = ("defense", "alignment")  # these were still free when a scenario no longer needed `years`


def apply_legacy_rules(base: Values, over: Values, merged: Values) -> dict[str, Any]:
    """Amend the `merged` config wherever an earlier release read `over` in another way."""
    config = dict(merged)
    if whole := _whole_scenarios(base, over):
        config["scenarios"] = {**config["scenarios"], **whole}
    if set(over) >= _IN_AN_ARCHIVE and "results_dir" not in over and section(over, "camps"):
        config["camps"] = _camps_of_an_archive(config)
    if ROBUSTNESS in section(over, "scenarios") and section(base, ROBUSTNESS) and not over.get(ROBUSTNESS):
        config[ROBUSTNESS] = None  # that scenario needs the grid's folder
    return config


def losses(base: Values, over: Values) -> dict[str, str]:
    """Return a note for each scenario that is taken whole, and so lacks something that the one under it has."""
    notes = {}
    for name, new in _whole_scenarios(base, over).items():
        if lost := list(_lost(base["scenarios"][name], new)):
            notes[name] = (
                f"scenarios.{name} has all that a scenario needs, so it is taken as a whole scenario. "
                f"It loses {listing(lost)}, which the {name} under it has. To keep those, give "
                f"yours another name, and `based_on: {name}`"
            )
    return notes


def missing_run_note(config: Values) -> list[str]:
    """Return a note if the config has no `run`, whose default is still that of the first release."""
    if "run" in config:
        return []
    return [
        "the config has no `run`, so only paper and corrected are run. That leaves out alignment, which is the "
        "scenario for describing blocs; to get it, add `run: [paper, corrected, alignment]`"
    ]


def _camps_of_an_archive(config: Values) -> dict[str, Any]:
    """Restrict each set of camps to the scenarios that the config has.

    An archive's config has only the scenarios that ran, though a set of camps may name others too.
    """
    sets = dict(section(config, "camps"))
    for name, camps in sets.items():
        if isinstance(camps, Mapping) and isinstance(named := camps.get("scenarios"), list) and named:
            present = [scenario for scenario in named if scenario in (DEMO, *section(config, "scenarios"))]
            sets[name] = {**camps, "scenarios": present} if present else None
    return sets


def _lost(old: Values, new: Values) -> Iterator[str]:
    for key, value in old.items():
        if key == "weights":
            kept = section(new, "weights")
            yield from (f"weights.{name}: {own}" for name, own in section(old, "weights").items() if name not in kept)
        elif key not in new and value != _UNLESS_GIVEN.get(key):
            yield f"{key}: {value}"


def _whole_scenarios(base: Values, over: Values) -> dict[str, Any]:
    complete, under = set(over) >= _IN_EVERY_FILE, section(base, "scenarios")
    changes = {name: new for name, new in section(over, "scenarios").items() if isinstance(under.get(name), Mapping)}
    return {name: new for name, new in changes.items() if _is_whole(name, new, under[name], complete)}


def _is_whole(name: str, new: object, old: Values, complete: bool) -> bool:
    """Say whether a scenario is the user's own under another's name, and not a change to that other.

    A config may be older than a shipped scenario, and use its name for something else. What made a whole scenario while
    the name was free must go on doing so, if it defines one: it stands in a `complete` config, or has other sources, or
    spells out all its sources and has other weights. Sources and weights are compared with
    the keys that `old` gives itself, or their defaults: not with those of its `based_on` or the config's `weights`.
    """
    if not isinstance(new, Mapping) or is_panel(new) or "based_on" in new or not _stood_alone(name, new):
        return False
    if old.get("based_on"):  # no release had that key, so nothing can have been written against it
        return False
    other_sources = any(_differ(new[key], old.get(key, _UNLESS_GIVEN.get(key))) for key in _SOURCE_KEYS if key in new)
    in_force = {**Weights().model_dump(), **section(old, "weights")}
    other_weights = any(_differ(weight, in_force.get(key)) for key, weight in section(new, "weights").items())
    return complete or other_sources or ("alliances" in new and other_weights)


def _stood_alone(name: str, new: Values) -> bool:
    """Say whether a scenario has every key that was required in the last release that had none of this name."""
    if name in _NEWER_NAMES:
        return {"mid_version", "timing"} <= set(new)
    older_than_modern = str(new.get("mid_version")) != "dyadic" and new.get("timing") != "year_end"
    return {"mid_version", "timing", "years"} <= set(new) and ("alliances" in new or older_than_modern)


def _differ(one: object, other: object) -> bool:
    """Say whether two values differ, taking 1/2 as 0.5 and a number as its text."""
    try:
        return as_fraction(one) != as_fraction(other)
    except ValueError:
        return str(one) != str(other)
