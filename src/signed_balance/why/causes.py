"""The treaties, disputes, coalitions, patrons and added tables behind some ties."""

from pathlib import Path
from typing import Any

import pandas as pd

from signed_balance.cow.code_labels import treaty_names
from signed_balance.cow.layers import ALLIANCE, DISPUTE, LAYERS, OPTIONAL_LAYERS, PATRON, data_sets
from signed_balance.study.config.scenarios import Scenario
from signed_balance.study.finished.what_if import ADDED
from signed_balance.why.year import Year

_OTHER = "other"  # all that edges.csv says of the layers beside alliances and disputes


def parts_of(now: Year, edges: pd.DataFrame) -> pd.DataFrame:
    """Return the year's rows of ties.csv with their kinds. A panel of one table has none, as its ties have no parts."""
    if not now.results.has("ties"):
        return _from_edges(edges)
    parts, about = now.results.parts(now.year), now.results.about
    return parts[:0] if about.panel and len({*about.layers, *parts["layer"]}) == 1 else parts


def _from_edges(edges: pd.DataFrame) -> pd.DataFrame:
    """Derive the parts of ties from edges.csv, for a folder without ties.csv.

    Where a pair has several treaties or disputes, their weights are not known.
    """
    rows: list[tuple[Any, ...]] = []
    for edge in edges.to_dict("records"):
        pair = edge["ccode1"], edge["ccode2"]
        for layer, listed, sign in ((ALLIANCE, "treaties", 1), (DISPUTE, "disputes", -1)):
            numbers = [int(number) for number in edge[listed].split("; ") if number]
            weight = sign * edge[layer] if len(numbers) == 1 else None
            rows += [(*pair, layer, number, weight, None) for number in numbers]
        if edge.get(_OTHER):
            rows.append((*pair, _OTHER, None, edge[_OTHER], None))
    return pd.DataFrame(rows, columns=["ccode1", "ccode2", "layer", "id", "weight", "kind"]).astype({"weight": float})


def causes(now: Year, parts: pd.DataFrame) -> list[dict[str, Any]]:
    """List each cause among these parts, the heaviest first. Its kind is that of its heaviest pair."""
    found = []
    for (layer, number), own in parts.groupby(["layer", "id"], dropna=False, sort=False):
        kind = own["kind"].iloc[own["weight"].abs().fillna(0).argmax()]
        weight = own["weight"].sum(skipna=False)
        found.append(
            _named(now, layer, None if pd.isna(number) else int(number))
            | {
                "kind": None if pd.isna(kind) else kind,
                "weight": None if pd.isna(weight) else float(f"{weight:.12g}"),
                "pairs": list(zip(own["ccode1"], own["ccode2"], strict=True)),
            }
        )
    return sorted(found, key=lambda cause: (-abs(cause["weight"] or 0), -len(cause["pairs"]), cause["number"] or 0))


def _named(now: Year, layer: str, number: int | None) -> dict[str, Any]:
    settings, source, name = now.results.origin.settings, None, None
    if layer == ADDED:
        return {"type": "added", "number": None, "source": None, "name": None}
    if layer not in LAYERS:
        files = {one.name: Path(one.table.file).name for one in settings.tables} if settings else {}
        what = "table" if layer != _OTHER or layer in files else _OTHER
        return {"type": what, "number": None, "source": files.get(layer), "name": layer}
    if not now.results.about.real:
        source = "invented"
    elif isinstance(settings, Scenario):
        source = data_sets(settings.alliances, settings.mid_version, OPTIONAL_LAYERS)[layer].label
        name = treaty_names(settings.alliances).get(number or 0) if layer == ALLIANCE else None
    if layer == PATRON:
        name = now.called(str(number))
    return {"type": "treaty" if layer == ALLIANCE else layer, "number": number, "source": source, "name": name}
