"""Laying one config over another, as --configfile and --config are laid over config.yaml."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Any

from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.config.scenarios import DEMO, SHIPPED_SCENARIOS, Weights, is_panel
from signed_balance.study.config.values import as_fraction, or_none
from signed_balance.study.names import listing

Values = Mapping[str, Any]

# Every release has written these into its config.yaml and its archives. A config with them all is no mere overlay.
_IN_EVERY_FILE = {"gamma", "run", "scenarios", "weights", "coupling", "figures", "claims", "seed"}
_IN_AN_ARCHIVE = _IN_EVERY_FILE | {"archive", "own_tables", "official_only"}
_SOURCE_KEYS = ("alliances", "mid_version", "timing")
_UNLESS_GIVEN = {"alliances": "cow", "window": 1}  # any other key of a scenario is then null
_NEWER_NAMES = ("defense", "alignment")  # these were still free when a scenario no longer needed `years`


def layered(base: Values, over: Values) -> dict[str, Any]:
    """Key by key at every depth, except that a whole scenario and a grid take nothing from those under them."""
    config = merged(base, over)
    config["scenarios"] = scenarios = over.get("scenarios", base.get("scenarios", {}))
    if isinstance(base.get("scenarios"), Mapping) and isinstance(scenarios, Mapping):
        config["scenarios"] = merged(base["scenarios"], scenarios) | _whole_scenarios(base, over)
    if set(over) >= _IN_AN_ARCHIVE and "results_dir" not in over and _camps(over):
        config["camps"] = _camps_of_an_archive(config)
    if isinstance(base.get("robustness"), Mapping) and isinstance(config["robustness"], Mapping):
        config["robustness"] = _grid(base, over, config)
    return config


def over_shipped(values: Values) -> dict[str, Any]:
    return layered({"scenarios": SHIPPED_SCENARIOS}, values)


def merged(base: Values, over: Values) -> dict[str, Any]:
    """Key by key at every depth."""
    result = dict(base)
    for key, new in over.items():
        old = result.get(key)
        result[key] = merged(old, new) if isinstance(new, Mapping) and isinstance(old, Mapping) else new
    return result


def losses(base: Values, over: Values) -> dict[str, str]:
    """A note for each scenario that is taken whole, and so lacks something that the one under it has."""
    notes = {}
    for name, new in _whole_scenarios(base, over).items():
        old = _scenarios(base).get(name)
        if isinstance(new, Mapping) and isinstance(old, Mapping) and not is_panel(new) and (lost := [*_lost(old, new)]):
            notes[name] = (
                f"scenarios.{name} has all that a scenario needs, so it is taken as a whole scenario, as earlier "
                f"releases took it. It loses {listing(lost)}, which the {name} under it has. State any of those that "
                "you want, or give yours another name"
            )
    return notes


def idle_removals(base: Values, over: Values) -> list[str]:
    """A note for each set of camps that `over` removes, though there is none of that name."""
    known = [*SHIPPED_CAMPS, *_camps(base)]
    notes = []
    for name, camps in _camps(over).items():
        if or_none(camps) is None and name not in known:
            near = difflib.get_close_matches(str(name), map(str, known), 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            notes.append(f"camps.{name} is null, but there is no such set to remove{hint}")
    return notes


def _camps(config: Values) -> Values:
    return config["camps"] if isinstance(config.get("camps"), Mapping) else {}


def _camps_of_an_archive(config: Values) -> dict[str, Any]:
    """An archive's config has only the scenarios that ran, though a set of camps may name others too."""
    sets = dict(_camps(config))
    for name, camps in sets.items():
        if isinstance(camps, Mapping) and isinstance(named := camps.get("scenarios"), list) and named:
            present = [scenario for scenario in named if scenario in (DEMO, *_scenarios(config))]
            sets[name] = {**camps, "scenarios": present} if present else None
    return sets


def _lost(old: Values, new: Values) -> Iterator[str]:
    for key, value in old.items():
        if key == "weights":
            yield from (f"weights.{name}: {own}" for name, own in _weights(old).items() if name not in _weights(new))
        elif key not in new and value != _UNLESS_GIVEN.get(key):
            yield f"{key}: {value}"


def _whole_scenarios(base: Values, over: Values) -> dict[str, Any]:
    complete = set(over) >= _IN_EVERY_FILE
    given = _scenarios(over).items()
    return {name: new for name, new in given if _is_whole(name, new, _scenarios(base).get(name), complete)}


def _is_whole(name: str, new: object, old: object, complete: bool) -> bool:
    """Whether a scenario is one of the user's own that shares a name with another, and not a change to that one.

    A config may be older than a shipped scenario, and use its name for something else. What made a whole scenario
    while the name was free must go on doing so, if it defines one: it stands in a `complete` config, or has other
    sources, or spells out all its sources and has other weights. To restate a value is never to define one.
    """
    if not isinstance(new, Mapping) or not isinstance(old, Mapping):
        return True
    if is_panel(new):
        return not is_panel(old)
    if not _stood_alone(name, new):
        return False
    other_sources = any(_differ(new[key], old.get(key, _UNLESS_GIVEN.get(key))) for key in _SOURCE_KEYS if key in new)
    in_force = {**Weights().model_dump(), **_weights(old)}
    other_weights = any(_differ(weight, in_force.get(key)) for key, weight in _weights(new).items())
    return complete or other_sources or ("alliances" in new and other_weights)


def _stood_alone(name: str, new: Values) -> bool:
    """Whether it has all that a scenario needed in the last release that had none of this name."""
    if name in _NEWER_NAMES:
        return {"mid_version", "timing"} <= set(new)
    older_than_modern = str(new.get("mid_version")) != "dyadic" and new.get("timing") != "year_end"
    return {"mid_version", "timing", "years"} <= set(new) and ("alliances" in new or older_than_modern)


def _differ(one: object, other: object) -> bool:
    """1/2 is 0.5, and a number is the same as its text."""
    try:
        return as_fraction(one) != as_fraction(other)
    except ValueError:
        return str(one) != str(other)


def _weights(scenario: Values) -> Values:
    return scenario["weights"] if isinstance(scenario.get("weights"), Mapping) else {}


def _grid(base: Values, over: Values, config: Values) -> dict[str, Any] | None:
    given = over.get("robustness", {})
    if not given and ROBUSTNESS in _scenarios(over):  # that scenario needs the folder, and is older than the grid
        return None
    grid = {**base["robustness"], **given}
    if "vary" not in given and _varies_a_panel(config) and not _varies_a_panel(base):
        grid["vary"] = {}  # the weights of treaties mean nothing to a panel
    return grid


def _scenarios(config: Values) -> Values:
    return config["scenarios"] if isinstance(config.get("scenarios"), Mapping) else {}


def _varies_a_panel(config: Values) -> bool:
    name = str(config["robustness"].get("scenario", "modern"))
    return is_panel({**SHIPPED_SCENARIOS, **_scenarios(config)}.get(name))
