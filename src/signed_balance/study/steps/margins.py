"""What it costs to move each state out of its bloc."""

import logging
from collections.abc import Mapping
from typing import Any

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.partition.margins import margins_of
from signed_balance.study.kinds import gamma_of, limit_of, method_of
from signed_balance.study.progress import each_year
from signed_balance.study.store import read_networks, read_optima, year_seed

log = logging.getLogger(__name__)


def measure(
    edges: str,
    partitions: list[str],
    scores: list[str],
    table: str,
    kind: str,
    years: list[int],
    seed: int,
    limits: Mapping[str, Any],
) -> None:
    gamma, rows = gamma_of(kind), []
    for year, best in each_year(read_optima(kind, read_networks(edges, years), partitions, scores)):
        budget = Budget(**limits, by_size=True)
        margins = margins_of(best, k=limit_of(kind), gamma=gamma, seed=year_seed(seed, year), budget=budget)
        if missing := int((~margins["proved"]).sum()):
            log.warning("%d, %s: %d margins are left empty, as a proof reached its limit", year, kind, missing)
        rows += [
            (year, method_of(kind), gamma, m.node, m.anchor, float(f"{m.margin:.12g}")) for m in margins.itertuples()
        ]
    write_csv(table, ["year", "method", "gamma", "ccode", "anchor", "margin"], rows)
