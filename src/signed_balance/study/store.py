"""Reading and writing the tables that pass between steps. A state's code is always text, as a panel's names are."""

import json
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
import pandas as pd

from signed_balance.cow.states import States
from signed_balance.files.write import unescaped, write_csv
from signed_balance.graph import SignedGraph, labels_of, node_key
from signed_balance.result import Partition, by_imbalance
from signed_balance.study.kinds import BALANCES, kind_in_row, kind_of, method_of
from signed_balance.study.names import NULLS, PEAK

PARTITION_COLUMNS = ["year", "method", "gamma", "ccode", "state", "cluster"]
_NAMES = ["ccode", "ccode1", "ccode2", "anchor", "state", "name", "layer"]
_TEXT = dict.fromkeys([*_NAMES, "camps", "treaties", "disputes", "holds_at_couplings", "couplings_tried"], str)

Memberships = dict[int, dict[Hashable, int]]


def read_table(*paths: str | BinaryIO) -> pd.DataFrame:
    frames = [pd.read_csv(path, dtype=_TEXT, keep_default_na=False, na_values=[""]) for path in paths]
    frame = pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)
    for column in frame.columns.intersection(_NAMES):
        if any(cell.startswith("'") for cell in frame[column].dropna().unique()):
            frame[column] = frame[column].map(unescaped, na_action="ignore")
    return frame


def read_timeline(*paths: str | BinaryIO) -> pd.DataFrame:
    """timeline.csv or its batches. Its `proved` speaks of both optima, so this adds a column for each alone."""
    frame = read_table(*paths)
    return frame.assign(**{f"proved_{b}": frame[f"exact_{b}"] == frame[f"exact_{b}_lower"] for b in BALANCES})


def write_records(path: str, records: Sequence[Mapping[str, Any]]) -> None:
    write_csv(path, list(records[0]), (record.values() for record in records))


def read_rows(path: str) -> list[dict[str, Any]]:
    """The rows of a checked input."""
    return json.loads(Path(path).read_bytes())["rows"]


def read_states(path: str) -> States:
    roster = json.loads(Path(path).read_bytes())
    kept = roster.get("kept") and {int(year): set(codes) for year, codes in roster["kept"].items()}
    return States(roster["rows"], roster["coded"], kept)


def read_thin(path: str) -> tuple[float, str]:
    """The margin below which a state is only thinly held, and that in words."""
    weight, words = json.loads(Path(path).read_bytes())["thin"]
    return weight * (1 - 1e-9), words  # so that rounding does not make a margin of just that weight thin


def read_networks(path: str | BinaryIO, years: Iterable[int]) -> dict[int, SignedGraph]:
    """Each year's network from edges.csv. Its nodes are the codes of the states that have an edge."""
    kinds = {"year": np.int64, "ccode1": object, "ccode2": object, "weight": np.float64}
    edges = pd.read_csv(path, usecols=list(kinds), dtype=kinds, na_filter=False)
    year, weight = edges["year"].to_numpy(), edges["weight"].to_numpy()
    place, written = pd.factorize(edges[["ccode1", "ccode2"]].to_numpy().ravel())
    met = [unescaped(code) for code in written]
    codes = pd.Index(sorted(met, key=node_key), dtype=object)
    ends = codes.get_indexer(met)[place].reshape(-1, 2)
    networks = {}
    for wanted in years:
        rows = np.flatnonzero(year == wanted)
        nodes, index = np.unique(ends[rows], return_inverse=True)
        u, v = index.reshape(-1, 2).T.copy()
        networks[wanted] = SignedGraph(tuple(codes[nodes]), u, v, weight[rows])
    return networks


def memberships(frame: pd.DataFrame, years: Iterable[int]) -> Memberships:
    """year → state → cluster, from the rows of one partition."""
    result: Memberships = {year: {} for year in years}
    column = "bloc" if "bloc" in frame else "cluster"
    for year, ccode, cluster in zip(*(frame[name].tolist() for name in ("year", "ccode", column)), strict=True):
        if year in result:
            result[year][ccode] = cluster
    return result


def reported(yearly: pd.DataFrame, years: Iterable[int]) -> dict[str, Memberships]:
    """The partitions that the study stands by, from partitions.csv: "strong", "weak", and "gammaG" for each G > 0."""
    kinds = {balance: yearly[yearly["method"] == method_of(balance)] for balance in BALANCES}
    kinds |= {kind_of(gamma): rows for gamma, rows in yearly[yearly["gamma"] > 0].groupby("gamma")}
    return {kind: memberships(rows, years) for kind, rows in kinds.items()}


def read_reported(kind: str, partitions: Sequence[str], years: Iterable[int]) -> Memberships:
    """One kind of them, from the batches that hold it."""
    frame = read_table(*partitions)
    return memberships(frame[frame["method"] == method_of(kind)], years)


def read_optima(
    kind: str, networks: Mapping[int, SignedGraph], partitions: Sequence[str], scores: Sequence[str]
) -> dict[int, Partition]:
    """The same with their networks and `proved`. `scores` are batches of timeline.csv, or above γ = 0 of gamma.csv."""
    found = read_reported(kind, partitions, networks)
    if kind in BALANCES:
        proved = read_timeline(*scores).set_index("year")[f"proved_{kind}"]
    else:
        proved = read_table(*scores).set_index("year")["proved"]
    return {
        year: replace(by_imbalance(graph, labels_of(graph, found[year])), proved=bool(proved[year]))
        for year, graph in networks.items()
    }


def coupled(temporal: pd.DataFrame, years: Iterable[int]) -> dict[tuple[str, float], Memberships]:
    """The partitions of temporal.csv, by their kind, as in `reported`, and their coupling."""
    return {
        (kind_in_row(method, gamma), float(coupling)): memberships(rows, years)
        for (coupling, method, gamma), rows in temporal.groupby(["coupling", "method", "gamma"], sort=False)
    }


def read_nulls(paths: Iterable[str]) -> dict[str, pd.DataFrame]:
    """The tables of the null models, by the model."""
    return {NULLS[Path(path).stem]: read_table(path) for path in paths}


class Held(NamedTuple):
    anchor: str
    margin: float


def read_margins(*paths: str) -> dict[tuple[str, int], dict[Hashable, Held]]:
    """(kind, as in `reported`, and year) → state → its margin, for the states that have one."""
    found: dict[tuple[str, int], dict[Hashable, Held]] = {}
    for row in read_table(*paths).dropna(subset="margin").itertuples() if paths else ():
        found.setdefault((kind_in_row(row.method, row.gamma), row.year), {})[row.ccode] = Held(row.anchor, row.margin)
    return found


def read_shares(paths: Iterable[str]) -> dict[int, dict[str, Any]]:
    """What the step that finds the consensus keeps of each year beside the tables."""
    return {int(year): facts for path in paths for year, facts in json.loads(Path(path).read_bytes()).items()}


def partition_rows(year: int, method: str, gamma: float, membership: Mapping[Any, int], states: States) -> list[Any]:
    return [(year, method, float(gamma), code, states.listed(code), cluster) for code, cluster in membership.items()]


def year_named(year: str, timeline: pd.DataFrame) -> int:
    """The year in a file's name. The peak is the first year of the highest strong imbalance."""
    return int(timeline.set_index("year")["exact_strong"].idxmax() if year == PEAK else year)


def year_seed(seed: int, year: int) -> int:
    """A year's results depend on no other year, so not on how years are batched."""
    return seed * 10_000 + year
