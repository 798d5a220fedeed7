"""The figures of changes.csv and fates.csv."""

from functools import partial

import pandas as pd

from signed_balance.plot.changes import Fate, plot_changes, plot_fates
from signed_balance.publish.saving import Words, publish
from signed_balance.study.formatting import NO_CAUSE, gaps_in_words
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look


def changes(results: Results, files: list[str], about: About, look: Look) -> None:
    """Draw the figure of changes.csv."""
    frame = results.table("changes")
    open_years = int((~frame["proved"].astype(bool)).sum())
    subtitle = "Weak balance; " + (
        f"{open_years} of the years are not proved" if open_years else "every part is proved"
    )
    reading = (
        "Keep last year's blocs, and place new states at the least cost. Tension is the weight of the ties that go "
        "against those blocs, and it is added or removed as ties begin, end or change. Realigning is what this year's "
        "best blocs then gain. So the imbalance is last year's, plus the bar above the line, less the two below it."
    )
    words = Words("Why the imbalance changed", subtitle, reading, _with_gaps(about.credit, about))
    publish(partial(plot_changes, frame), words, look, files)


def fates(results: Results, files: list[str], about: About, look: Look) -> None:
    """Draw the figure of fates.csv."""
    reading = (
        "A tie is frustrated if it goes against that year's weak optimum: a friendship between blocs, or an enmity "
        "within one. Compare bars only under one heading. An enmity between allies is often frustrated, and it "
        "flips when their dispute ends, whatever the blocs."
    )
    subtitle = "Each tie in each year, by what the next year made of it; the numbers of ties are in brackets"
    words = Words(
        "Do frustrated ties break more often?", subtitle, reading, _with_gaps(f"{NO_CAUSE} {about.credit}", about)
    )
    publish(partial(plot_fates, fates_by_kind(results.table("fates"), about)), words, look, files)


def fates_by_kind(frame: pd.DataFrame, about: About) -> dict[str, list[Fate]]:
    """Total the fates of ties over all years, by the kind of tie.

    A panel has no treaties, so there a positive tie in any table of its `edges` counts as an alliance.
    """
    totals = frame.groupby(["sign", "allied", "frustrated"])[["flipped", "ended", "kept"]].sum()
    groups: dict[str, list[Fate]] = {}
    for (sign, allied, torn), counts in totals.sort_index(ascending=False).iterrows():
        heading = "Friendships" if sign > 0 else "Enmities"
        if not about.panel:
            heading += " of allies" if allied else " of others"
        elif sign < 0 and allied:
            heading += " beside a friendship"
        groups.setdefault(heading, []).append(Fate("Frustrated" if torn else "Not frustrated", *map(int, counts)))
    return groups


def _with_gaps(note: str, about: About) -> str:
    return f"Here {gaps}. {note}" if (gaps := gaps_in_words(about.years)) else note
