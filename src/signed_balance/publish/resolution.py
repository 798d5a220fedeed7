"""The figure of one year's blocs at several γ, and which γ it shows."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from signed_balance.measures.comparison import agreement
from signed_balance.plot.flow import Stage
from signed_balance.plot.resolution import in_decimals, plot_resolution
from signed_balance.plot.sheet import sheet
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.publish.saving import Words, publish
from signed_balance.study.blocs import Naming, naming
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look

_SHOWN, _SHOWN_NARROW = 5, 3  # partitions, whose names have room side by side
_ALIKE = 0.95  # the adjusted Rand index from which a partition adds too little to one that is shown


class Candidate(NamedTuple):
    """A partition that may be shown. Those of a lower `rank` go first: the run's, then plateaus, then round γ."""

    rank: int
    gamma: float
    heading: str
    remark: str
    membership: Mapping[Hashable, int]


def figure(results: Results, files: list[str], year: int, gammas: list[float], about: About, look: Look) -> None:
    """Draw how one year's blocs split as γ rises."""
    profile, names = results.rows("resolution", year), Naming(results.network(year), year, results.states, about)
    candidates = _candidates(results, profile, year, sorted(gammas, key=lambda gamma: gamma != about.first.gamma))

    def draw(**texts: str) -> Figure:
        chosen = choose_distinct(candidates, _SHOWN_NARROW if sheet().narrow else _SHOWN)
        fills = fills_by_year(dict(enumerate(dict(one.membership) for one in chosen)), about.coded, lasting=False)
        stages = {
            one.gamma: Stage(one.heading, one.membership, names.of_blocs(one.membership), fills[i], one.remark)
            for i, one in enumerate(chosen)
        }
        return plot_resolution(profile, stages, gammas, **texts)

    proved = profile["proved"].all() and all(results.scores(Kind(gamma))[year].proved for gamma in gammas)
    nodes = "states" if about.coded else "nodes"
    reading = (
        f"Each column is a partition, with bars and bands in proportion to their number of {nodes}. The line above "
        "counts the blocs of two or more at every γ. On a shaded plateau one partition stays best while γ grows by "
        f"half or more, so a γ there is a robust choice. {naming(about)}"
    )
    subtitle = "Yearly CPM partitions, " + ("proved best at every γ" if proved else "not all proved")
    words = Words(f"How the blocs of {year} part as γ rises", subtitle, reading, about.credit)
    publish(draw, words, look, files)


def _candidates(results: Results, profile: pd.DataFrame, year: int, gammas: Sequence[float]) -> list[Candidate]:
    """List the partitions worth showing. If they are all alike, add the next two, so that blocs are seen to part."""
    steps, found, higher = results.rows("steps", year), [], []
    for gamma in gammas:
        on_plateau = profile["plateau"][(profile["gamma_from"] <= gamma) & (gamma < profile["gamma_to"])].any()
        remark = "studied, on a plateau" if on_plateau else "studied"
        found.append(
            Candidate(0, gamma, f"γ = {in_decimals(gamma)}", remark, results.reported(Kind(gamma), [year])[year])
        )
    for step, (low, high, plateau) in enumerate(profile[["gamma_from", "gamma_to", "plateau"]].itertuples(index=False)):
        own = steps[steps["step"] == step]
        membership = dict(zip(own["ccode"], own["cluster"].tolist(), strict=True))
        if not low or pd.isna(high) or any(low <= gamma <= high for gamma in gammas):
            continue
        middle, heading = math.sqrt(low * high), f"γ = {in_decimals(low, 2)} to {in_decimals(high, 2)}"
        if low > max(gammas):
            higher.append(Candidate(0, middle, heading, "", membership))
        if plateau:
            found.append(Candidate(1, middle, heading, "a plateau", membership))
        elif own["cluster"].duplicated(keep=False).mean() > 0.5:  # most are still in a bloc
            rounds = (float(f"{digit}e{math.floor(math.log10(high))}") for digit in (1, 2, 5))
            found += [
                Candidate(2, gamma, f"γ = {in_decimals(gamma)}", "", membership)
                for gamma in rounds
                if low < gamma < high
            ]
    return found if len(choose_distinct(found, 2)) > 1 else found + higher[:2]


def choose_distinct(candidates: Sequence[Candidate], count: int) -> list[Candidate]:
    """Choose the first candidate, and then by rank those least like any chosen before. Return them in order of γ."""
    chosen = [candidates[0]]

    def likeness(one: Candidate) -> float:
        return max(agreement(one.membership, other.membership, "adjusted_rand") for other in chosen)

    while len(chosen) < count and (new := [one for one in candidates if likeness(one) < (_ALIKE if one.rank else 1)]):
        chosen.append(min(new, key=lambda one: (one.rank, likeness(one))))
    return sorted(chosen, key=lambda one: one.gamma)
