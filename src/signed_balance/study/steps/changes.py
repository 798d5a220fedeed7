"""changes.csv and fates.csv. Each year is set beside the one before it in the scenario, whatever the gap."""

import logging
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from signed_balance.files.write import write_csv
from signed_balance.graph import frustrated
from signed_balance.partition.changes import change_between, pairs_of
from signed_balance.result import Partition
from signed_balance.study.formatting import gaps_in_words
from signed_balance.study.kinds import WEAK
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.table_io import year_seed

log = logging.getLogger(__name__)

FATES = ["kept", "ended", "flipped"]


def of_ties(
    results: Results, changes: str, fates: str, years: list[int], seed: int, limits: Limits, scenario: str
) -> None:
    """Write changes.csv and fates.csv, from the weak optima of consecutive years."""
    optima, rows = results.optima(WEAK, years), []
    if gaps := gaps_in_words(years):
        log.warning("Note: in the changes, fates and moves of %s, %s", scenario, gaps)
    for last, year in pairwise(years):
        change = change_between(optima[last], optima[year], year_seed(seed, year), limits.budget())
        rows.append((year, optima[year].imbalance, *(float(f"{part:.14g}") for part in change[:3]), change.proved))
    write_csv(changes, ["year", "imbalance", "added", "removed", "realigned", "proved"], rows)
    ties = results.table("edges")
    allied = {year: own.to_numpy() > 0 for year, own in ties.groupby("year")["alliance"]}  # in the networks' order
    counted = (
        (year, *row)
        for year, following in pairwise(years)
        for row in count_fates(optima[year], allied.get(year, np.zeros(0, bool)), optima[following])
    )
    write_csv(fates, ["year", "sign", "frustrated", "allied", "ties", *FATES], counted)


def count_fates(before: Partition, allied: np.ndarray, after: Partition) -> Iterator[tuple[Any, ...]]:
    """Count the ties that are kept, end or flip, by their sign and by whether they are frustrated and allied."""
    graph = before.graph
    later = dict(zip(pairs_of(after.graph), np.sign(after.graph.w).tolist(), strict=True))
    signs = np.sign(graph.w).astype(int).tolist()
    kinds = zip(signs, frustrated(graph, before.labels).tolist(), allied.tolist(), strict=True)
    # The product of the two years' signs is 1 for a tie that is kept, 0 if it ends, and −1 if it flips.
    counts = Counter((kind, kind[0] * later.get(pair, 0)) for kind, pair in zip(kinds, pairs_of(graph), strict=True))
    for kind in sorted({kind for kind, _ in counts}, reverse=True):
        own = [counts[kind, product] for product in (1, 0, -1)]
        yield (*kind, sum(own), *own)
