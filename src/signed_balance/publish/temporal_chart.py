"""The chart of a temporal partition, and what its blocs are called over their whole lives."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping
from functools import partial

import pandas as pd

from signed_balance.cow.states import REGIONS, States, region_of
from signed_balance.cow.states import region as region_name
from signed_balance.graph import node_key
from signed_balance.plot.blocs import KEYED, LONGEST_NAME, plot_blocs
from signed_balance.publish.bloc_colours import bloc_fills
from signed_balance.publish.partition_captions import shown
from signed_balance.publish.saving import Words, publish
from signed_balance.study.blocs import NAMED_MEMBERS, bloc_name, powers_in, weights_of
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look

_SHORTEST_ERA = 3  # years that get a name of their own; more names would crowd the key

Life = Mapping[int, Mapping[Hashable, float]]  # a bloc's members in each of its years, with their standing


def figure(results: Results, files: list[str], gamma: float, region: str | None, about: About, look: Look) -> None:
    """Draw the chart of blocs through time."""
    states, (years, which) = results.states, shown(results, Kind(gamma), about.years)
    table = results.table("temporal")
    in_region = table[table["ccode"].map(region_of) == region]
    if narrowed := about.coded and region in REGIONS and len(in_region) > 0:
        table = in_region
    drawn = set(table["ccode"])
    lives = {bloc: life for bloc, life in _lives(results, years, about).items() if _years_among(life, drawn)}
    keyed = sorted(lives, key=lambda bloc: (-_years_among(lives[bloc], drawn), bloc))[:KEYED]
    key = {bloc: life_in_words(lives[bloc], states, drawn) for bloc in keyed}

    score = results.table("temporal_scores").iloc[0]
    proof = "proved optimal" if score["proved"] else "not proved"
    if not score["proved"] and pd.notna(score["bound"]):
        value, beyond = ("Q is", "above") if gamma else ("its cost is", "below")
        proof += f" ({value} {score['score']:,.1f}, and none is {beyond} {score['bound']:,.1f})"
    reading = (
        "Each row is one member through time, in the fill of its bloc. A change of bloc costs the coupling. A bloc is "
        "named by those who are in it longest, and named again for years in which most of those are not. "
        + (f"The blocs of the key are {listing(keyed)} in temporal.csv." if keyed else "")
    )
    note = "The key has the largest blocs, each with a fill of its own. Other blocs may share one if they never meet."
    if narrowed:
        note += " The blocs are those of the whole network, and are named by all their members."
    title = "Blocs through time" + (f": {region_name(min(drawn), about.invented)}" if narrowed else "")
    fills = bloc_fills(years, about.coded and look.colour, keyed)
    draw = partial(plot_blocs, years, _rows(table, states, about, by_region=not narrowed), key, fills)
    publish(draw, Words(title, f"{which}: {proof}", reading, f"{note}\n{about.credit}"), look, files)


def _lives(results: Results, years: Mapping[int, Mapping[Hashable, int]], about: About) -> dict[int, Life]:
    """Collect each bloc's members in each year, with their standing.

    A member's standing in a year is its share of the weight of ties, and 1 more for a major power.
    """
    lives: dict[int, dict[int, dict[Hashable, float]]] = defaultdict(lambda: defaultdict(dict))
    for year, graph in results.networks(years).items():
        sizes, weights, powers = Counter(years[year].values()), weights_of(graph), powers_in(year, about)
        total = sum(weights.values())
        for code, bloc in years[year].items():
            if sizes[bloc] > 1:  # a state that is alone is drawn as in no bloc
                lives[bloc][year][code] = weights[code] / total + (code in powers)
    return dict(lives)


def _years_among(life: Life, codes: Collection[Hashable]) -> int:
    return sum(code in codes for members in life.values() for code in members)


def life_in_words(life: Life, states: States, drawn: Collection[Hashable]) -> str:
    """Name a bloc by those who are in it longest, and then likewise the years in which most of those are not.

    A bloc of a temporal partition can pass from one set of members to quite another. Only the years in which it has
    a member among the `drawn` count.
    """
    unnamed = {year: members for year, members in life.items() if any(code in drawn for code in members)}
    eras: dict[int, str] = {}
    while unnamed:
        stay, standing = defaultdict(list), Counter[Hashable]()
        for year, members in unnamed.items():
            standing.update(members)
            for code in members:
                stay[code].append(year)
        ranked = sorted(stay, key=lambda code: (-len(stay[code]), -round(standing[code], 9), node_key(code)))
        present = Counter(year for code in ranked[:NAMED_MEMBERS] for year in stay[code])
        era = sorted(year for year in present if present[year] > 1) or stay[ranked[0]]
        ranked = [code for code in ranked if any(code in unnamed[year] for year in era)]
        called = {code: _names_held(states, code, stay[code])[0] for code in ranked}
        if not eras or len(era) >= _SHORTEST_ERA:
            eras[era[0]] = f"{bloc_name(ranked, called.__getitem__)} ({year_ranges(range(era[0], era[-1] + 1))})"
        unnamed = {year: members for year, members in unnamed.items() if year not in era}
    return "; ".join(eras[first] for first in sorted(eras))


def _names_held(states: States, code: Hashable, years: list[int]) -> list[str]:
    """List a state's names in these years, the longest-held first."""
    if not states.renamed(code):
        return [states.listed(code)]
    return [name for name, _ in Counter(states.called(code, year) for year in years).most_common()]


def _rows(frame: pd.DataFrame, states: States, about: About, by_region: bool) -> dict[str, dict[str, str]]:
    """Label and order the chart's rows, under their regions.

    States have their two longest-held names, in order of code. Nodes without codes are ordered by their usual bloc.
    """
    regions: dict[str, dict[str, str]] = defaultdict(dict)
    rows = dict(iter(frame.groupby("ccode")))
    codes = sorted(rows, key=node_key)
    if not states.coded:
        codes.sort(key=lambda code: (rows[code]["bloc"].mode()[0], rows[code]["year"].min()))
    for code in codes:
        names = _names_held(states, code, rows[code]["year"].tolist())[:2]
        both, heading = " / ".join(names), region_name(code, about.invented) if states.coded and by_region else ""
        regions[heading][code] = both if len(both) <= LONGEST_NAME else names[0]
    return regions
