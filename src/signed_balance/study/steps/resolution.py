"""The resolution profile: the best partition for every γ at once."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from signed_balance.graph import SignedGraph, cpm_quality
from signed_balance.partition.solve import solve
from signed_balance.result import Partition
from signed_balance.study.progress import each_year
from signed_balance.study.store import read_networks, write_records, year_seed

_PLATEAU = 1.5  # a partition that stays best while γ grows by this factor


class _Line(NamedTuple):
    """A partition's quality is `inside` − γ·`pairs`."""

    inside: float
    pairs: int
    partition: Partition


def profile(edges: str, table: str, years: list[int], seed: int) -> None:
    records = []
    for year, graph in each_year(read_networks(edges, years)):
        lines = envelope(graph, year_seed(seed, year))
        ends = [0.0, *(round(_crossing(*pair), 12) for pair in pairwise(lines)), math.inf]
        records += [
            {
                "year": year,
                "gamma_from": low,
                "gamma_to": high if high < math.inf else None,
                "clusters": len(line.partition.clusters),
                "blocs": sum(len(members) > 1 for members in line.partition.clusters.values()),
                "imbalance": line.partition.imbalance,
                "plateau": _PLATEAU * low <= high < math.inf,
            }
            for line, (low, high) in zip(lines, pairwise(ends), strict=True)
            if high > low
        ]
    write_records(table, records)


def _crossing(left: _Line, right: _Line) -> float:
    return max((left.inside - right.inside) / (left.pairs - right.pairs), 0.0)


def envelope(graph: SignedGraph, seed: int) -> list[_Line]:
    """The best partitions in order of γ, found by searching wherever two known ones are equally good.

    The best quality is convex in γ. So if no crossing can be beaten, no γ between two of them can.
    """
    tiny = 1e-9 * float(abs(graph.w).sum())

    def best(gamma: float, start: _Line | None = None) -> _Line:
        found = solve(graph, gamma=gamma, start=start and start.partition.membership, effort=0.1, seed=seed)
        size = np.bincount(found.labels)
        return _Line(cpm_quality(graph, found.labels, 0), int(size @ (size - 1)), found)

    lines, waiting = [best(0)], [best(2 * float(graph.w.max(initial=0)))]
    while waiting and lines[-1].pairs > waiting[-1].pairs:
        gamma = _crossing(lines[-1], waiting[-1])
        new = best(gamma, lines[-1])
        gain = new.inside - lines[-1].inside - gamma * (new.pairs - lines[-1].pairs)
        if gain > tiny and lines[-1].pairs > new.pairs > waiting[-1].pairs:
            waiting.append(new)
            continue
        # A search is a heuristic, so a later partition may show that an earlier one was never the best.
        while len(lines) > 1 and _crossing(lines[-2], lines[-1]) >= _crossing(lines[-1], waiting[-1]):
            lines.pop()
        lines.append(waiting.pop())
    return lines
