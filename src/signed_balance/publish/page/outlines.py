"""The borders, as the page's script draws them."""

import json
from collections import defaultdict
from typing import Any

import numpy as np
import shapely

from signed_balance.cow.borders import TINY_KM2, Shape, in_year, shapes_of
from signed_balance.cow.extents import extent_of, on_equal_earth
from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.cow.states import REGIONS, region
from signed_balance.files.write import write_file
from signed_balance.study.results import Results

_GRID_KM, _AROUND_KM = 10, 150


def write(results: Results, file: str, years: list[int], invented: bool) -> None:
    """Write the borders and the regions' frames for the page, as JSON.

    It is a job of its own, since no result changes it. A study without maps has no `borders`.
    """
    shapes = shapes_of(results.source("borders")) if results.has("borders") else []
    extents = {name: extent_of([name], shapes if invented else ()) for name in REGIONS if shapes}
    regions = [
        {"key": name, "label": region(str(REGIONS[name][0]), invented), "box": _view_box(*on_equal_earth(extent))}
        for name, extent in extents.items()
        if extent
    ]
    write_file(file, json.dumps(_map_data(shapes, years) | {"regions": regions}))


def _view_box(left: float, bottom: float, right: float, top: float) -> list[int]:
    """Convert bounds to an SVG viewBox with a margin, in steps of the grid."""
    box = (left - _AROUND_KM, -top - _AROUND_KM, right - left + 2 * _AROUND_KM, top - bottom + 2 * _AROUND_KM)
    return [round(x / _GRID_KM) for x in box]


def _map_data(shapes: list[Shape], years: list[int]) -> dict[str, Any]:
    """Describe the shapes that the years need, each with the years in which it is drawn whole or as a dot."""
    drawn: dict[int, list[int]] = defaultdict(list)
    ended: dict[int, int] = {}
    for year in years:
        current, gone = in_year(shapes, year)
        ended |= dict.fromkeys(gone, year)
        for i in current:
            drawn[i].append(year)
    used = sorted({*drawn, *ended})
    paths = {i: _path(shapes[i].geometry) for i in used if i in drawn}
    outlines = {path: number for number, path in enumerate(dict.fromkeys(paths.values()))}
    return {
        "first": BORDER_YEARS[0],
        "last": BORDER_YEARS[1],
        "box": _view_box(*(shapely.total_bounds([shapes[i].geometry for i in used]) if used else (0, 0, 1, 1))),
        "outlines": list(outlines),
        "shapes": [
            {
                "code": str(shapes[i].ccode),
                "name": shapes[i].name,
                "dependent": shapes[i].dependent,
                "years": [drawn[i][0], drawn[i][-1]] if i in paths else None,
                "ended": ended.get(i),
                "outline": outlines[paths[i]] if i in paths else None,
                "tiny": shapes[i].geometry.area < TINY_KM2,
                "capital": [round(shapes[i].capital[0] / _GRID_KM), round(-shapes[i].capital[1] / _GRID_KM)],
            }
            for i in used
        ],
    }


def _path(geometry: shapely.Geometry) -> str:
    """Convert a geometry to an SVG path in whole steps of the grid."""
    pieces = []
    for ring in shapely.get_rings(shapely.get_parts(shapely.simplify(geometry, 1.2 * _GRID_KM))):
        points = np.rint(shapely.get_coordinates(ring) / [_GRID_KM, -_GRID_KM]).astype(int)
        steps = np.diff(points[:-1], axis=0)
        steps = steps[steps.any(axis=1)]
        if len(steps) >= 2:
            pieces.append(f"M{points[0, 0]} {points[0, 1]}l{' '.join(map(str, steps.ravel().tolist()))}z")
    return "".join(pieces).replace(" -", "-")
