"""The names in a table's two columns of ends: which are missing, and which are one number spelt in two ways."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from numbers import Real

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_missing, whole
from signed_balance.files.cells.recode import blanked
from signed_balance.files.edges import MAX_ROWS, Edges
from signed_balance.files.options import Options

# A whole number as pandas writes it once a column has had a gap, and as R writes a round one: 22.0, and 1e+05.
_AS_DECIMAL = re.compile(r"-?(?:0|[1-9]\d{0,14})[.,]0+|[1-9](?:\.\d+)?e\+(?:0\d|1[0-4])")
_NUMERIC = re.compile(r"-?\d+(?:[.,]\d+)?(?:e\+\d+)?")
_PLAIN = re.compile(r"-?(?:0|[1-9]\d*)")
_STATA_MISSING = re.compile(r"\.[a-z]")


def with_names_read(
    edges: Edges, titles: Sequence[str], error: Callable[[int, str], InputError], options: Options
) -> Edges:
    """`titles` are those of the two columns, and `error` refuses a row."""
    if options.split:
        edges, error = _split(edges, options.split, error)
    if options.missing:
        edges = edges.noted(*_numbers_lost(edges, titles, options))
    edges = edges._replace(source=blanked(edges.source, options), target=blanked(edges.target, options))
    sources, targets = set(edges.source), set(edges.target)
    sides = [sources, targets] if options.two_mode else [sources | targets]
    found = [_missing(names) for names in sides]
    missing = [found[0], found[-1]]
    if any(missing):
        edges = _without_missing(edges, missing, titles, error, options.skip_missing)
    # Earlier releases kept 22.0 as a name, and programs may rely on that. But they read no spells, and no ends alone.
    plainly = options.ends_only or (options.panel and edges.ends is not None)
    if renamed := one_spelling((sources - missing[0]) | (targets - missing[1]), plainly):
        old, new = min(renamed.items(), key=str)
        source, target = ([renamed.get(name, name) for name in end] for end in (edges.source, edges.target))
        edges = edges._replace(source=source, target=target)
        edges = edges.noted(f"each number is one node however it is spelt, so that {old!r} is {new!r}")
    return edges


def _numbers_lost(edges: Edges, titles: Sequence[str], options: Options) -> Iterator[str]:
    """A 9 that marks a missing vote may also be the number of a roll call."""
    for title, side in zip(titles, (edges.source, edges.target), strict=True):
        numbers = sorted(filter(whole, map(str, set(side))))
        if lost := [number for number, kept in zip(numbers, blanked(numbers, options), strict=True) if not kept]:
            doubt = f"`missing` also took {', '.join(lost)} for a missing name in {title!r}"
            yield f"{doubt}; for a code of weights alone, give it no weight in `values`"


def _split(
    edges: Edges, mark: str, error: Callable[[int, str], InputError]
) -> tuple[Edges, Callable[[int, str], InputError]]:
    """A row for each name on one side with each on the other, and how to refuse such a row."""
    names: dict[Hashable, Sequence[Hashable]] = {cell: [cell] for cell in {*edges.source, *edges.target}}
    for cell in names:
        if isinstance(cell, str):
            names[cell] = list(dict.fromkeys(filter(None, map(str.strip, cell.split(mark))))) or [""]
    sides = [(names[a], names[b]) for a, b in zip(edges.source, edges.target, strict=True)]
    sizes = [len(first) * len(second) for first, second in sides]
    if sum(sizes) > max(MAX_ROWS, len(sizes)):
        raise error(sizes.index(max(sizes)), f"split, its rows would be {sum(sizes):,}; the limit is {MAX_ROWS:,}")
    rows = [row for row, size in enumerate(sizes) for _ in range(size)]
    edges = edges.without_others(rows)._replace(
        source=[a for first, second in sides for a in first for _ in second],
        target=[b for first, second in sides for _ in first for b in second],
    )
    several = f"rows with several names in a cell, each paired with the other side's: {len(sizes) - sizes.count(1)}"
    return edges.noted(several), lambda row, cause: error(rows[row], cause)


def one_spelling(names: set[Hashable], plainly: bool = False) -> dict[Hashable, Hashable]:
    """How to rename the numbers, if they are not all spelt alike or are to be spelt `plainly`.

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


def _missing(names: set[Hashable]) -> set[Hashable]:
    """Among numeric codes, NA and the like are missing. Among names, NA is Namibia, and only an empty cell is."""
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
    error: Callable[[int, str], InputError],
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
            raise error(row, f"{cause}; `skip_missing` leaves such rows out")
    return edges.without_others(kept).noted(f"rows with no name for a node skipped: {len(edges.source) - len(kept)}")
