"""An invented world, written in the formats of the real files."""

import json
import lzma
from itertools import combinations, pairwise, product
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from signed_balance.cow.sources import DEMO_YEARS, SOURCES
from signed_balance.cow.spells import PATRON_YEARS, SUPPLIERS
from signed_balance.files.write import write_csv, write_file

_ERAS = (DEMO_YEARS[0], 1942, 1955, 1975, 1995, DEMO_YEARS[1] + 1)
_CONTINENTS = {10: (-95, 12, 45, 42), 210: (20, 30, 55, 30), 410: (95, -15, 48, 30)}  # code: centre and radii
_PER_CONTINENT = 11
_NEUTRAL, _COLONY, _ISLAND, _INDEPENDENCE = 20, 420, 221, 1975
_SUPPLIER, _ARMS_YEARS = 220, (1950, DEMO_YEARS[1])  # of the five powers' codes, only this one is a state here


def planted_blocs(seed: int) -> dict[int, dict[int, int]]:
    """Return the planted blocs, as year → state → bloc.

    Blocs begin as continents, and in each era two pairs of states trade places.
    """
    rng = np.random.default_rng([seed, 0])
    bloc = {code + i: b for b, code in enumerate(_CONTINENTS) for i in range(_PER_CONTINENT)} | {_ISLAND: 1}
    del bloc[_NEUTRAL], bloc[_COLONY]
    planted = {}
    for year in range(_ERAS[0], _ERAS[-1]):
        if year in _ERAS[1:]:
            for sides in rng.permutation(list(combinations(range(3), 2)))[:2]:
                a, b = (int(rng.choice([s for s in bloc if bloc[s] == side])) for side in sides)
                bloc[a], bloc[b] = bloc[b], bloc[a]
        if year == _INDEPENDENCE:
            bloc[_COLONY] = 2
        planted[year] = dict(bloc)
    return planted


def write_world(folder: Path, seed: int) -> None:
    """Write the demo's source files into `folder`.

    Each bloc is a defense pact. Disputes run between blocs, with a few stray ties against the grain.

    Many disputes have several states on a side, which makes coalitions.
    """
    rng, planted = np.random.default_rng([seed, 1]), planted_blocs(seed)
    shapes = _shapes(rng)
    stems = [
        "".join(p) for p in product(["Al", "Bre", "Cor", "Dun", "Esk", "Fal", "Gor", "Hav"], ["m", "v", "l", "r", "th"])
    ]
    endings = ["ia", "and", "ora", "esse", "uvia"]
    names = {c: str(s) + str(rng.choice(endings)) for c, s in zip(shapes, rng.permutation(stems), strict=False)}
    alliances: list[list[Any]] = []
    disputes: list[list[int]] = []
    participants: list[list[int]] = []

    def treaty(members: list[int], first: int, last: int, flags: list[int]) -> None:
        number = alliances[-1][0] + 1 if alliances else 1
        for a, b in combinations(sorted(members), 2):
            alliances.append([number, a, names[a], b, names[b], 1, 1, first, 31, 12, last, 0, 0, *flags, 0, 4.1])

    def dispute(side_a: list[int], side_b: list[int], first: int, last: int, action: int) -> None:
        dates = [-9, 3, first, -9, 10, last]
        disputes.append([len(disputes) + 1, *dates, action])
        participants.extend([len(disputes), s, *dates, int(s in side_a), action] for s in side_a + side_b)

    for first, stop in pairwise(_ERAS):
        blocs = [[s for s, b in planted[first].items() if b == bloc] for bloc in range(3)]

        def pick(bloc: int, count: int = 1, blocs: list[list[int]] = blocs) -> list[int]:
            return rng.choice(blocs[bloc], count, replace=False).tolist()

        for members in blocs:
            treaty(members, first, stop - 1, [1, 0, 0, 0])
        for a, b in combinations(range(3), 2):
            dispute(pick(a), pick(b), first, stop - 1, 12)
            treaty(pick(a) + pick(b), first + int(rng.integers(5)), stop - 1, [0, 0, 1, 0])
            if first == _ERAS[1]:  # a war of all three blocs, which no two factions can explain
                dispute(pick(a, 3), pick(b, 3), first, first + 3, 20)
        for year in range(first, stop):
            a, b = rng.permutation(3)[:2]
            dispute(pick(a, 2), pick(b), year, min(year + int(rng.integers(3)), stop - 1), int(rng.integers(4, 18)))
            if rng.random() < 0.3:
                one, other = pick(a, 2)
                dispute([one], [other], year, year, int(rng.integers(16, 20)))

    def write(key: str, header: str, rows: list[list[Any]]) -> None:
        write_csv(folder / SOURCES[key].file, header.split(), rows)

    dates = "StDay StMon StYear EndDay EndMon EndYear"
    write("mida_4.01", f"DispNum3 {dates} HiAct", disputes)
    write("midb_4.01", f"DispNum3 ccode {dates} SideA HiAct", participants)
    write(
        "alliances",
        "version4id ccode1 state_name1 ccode2 state_name2 dyad_st_day dyad_st_month dyad_st_year dyad_end_day "
        "dyad_end_month dyad_end_year left_censor right_censor defense neutrality nonaggression entente "
        "asymmetric version",
        alliances,
    )
    born = {code: _INDEPENDENCE if code == _COLONY else _ERAS[0] for code in names}
    write(
        "states",
        "stateabb ccode statenme styear stmonth stday endyear endmonth endday version",
        [[name[:3].upper(), code, name, born[code], 1, 1, 2016, 12, 31, 2016] for code, name in names.items()],
    )
    write("arms", f"ccode year {' '.join(SUPPLIERS)}", _arms(np.random.default_rng([seed, 2]), planted))
    write_file(folder / SOURCES["borders"].file, lzma.compress(_topojson(shapes, names, born), preset=1))


def _arms(rng: np.random.Generator, planted: dict[int, dict[int, int]]) -> list[list[int]]:
    """Return the rows of arms transfers.

    The one supplier arms those states with even codes that stay in its bloc for as long as the arms count.
    """
    rows = []
    for year in range(_ARMS_YEARS[0], _ARMS_YEARS[1] + 1):
        coming = [blocs for later, blocs in planted.items() if year <= later < year + PATRON_YEARS]
        friends = [code for code in planted[year] if all(blocs[code] == blocs[_SUPPLIER] for blocs in coming)]
        clients = [code for code in friends if code != _SUPPLIER and code % 2 == 0]
        for code in clients:
            rows.append(
                [code, year, *(int(rng.integers(1, 99)) if own == _SUPPLIER else 0 for own in SUPPLIERS.values())]
            )
    return rows


def _shapes(rng: np.random.Generator) -> dict[int, shapely.Polygon]:
    """Wavy continents cut into Voronoi cells, and one speck of an island."""
    shapes = {}
    angle = np.linspace(0, 2 * np.pi, 160, endpoint=False)
    for code, (x, y, width, height) in _CONTINENTS.items():
        radius = 1 + sum(0.16 / k**0.8 * np.sin(k * angle + rng.uniform(0, 7)) for k in range(2, 14))
        coast = shapely.Polygon(
            np.column_stack([x + width * radius * np.cos(angle), y + height * radius * np.sin(angle)])
        )
        turn, reach = (
            np.arange(_PER_CONTINENT) * 2.4 + rng.uniform(0, 7),
            np.linspace(0.05, 0.45, _PER_CONTINENT) ** 0.5,
        )
        seeds = shapely.multipoints(
            np.column_stack([x + width * reach * np.cos(turn), y + height * reach * np.sin(turn)])
        )
        for i, cell in enumerate(shapely.voronoi_polygons(seeds, extend_to=coast, ordered=True).geoms):
            shapes[code + i] = max(shapely.get_parts(cell & coast), key=lambda part: part.area)
    return shapes | {_ISLAND: shapely.Point(-10, -25).buffer(0.3)}


def _topojson(shapes: dict[int, shapely.Polygon], names: dict[int, str], born: dict[int, int]) -> bytes:
    arcs: list[Any] = []
    geometries = []
    for code, shape in shapes.items():
        periods = [(f"{born[code]}-01-01", "2019-12-31", "independent")]
        if code == _COLONY:
            periods.append(("1886-01-01", f"{born[code] - 1}-12-31", "colony"))
        capital = shape.representative_point()
        for start, end, status in periods:
            facts = {"cowcode": code, "country_name": names[code], "start": start, "end": end, "status": status}
            place = {"caplong": round(capital.x, 3), "caplat": round(capital.y, 3)}
            geometries.append({"type": "Polygon", "arcs": [[len(arcs)]], "properties": facts | place})
        arcs.append(np.round(shape.exterior.coords, 3).tolist())
    world = {"cshapes_2_cow": {"type": "GeometryCollection", "geometries": geometries}}
    return json.dumps({"type": "Topology", "arcs": arcs, "objects": world}).encode()
