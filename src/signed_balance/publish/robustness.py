"""The charts of the grid of variants."""

from collections import Counter
from collections.abc import Iterable
from functools import partial
from itertools import combinations

import pandas as pd

from signed_balance.cow.powers import major_powers
from signed_balance.graph import SignedGraph, node_key
from signed_balance.plot.robustness import plot_bands, plot_shares
from signed_balance.plot.style import shortened
from signed_balance.publish.saving import Words, publish
from signed_balance.study.blocs import by_weight, weights_of
from signed_balance.study.formatting import SHARE_CAVEAT
from signed_balance.study.results import Results
from signed_balance.study.settings import AboutGrid, Look

_LEADERS = 6  # who stand in for the major powers where there are none; they make 15 pairs


def frustrated_share(results: Results, files: list[str], grid: AboutGrid, look: Look) -> None:
    """Draw the band of the variants' frustrated shares through the years."""
    frame = results.table("timeline").merge(results.table("variants")[["variant", "gamma"]])
    unproved = int((~frame["proved"]).sum())
    proofs = f"{unproved} of them are not proved" if unproved else "all are proved"
    reading = (
        "The frustrated share is the weight of the ties that go against a variant's blocs, over the weight of all its "
        "ties. The band depends on the grid of variants that was chosen, and is no confidence interval."
    )
    words = Words(
        "The frustrated share under other settings",
        f"The {len(frame):,} yearly optima of the variants; {proofs}",
        reading,
        f"{grid.in_words} The band depends on that grid.\n{grid.about.credit}",
    )
    publish(partial(plot_bands, frame), words, look, files)


def powers(results: Results, files: list[str], grid: AboutGrid, look: Look) -> None:
    """Draw the share of the variants that put each pair of major powers, or else of leading states, in one bloc."""
    about, roster = grid.about, results.states
    tied = results.table("consensus").groupby("year")["ccode"].agg(set)
    leaders = {year: [code for code in major_powers(year) if code in codes] for year, codes in tied.items()}
    if of_states := about.real and any(len(own) > 1 for own in leaders.values()):
        who, blank = "major powers", "one of the two is no major power, or has no ties"
    else:
        heaviest = _heaviest(results.networks(about.years).values())
        leaders = {year: [code for code in heaviest if code in codes] for year, codes in tied.items()}
        who = f"the {'states' if about.coded else 'nodes'} with the most weight of ties"
        blank = "one of the two has no ties"

    rows, everyone = results.table("pairs"), {code for codes in leaders.values() for code in codes}
    rows = rows[rows["ccode1"].isin(everyone) & rows["ccode2"].isin(everyone)]
    share = rows.set_index(["year", "ccode1", "ccode2"])["share"].to_dict()
    cells: dict[tuple[str, str], dict[int, float]] = {}
    for year, codes in leaders.items():
        for a, b in combinations(sorted(codes, key=node_key), 2):
            cells.setdefault((a, b), {})[year] = share.get((year, a, b), 0.0)
    order = sorted(cells, key=lambda pair: tuple(map(node_key, pair)))
    names = [" – ".join(shortened(roster.called(code, about.years[-1]), 18) for code in pair) for pair in order]
    shares = pd.DataFrame([cells[pair] for pair in order], index=names, columns=about.years, dtype=float)

    note = f"{grid.in_words} {SHARE_CAVEAT} Blank: {blank}.\n{about.credit}"
    reading = "The major powers of each year are those of the Correlates of War project." if of_states else ""
    words = Words(f"Pairs of {who}", "The share of the variants that put the two in one bloc", reading, note)
    publish(partial(plot_shares, shares), words, look, files)


def _heaviest(networks: Iterable[SignedGraph]) -> list[str]:
    total: Counter = Counter()
    for graph in networks:
        total.update(weights_of(graph))
    return list(map(str, by_weight(total, total)[:_LEADERS]))
