"""CPM at each γ."""

import csv
import logging
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.graph import SignedGraph, cpm_quality, frustrated
from signed_balance.partition.optimise import TooManyPairs
from signed_balance.partition.optimum import optimum_of
from signed_balance.partition.solve import by_search
from signed_balance.result import Partition
from signed_balance.study.moves import pairs_moved
from signed_balance.study.progress import each_year
from signed_balance.study.steps.collect import concatenate
from signed_balance.study.store import (
    PARTITION_COLUMNS,
    memberships,
    partition_rows,
    read_networks,
    read_states,
    read_table,
    write_records,
    year_seed,
)

log = logging.getLogger(__name__)


def partition(
    edges: str,
    states: str,
    partitions: str,
    scores: str,
    gamma: str,
    years: list[int],
    seed: int,
    limits: Mapping[str, Any],
) -> None:
    names, resolution, rows, records = read_states(states), float(gamma), [], []
    for year, graph in each_year(read_networks(edges, years)):
        best = best_within_limits(graph, resolution, f"{year} at γ = {gamma}", year_seed(seed, year), limits)
        rows += partition_rows(year, "cpm", resolution, best.membership, names)
        gap = None if best.upper_bound is None else best.upper_bound - best.score
        records.append(score_record(year, resolution, best, gap, best.unique))
    write_csv(partitions, PARTITION_COLUMNS, rows)
    write_records(scores, records)


def best_within_limits(graph: SignedGraph, gamma: float, what: str, seed: int, limits: Mapping[str, Any]) -> Partition:
    """The optimum to report, or else the best that was found, with a warning that calls it `what`."""
    try:
        best = optimum_of(graph, gamma=gamma, seed=seed, budget=Budget(**limits, by_size=True))
    except TooManyPairs:
        log.warning("%s is not proved: it has too many pairs of nodes for the exact solver", what)
        return by_search(graph, gamma=gamma, seed=seed)
    say_if_stopped(best, what)
    return best


def say_if_stopped(best: Partition, what: str) -> None:
    if not best.proved:
        log.warning("%s is not proved: the exact solver reached its limit", what)
    elif best.stopped:
        log.warning("%s is proved, but its blocs may depend on the seed: the exact solver reached its limit", what)


def score_record(year: int, gamma: float, found: Partition, gap: float | None, unique: bool | None) -> dict[str, Any]:
    """A row of gamma.csv, for a partition whose Q is at most `gap` below the best."""
    graph, sizes = found.graph, np.bincount(found.labels)
    quality, conflict = cpm_quality(graph, found.labels, gamma), -graph.w.clip(max=0)
    inside = float(conflict[frustrated(graph, found.labels)].sum())
    return {
        "year": year,
        "gamma": gamma,
        "quality": quality,
        "clusters": len(found.clusters),
        "imbalance": found.imbalance,
        "conflict_inside": inside / float(conflict.sum()) if conflict.any() else None,
        "quality_bound": None if gap is None else quality + gap,
        "gap": gap,
        "proved": gap == 0,
        "unique": unique,
        "frustrated_share": found.frustrated_share,
        "blocs": int((sizes > 1).sum()),
        "largest_share": float(sizes.max() / graph.n) if graph.n else None,
        "effective_blocs": float(graph.n**2 / (sizes @ sizes)) if graph.n else None,
    }


def join(scores: list[str], optima: list[str], table: str, partitions: str) -> None:
    """The batches of one γ. Only here is each year beside the one before it, which `pairs_moved` needs."""
    concatenate(optima, partitions)
    batches = [list(csv.DictReader(Path(batch).read_text(encoding="utf-8").splitlines())) for batch in scores]
    records: list[dict[str, Any]] = [record for batch in batches for record in batch]
    blocs = memberships(read_table(partitions), [int(record["year"]) for record in records])
    moved = [None, *(pairs_moved(*pair) for pair in pairwise(blocs.values()))]
    write_records(table, [own | {"pairs_moved": share} for own, share in zip(records, moved, strict=True)])
