"""The facts about one state, or a pair, in one year. `why --json` prints them as they are."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import pandas as pd

from signed_balance.budget import Budget
from signed_balance.errors import InputError
from signed_balance.graph import Ints, node_key
from signed_balance.measures.moves import grouped, moves
from signed_balance.partition.canonical_optimum import cheapest_under_conditions
from signed_balance.partition.conditions import conditions_on
from signed_balance.partition.margins import anchor_of
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.formatting import SHARE_CAVEAT
from signed_balance.study.kinds import Kind
from signed_balance.study.results import of_kind
from signed_balance.why.causes import causes, parts_of
from signed_balance.why.history import since_last_year
from signed_balance.why.year import Year

Facts = dict[str, Any]


class Question:
    """The source of facts about one year's optimum of one kind."""

    def __init__(self, results: ScenarioResults, year: int, kind: Kind) -> None:
        self.results, self.kind, self.now = results, kind, Year(results, year, kind)
        self.best, self.cluster = self.now.best, self.now.best.membership
        self.edges = results.rows("edges", year).fillna({"treaties": "", "disputes": ""})
        self.parts = parts_of(self.now, self.edges)

    def of_state(self, code: str) -> Facts:
        """Gather a state's bloc, ties, causes, margin, robustness and changes since the year before."""
        ties = self._ties([code], self.cluster)
        other = ties["ccode2"].where(ties["ccode1"] == code, ties["ccode1"])
        blocs = [self.now.bloc(cluster) | _both_signs(own) for cluster, own in ties.groupby(other.map(self.cluster))]
        tied = code in self.cluster
        return self._heading(code) | {
            "ties_by_bloc": blocs,
            "ties": self._strongest(other, ties["weight"]),
            "causes": self._causes([code], self.now.members | set(self.cluster), {code}),
            "margin": self._margin(code) if tied else None,
            "robustness": self._robustness(code),
            "last_year": since_last_year(self.now, code),
        }

    def of_pair(self, code: str, other: str) -> Facts:
        """Gather the facts on why two states are together or apart."""
        if code == other:
            raise InputError(f"both of the states are {self.now.called(code)}; name another as the second")
        tie, tied = self._ties([code], [other]), code in self.cluster and other in self.cluster
        together = tied and self.cluster[code] == self.cluster[other]
        facts = self._heading(code) | {"with": self._state(other), "with_bloc": self._bloc_of(other)}
        facts |= {"together": together, "tie": float(tie["weight"].sum())}
        facts["causes"] = self._causes([code], [other], {code})
        facts["common_friends"] = self._in_common(code, other, sign=1)
        facts["common_enemies"] = self._in_common(code, other, sign=-1)
        facts["between_blocs"] = None
        if tied and not together:
            own, theirs = (self.best.clusters[self.cluster[one]] for one in (code, other))
            facts["between_blocs"] = _both_signs(self._ties(own, theirs)) | {"causes": self._causes(own, theirs, set())}
        facts["opposite"] = self._opposite(code, other) if tied else None
        grid = self._robustness(code)
        share = grid and next((one["share"] for one in grid["partners"] if one["ccode"] == other), 0.0)
        about = grid and {key: grid[key] for key in ("scenario", "of_this_scenario", "caveat")}
        return facts | {"robustness": about and about | {"share": share}}

    def _heading(self, code: str) -> Facts:
        return {
            "year": self.now.year,
            "partition": self.kind.in_words,
            "gamma": self.kind.gamma,
            "proved": self.best.proved,
            "from_run": self.results.reports(self.kind),
            "state": self._state(code),
            "bloc": self._bloc_of(code),
            "narrowed": self.results.origin.alterations,
        }

    def _state(self, code: Hashable) -> Facts:
        return {"ccode": code, "name": self.now.called(code)}

    def _states(self, codes: Iterable[Hashable]) -> list[Facts]:
        return [self._state(code) for code in self.now.ranked(codes)]

    def _bloc_of(self, code: str) -> Facts | None:
        return self.now.bloc(self.cluster[code]) if code in self.cluster else None

    def _ties(self, some: Iterable[Hashable], others: Iterable[Hashable]) -> pd.DataFrame:
        return _between(self.edges, some, others)

    def _strongest(self, codes: Iterable[str], weights: Iterable[float]) -> list[Facts]:
        ranked = sorted(zip(codes, weights, strict=True), key=lambda tie: (-abs(tie[1]), node_key(tie[0])))
        return [self._state(code) | {"weight": weight} for code, weight in ranked]

    def _causes(self, some: Iterable[Hashable], others: Iterable[Hashable], own: set[str]) -> list[Facts]:
        """List the causes of the ties between two sets of states, also where they cancel.

        Each has its states, except those in `own`.
        """
        found = causes(self.now, _between(self.parts, some, others))
        for cause in found:
            cause["states"] = self._states({code for pair in cause.pop("pairs") for code in pair} - own)
        return found

    def _in_common(self, code: str, other: str, sign: int) -> list[Facts]:
        """List the states whose ties to both have this sign, each with the lighter of the two."""
        if code not in self.cluster or other not in self.cluster:
            return []
        graph = self.best.graph
        rows = sign * graph.adjacency()[[graph.nodes.index(code), graph.nodes.index(other)]].toarray()
        lighter = rows.min(axis=0)
        shared = [i for i, weight in enumerate(lighter) if weight > 0]
        return self._strongest([str(graph.nodes[i]) for i in shared], (sign * lighter[shared]).tolist())

    def _budget(self) -> Budget:
        return self.results.origin.limits.budget()

    def _margin(self, code: str) -> Facts | None:
        """Find the state's anchor, and the cost of parting it from that or joining it to that.

        The run's anchor is used if it has one, which spares a lone state a proof for each of its friends.
        """
        anchor = None
        if self.results.reports(self.kind) and self.results.has("margins"):
            rows = of_kind(self.results.rows("margins", self.now.year), self.kind)
            anchor = next(iter(rows["anchor"][rows["ccode"] == code].dropna()), None)
        if anchor is None:
            anchor = anchor_of(self.best, code, self.kind.k, self.kind.gamma, self._budget())
        return None if anchor is None else {"anchor": self._state(anchor)} | self._opposite(code, anchor)

    def _opposite(self, code: str, other: Hashable) -> Facts:
        """Find the cheapest partition that parts the two if they are together, and else joins them."""
        graph, k, gamma, budget = self.best.graph, self.kind.k, self.kind.gamma, self._budget()
        parts = self.cluster[code] == self.cluster[other]
        pair = [[code, other]]
        conditions = conditions_on(
            graph, together=None if parts else pair, apart=pair if parts else None, k=k, budget=budget
        )
        assert conditions
        change = {"move": "part" if parts else "join", "cost": None}
        if (found := cheapest_under_conditions(conditions, self.best, k, gamma, 0, budget)) is None:
            return change
        labels, cost = found
        return change | {"cost": float(f"{cost:.12g}")} | self._moves(code, labels)

    def _moves(self, code: str, labels: Ints) -> Facts:
        """List who `moves_with` the state from its old bloc, whom it `joins` and `leaves`, and all who change bloc."""
        after = dict(zip(self.best.graph.nodes, labels.tolist(), strict=True))
        old = {one for one in after if self.cluster[one] == self.cluster[code]} - {code}
        new = {one for one in after if after[one] == after[code]} - {code}
        groups = grouped(moves(self.cluster, after), self.cluster, after)
        return {
            "moves_with": self._states(old & new),
            "joins": self._states(new - old),
            "leaves": self._states(old - new),
            "changes": [self._change(group, after) for group in groups.values()],
        }

    def _change(self, group: list[Hashable], after: Mapping[Hashable, int]) -> Facts:
        """Describe a group that moves together: the states that it is parted `from`, and those that it comes `to`."""
        left = [one for one in after if self.cluster[one] == self.cluster[group[0]] and one not in group]
        met = [one for one in after if after[one] == after[group[0]] and one not in group]
        return {"states": self._states(group), "from": self._states(left), "to": self._states(met)}

    def _robustness(self, code: str) -> Facts | None:
        if not self.results.grid:
            return None
        tables, scenario = self.results.grid
        consensus = tables.rows("consensus", self.now.year).set_index("ccode")
        if (agreement := consensus["agreement"].get(code)) is None:
            return None
        # The variants may have states that this scenario leaves out.
        names = {other: {"name": name} for other, name in consensus["state"].items() if other not in self.now.members}
        pairs = tables.rows("pairs", self.now.year)
        pairs = pairs[(pairs["ccode1"] == code) | (pairs["ccode2"] == code)]
        others = pairs["ccode2"].where(pairs["ccode1"] == code, pairs["ccode1"])
        ranked = sorted(
            zip(others, pairs["share"], strict=True), key=lambda one: (-one[1], one[0] not in self.now.powers)
        )
        return {
            "scenario": scenario,
            "of_this_scenario": scenario == self.results.about.name,
            "variants": len(tables.table("variants")),
            "agreement": float(agreement),
            "partners": [self._state(other) | names.get(other, {}) | {"share": share} for other, share in ranked],
            "caveat": SHARE_CAVEAT,
        }


def _between(rows: pd.DataFrame, some: Iterable[Hashable], others: Iterable[Hashable]) -> pd.DataFrame:
    first, second = list(some), list(others)
    forwards = rows["ccode1"].isin(first) & rows["ccode2"].isin(second)
    return rows[forwards | (rows["ccode2"].isin(first) & rows["ccode1"].isin(second))]


def _both_signs(ties: pd.DataFrame) -> dict[str, float]:
    """Sum the weight of the friendly ties and of the hostile ones, as in state_years.csv."""
    weights = ties["weight"].tolist()
    return {"friendly": math.fsum(w for w in weights if w > 0), "hostile": math.fsum(-w for w in weights if w < 0)}
