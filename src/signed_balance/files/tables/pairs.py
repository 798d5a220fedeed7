"""Making pairs of a table that has none: of the members of each row, or of the nodes that have a position."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain, combinations

import numpy as np

from signed_balance.errors import advice
from signed_balance.files.edges import MAX_ROWS, Edges, RowError
from signed_balance.files.options import Options
from signed_balance.files.tables.names import missing_names, names_in, one_spelling
from signed_balance.files.tables.times import read_years
from signed_balance.files.weights import blanked, shifted
from signed_balance.graph import Floats


def pairs_of_members(rows: Edges, columns: Sequence[Sequence[Hashable]], error: RowError, options: Options) -> Edges:
    """Make an edge of every two members of a row, with the row's weight and time.

    Rows differ in length, so an empty cell is no error.
    """
    listed = {cell: blanked(names_in(cell, options), options) for cell in set(chain(*columns))}
    names = set(chain(*listed.values()))
    names -= missing_names(names)
    spelt = {name: int(name) if isinstance(name, float) and name.is_integer() else name for name in names}
    spelt |= one_spelling(names, plainly=True)
    members = [
        list(dict.fromkeys(spelt[name] for cell in cells for name in listed[cell] if name in spelt))
        for cells in zip(*columns, strict=True)
    ]
    sizes = [math.comb(len(own), 2) for own in members]
    if sum(sizes) > MAX_ROWS:
        raise error(sizes.index(max(sizes)), f"its members would make {sum(sizes):,} pairs; the limit is {MAX_ROWS:,}")
    if not any(sizes):
        raise error(0, advice("no row has two members; if one cell lists them, {split} gives the mark between them"))
    source, target = zip(*(pair for own in members for pair in combinations(own, 2)), strict=True)
    edges = rows.select_rows(np.repeat(np.arange(len(sizes)), sizes).tolist())
    notes = [f"rows with fewer than two members, which make no tie: {sizes.count(0)}"] if 0 in sizes else []
    return edges._replace(source=source, target=target, mutual=True).noted(*notes)


def pairs_of_positions(rows: Edges, points: Floats, error: RowError, options: Options) -> Edges:
    """Make an edge of every two nodes of a year, weighted by their Euclidean distance.

    The weights of `rows` are their indices in `points`.
    """
    from scipy.spatial.distance import pdist

    places = np.asarray(rows.weight, np.int64)
    years = read_years(rows.years) if rows.years else np.zeros(len(places))
    if np.isnan(years).any() and not options.skip_missing:
        raise error(
            places[np.isnan(years).argmax()], advice("the year is missing; {skip_missing} leaves such rows out")
        )
    known = ~np.isnan(years) & ~np.isnan(points[places]).any(axis=1)
    notes = [f"rows with no score or no year skipped: {(~known).sum()}"] if not known.all() else []
    groups = {year: np.flatnonzero(known & (years == year)) for year in np.unique(years[known]).tolist()}
    if options.within and _pairs_in(groups) > MAX_ROWS:
        groups = {year: own for year, own in groups.items() if options.within[0] <= year <= options.within[1]}
    if not 0 < (count := _pairs_in(groups)) <= MAX_ROWS:
        remedy = "Keep fewer rows, read a single year, or give a study's scenario fewer years"
        too_many = f"its nodes would make {count:,} pairs, and the limit is {MAX_ROWS:,}. {remedy}"
        raise error(0, too_many if count else "no two nodes have a position in one year")
    for year, own in groups.items():
        node, times = Counter(rows.source[i] for i in own.tolist()).most_common(1)[0]
        if times > 1:
            when = f" in {year:.0f}" if rows.years else advice("; if each row is of a time, {year_column} names that")
            raise error(
                places[max(i for i in own.tolist() if rows.source[i] == node)], f"{node!r} has a second position" + when
            )
    first, second = np.hstack([own[np.array(np.triu_indices(len(own), 1))] for own in groups.values()]).tolist()
    distances = np.concatenate([pdist(points[places[own]]) for own in groups.values()])
    edges = rows.select_rows(first)._replace(target=[rows.source[i] for i in second], mutual=True)
    return edges._replace(weight=shifted(distances.tolist(), options)).noted(*notes)


def _pairs_in(groups: dict[float, np.ndarray]) -> int:
    return sum(math.comb(len(own), 2) for own in groups.values())
