"""What the page is given of the grid of variants."""

from collections.abc import Hashable, Mapping
from typing import Any

import pandas as pd

from signed_balance.study.blocs import by_rank, powers_in
from signed_balance.study.names import SHARE_CAVEAT, About, grid_in_words, year_ranges


def consensus_data(
    rows: pd.DataFrame,
    shares: Mapping[int, Mapping[str, Any]],
    weights: Mapping[int, Mapping[Hashable, float]],
    index: Mapping[Hashable, int],
    grid: About,
) -> dict[str, Any]:
    """`rows` is consensus.csv, and `index` has each state's place among the scenario's codes.

    The consensus may have states that have no tie in the scenario itself. So each year has `ranks` of its own, and
    its `agreement` and `groups` are in that order. Two states' share is the count of their groups over `variants`.
    """
    years = {}
    for year, own in rows.groupby("year"):
        agreement = dict(zip(own["ccode"], own["agreement"], strict=True))
        ranked = by_rank(agreement, dict.fromkeys(agreement, 0.0) | dict(weights[year]), powers_in(year, grid))
        years[year] = {
            "ranks": [index[code] for code in ranked],
            "agreement": [round(agreement[code], 3) for code in ranked],
            "groups": [shares[year]["groups"][code] for code in ranked],
            "counts": shares[year]["counts"],
            "proved": shares[year]["proved"],
            "unique": shares[year]["unique"],
        }
    covered = [grid["years"][0], grid["years"][-1]]
    return {
        "variants": grid["variants"],
        "words": f"{grid_in_words(grid)} {SHARE_CAVEAT}",
        "covered": covered,
        "years": years,
    }


def camps_in_variants(rows: pd.DataFrame) -> dict[str, str]:
    """A verdict for each set, from robustness/camps.csv."""
    verdicts = {}
    for name, own in rows.groupby("camps"):
        failed = own["year"][~own["consensus"]].tolist()
        consensus = f"The consensus fails in {year_ranges(failed)}." if failed else "The consensus holds in every year."
        verdicts[name] = f"{consensus} In the median year, {own['share'].median():.0%} of the variants bear them out."
    return verdicts
