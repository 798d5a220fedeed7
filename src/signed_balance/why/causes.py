"""The treaties, disputes, coalitions, patrons and added tables behind some ties."""

from pathlib import Path
from typing import Any

import pandas as pd

from signed_balance.cow.layers import ALLIANCE, DISPUTE, LAYERS, OPTIONAL_LAYERS, PATRON, data_sets
from signed_balance.cow.words import TREATY_NAMES
from signed_balance.study.config.scenarios import Scenario
from signed_balance.why.results import Year

_OTHER = "other"  # all that edges.csv says of the layers beside alliances and disputes


def parts_of(results: Year) -> pd.DataFrame:
    """The year's rows of ties.csv with their kinds. A panel of one table has none, as its ties have no parts."""
    folder, settings = results.folder, results.settings
    if not (folder / "ties.csv").is_file():
        return _from_edges(results.edges)
    parts = results.rows(folder / "ties.csv").assign(kind=None)
    if (folder / "work/kinds.csv").is_file() and len(kinds := results.rows(folder / "work/kinds.csv")) == len(parts):
        parts["kind"] = kinds["kind"]
    only_table = settings and not isinstance(settings, Scenario) and len(settings.tables) == 1
    return parts[:0] if only_table else parts


def _from_edges(edges: pd.DataFrame) -> pd.DataFrame:
    """What a folder without ties.csv can tell. Of two treaties or disputes between one pair, it lacks the weights."""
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


def causes(results: Year, parts: pd.DataFrame) -> list[dict[str, Any]]:
    """Each cause among these parts, the heaviest first. Its kind is that of its heaviest pair."""
    found = []
    for (layer, number), own in parts.groupby(["layer", "id"], dropna=False, sort=False):
        kind = own["kind"].iloc[own["weight"].abs().fillna(0).argmax()]
        weight = own["weight"].sum(skipna=False)
        found.append(
            _named(results, layer, None if pd.isna(number) else int(number))
            | {
                "kind": None if pd.isna(kind) else kind,
                "weight": None if pd.isna(weight) else float(f"{weight:.12g}"),
                "pairs": list(zip(own["ccode1"], own["ccode2"], strict=True)),
            }
        )
    return sorted(found, key=lambda cause: (-abs(cause["weight"] or 0), -len(cause["pairs"]), cause["number"] or 0))


def _named(results: Year, layer: str, number: int | None) -> dict[str, Any]:
    settings, source, name = results.settings, None, None
    if layer not in LAYERS:
        files = {one.name: Path(one.table.file).name for one in settings.tables} if settings else {}
        what = "table" if layer != _OTHER or layer in files else _OTHER
        return {"type": what, "number": None, "source": files.get(layer), "name": layer}
    if not results.real:
        source = "invented"
    elif isinstance(settings, Scenario):
        source = data_sets(settings.alliances, settings.mid_version, OPTIONAL_LAYERS)[layer].label
        name = TREATY_NAMES.get((settings.alliances, number or 0)) if layer == ALLIANCE else None
    if layer == PATRON:
        name = results.called(str(number))
    return {"type": "treaty" if layer == ALLIANCE else layer, "number": number, "source": source, "name": name}
