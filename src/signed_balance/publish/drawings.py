"""The figures that show who is with whom: networks, and blocs through time."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from functools import partial

import pandas as pd

from signed_balance.cow.layers import ALLIANCE, DISPUTE
from signed_balance.cow.states import States, region
from signed_balance.graph import labels_of, node_key
from signed_balance.plot.blocs import KEYED, LONGEST_NAME, plot_blocs
from signed_balance.plot.network import plot_network
from signed_balance.publish.blocs import bloc_fills
from signed_balance.publish.partitions import optimal, shown
from signed_balance.publish.saving import Words, publish
from signed_balance.result import by_imbalance, gap_above
from signed_balance.study.blocs import NUMBERING, bloc_name, bloc_number, by_weight, naming, powers_in, weights_of
from signed_balance.study.kinds import STRONG, WEAK, Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look

_NAMED_POWERS = 4  # those that served longest in a bloc; over two centuries nearly all pass through a large one
_PASSING = 0.2  # of a bloc's life; a power that is in it no longer, as for one war, would give it a misleading name


def network(
    results: Results, files: list[str], year: int | str, strong: str, about: About, look: Look, seed: int
) -> None:
    balance, names, when = STRONG if strong else WEAK, results.states, results.year_named(year)
    found, which = shown(results, balance, [when])
    graph, score = results.network(when), results.scores(balance)[when]
    partition = by_imbalance(graph, labels_of(graph, found[when]))
    bound = score.bound or 0.0  # a temporal partition may lie above it in a year that is proved
    proof = f"the year's lower bound is {bound:.3f}" if gap_above(partition.score, bound) else optimal(score.unique)
    ties = "Alliances and disputes" if list(about.layers) == [ALLIANCE, DISPUTE] else "Positive and negative ties"
    words = Words(
        f"{ties}, {when}",
        f"{which}: imbalance {partition.score:.3f} ({partition.frustrated_share:.1%} of the weight), {proof}",
        "Clusters of two or more are encircled. Positive ties are solid and negative ties dashed, width shows weight, "
        "and the ties that go against the partition are black. The ties within a dense cluster are drawn faintly.",
        about.credit,
    )
    called = {code: names.called(code, when) for code in graph.nodes}
    publish(partial(plot_network, partition, names=called, seed=seed), words, look, files)


def blocs_through_time(results: Results, files: list[str], gamma: float, about: About, look: Look) -> None:
    names, (years, which) = results.states, shown(results, Kind(gamma), about.years)
    weight: dict[int, dict[Hashable, float]] = defaultdict(lambda: defaultdict(float))
    served: dict[int, dict[Hashable, list[int]]] = defaultdict(lambda: defaultdict(list))
    for year, graph in results.networks(years).items():
        sizes = Counter(years[year].values())
        for code, own in weights_of(graph).items():
            if sizes[bloc := years[year][code]] > 1:  # a state that is alone is drawn as in no bloc
                weight[bloc][code] += own
                served[bloc][code].append(year)

    def name_of(bloc: int) -> str:
        spells = served[bloc]
        as_power = {code: sum(code in powers[year] for year in own) for code, own in spells.items()}
        first, last = min(own[0] for own in spells.values()), max(own[-1] for own in spells.values())
        lasting = [code for code in spells if as_power[code] > _PASSING * (last - first + 1)]
        leading = by_weight(lasting, as_power)[:_NAMED_POWERS]
        name = bloc_name(spells, weight[bloc], lambda code: _names_held(names, code, spells[code])[0], leading)
        return f"{bloc_number(bloc)}  {name} ({first}–{last})"

    note = "The key has the largest blocs, each with a fill of its own. Other blocs may share one if they never meet."
    note += f"\n{about.credit}"
    reading = (
        "Each row is one member through time, in the fill of its bloc. A change of bloc costs the coupling. "
        f"{naming(about).removesuffix('.')}, over its whole life. {NUMBERING}"
    )
    powers = {year: powers_in(year, about) for year in years}
    fills = bloc_fills(years, about.coded and look.colour, KEYED)
    bloc_names = {bloc: name_of(bloc) for bloc in list(fills)[:KEYED]}
    draw = partial(plot_blocs, years, _rows(results.table("temporal"), names, about), bloc_names, fills)
    publish(draw, Words("Blocs through time", which, reading, note), look, files)


def _names_held(states: States, code: Hashable, years: list[int]) -> list[str]:
    """What a state was called in these years, the longest-held name first."""
    if not states.renamed(code):
        return [states.listed(code)]
    return [name for name, _ in Counter(states.called(code, year) for year in years).most_common()]


def _rows(frame: pd.DataFrame, states: States, about: About) -> dict[str, dict[str, str]]:
    """States by region, under their two longest-held names. A panel's own nodes go by their usual bloc instead."""
    regions: dict[str, dict[str, str]] = defaultdict(dict)
    rows = dict(iter(frame.groupby("ccode")))
    codes = sorted(rows, key=node_key)
    if not states.coded:
        codes.sort(key=lambda code: (rows[code]["bloc"].mode()[0], rows[code]["year"].min()))
    for code in codes:
        names = _names_held(states, code, rows[code]["year"].tolist())[:2]
        both = " / ".join(names)
        regions[region(code, about.invented) if states.coded else ""][code] = (
            both if len(both) <= LONGEST_NAME else names[0]
        )
    return regions
