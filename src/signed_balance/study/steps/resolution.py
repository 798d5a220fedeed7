"""The resolution profile: the best partition for every γ at once."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.graph import Ints, SignedGraph, cpm_quality
from signed_balance.partition.scoring import scored
from signed_balance.partition.search_or_prove import TooManyPairs, optimise
from signed_balance.result import Partition
from signed_balance.search.multilevel import cpm_penalty
from signed_balance.study.progress import each_year
from signed_balance.study.results import Results
from signed_balance.study.table_io import write_records, year_seed

_PLATEAU = 1.5  # a partition that stays best while γ grows by this factor
_EFFORT = 0.1  # of a search, which starts from the best partition of a γ nearby
_WORK = 200  # rounds of the exact solver at one γ; a profile takes about a hundred such proofs
# Rounds for all those proofs, unless exact.work_limit is higher. The shipped map years need under 200, and a dense
# network's thousands would take minutes.
_WHOLE_WORK = 1000


class _Line(NamedTuple):
    """A partition as a line in γ: its quality is `inside` − γ·`pairs`."""

    inside: float
    pairs: int
    partition: Partition


def profile(results: Results, table: str, partitions: str, years: list[int], seed: int, work_limit: int | None) -> None:
    """Write a row for each partition, and in `partitions` its clusters, under its `step` among the year's rows."""
    records, rows, work = [], [], math.inf if work_limit is None else max(work_limit, _WHOLE_WORK)
    for year, graph in each_year(results.networks(years)):
        lines, proved = envelope(graph, year_seed(seed, year), work)
        ends = [0.0, *(round(_crossing(*pair), 12) for pair in pairwise(lines)), math.inf]
        steps = [(line.partition, *span) for line, span in zip(lines, pairwise(ends), strict=True) if span[1] > span[0]]
        for step, (partition, low, high) in enumerate(steps):
            rows += [(year, step, *place) for place in partition.membership.items()]
            records.append(
                {
                    "year": year,
                    "gamma_from": low,
                    "gamma_to": high if high < math.inf else None,
                    "clusters": len(partition.clusters),
                    "blocs": sum(len(members) > 1 for members in partition.clusters.values()),
                    "imbalance": partition.imbalance,
                    "plateau": _PLATEAU * low <= high < math.inf,
                    "proved": proved,
                }
            )
    write_records(table, records)
    write_csv(partitions, ["year", "step", "ccode", "cluster"], rows)


def _crossing(left: _Line, right: _Line) -> float:
    return max((left.inside - right.inside) / (left.pairs - right.pairs), 0.0)


class _Solver:
    """A solver for one network at many γ.

    It proves each optimum, which mostly takes less time than a search. After one proof fails it only searches.
    """

    def __init__(self, graph: SignedGraph, seed: int, work: float) -> None:
        self.graph, self.seed, self.work, self.proved = graph, seed, work, True

    def best(self, gamma: float, start: Ints | None = None) -> _Line:
        rounds = int(max(min(_WORK, self.work), 0))
        graph, budget = self.graph, Budget(work_limit=rounds, by_size=True)
        penalty = cpm_penalty(np.zeros(graph.n, np.int64), gamma)
        try:
            labels, gap = optimise(
                graph,
                k=None,
                penalty=penalty,
                start=start,
                exact=self.proved,
                seed=self.seed,
                effort=_EFFORT,
                budget=budget,
            )
        except TooManyPairs:
            self.proved = False
            return self.best(gamma, start)
        self.work -= rounds - budget.work
        self.proved, size = gap == 0, np.bincount(labels)
        return _Line(cpm_quality(graph, labels, 0), int(size @ (size - 1)), scored(graph, labels, gamma))


def envelope(graph: SignedGraph, seed: int, work: float = _WHOLE_WORK) -> tuple[list[_Line], bool]:
    """Find the best partitions in order of γ, and whether that is proved.

    It solves at each γ where two known partitions are as good. The best quality is convex in γ, so if no crossing can
    be beaten, no γ between two of them can.
    """
    tiny, solver = 1e-9 * float(abs(graph.w).sum()), _Solver(graph, seed, work)
    lines, waiting = [solver.best(0)], [solver.best(2 * float(graph.w.max(initial=0)))]
    while waiting and lines[-1].pairs > waiting[-1].pairs:
        gamma = _crossing(lines[-1], waiting[-1])
        new = solver.best(gamma, lines[-1].partition.labels)
        gain = new.inside - lines[-1].inside - gamma * (new.pairs - lines[-1].pairs)
        if gain > tiny and lines[-1].pairs > new.pairs > waiting[-1].pairs:
            waiting.append(new)
            continue
        # Without proofs, a later partition may show that an earlier one was never the best.
        while len(lines) > 1 and _crossing(lines[-2], lines[-1]) >= _crossing(lines[-1], waiting[-1]):
            lines.pop()
        lines.append(waiting.pop())
    return lines, solver.proved
