"""What the page's script is given: yearly figures, partitions and outlines. No edge is among them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import shapely

from signed_balance.cow.borders import TINY_KM2, Shape, in_year
from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.partition.temporal import persistent
from signed_balance.plot.style import lasting_fills
from signed_balance.study.names import credit, describe, kind_of, label
from signed_balance.study.store import Memberships, memberships, span

_GRID_KM = 10
_FIGURES = ["nodes", "positive", "negative", "irsa_lower", "irsa_upper", "spectral_lower"]
_FIGURES += [f"exact_{balance}{end}" for balance in ("strong", "weak") for end in ("", "_lower")]


def scenario_data(
    about: Mapping[str, Any],
    timeline: pd.DataFrame,
    yearly: pd.DataFrame,
    temporal: pd.DataFrame,
    null: pd.DataFrame | None,
) -> dict[str, Any]:
    years = span(*about["years"])
    series = {name: timeline[name] for name in _FIGURES}
    for balance in ("strong", "weak"):
        series[f"proved_{balance}"] = (timeline[f"exact_{balance}"] == timeline[f"exact_{balance}_lower"]).astype(int)
        if null is not None:
            series |= {f"{name}_{balance}": null.loc[null["balance"] == balance, name] for name in ("z", "p")}
    return {
        "name": about["name"],
        "label": describe(about),
        "credit": credit(about),
        "first": years[0],
        "last": years[-1],
        "series": {name: [None if x != x else round(x, 4) for x in values.tolist()] for name, values in series.items()},
        "partitions": [
            {"key": key, "label": name, **_spells(found)} for key, name, found in _partitions(yearly, temporal, years)
        ],
    }


def _partitions(yearly: pd.DataFrame, temporal: pd.DataFrame, years: range) -> Iterator[tuple[str, str, Memberships]]:
    """Yearly clusters are renumbered after their forerunners, so that they keep their colours."""

    def lasting(rows: pd.DataFrame, k: int | None = None) -> Memberships:
        return dict(zip(years, persistent(list(memberships(rows, years).values()), k), strict=True))

    yield "weak", "Weak balance (γ = 0)", lasting(yearly[yearly["method"] == "exact_weak"])
    yield "strong", "Strong balance", lasting(yearly[yearly["method"] == "exact_strong"], 2)
    for gamma, rows in yearly[yearly["gamma"] > 0].groupby("gamma"):
        yield kind_of(gamma), f"CPM, γ = {label(gamma)}", lasting(rows)
    for (coupling, method, gamma), rows in temporal.groupby(["coupling", "method", "gamma"], sort=False):
        key, name = (kind_of(gamma), f"γ = {label(gamma)}") if gamma else (method, method)
        yield (
            f"temporal-{key}-{label(coupling)}",
            f"Temporal, {name}, coupling {label(coupling)}",
            memberships(rows, years),
        )


def _spells(partition: Memberships) -> dict[str, Any]:
    """For each state, [first year, last year, bloc] as long as it stays in one. Bloc -1 is no bloc."""
    spells: dict[Any, list[list[int]]] = defaultdict(list)
    for year, membership in partition.items():
        size = Counter(membership.values())
        for state, cluster in membership.items():
            bloc, own = cluster if size[cluster] > 1 else -1, spells[state]
            if own and own[-1][1:] == [year - 1, bloc]:
                own[-1][1] = year
            else:
                own.append([year, year, bloc])
    return {"spells": spells, "fills": lasting_fills(partition.values())}


def map_data(shapes: list[Shape], years: range) -> dict[str, Any]:
    """The shapes that the years need, each with the years in which it is drawn whole or as a dot."""
    drawn: dict[int, list[int]] = defaultdict(list)
    ended: dict[int, int] = {}
    for year in range(max(years.start, BORDER_YEARS[0]), years.stop):
        current, gone = in_year(shapes, year)
        ended |= dict.fromkeys(gone, year)
        for i in current:
            drawn[i].append(year)
    used = sorted({*drawn, *ended})
    paths = {i: _path(shapes[i].geometry) for i in used if i in drawn}
    outlines = {path: number for number, path in enumerate(dict.fromkeys(paths.values()))}
    left, bottom, right, top = (
        shapely.total_bounds([shapes[i].geometry for i in used]) / _GRID_KM if used else (0, 0, 1, 1)
    )
    return {
        "first": BORDER_YEARS[0],
        "box": [round(x) for x in (left - 15, -top - 15, right - left + 30, top - bottom + 30)],
        "outlines": list(outlines),
        "shapes": [
            {
                "code": shapes[i].ccode,
                "name": shapes[i].name,
                "dependent": shapes[i].dependent,
                "years": [drawn[i][0], drawn[i][-1]] if i in paths else None,
                "ended": ended.get(i),
                "outline": outlines[paths[i]] if i in paths else None,
                "area": round(shapes[i].geometry.area),
                "tiny": shapes[i].geometry.area < TINY_KM2,
                "capital": [round(shapes[i].capital[0] / _GRID_KM), round(-shapes[i].capital[1] / _GRID_KM)],
            }
            for i in used
        ],
    }


def _path(geometry: shapely.Geometry) -> str:
    """An SVG path in whole steps of the grid."""
    pieces = []
    for ring in shapely.get_rings(shapely.get_parts(shapely.simplify(geometry, 1.2 * _GRID_KM))):
        points = np.rint(shapely.get_coordinates(ring) / [_GRID_KM, -_GRID_KM]).astype(int)
        steps = np.diff(points[:-1], axis=0)
        steps = steps[steps.any(axis=1)]
        if len(steps) >= 2:
            pieces.append(f"M{points[0, 0]} {points[0, 1]}l{' '.join(map(str, steps.ravel().tolist()))}z")
    return "".join(pieces).replace(" -", "-")
