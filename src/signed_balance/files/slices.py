"""Splitting an input into its networks, and a network into its years or times."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

import numpy as np

from signed_balance.errors import Advice, InputError, Message, advice, check_whole
from signed_balance.files.cells import is_missing, keyword, whole
from signed_balance.files.edges import MAX_ROWS, Contents, Edges, Spells, TimeColumn, Times
from signed_balance.files.options import Options
from signed_balance.files.tables.times import OPEN, YEARS, note_on_long_numbers, read_years
from signed_balance.graph import Floats

_MAX_TIMES = 10_000
_SIX_DIGITS = 100_000
_SHOWN = 6  # names of networks, or years, in a message


class NoYears(InputError):
    """The error for an input that has no years or times, though it may be a good single network.

    `cause` says why, without the input's name.
    """

    def __init__(self, name: str, cause: str = "") -> None:
        super().__init__(f"{name}: " + cause if cause else name)
        self.cause = cause


def for_year(options: Options, year: int) -> Options:
    """Return the options for reading one year of a panel.

    A `year` such as 199002 can only be a period, and so turns `keep_periods` on.
    """
    check_whole("year", year, 0)
    return replace(options, panel=True, within=(year, year), keep_periods=options.keep_periods or year >= _MAX_TIMES)


def one_network(edges: Edges, name: str, options: Options, year: int | None) -> Edges:
    """Select the edges of one year or time.

    Without a `year`, a panel's years are pooled, and of a network with times the first with an edge is taken.
    """
    if year is None and edges.times is None:
        return _pooled(_without_open_ends(edges, options))
    slices = by_time(edges, name, options)
    if year is None:
        year = next((time for time, own in slices.items() if len(own.weight)), min(slices))
        edges = slices[year]._replace(nodes=edges.nodes)
        note = f"of its times, from {min(slices)} to {max(slices)}, {year} was taken"
        return (
            edges.noted(note + advice("; {year} picks another, and `temporal` follows them all"))
            if len(slices) > 1
            else edges
        )
    if year not in slices:
        first, last = span_of(edges) if edges.years else (min(slices), max(slices))
        raise InputError(f"{name}: it has no rows for {year}; its years run from {first} to {last}")
    return slices[year]._replace(nodes=edges.nodes) if edges.times else slices[year]


def all_slices(contents: Contents, edges: Edges, name: str, options: Options) -> Mapping[Hashable, Edges]:
    """Split the chosen network, `edges`, into its years or times or, if it has none, return all the networks."""
    if edges.years is None and edges.times is None and options.network is None and len(contents.networks) > 1:
        return {key: read() for key, read in contents.networks.items()}
    if edges.years is None and edges.times is None and len(contents.relations) > 1:
        raise NoYears(
            name, advice("it has no time marks; {year_column} takes its relations for times", year_column="relation")
        )
    return dict(by_time(edges, name, options).items())


def chosen(contents: Contents, name: str, options: Options) -> Edges:
    """Read the network that the options ask for, or else the first."""
    edges = (
        _first_network(contents, options)
        if options.network is None
        else _named_network(contents, name, options.network)
    )
    if edges.years is None and (options.year_column or options.end_column):
        raise InputError(f"{name}: it has no column {options.year_column or options.end_column} for its edges' times")
    if not edges.reading.roles and (asked := {"split", "members", "positions"} & options.given.keys()):
        raise InputError(
            f"{name}: " + Message(Advice(min(asked)), " is for a table with columns of nodes, and this is none")
        )
    return edges


def _first_network(contents: Contents, options: Options) -> Edges:
    keys = list(contents.networks)
    others = f"of its {len(keys)} networks ({_first_few(keys)}) the first was taken" + advice(
        "; {network} picks another"
    )
    try:
        edges = contents.networks[keys[0]]()
    except InputError as error:  # a workbook's first sheet may be its cover
        error.add("; " + others if len(keys) > 1 else "")
        raise
    if len(keys) > 1:
        edges = edges.noted(others)
    if len(contents.relations) > 1 and options.year_name != "relation":
        note = f"its relations ({_first_few(list(contents.relations))}) were taken together; "
        remedy = advice("{network} picks one, and if they are times, give {year_column}", year_column="relation")
        edges = edges.noted(note + remedy)
    return edges


def _named_network(contents: Contents, name: str, network: str | int) -> Edges:
    keys, named = list(contents.networks), {**contents.relations, **contents.networks}
    if isinstance(network, str) and network in named:
        return named[network]()
    if len(keys) == 1 and len(contents.relations) > 1:
        keys = list(contents.relations)
    if 1 <= (place := whole(str(network)) or 0) <= len(keys):
        return named[keys[place - 1]]()
    names = f", or one of {_first_few([*filter(None, named)])}" if any(named) else ""
    raise InputError(f"{name}: it has no network {network!r}; give a number up to {len(keys)}{names}")


def _first_few(names: list[str] | list[int]) -> str:
    return ", ".join(map(repr, names[:_SHOWN])) + (", …" if len(names) > _SHOWN else "")


def _pooled(edges: Edges) -> Edges:
    pooled = advice("were pooled into one network; {year} picks one year, and `temporal` follows them all")
    if edges.years and edges.ends:
        return edges.noted(f"the spells from {edges.years.name!r} to {edges.ends.name!r} " + pooled)
    if edges.years is None or len(cells := set(edges.years.cells)) < 2:
        return edges
    times = "years" if all(len(str(cell).removesuffix(".0")) <= 4 for cell in cells) else "dates"
    return edges.noted(f"the {len(cells)} {times} in the column {edges.years.name!r} " + pooled)


def _without_open_ends(edges: Edges, options: Options) -> Edges:
    if options.open_ends != "skip" or not (edges.years and edges.ends):
        return edges
    ended = np.flatnonzero(_first_and_last(edges.years, edges.ends)[1] != OPEN).tolist()
    skipped = len(edges.weight) - len(ended)
    return edges.select_rows(ended).noted(f"spells with no end skipped: {skipped}") if skipped else edges


def span_of(edges: Edges) -> tuple[int, int]:
    """Return the first and the last year that a panel's rows name."""
    assert edges.years
    return _span(*_first_and_last(edges.years, edges.ends))


def _first_and_last(years: TimeColumn, ends: TimeColumn | None) -> tuple[Floats, Floats]:
    first = read_years(years, of_spells=ends is not None)
    return first, read_years(ends, first) if ends else first


def _span(first: Floats, last: Floats) -> tuple[int, int]:
    named = np.append(first, last)
    named = named[np.isfinite(named)]
    return (int(named.min()), int(named.max())) if len(named) else (0, 0)


def by_time(edges: Edges, name: str, options: Options) -> dict[int, Edges]:
    """Split the edges by year or time.

    A year without rows, or with no weight in any, is left out: it is unknown, and not empty.
    """
    if edges.years is None and edges.times is not None:
        return _by_spells(edges, edges.times, name)
    edges = _without_open_ends(edges, options)
    if edges.years is None:
        raise NoYears(name, advice("it has no column of years; call one year, or name it as the {year_column}"))
    first, last = _first_and_last(edges.years, edges.ends)
    if len(undated := np.flatnonzero(np.isnan(first))):
        if not options.skip_missing:
            cell = edges.years.cells[int(undated[0])]
            what = "missing" if is_missing(cell) else f"{str(cell)[:40]!r}, a code for a missing one"
            cause = f"the year ({edges.years.name}) is {what}; " + advice("{skip_missing} leaves such rows out")
            raise edges.years.error(int(undated[0]), cause)
        edges = edges.noted(f"rows with no year skipped: {len(undated)}")
    if edges.years and not edges.ends and (doubt := note_on_long_numbers(edges.years, first)):
        edges = edges.noted(doubt)
    if edges.years and edges.ends:
        rule = f"each row counts in every year from its {edges.years.name!r} to its {edges.ends.name!r}"
        onsets = advice(", and with {end_column} only in the first", end_column=edges.years.name)
        in_doubt = options.year_column or keyword(edges.years.name) in YEARS
        edges = edges.noted(rule + onsets if in_doubt and not options.end_column else rule)
        if going_on := int((last == OPEN).sum()):
            until = options.until or _span(first, last)[1]
            last = np.where(last == OPEN, first if options.open_ends == "start" else until, last)
            rule = f"go on until {until}, the last year {'of the study' if options.until else 'that is named'}"
            others = advice("; if their ends are only unknown, give {open_ends}", open_ends="start") + " or skip"
            if options.open_ends == "start":
                rule, others = "count in their first year alone", Message()
            edges = edges.noted(f"rows whose end is empty or a code such as 9999, taken to {rule}: {going_on}" + others)

    rows, weightless = _rows_by_year(first, last, name, options), np.isnan(np.asarray(edges.weight, np.float64))
    unknown = [year for year in rows if weightless[rows[year]].all()] if options.skip_missing else []
    if len(unknown) == len(rows) and (unknown or not options.within):
        raise InputError(f"{name}: no row has both a year and a weight")
    if unknown:
        count = len({row for year in unknown for row in rows[year]})
        edges = edges.noted(f"years left out, as none of their {count} rows has a weight: {_first_few(unknown)}")
    return {year: edges.only(own) for year, own in rows.items() if year not in unknown}


def _rows_by_year(first: Floats, last: Floats, name: str, options: Options) -> dict[int, list[int]]:
    """List each year's rows, where a row counts from its first year to its last.

    The size of the result is checked before it is built.
    """
    if options.within:
        first, last = np.maximum(first, options.within[0]), np.minimum(last, options.within[1])
    rows = np.flatnonzero(first <= last)
    lengths = (last[rows] - first[rows] + 1).astype(np.int64)
    if options.keep_periods and ((first >= _SIX_DIGITS) & (first // 100 < last // 100)).any():
        raise InputError(
            f"{name}: "
            + advice("with {keep_periods} a spell counts in every whole number, so that 199013 would follow 199012; ")
            + "number the periods without gaps, or leave it out to read years"
        )
    if lengths.sum() > max(MAX_ROWS, len(rows)) or lengths.max(initial=0) > _MAX_TIMES:
        raise InputError(
            f"{name}: its spells would make {lengths.sum():,} rows, one for each year of each. The limit is "
            f"{MAX_ROWS:,}, and {_MAX_TIMES:,} years for a spell. Keep fewer rows, read a single year, or give a "
            "study's scenario fewer years"
        )
    year = np.repeat(first[rows].astype(np.int64) - lengths.cumsum() + lengths, lengths) + np.arange(lengths.sum())
    order = np.argsort(year, kind="stable")
    years, starts = np.unique(year[order], return_index=True)
    groups = np.split(np.repeat(rows, lengths)[order], starts[1:])
    return {year: own.tolist() for year, own in zip(years.tolist(), groups, strict=False)}


def _by_spells(edges: Edges, times: Times, name: str) -> dict[int, Edges]:
    """Make a slice for each whole time, from the first that is named to the last, at which there is any node."""
    everything = [spell for spells in (*times.edges, *times.nodes.values()) for spell in spells or ()]
    named = [time for spell in everything for time in spell if math.isfinite(time)] or [1]
    first, last = min(named), max(named)
    always: Spells = [(first, last)]
    cells = sum(min(b, last) - max(a, first) + 1 for a, b in everything)
    cells += (last - first + 1) * (len(edges.nodes) - len(times.nodes) + sum(own is None for own in times.edges))
    if last - first >= _MAX_TIMES or cells > MAX_ROWS:
        raise InputError(
            f"{name}: its times run from {first:.0f} to {last:.0f}, and the limit is {_MAX_TIMES:,} of them, with "
            f"{MAX_ROWS:,} nodes and edges in all"
        )

    def moments(spells: Spells) -> Iterator[int]:
        return iter({t for a, b in spells for t in range(int(max(a, first)), int(min(b, last)) + 1)})

    nodes, rows = defaultdict[int, set[Hashable]](set), defaultdict[int, list[int]](list)
    for node in edges.nodes:
        for time in moments(times.nodes.get(node, always)):
            nodes[time].add(node)
    for i, spells in enumerate(times.edges):
        for time in moments(spells or always):
            stated = spells and any(a <= time <= b and math.isfinite(b - a) for a, b in spells)  # with both ends
            if stated or {edges.source[i], edges.target[i]} <= nodes.get(time, set()):
                rows[time].append(i)
    if not nodes and not rows:
        raise InputError(f"{name}: it has no node at any time")
    return {time: edges.only(rows[time], list(nodes[time])) for time in sorted({*nodes, *rows})}
