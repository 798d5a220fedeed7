"""Each scenario in a few numbers, for the macros, the table for a paper, and the page."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from signed_balance.study.results import Results, of_kind
from signed_balance.study.settings import About


class Summary(NamedTuple):
    """The scores and `pairs_moved` are those of the partition that the scenario gives first, and the rest is of weak
    balance. A number is None if the run lacks its table, or that has no rows. The friendships are those of allies,
    since others end sooner and are frustrated more often, and to pool the two would mislead.
    """

    about: About
    years_proved: int
    mean_ties: float
    frustrated_share: float
    camps_held: int | None
    camps_tested: int | None
    foresight: float | None
    pairs_moved: float | None
    added: float
    removed: float
    realigned: float
    frustrated_friendships_broken: float | None
    other_friendships_broken: float | None


def mean_shares(next_disputes: pd.DataFrame) -> tuple[float, float]:
    """Of fellows and of opponents that shared a bloc, over all the disputes in these rows."""
    disputes = next_disputes["disputes"].astype(int)  # in edges.csv, a column of that name is text
    fellows, opponents = (
        np.average(next_disputes[f"{who}_together"], weights=disputes) for who in ("fellows", "opponents")
    )
    return float(fellows), float(opponents)


def summarise(results: Results, about: About) -> Summary:
    def of_first(name: str) -> pd.DataFrame:
        return of_kind(results.table(name), about.first) if results.has(name) else pd.DataFrame()

    def broken(frustrated: bool) -> float | None:
        fates = results.table("fates")
        rows = fates[(fates["sign"] > 0) & fates["allied"] & (fates["frustrated"] == frustrated)]
        return float(1 - rows["kept"].sum() / rows["ties"].sum()) if len(rows) else None

    timeline, camps, foretold = results.timeline, of_first("camps"), of_first("next_disputes")
    gamma, changes = results.table("gamma"), results.table("changes")
    moved = gamma["pairs_moved"][gamma["gamma"] == about.first.gamma].dropna()
    return Summary(
        about=about,
        years_proved=int(timeline["proved"].sum()),
        mean_ties=float((timeline["positive"] + timeline["negative"]).mean()),
        frustrated_share=float(timeline["frustrated_share_weak"].mean()),
        camps_held=int(camps["holds"].sum()) if len(camps) else None,
        camps_tested=len(camps) or None,
        foresight=float(np.subtract(*mean_shares(foretold))) if len(foretold) else None,
        pairs_moved=float(moved.mean()) if len(moved) else None,
        added=float(changes["added"].sum()),
        removed=float(changes["removed"].sum()),
        realigned=float(changes["realigned"].sum()),
        frustrated_friendships_broken=broken(True),
        other_friendships_broken=broken(False),
    )
