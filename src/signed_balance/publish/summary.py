"""Each scenario in a few numbers, for the macros, the table for a paper, and the page."""

from typing import Any, NamedTuple

import pandas as pd

from signed_balance.study.results import Results
from signed_balance.study.settings import About


class Summary(NamedTuple):
    """One scenario's headline numbers.

    The scores and `pairs_moved` are those of the partition that the scenario gives first, and the rest is of weak
    balance. A number is None if the run lacks its table, or that has no rows. The friendships are those of allies,
    since others end sooner and are frustrated more often, and to pool the two would mislead.
    """

    about: About
    years_proved: int
    mean_ties: float
    frustrated_share: float
    camps_held: int | None
    camps_tested: int | None
    next_disputes: float | None
    pairs_moved: float | None
    added: float
    removed: float
    realigned: float
    frustrated_friendships_broken: float | None
    other_friendships_broken: float | None


def summarise(results: Results, about: About) -> Summary:
    def of_first(name: str) -> Any:
        (value,) = by_gamma[name][by_gamma["gamma"] == about.first.gamma].tolist()
        return None if pd.isna(value) else value

    def broken(frustrated: bool) -> float | None:
        fates = results.table("fates")
        rows = fates[(fates["sign"] > 0) & fates["allied"] & (fates["frustrated"] == frustrated)]
        return float(1 - rows["kept"].sum() / rows["ties"].sum()) if len(rows) else None

    timeline, changes, by_gamma = results.timeline, results.table("changes"), results.table("gamma_summary")
    return Summary(
        about=about,
        years_proved=int(timeline["proved"].sum()),
        mean_ties=float((timeline["positive"] + timeline["negative"]).mean()),
        frustrated_share=float(timeline["frustrated_share_weak"].mean()),
        camps_held=of_first("camps_held"),
        camps_tested=of_first("camps_tested"),
        next_disputes=of_first("next_disputes_score"),
        pairs_moved=of_first("pairs_moved"),
        added=float(changes["added"].sum()),
        removed=float(changes["removed"].sum()),
        realigned=float(changes["realigned"].sum()),
        frustrated_friendships_broken=broken(True),
        other_friendships_broken=broken(False),
    )
