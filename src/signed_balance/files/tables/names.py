"""Cleaning the node names in a table: splitting lists, finding missing names, and unifying the spelling of numbers."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, product, starmap
from numbers import Real

import numpy as np

from signed_balance.errors import advice
from signed_balance.files.cells import is_missing, whole
from signed_balance.files.edges import MAX_ROWS, Edges, RowError
from signed_balance.files.options import Options
from signed_balance.files.tables.times import years_listed
from signed_balance.files.weights import blanked

# A whole number as pandas writes it once a column has had a gap, and as R writes a round one: 22.0, and 1e+05.
_AS_DECIMAL = re.compile(r"-?(?:0|[1-9]\d{0,14})[.,]0+|[1-9](?:\.\d+)?e\+(?:0\d|1[0-4])")
_NUMERIC = re.compile(r"-?\d+(?:[.,]\d+)?(?:e\+\d+)?")
_PLAIN = re.compile(r"-?(?:0|[1-9]\d*)")
_STATA_MISSING = re.compile(r"\.[a-z]")


def clean_names(edges: Edges, named: Iterable[str], error: RowError, options: Options) -> Edges:
    """Split the names, leave out those that are missing, and spell each number alike. `named` are the columns."""
    titles = list(named)
    if options.split:
        edges, error = _split(edges, error, options)
    if options.missing:
        edges = edges.noted(*_numbers_lost(edges, titles, options))
    edges = edges._replace(source=blanked(edges.source, options), target=blanked(edges.target, options))
    sources, targets = set(edges.source), set(edges.target)
    sides = [sources, targets] if options.two_mode else [sources | targets]
    found = [missing_names(names) for names in sides]
    missing = [found[0], found[-1]]
    if any(missing):
        edges = _without_missing(edges, missing, titles, error, options.skip_missing)
    # Where all are spelt alike, 22.0 is kept as written. Spells and pairs without weights always get 22.
    plainly = options.ends_only or (options.panel and edges.ends is not None)
    if renamed := one_spelling((sources - missing[0]) | (targets - missing[1]), plainly):
        old, new = min(renamed.items(), key=str)
        source, target = ([renamed.get(name, name) for name in end] for end in (edges.source, edges.target))
        edges = edges._replace(source=source, target=target)
        edges = edges.noted(f"each number is one node however it is spelt, so that {old!r} is {new!r}")
    return edges


def _numbers_lost(edges: Edges, titles: Sequence[str], options: Options) -> Iterator[str]:
    """Warn of numbered nodes that `missing` removes: a 9 for a missing vote may also be a roll call's number."""
    for title, side in zip(titles, (edges.source, edges.target), strict=True):
        numbers = sorted(filter(whole, map(str, set(side))))
        if lost := [number for number, kept in zip(numbers, blanked(numbers, options), strict=True) if not kept]:
            taken = f" also took {', '.join(lost)} for a missing name in {title!r}; "
            yield advice("{missing}") + taken + advice("for a code of weights alone, give it no weight in {values}")


def names_in(cell: Hashable, options: Options) -> list[Hashable]:
    """Split a cell at the mark of `split`. Two parts stay together if only so are they a known name."""
    if not options.split or not isinstance(cell, str):
        return [cell]
    names: list[str] = []
    known = options.is_name
    for part in filter(None, map(str.strip, cell.split(options.split))):
        whole_name = f"{names[-1]}{options.split} {part}" if names else ""
        if known and whole_name and known(whole_name) and not (known(part) and known(names[-1])):
            names[-1] = whole_name
        else:
            names.append(part)
    return [*dict.fromkeys(names)] or [""]


def _split(edges: Edges, error: RowError, options: Options) -> tuple[Edges, RowError]:
    """Expand cells that list several names or years into a row for each combination.

    Also returns the `error` function for the new rows.
    """
    names = {cell: names_in(cell, options) for cell in {*edges.source, *edges.target}}
    times = edges.years.cells if edges.years else [None] * len(edges.source)
    years = {cell: [cell] if edges.ends else years_listed(cell, options.split or "") for cell in set(times)}
    lists = [(names[a], names[b], years[time]) for a, b, time in zip(edges.source, edges.target, times, strict=True)]
    sizes = [len(first) * len(second) * len(own) for first, second, own in lists]
    if sum(sizes) > max(MAX_ROWS, len(sizes)):
        raise error(sizes.index(max(sizes)), f"split, its rows would be {sum(sizes):,}; the limit is {MAX_ROWS:,}")
    rows = np.repeat(np.arange(len(sizes)), sizes).tolist()
    source, target, times = list(zip(*chain.from_iterable(starmap(product, lists)), strict=True)) or ((), (), ())
    edges = edges.select_rows(rows)._replace(source=source, target=target)
    several = sum(len(first) * len(second) > 1 for first, second, _ in lists)
    notes = [f"rows with several names in a cell, each paired with the other side's: {several}"]
    if listing := sum(len(own) > 1 for *_, own in lists):
        notes = [*notes[:several], f"rows that list several years or a range of them, and count in each: {listing}"]
    edges = edges._replace(years=edges.years and edges.years._replace(cells=times))
    return edges.noted(*notes), lambda row, cause: error(rows[row], cause)


def one_spelling(names: set[Hashable], plainly: bool = False) -> dict[Hashable, Hashable]:
    """Map numeric names to one spelling, such as 22.0 to 22, if spellings are mixed or `plainly` is set.

    `007` is left alone, as it may not be 7.
    """
    decimals = {name for name in names if isinstance(name, str) and _AS_DECIMAL.fullmatch(name)}
    numbers = {name for name in names if isinstance(name, Real) and float(name).is_integer()}
    if not decimals and not numbers:
        return {}
    plain = {name for name in names if isinstance(name, str) and _PLAIN.fullmatch(name)}
    value = {name: int(float(str(name).replace(",", "."))) for name in decimals | numbers | plain}
    alike = sum(map(bool, (decimals, numbers, plain))) < 2 and len(set(value.values())) == len(value)
    if alike and not plainly:
        return {}
    if len(value) < len(names):  # among words, a name such as 2.0 may be meant as it is, unless 2 is there too
        counts = Counter(value.values())
        value = {name: number for name, number in value.items() if counts[number] > 1}
    spelt = {name: number if numbers else str(number) for name, number in value.items()}
    return {name: new for name, new in spelt.items() if new != name}


def missing_names(names: set[Hashable]) -> set[Hashable]:
    """Find the names that stand for a missing value.

    Among numeric codes, NA and the like are missing. Among names, NA is Namibia, and only an empty cell is.
    """
    blank = (
        {name for name in names if name == "" or (not isinstance(name, str) and is_missing(name))} if names else set()
    )
    words = {
        name
        for name in names - blank
        if isinstance(name, str) and not name.isdecimal() and not _NUMERIC.fullmatch(name)
    }
    if len(words) + len(blank) < len(names) and all(
        is_missing(name) or _STATA_MISSING.fullmatch(name) for name in words
    ):
        return blank | words
    return blank


def _without_missing(
    edges: Edges,
    missing: list[set[Hashable]],
    titles: Sequence[str],
    error: RowError,
    skip: bool,
) -> Edges:
    kept = []
    for row, pair in enumerate(zip(edges.source, edges.target, strict=True)):
        if not (lacking := [end for end in (0, 1) if pair[end] in missing[end]]):
            kept.append(row)
        elif not skip:
            name = pair[lacking[0]]
            cause = f"a node's name is missing in the column {titles[lacking[0]]!r}"
            if not isinstance(name, str):
                cause += " (did pandas read 'NA' as missing?)"
            elif name:
                cause += f", which has {name!r} among numeric codes"
            raise error(row, cause + advice("; {skip_missing} leaves such rows out"))
    return edges.select_rows(kept).noted(f"rows with no name for a node skipped: {len(edges.source) - len(kept)}")
