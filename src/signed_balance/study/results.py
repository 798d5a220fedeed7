"""The one reader of results: tables by name, and the networks and partitions that they hold."""

import io
import json
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from signed_balance.cow.columns import Row
from signed_balance.cow.states import States
from signed_balance.files.write import unescaped
from signed_balance.graph import SignedGraph, cpm_quality, imbalance, labels_of, node_key
from signed_balance.result import Partition
from signed_balance.study.formatting import NULLS, PEAK
from signed_balance.study.kinds import BALANCES, Kind
from signed_balance.study.table_io import Memberships, memberships, read_table


class Margin(NamedTuple):
    """The least cost of placing a state otherwise, and the anchor that it would then leave or join."""

    anchor: str
    cost: float


class Score(NamedTuple):
    """The score of a reported optimum: its imbalance or Q, the bound on that, and what was proved."""

    value: float
    bound: float | None
    proved: bool
    unique: bool | None


class Results:
    """Some files of a run, each read when it is first asked for.

    `files` has the parts of each table under its name, which is that of its file among the results. So a job's batches
    of years serve as the whole table does. A job is given its rule's inputs, and can read nothing else.
    """

    def __init__(
        self, files: Mapping[str, str | Sequence[str]], read: Callable[[str], bytes] = lambda f: Path(f).read_bytes()
    ) -> None:
        self.files = {name: [own] if isinstance(own, str) else list(own) for name, own in files.items()}
        self.read = read
        self._tables: dict[str, pd.DataFrame] = {}

    def has(self, name: str) -> bool:
        return bool(self.files.get(name))

    def contents(self, name: str) -> list[bytes]:
        return [self.read(file) for file in self.files[name]]

    def table(self, name: str) -> pd.DataFrame:
        """Read a table by its name. The frame is cached, so the caller must not change it."""
        if name not in self._tables:
            self._tables[name] = read_table(*map(io.BytesIO, self.contents(name)))
        return self._tables[name]

    def rows(self, name: str, year: int) -> pd.DataFrame:
        table = self.table(name)
        return table[table["year"] == year].reset_index(drop=True)

    def json(self, name: str) -> Any:
        (content,) = self.contents(name)
        return json.loads(content)

    def by_scenario(self, name: str) -> dict[str, "Results"]:
        """Sort files of several scenarios, which are given under one name, by their folders and their own names."""
        folders: dict[str, dict[str, str]] = {}
        for file in self.files[name]:
            folders.setdefault(Path(file).parent.name, {})[Path(file).stem] = file
        return {scenario: Results(files, self.read) for scenario, files in folders.items()}

    # States and networks

    @cached_property
    def states(self) -> States:
        roster = self.json("states")
        kept = roster.get("kept") and {int(year): set(codes) for year, codes in roster["kept"].items()}
        return States(roster["rows"], roster["coded"], kept)

    @cached_property
    def thin(self) -> tuple[float, str]:
        """The margin below which a state is only thinly held, and that in words."""
        weight, words = self.json("states")["thin"]
        return weight * (1 - 1e-9), words  # so that rounding does not make a margin of just that weight thin

    def source(self, name: str) -> list[Row]:
        """Return the rows of a checked input."""
        return self.json(name)["rows"]

    def network(self, year: int) -> SignedGraph:
        """Build a year's network, whose nodes are the codes of the states that have an edge."""
        return self._edges.network(year)

    def networks(self, years: Iterable[int]) -> dict[int, SignedGraph]:
        return {year: self.network(year) for year in years}

    @cached_property
    def _edges(self) -> "EdgeIndex":
        types = {"year": np.int64, "ccode1": object, "ccode2": object, "weight": np.float64}
        (content,) = self.contents("edges")
        return EdgeIndex(pd.read_csv(io.BytesIO(content), usecols=list(types), dtype=types, na_filter=False), unescaped)

    # Partitions

    @property
    def kinds(self) -> list[Kind]:
        """The kinds of yearly partition that were reported."""
        return [*BALANCES, *(Kind(float(gamma)) for gamma in np.unique(self.table("partitions")["gamma"]) if gamma)]

    @property
    def coupled_kinds(self) -> list[tuple[Kind, float]]:
        """The kind and the coupling of each temporal partition, if there are any."""
        if not self.has("temporal"):
            return []
        rows = self.table("temporal")[["method", "gamma", "coupling"]].drop_duplicates().itertuples(index=False)
        return [(Kind.in_row(method, gamma), float(coupling)) for method, gamma, coupling in rows]

    @property
    def coupled_scores(self) -> dict[tuple[Kind, float], dict[str, Any]]:
        """The row of temporal_scores.csv for each kind and coupling."""
        rows = self.table("temporal_scores").to_dict("records") if self.has("temporal_scores") else []
        return {(Kind.in_row(row["method"], row["gamma"]), float(row["coupling"])): row for row in rows}

    def reported(self, kind: Kind, years: Iterable[int]) -> Memberships:
        """Return the clusters of the reported yearly optima."""
        return memberships(of_kind(self.table("partitions"), kind), years)

    def coupled(self, kind: Kind, coupling: float, years: Iterable[int]) -> Memberships:
        """Return the blocs of a temporal partition."""
        rows = of_kind(self.table("temporal"), kind, method=kind.temporal_method)
        return memberships(rows[rows["coupling"] == coupling], years)

    def scores(self, kind: Kind) -> dict[int, Score]:
        """Return each year's score, from the timeline or, above γ = 0, from gamma.csv.

        `unique` is None where it is unknown, or the table has no such column.
        """
        if kind.gamma:
            rows = self.table("gamma")[self.table("gamma")["gamma"] == kind.gamma]
            rows = rows.reindex(columns=["year", "quality", "quality_bound", "proved", "unique"])
        else:
            columns = ["year", f"exact_{kind}", f"exact_{kind}_lower", f"proved_{kind}", f"unique_{kind}"]
            rows = self.timeline.reindex(columns=columns)
        return {
            year: Score(value, None if pd.isna(bound) else bound, proved, None if pd.isna(unique) else bool(unique))
            for year, value, bound, proved, unique in rows.itertuples(index=False)
        }

    def optima(self, kind: Kind, years: Iterable[int]) -> dict[int, Partition]:
        """Return the reported yearly optima, with their networks."""
        found, scores = {}, self.scores(kind)
        for year, membership in self.reported(kind, years).items():
            labels = labels_of(graph := self.network(year), membership)
            value = cpm_quality(graph, labels, kind.gamma) if kind.gamma else imbalance(graph, labels)
            found[year] = Partition(graph, labels, **partition_fields(kind, scores[year]._replace(value=value)))
        return found

    def margins(self, kind: Kind) -> dict[int, dict[Hashable, Margin]]:
        """Return the margins by year and state, for the states that have one."""
        found: dict[int, dict[Hashable, Margin]] = {}
        if self.has("margins"):
            for row in of_kind(self.table("margins"), kind).dropna(subset="margin").itertuples():
                found.setdefault(row.year, {})[row.ccode] = Margin(row.anchor, row.margin)
        return found

    # Other tables

    @cached_property
    def timeline(self) -> pd.DataFrame:
        """timeline.csv, whose `proved` speaks of both optima, with a column for each alone."""
        frame = self.table("timeline")
        return frame.assign(**{f"proved_{b}": frame[f"exact_{b}"] == frame[f"exact_{b}_lower"] for b in BALANCES})

    def year_named(self, year: int | str) -> int:
        """Resolve the year in a file's name. "peak" is the first year of the highest strong imbalance."""
        return int(self.timeline.set_index("year")["exact_strong"].idxmax() if year == PEAK else year)

    @property
    def nulls(self) -> dict[str, pd.DataFrame]:
        """The tables of the null models that there are, by the model."""
        return {model: self.table(name) for name, model in NULLS.items() if self.has(name)}

    @cached_property
    def shares(self) -> dict[int, dict[str, Any]]:
        """Each year's condensed pair counts, and whether its consensus is proved and unique."""
        return {int(year): facts for part in self.contents("shares") for year, facts in json.loads(part).items()}


class EdgeIndex:
    """Rows of edges.csv, with their states numbered once for the networks of all the years."""

    def __init__(self, edges: pd.DataFrame, code_in: Callable[[str], str] = str) -> None:
        self.year, self.weight = edges["year"].to_numpy(), edges["weight"].to_numpy(float)
        place, written = pd.factorize(edges[["ccode1", "ccode2"]].to_numpy().ravel())
        met = list(map(code_in, written))
        self.codes = pd.Index(sorted(met, key=node_key), dtype=object)
        self.ends = self.codes.get_indexer(met)[place].reshape(-1, 2)

    def network(self, year: int) -> SignedGraph:
        rows = np.flatnonzero(self.year == year)
        nodes, index = np.unique(self.ends[rows], return_inverse=True)
        u, v = index.reshape(-1, 2).T.copy()
        return SignedGraph(tuple(self.codes[nodes]), u, v, self.weight[rows])


def of_kind(table: pd.DataFrame, kind: Kind, method: str = "") -> pd.DataFrame:
    """Select the rows that are about one kind of partition.

    A temporal table has another `method` for it.
    """
    return table[(table["method"] == (method or kind.method)) & (table["gamma"] == kind.gamma)]


def partition_fields(kind: Kind, score: Score) -> dict[str, Any]:
    """Return all the fields of a `Partition` but its graph and its labels."""
    objective, bound = ("CPM quality", "upper_bound") if kind.gamma else ("imbalance", "lower_bound")
    fields = {"objective": objective, "score": score.value, "proved": score.proved, "unique": score.unique}
    return fields | {bound: score.value if score.proved else score.bound}
