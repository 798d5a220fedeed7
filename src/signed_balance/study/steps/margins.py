"""What it costs to move each state out of its bloc."""

import logging
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.partition.margins import margins_of
from signed_balance.partition.solve import evaluate
from signed_balance.study.names import gamma_of
from signed_balance.study.progress import each_year
from signed_balance.study.store import memberships, read_networks, read_table, year_seed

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
    """`kind` is "strong", or "gamma" and a value. `scores` are rows of gamma.csv above 0, and else of timeline.csv."""
    gamma, k = gamma_of(kind), 2 if kind == "strong" else None
    method = "cpm" if gamma else "exact_strong" if k else "exact_weak"
    frame, results, rows = read_table(*partitions), read_table(*scores).set_index("year"), []
    found = memberships(frame[frame["method"] == method], years)
    proved = results["proved"] if gamma else results[method] == results[f"{method}_lower"]
    for year, graph in each_year(read_networks(edges, years)):
        best = replace(evaluate(graph, found[year], gamma=gamma), proved=bool(proved[year]))
        margins = margins_of(best, k, gamma, year_seed(seed, year), Budget(**limits, by_size=True))
        if missing := int((~margins["proved"]).sum()):
            log.warning("%d, %s: %d margins are left empty, as a proof reached its limit", year, kind, missing)
        rows += [(year, method, gamma, m.node, m.anchor, float(f"{m.margin:.12g}")) for m in margins.itertuples()]
    write_csv(table, ["year", "method", "gamma", "ccode", "anchor", "margin"], rows)
