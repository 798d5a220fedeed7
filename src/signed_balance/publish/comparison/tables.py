"""The comparison of two versions of a table: in which columns and years they differ, and by how much."""

import gzip
import io
import zlib

import numpy as np
import pandas as pd

from signed_balance.publish.codebook import Table, table_of
from signed_balance.publish.comparison.difference import Difference, harmless, real
from signed_balance.study.formatting import listing, year_ranges

# Two numbers differ by rounding alone if they are this near: as a share of their size, or outright for the columns
# that are written with eight or nine decimals. The second shrinks with a column whose numbers are all small.
_RELATIVE, _ABSOLUTE = 1e-7, 2e-8
_NAMES_A_STATE = ("ccode", "ccode1", "ccode2")
_SHOWN_RANGES = 8  # of years


def compare_tables(name: str, archived: bytes, current: bytes) -> Difference:
    try:
        old, new = _read(name, archived), _read(name, current)
    except (ValueError, OSError, EOFError, zlib.error):
        return real("it can no longer be read as a table")
    found, table = Difference([], []), table_of(name, list(old.columns))
    if gone := [column for column in old if column not in new]:
        found.real.append(f"columns that are gone: {listing(gone)}")
    if added := [column for column in new if column not in old]:
        found.harmless.append(f"new columns: {listing(added)}")
    key = [column for column in table.key if column in new] if table else []
    old, new = _by_key(old, key), _by_key(new, key)
    for rows, others, what in ((old, new, "only in the archive"), (new, old, "not in the archive")):
        if len(alone := rows[~rows.index.isin(others.index)]):
            found.real.append(f"{_count(len(alone), 'row')} {what}{_in_years(alone)}")
    both = old.index.intersection(new.index)
    old, new = old.loc[both], new.loc[both]
    for column in old.columns.intersection(new.columns):
        if (old[column] != new[column]).any():
            own = _compare_column(old, new, column, table)
            found.real.extend(own.real)
            found.harmless.extend(own.harmless)
    return found if found.real or found.harmless else harmless("the same rows, in another order or packed otherwise")


def _read(name: str, content: bytes) -> pd.DataFrame:
    text = gzip.decompress(content) if name.endswith(".gz") else content
    return pd.read_csv(io.BytesIO(text), dtype=str, keep_default_na=False).fillna("")


def _by_key(frame: pd.DataFrame, key: list[str]) -> pd.DataFrame:
    """Index a table by its key, and rows with the same key by their order.

    A γ in the key is cut to seven digits, as it may have been rounded otherwise.
    """
    parts = []
    for column in key:
        part = frame[column]
        if column.startswith("gamma"):
            part = part.map(
                {text: f"{x:.7g}" for text, x in zip(part.unique(), _numbers(pd.Series(part.unique())), strict=True)}
            )
        parts.append(part)
    place = frame.groupby(parts).cumcount() if parts else pd.Series(range(len(frame)))
    return frame.set_axis(pd.MultiIndex.from_arrays([*parts, place], names=[None] * (len(parts) + 1)))


def _compare_column(old: pd.DataFrame, new: pd.DataFrame, column: str, table: Table | None) -> Difference:
    described = table.column(column) if table else None
    kind = described.type if described else "number"
    if table and kind in ("cluster", "lasting"):
        return _compare_partitions(old, new, column, table.key, lasting=kind == "lasting")
    changed = old[column] != new[column]
    if kind in ("string", "boolean"):
        return real(f"{column} in {_count(changed.sum(), 'row')}{_in_years(old[changed])}")
    before, after = _numbers(old[column]), _numbers(new[column])
    gap, size = (before - after).abs(), np.maximum(before.abs(), after.abs())
    near = (gap <= _RELATIVE * size) | (gap <= _ABSOLUTE * min(size.max(), 1))
    beyond = changed & ~(near & np.isfinite(gap))
    if not beyond.any():
        return harmless(f"rounding in {column}, by at most {gap.max():.2g}")
    amount = f", by at most {gap.max():.6g}" if gap[beyond].notna().any() else ""
    if (blank := int((beyond & gap.isna()).sum())) > 0:
        amount += f"; in {_count(blank, 'row')} only one of the two has a number"
    return real(f"{column} in {_count(beyond.sum(), 'row')}{_in_years(old[beyond])}{amount}")


def _compare_partitions(old: pd.DataFrame, new: pd.DataFrame, column: str, key: list[str], lasting: bool) -> Difference:
    """Compare two columns of clusters, up to their numbering.

    A yearly partition's numbers hold within a year, and a temporal one's through all its years.
    """
    yearly = [name for name in key if name not in _NAMES_A_STATE]

    def regrouped(within: list[str]) -> pd.Series:
        """Mark the rows whose clusters do not match one to one, within each set of rows that shares these columns."""
        pairs = old[within].assign(before=old[column], after=new[column])
        splits = pairs.groupby([*within, "before"])["after"].transform("nunique") > 1
        joins = pairs.groupby([*within, "after"])["before"].transform("nunique") > 1
        return splits | joins | ((pairs["before"] == "") != (pairs["after"] == ""))

    if (rows := regrouped(yearly)).any():
        which = f" ({listing(old['method'][rows].unique().tolist())})" if "method" in old else ""
        return real(f"{column}: the partition really differs{_in_years(old[rows])}{which}")
    if lasting and regrouped([name for name in yearly if name != "year"]).any():
        return real(f"{column}: each year has the same blocs, but they are linked otherwise through time")
    return harmless(f"{column}: the same partition, only in another numbering")


def _numbers(cells: pd.Series) -> pd.Series:
    return pd.to_numeric(cells, errors="coerce")


def _in_years(rows: pd.DataFrame) -> str:
    years = sorted({int(year) for year in rows["year"].unique() if year.isdecimal()}) if "year" in rows else []
    if not years:
        return ""
    ranges = year_ranges(years).split(", ")
    if len(ranges) > _SHOWN_RANGES:
        return f", in {len(years)} of the years from {years[0]} to {years[-1]}"
    return f", in {', '.join(ranges)}"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
