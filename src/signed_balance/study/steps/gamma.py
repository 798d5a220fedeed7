"""CPM at each γ."""

import csv
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from signed_balance.files.write import write_csv
from signed_balance.graph import cpm_quality, frustrated
from signed_balance.measures.moves import pairs_moved
from signed_balance.result import Partition
from signed_balance.study.formatting import label
from signed_balance.study.kinds import Kind
from signed_balance.study.progress import each_year
from signed_balance.study.proving import best_within_limits
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.steps.collect import concatenate
from signed_balance.study.table_io import (
    PARTITION_COLUMNS,
    memberships,
    partition_rows,
    read_table,
    write_records,
    year_seed,
)


def partition(
    results: Results, partitions: str, scores: str, gamma: float, years: list[int], seed: int, limits: Limits
) -> None:
    """Solve a batch of years at one γ, and write their partitions and scores."""
    rows, records = [], []
    for year, graph in each_year(results.networks(years)):
        best = best_within_limits(graph, Kind(gamma), f"{year} at γ = {label(gamma)}", year_seed(seed, year), limits)
        rows += partition_rows(year, "cpm", gamma, best.membership, results.states)
        gap = None if best.upper_bound is None else best.upper_bound - best.score
        records.append(score_record(year, gamma, best, gap, best.unique))
    write_csv(partitions, PARTITION_COLUMNS, rows)
    write_records(scores, records)


def score_record(year: int, gamma: float, found: Partition, gap: float | None, unique: bool | None) -> dict[str, Any]:
    """Make a row of gamma.csv, for a partition whose Q is at most `gap` below the best."""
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
    """Join the batches of one γ, and add `pairs_moved`, which needs each year beside the one before it."""
    concatenate(optima, partitions)
    batches = [list(csv.DictReader(Path(batch).read_text(encoding="utf-8").splitlines())) for batch in scores]
    records: list[dict[str, Any]] = [record for batch in batches for record in batch]
    blocs = memberships(read_table(partitions), [int(record["year"]) for record in records])
    moved = [None, *(pairs_moved(*pair) for pair in pairwise(blocs.values()))]
    write_records(table, [own | {"pairs_moved": share} for own, share in zip(records, moved, strict=True)])
