"""Historical borders from CShapes, projected and simplified."""

import hashlib
import io
import lzma
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from signed_balance.cow.columns import Row
from signed_balance.cow.sources import BORDER_YEARS
from signed_balance.cow.tables import fingerprint
from signed_balance.errors import InputError

EQUAL_EARTH = "EPSG:8857"
_TOLERANCE_KM = 5
EUROPE = (-1000.0, 4300.0, 3750.0, 7750.0)  # Ireland to the Caucasus, and Crete to Lapland, in this projection
TINY_KM2 = 25_000  # smaller states get a dot


@dataclass
class Shape:
    """A territory from `start` to `end` (ISO dates), in kilometres on the Equal Earth projection."""

    ccode: int
    name: str
    start: str
    end: str
    dependent: bool
    capital: tuple[float, float]
    outline: str  # as WKT; a map needs only a year's few

    @cached_property
    def geometry(self) -> shapely.Geometry:
        return shapely.from_wkt(self.outline)


def parse_borders(data: bytes, name: str) -> tuple[list[Row], str]:
    """Parse CShapes into a row for each territory and period, and a fingerprint of the unprojected content."""
    import geopandas

    try:
        text = lzma.decompress(data) if data.startswith(b"\xfd7zXZ") else data
        if b'"Topology"' not in text:
            raise ValueError("not TopoJSON")
        frame = geopandas.read_file(io.BytesIO(text)).set_crs(4326, allow_override=True)  # it names no CRS
        facts = [
            {
                "ccode": int(row.cowcode),
                "name": str(row.country_name),
                "start": str(row.start)[:10],
                "end": str(row.end)[:10],
                "dependent": row.status not in ("independent", "N/A"),
            }
            for row in frame.itertuples()
        ]
        capitals = geopandas.GeoSeries.from_xy(frame["caplong"], frame["caplat"], crs=4326)
    except (lzma.LZMAError, ValueError, KeyError, TypeError, AttributeError, RuntimeError) as error:
        raise InputError(f"{name}: not the CShapes TopoJSON with CoW codes ({str(error)[:100]})") from None
    outline = np.rint(shapely.get_coordinates(frame.geometry) * 1000).astype("<i8")
    mark = fingerprint([*facts, {"outline": hashlib.sha256(outline.tobytes()).hexdigest()}])
    shapes = frame.geometry.segmentize(1).to_crs(EQUAL_EARTH).scale(1e-3, 1e-3, origin=(0, 0))
    simple = shapes.simplify(_TOLERANCE_KM, preserve_topology=False)  # islets may vanish, but no state
    texts = shapely.to_wkt(np.where(shapes.area < TINY_KM2, shapes, simple), rounding_precision=1)
    points = np.rint(shapely.get_coordinates(capitals.to_crs(EQUAL_EARTH)) / 1000).tolist()
    rows = [{**row, "capital": p, "geometry": t} for row, p, t in zip(facts, points, texts, strict=True)]
    return rows, mark


def shapes_of(rows: list[Row]) -> list[Shape]:
    return [Shape(**{"outline" if key == "geometry" else key: value for key, value in row.items()}) for row in rows]


def in_year(shapes: list[Shape], year: int) -> tuple[list[int], list[int]]:
    """Return the indices of the shapes of 31 December, and of the last shapes of territories that ended that year.

    The year's end shows Algeria, independent from 5 July 1962, as a state on the map of 1962. After the
    last year that has borders, those stay.
    """
    first, last = f"{year}-01-01", f"{min(year, BORDER_YEARS[1])}-12-31"
    current = [i for i, shape in enumerate(shapes) if shape.start <= last <= shape.end]
    alive = {shapes[i].ccode for i in current}
    ended = sorted((s.end, i) for i, s in enumerate(shapes) if first <= s.end < last and s.ccode not in alive)
    return current, list({shapes[i].ccode: i for _, i in ended}.values())
