"""Each scenario in a few numbers, for the macros, the table for a paper, and the page."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from signed_balance.study.kinds import gamma_of, method_of
from signed_balance.study.names import About
from signed_balance.study.store import read_table


class Summary(NamedTuple):
    """The scores and `pairs_moved` are those of the partition that the scenario gives first, and the rest is of weak
    balance. A number is None if the run lacks its table, or that has no rows. The friendships are those of allies,
    since others end sooner and are frustrated more often, and to pool the two would mislead.
    """

    about: About
    first: str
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


def summaries(tables: Sequence[str], abouts: Sequence[About], firsts: Sequence[str]) -> list[Summary]:
    """Each of the `tables` lies in the folder of its scenario."""
    return [
        _summary({Path(t).stem: read_table(t) for t in tables if Path(t).parent.name == about["name"]}, about, first)
        for about, first in zip(abouts, firsts, strict=True)
    ]


def mean_shares(next_disputes: pd.DataFrame) -> tuple[float, float]:
    """Of fellows and of opponents that shared a bloc, over all the disputes in these rows."""
    disputes = next_disputes["disputes"].astype(int)  # in edges.csv, a column of that name is text
    fellows, opponents = (
        np.average(next_disputes[f"{who}_together"], weights=disputes) for who in ("fellows", "opponents")
    )
    return float(fellows), float(opponents)


def _summary(tables: dict[str, pd.DataFrame], about: About, first: str) -> Summary:
    def of_first(name: str) -> pd.DataFrame:
        rows = tables.get(name, pd.DataFrame(columns=["method", "gamma"]))
        return rows[(rows["method"] == method_of(first)) & (rows["gamma"] == gamma_of(first))]

    def broken(frustrated: bool) -> float | None:
        fates = tables["fates"]
        rows = fates[(fates["sign"] > 0) & fates["allied"] & (fates["frustrated"] == frustrated)]
        return float(1 - rows["kept"].sum() / rows["ties"].sum()) if len(rows) else None

    timeline, camps, foretold = tables["timeline"], of_first("camps"), of_first("next_disputes")
    moved = tables["gamma"]["pairs_moved"][tables["gamma"]["gamma"] == gamma_of(first)].dropna()
    return Summary(
        about=about,
        first=first,
        years_proved=int(timeline["proved"].sum()),
        mean_ties=float((timeline["positive"] + timeline["negative"]).mean()),
        frustrated_share=float(timeline["frustrated_share_weak"].mean()),
        camps_held=int(camps["holds"].sum()) if len(camps) else None,
        camps_tested=len(camps) or None,
        foresight=float(np.subtract(*mean_shares(foretold))) if len(foretold) else None,
        pairs_moved=float(moved.mean()) if len(moved) else None,
        added=float(tables["changes"]["added"].sum()),
        removed=float(tables["changes"]["removed"].sum()),
        realigned=float(tables["changes"]["realigned"].sum()),
        frustrated_friendships_broken=broken(True),
        other_friendships_broken=broken(False),
    )
