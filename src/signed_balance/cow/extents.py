"""The part of the world that a map of a region shows, and a projection that suits it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import shapely

from signed_balance.cow.borders import EQUAL_EARTH, Shape
from signed_balance.cow.states import region_of

Box = tuple[float, float, float, float]  # west, south, east and north; or left, bottom, right and top

# In degrees. Europe ends at the Caspian, though Russia goes on, and Oceania reaches past the date line to Samoa.
_EXTENTS: dict[str, Box] = {
    "americas": (-130, -56, -34, 62),
    "europe": (-10, 35, 45, 70),
    "africa": (-25, -35, 58, 25),
    "middle_east": (-12, 11, 62, 42),
    "asia": (52, -11, 143, 54),
    "oceania": (112, -47, 190, 12),
}
_WIDEST = 160  # degrees of longitude; a wider extent is better shown on the world's map
_BEYOND = 75  # degrees of longitude beside an extent, within which land may show in the map's corners
_STEP_KM = 100  # a straight border is cut into such steps, so that it can bend


def extent_of(regions: Iterable[str | None], invented: Sequence[Shape] = ()) -> Box | None:
    """Return the bounding box of these regions in degrees, or None if the world map should be used.

    In an `invented` world, a region lies where its states do.
    """
    wanted = set(regions)
    if invented:
        own = [_in_degrees(shape.geometry) for shape in invented if region_of(str(shape.ccode)) in wanted]
        boxes = [tuple(shapely.total_bounds(own))] if own else []
    else:
        boxes = [_EXTENTS[region] for region in wanted if region in _EXTENTS]
    if not boxes:
        return None
    (west, south), (east, north) = np.min(boxes, axis=0)[:2].tolist(), np.max(boxes, axis=0)[2:].tolist()
    return (west, south, east, north) if east - west <= _WIDEST else None


def on_equal_earth(extent: Box) -> Box:
    """Project an extent to kilometres on the Equal Earth map, cutting it at the date line."""
    west, south, east, north = extent
    outline = shapely.segmentize(shapely.box(west, south, min(east, 180), north), 1)
    return shapely.transform(outline, _reprojection("EPSG:4326", EQUAL_EARTH, after=1e-3)).bounds


def project_azimuthal(shapes: Sequence[Shape], extent: Box) -> tuple[list[Shape], Box]:
    """Project the shapes and the extent by Lambert's azimuthal equal-area projection about the extent's centre.

    A shape on the far side of the world is left as a point outside the map.
    """
    west, south, east, north = extent
    centre = (west + east) / 2
    azimuthal = f"+proj=laea +lon_0={centre} +lat_0={(south + north) / 2} +ellps=WGS84 +units=km"
    project, moved = _reprojection("EPSG:4326", azimuthal), []
    window = shapely.transform(shapely.segmentize(shapely.box(*extent), 1), project).bounds
    for shape in shapes:
        parts = shapely.get_parts(_in_degrees(shapely.segmentize(shape.geometry, _STEP_KM)))
        away = np.abs((shapely.get_x(shapely.point_on_surface(parts)) - centre + 180) % 360 - 180)
        near = parts[away < (east - west) / 2 + _BEYOND]
        capital = project(shapely.get_coordinates(_in_degrees(shapely.Point(shape.capital))))[0]
        outline = (
            shapely.transform(shapely.multipolygons(near), project) if len(near) else shapely.Point(capital).buffer(1)
        )
        moved.append(replace(shape, capital=tuple(capital), outline=outline.wkt))
    return moved, window


def _in_degrees(geometry: shapely.Geometry) -> shapely.Geometry:
    """Convert a geometry from Equal Earth kilometres to degrees.

    Rounding may have put a point just beyond the date line, so all are first scaled down a little.
    """
    return shapely.transform(geometry, _reprojection(EQUAL_EARTH, "EPSG:4326", before=999.9))


def _reprojection(source: str, target: str, before: float = 1, after: float = 1) -> Any:
    """Return a function that reprojects points, scaled by `before` and `after` to convert their units."""
    transformer = _transformer(source, target)
    return lambda points: after * np.column_stack(transformer.transform(*(before * points).T))


@cache
def _transformer(source: str, target: str) -> Any:
    from pyproj import Transformer

    return Transformer.from_crs(source, target, always_xy=True)
