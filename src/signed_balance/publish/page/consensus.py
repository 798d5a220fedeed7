"""The page's data on the grid of variants."""

from collections.abc import Hashable, Mapping
from itertools import pairwise
from typing import Any

import pandas as pd

from signed_balance.measures.moves import moves
from signed_balance.publish.bloc_colours import fills_by_year
from signed_balance.publish.page.partitions import blocs_by_year
from signed_balance.study.blocs import by_rank, powers_in
from signed_balance.study.formatting import SHARE_CAVEAT, year_ranges
from signed_balance.study.results import Results
from signed_balance.study.settings import AboutGrid
from signed_balance.study.table_io import memberships


def consensus_data(
    results: Results,
    weights: Mapping[int, Mapping[Hashable, float]],
    index: Mapping[Hashable, int],
    grid: AboutGrid,
) -> dict[str, Any]:
    """Describe the consensus for the page, in the form of any other partition.

    `index` has each state's place in the scenario.

    The consensus may have states that have no tie in the scenario itself. So each year has `ranks` of its own, and its
    `agreement` and `groups` are in that order. Two states' share is the count of their groups over `variants`.
    """
    rows, shares = results.table("consensus"), results.shares
    found = memberships(rows, weights)
    ranks = {
        year: by_rank(own, dict.fromkeys(own, 0.0) | dict(weights[year]), powers_in(year, grid.about))
        for year, own in found.items()
    }
    agreement = dict(zip(zip(rows["year"], rows["ccode"], strict=True), rows["agreement"], strict=True))
    moved = pd.DataFrame(
        [
            (year, code, change, before[code], after[code], "")
            for (_, before), (year, after) in pairwise(found.items())
            for code, change in moves(before, after).items()
        ],
        columns=["year", "ccode", "change", "from_cluster", "to_cluster", "cause"],
    )
    years = blocs_by_year(found, ranks, fills_by_year(found, grid.about.coded, lasting=False), moved)
    for own, (year, ranked) in zip(years, ranks.items(), strict=True):
        own["ranks"] = [index[code] for code in ranked]
        if ranked:
            own["agreement"] = [round(agreement[year, code], 6) for code in ranked]
            own["groups"] = [shares[year]["groups"][code] for code in ranked]
            own |= {name: shares[year][name] for name in ("counts", "proved", "unique")}
    meaning = (
        "The weights of ties are a choice, so the study was run again with others. The consensus is the split that "
        "best keeps together the pairs that most of those variants do. It need not be that of any one variant."
    )
    return {
        "key": "consensus",
        "label": f"Consensus of {grid.variants} variants",
        "meaning": f"{meaning} There are {grid.in_words} {SHARE_CAVEAT}",
        "kind": "consensus",
        "gamma": 0,
        "whole": None,
        "variants": grid.variants,
        "years": years,
    }


def camps_in_variants(rows: pd.DataFrame) -> list[tuple[str, str]]:
    """Word a verdict for each set, from robustness/camps.csv."""
    verdicts = []
    for name, own in rows.groupby("camps"):
        failed = own["year"][~own["consensus"]].tolist()
        consensus = f"The consensus fails in {year_ranges(failed)}." if failed else "The consensus holds in every year."
        median = f"In the median year, {own['share'].median():.0%} of the variants bear them out."
        verdicts.append((name, f"{consensus} {median}"))
    return verdicts
