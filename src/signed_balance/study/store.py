"""Reading and writing the tables that pass between steps."""

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from signed_balance.cow.states import Names
from signed_balance.files.write import write_csv
from signed_balance.graph import SignedGraph

PARTITION_COLUMNS = ["year", "method", "gamma", "ccode", "state", "cluster"]
_TEXT = dict.fromkeys(["state", "treaties", "disputes", "holds_at_couplings", "couplings_tried"], str)

Memberships = dict[int, dict[Hashable, int]]


def read_table(*paths: str) -> pd.DataFrame:
    frames = [pd.read_csv(path, dtype=_TEXT, keep_default_na=False, na_values=[""]) for path in paths]
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)


def write_records(path: str, records: Sequence[Mapping[str, Any]]) -> None:
    write_csv(path, list(records[0]), (record.values() for record in records))


def read_rows(path: str) -> list[dict[str, Any]]:
    """The rows of a checked input."""
    return json.loads(Path(path).read_bytes())["rows"]


def read_names(path: str) -> Names:
    return Names(read_rows(path))


def read_networks(path: str, years: Iterable[int]) -> dict[int, SignedGraph]:
    """Each year's network from edges.csv. Its nodes are the codes of the states that have an edge."""
    edges = read_table(path)
    year, weight = edges["year"].to_numpy(np.int64), edges["weight"].to_numpy(np.float64)
    ends = edges[["ccode1", "ccode2"]].to_numpy(np.int64)
    networks = {}
    for wanted in years:
        nodes, index = np.unique(ends[year == wanted], return_inverse=True)
        u, v = index.reshape(-1, 2).T.copy()
        networks[wanted] = SignedGraph(tuple(nodes.tolist()), u, v, weight[year == wanted])
    return networks


def span(first: str | int, last: str | int) -> range:
    return range(int(first), int(last) + 1)


def memberships(frame: pd.DataFrame, years: Iterable[int]) -> Memberships:
    """year → state → cluster, from the rows of one partition."""
    result: Memberships = {year: {} for year in years}
    column = "bloc" if "bloc" in frame else "cluster"
    for year, ccode, cluster in zip(*(frame[name].tolist() for name in ("year", "ccode", column)), strict=True):
        if year in result:
            result[year][ccode] = cluster
    return result


def partition_rows(year: int, method: str, gamma: float, membership: Mapping[Any, int], names: Names) -> list[Any]:
    return [(year, method, float(gamma), ccode, names[ccode], cluster) for ccode, cluster in membership.items()]


def year_seed(seed: int, year: int) -> int:
    """A year's results depend on no other year, so not on how years are batched."""
    return seed * 10_000 + year
