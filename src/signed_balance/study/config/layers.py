"""Laying one config over another, as --configfile and --config are laid over config.yaml."""

from collections.abc import Mapping
from typing import Any

from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.config.scenarios import SHIPPED_SCENARIOS, is_panel

Values = Mapping[str, Any]


def layered(base: Values, over: Values) -> dict[str, Any]:
    """Key by key at every depth, except that a whole scenario and a grid take nothing from those under them."""
    config = merged(base, over)
    config["scenarios"] = scenarios = over.get("scenarios", base.get("scenarios", {}))
    if isinstance(base.get("scenarios"), Mapping) and isinstance(scenarios, Mapping):
        config["scenarios"] = scenarios_over(base["scenarios"], scenarios)
    if isinstance(base.get("robustness"), Mapping) and isinstance(config["robustness"], Mapping):
        config["robustness"] = _grid(base, over, config)
    return config


def merged(base: Values, over: Values) -> dict[str, Any]:
    """Key by key at every depth."""
    result = dict(base)
    for key, new in over.items():
        old = result.get(key)
        result[key] = merged(old, new) if isinstance(new, Mapping) and isinstance(old, Mapping) else new
    return result


def scenarios_over(base: Values, over: Values) -> dict[str, Any]:
    whole = {name: new for name, new in over.items() if _is_whole(name, new, base.get(name))}
    return merged(base, over) | whole


def _is_whole(name: str, new: object, old: object) -> bool:
    """Whether a scenario is one of the user's own that shares a name with another, and not a change to that one.

    A config may be older than a shipped scenario, and use its name for something else. What made a whole scenario
    when that name was still free must go on doing so.
    """
    if not isinstance(new, Mapping):
        return True
    if is_panel(new):
        return not is_panel(old)
    if name == "defense":
        return {"mid_version", "timing"} <= set(new)
    older_than_modern = str(new.get("mid_version")) != "dyadic" and new.get("timing") != "year_end"
    return {"mid_version", "timing", "years"} <= set(new) and ("alliances" in new or older_than_modern)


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
