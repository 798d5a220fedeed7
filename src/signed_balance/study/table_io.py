"""Reading and writing the tables that pass between steps. A state's code is always text, as a panel's names are."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, BinaryIO

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.write import unescaped, write_csv

PARTITION_COLUMNS = ["year", "method", "gamma", "ccode", "state", "cluster"]
_NAMES = [
    "ccode",
    "ccode1",
    "ccode2",
    "anchor",
    "state",
    "name",
    "layer",
    "members",
    "from_bloc",
    "to_bloc",
    "cause_layer",
]
_TEXT = [*_NAMES, "camps", "cause", "treaties", "disputes", "holds_at_couplings", "couplings_tried"]

Memberships = dict[int, dict[Hashable, int]]


def read_table(*files: str | BinaryIO, types: Mapping[str, Any] | None = None) -> pd.DataFrame:
    """Read a table, or its parts. `types` has the types of columns, beyond those that are always text."""
    dtype = dict.fromkeys(_TEXT, str) | dict(types or {})
    frames = [pd.read_csv(file, dtype=dtype, keep_default_na=False, na_values=[""]) for file in files]
    frame = pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)
    for column in frame.columns.intersection(_NAMES):
        if any(cell.startswith("'") for cell in frame[column].dropna().unique()):
            frame[column] = frame[column].map(unescaped, na_action="ignore")
    return frame


def write_records(path: str, records: Sequence[Mapping[str, Any]]) -> None:
    write_csv(path, list(records[0]), (record.values() for record in records))


def memberships(frame: pd.DataFrame, years: Iterable[int]) -> Memberships:
    """Map year → state → cluster, from the rows of one partition."""
    result: Memberships = {year: {} for year in years}
    column = "bloc" if "bloc" in frame else "cluster"
    for year, ccode, cluster in zip(*(frame[name].tolist() for name in ("year", "ccode", column)), strict=True):
        if year in result:
            result[year][ccode] = cluster
    return result


def partition_rows(year: int, method: str, gamma: float, membership: Mapping[Any, int], states: States) -> list[Any]:
    return [(year, method, float(gamma), code, states.listed(code), cluster) for code, cluster in membership.items()]


def year_seed(seed: int, year: int) -> int:
    """Derive a year's own seed, so that its results do not depend on how years are batched."""
    return seed * 10_000 + year
