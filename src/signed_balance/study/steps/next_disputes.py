"""next_disputes.csv: whether a year's blocs foretell who takes which side in the disputes of the next."""

from collections import defaultdict
from itertools import combinations, product
from statistics import fmean

from signed_balance.cow.columns import Row
from signed_balance.cow.states import States
from signed_balance.files.write import write_csv
from signed_balance.study.camps import share_together
from signed_balance.study.results import Results

_COLUMNS = ["year", "method", "gamma", "disputes", "fellows_together", "opponents_together"]
_FEWEST = 3  # participants; with two, no state has a fellow

Sides = tuple[list[str], list[str]]


def tabulate(results: Results, table: str, years: list[int]) -> None:
    """Write next_disputes.csv. A year has rows only if a dispute of three or more states begins in the next."""
    disputes = _disputes_after(results.source("participants"), results.states, years)
    kinds = {kind: results.reported(kind, disputes) for kind in results.kinds}
    rows = []
    for year, own in disputes.items():
        for kind, blocs in kinds.items():
            fellows = fmean(share_together([*combinations(a, 2), *combinations(b, 2)], blocs[year]) for a, b in own)
            opponents = fmean(share_together(product(a, b), blocs[year]) for a, b in own)
            rows.append((year, kind.method, kind.gamma, len(own), round(fellows, 12), round(opponents, 12)))
    write_csv(table, _COLUMNS, rows)


def _disputes_after(participants: list[Row], states: States, years: list[int]) -> dict[int, list[Sides]]:
    """Collect the sides of the disputes, by the year before they began.

    A state on both sides is left out, and so is one that the scenario leaves out.
    """
    rows_of = defaultdict(list)
    for row in participants:
        rows_of[row["dispute"]].append(row)
    found = defaultdict(list)
    for rows in rows_of.values():
        if (year := min(row["start_year"] for row in rows) - 1) in years:
            kept = [row for row in rows if states.keeps(str(row["ccode"]), year)]
            a, b = ({str(row["ccode"]) for row in kept if row["side_a"] == side} for side in (1, 0))
            if a - b and b - a and len(a ^ b) >= _FEWEST:
                found[year].append((sorted(a - b), sorted(b - a)))
    return dict(sorted(found.items()))
