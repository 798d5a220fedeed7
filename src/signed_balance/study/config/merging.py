"""Merging one config over another, and a scenario over the one that it is based on."""

import difflib
from collections.abc import Mapping
from typing import Any

from signed_balance.cow.camps import SHIPPED_CAMPS
from signed_balance.study.config import older
from signed_balance.study.config.scenarios import SHIPPED_SCENARIOS, TABLE_KEYS, is_panel
from signed_balance.study.config.values import Values, or_none, section


def merged(base: Values, over: Values) -> dict[str, Any]:
    """Merge two mappings recursively, with `over` winning."""
    result = dict(base)
    for key, new in over.items():
        old = result.get(key)
        result[key] = merged(old, new) if isinstance(new, Mapping) and isinstance(old, Mapping) else new
    return result


def layered(base: Values, over: Values) -> dict[str, Any]:
    """Merge two configs.

    Some values replace what is under them instead: a scenario that becomes a panel or gets a `based_on`, the lists of a
    grid, and a scenario that `older.py` takes as whole.
    """
    config = merged(base, over)
    for name, new in section(over, "scenarios").items():
        if isinstance(new, Mapping) and _starts_afresh(new, section(section(base, "scenarios"), name)):
            config["scenarios"] = {**config["scenarios"], name: new}
    config = older.apply_legacy_rules(base, over, config)
    if section(base, "robustness") and section(config, "robustness"):
        config["robustness"] = {**base["robustness"], **section(over, "robustness")}
        if "vary" not in section(over, "robustness") and _varies_a_panel(config) and not _varies_a_panel(base):
            config["robustness"]["vary"] = {}  # the weights of treaties mean nothing to a panel
    return config


def over_shipped(values: Values) -> dict[str, Any]:
    """Merge a config over the shipped scenarios."""
    return layered({"scenarios": SHIPPED_SCENARIOS}, values)


def resolve_based_on(name: str, scenarios: Values, heirs: tuple[str, ...] = ()) -> Any:
    """Resolve a scenario's `based_on`, by merging its own keys over its base's.

    `heirs` are the scenarios that led to this one, by which a cycle is detected.
    """
    own = scenarios[name]
    if not isinstance(own, Mapping) or or_none(own.get("based_on")) is None:
        return own
    base, chain = str(own["based_on"]), (*heirs, name)
    if base in chain:
        circle = " → ".join([*chain[chain.index(base) :], base])
        raise ValueError(f"scenarios.{name}.based_on leads in a circle, {circle}; base it on another scenario")
    if base not in scenarios:
        raise ValueError(f"scenarios.{name}.based_on names {base!r}, but the scenarios are {', '.join(scenarios)}")
    inherited = resolve_based_on(base, scenarios, chain)
    return changed(inherited, own) if isinstance(inherited, Mapping) else own


def changed(scenario: Values, change: Values) -> dict[str, Any]:
    """Merge keys into a scenario. A table's reading options may be given for a file that it names by its path alone."""
    if is_panel(change) and not is_panel(scenario):
        scenario = {key: scenario[key] for key in ("years", "states", "window", "gamma") if key in scenario}
    paths = [key for key in TABLE_KEYS if isinstance(scenario.get(key), str) and isinstance(change.get(key), Mapping)]
    return merged({**scenario, **{key: {"file": scenario[key]} for key in paths}}, change)


def unknown_camp_removals(base: Values, over: Values) -> list[str]:
    """Return a note for each set of camps that `over` removes, though there is none of that name."""
    known = [*SHIPPED_CAMPS, *section(base, "camps")]
    notes = []
    for name, camps in section(over, "camps").items():
        if or_none(camps) is None and name not in known:
            near = difflib.get_close_matches(str(name), map(str, known), 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            notes.append(f"camps.{name} is null, but there is no such set to remove{hint}")
    return notes


def _starts_afresh(new: Values, old: Values) -> bool:
    based = or_none(new.get("based_on")) is not None
    return not old.get("based_on") and (based or (is_panel(new) and not is_panel(old)))


def _varies_a_panel(config: Values) -> bool:
    scenarios = {**SHIPPED_SCENARIOS, **section(config, "scenarios")}
    try:
        return is_panel(resolve_based_on(str(config["robustness"].get("scenario", "modern")), scenarios))
    except (KeyError, ValueError):  # the schema says what is wrong
        return False
