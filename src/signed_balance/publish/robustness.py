"""The charts of the grid of variants."""

from collections import Counter
from functools import partial
from itertools import combinations

import pandas as pd

from signed_balance.cow.powers import major_powers
from signed_balance.graph import node_key
from signed_balance.plot.robustness import plot_bands, plot_shares
from signed_balance.plot.style import shortened
from signed_balance.publish.saving import Look, Words, publish
from signed_balance.study.blocs import by_weight, weights_of
from signed_balance.study.names import SHARE_CAVEAT, About, credit, grid_in_words
from signed_balance.study.store import read_networks, read_states, read_table

_LEADERS = 6  # who stand in for the major powers where there are none; they make 15 pairs


def frustrated_share(timeline: str, variants: str, files: list[str], about: About, look: Look) -> None:
    frame = read_table(timeline).merge(read_table(variants)[["variant", "gamma"]])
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
        f"{grid_in_words(about)} The band depends on that grid.\n{credit(about)}",
    )
    publish(partial(plot_bands, frame), words, look, files)


def powers(edges: str, pairs: str, consensus: str, states: str, files: list[str], about: About, look: Look) -> None:
    roster, tied = read_states(states), read_table(consensus).groupby("year")["ccode"].agg(set)
    leaders = {year: [code for code in major_powers(year) if code in codes] for year, codes in tied.items()}
    if of_states := about["coded"] and not about["invented"] and any(len(own) > 1 for own in leaders.values()):
        who, blank = "major powers", "one of the two is no major power, or has no ties"
    else:
        heaviest = _heaviest(edges, about["years"])
        leaders = {year: [code for code in heaviest if code in codes] for year, codes in tied.items()}
        who = f"the {'states' if about['coded'] else 'nodes'} with the most weight of ties"
        blank = "one of the two has no ties"

    rows, everyone = read_table(pairs), {code for codes in leaders.values() for code in codes}
    rows = rows[rows["ccode1"].isin(everyone) & rows["ccode2"].isin(everyone)]
    share = rows.set_index(["year", "ccode1", "ccode2"])["share"].to_dict()
    cells: dict[tuple[str, str], dict[int, float]] = {}
    for year, codes in leaders.items():
        for a, b in combinations(sorted(codes, key=node_key), 2):
            cells.setdefault((a, b), {})[year] = share.get((year, a, b), 0.0)
    order = sorted(cells, key=lambda pair: tuple(map(node_key, pair)))
    names = [" – ".join(shortened(roster.called(code, about["years"][-1]), 18) for code in pair) for pair in order]
    shares = pd.DataFrame([cells[pair] for pair in order], index=names, columns=about["years"], dtype=float)

    note = f"{grid_in_words(about)} {SHARE_CAVEAT} Blank: {blank}.\n{credit(about)}"
    reading = "The major powers of each year are those of the Correlates of War project." if of_states else ""
    words = Words(f"Pairs of {who}", "The share of the variants that put the two in one bloc", reading, note)
    publish(partial(plot_shares, shares), words, look, files)


def _heaviest(edges: str, years: list[int]) -> list[str]:
    total: Counter = Counter()
    for graph in read_networks(edges, years).values():
        total.update(weights_of(graph))
    return list(map(str, by_weight(total, total)[:_LEADERS]))
