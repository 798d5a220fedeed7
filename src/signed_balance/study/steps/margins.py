"""What it costs to move each state out of its bloc."""

import logging

from signed_balance.files.write import write_csv
from signed_balance.partition.margins import margins_of
from signed_balance.study.kinds import Kind
from signed_balance.study.progress import each_year
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.table_io import year_seed

log = logging.getLogger(__name__)


def measure(results: Results, table: str, kind: Kind, years: list[int], seed: int, limits: Limits) -> None:
    """Write the rows of margins.csv for one kind of partition."""
    gamma, rows = kind.gamma, []
    for year, best in each_year(results.optima(kind, years)):
        budget = limits.budget()
        margins = margins_of(best, k=kind.k, gamma=gamma, seed=year_seed(seed, year), budget=budget)
        if missing := int((~margins["proved"]).sum()):
            log.warning("%d, %s: %d margins are left empty, as a proof reached its limit", year, kind, missing)
        rows += [(year, kind.method, gamma, m.node, m.anchor, float(f"{m.margin:.12g}")) for m in margins.itertuples()]
    write_csv(table, ["year", "method", "gamma", "ccode", "anchor", "margin"], rows)
