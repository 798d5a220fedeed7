"""The figures that are drawn straight from a result table."""

from functools import partial

from signed_balance.cow.events import event_of
from signed_balance.cow.layers import PATRON
from signed_balance.cow.sources import FIRST_ARMS_YEAR
from signed_balance.graph import frustrated, labels_of, round_for_ranking, sum_at_nodes
from signed_balance.plot.next_disputes import NextDisputes, plot_next_disputes
from signed_balance.plot.null_models import plot_null
from signed_balance.plot.style import shortened
from signed_balance.plot.timeline import heuristic_misses, irsa_gaps, plot_scenarios, plot_timeline
from signed_balance.publish.saving import Words, publish
from signed_balance.study.blocs import by_weight
from signed_balance.study.camps import mean_shares
from signed_balance.study.formatting import listing, year_ranges
from signed_balance.study.kinds import STRONG, Kind
from signed_balance.study.results import Results
from signed_balance.study.settings import About, Look, data_credit

_MEASURES = (
    "Imbalance is the least weight of ties that go against a division into two clusters (strong) or any number "
    "(weak). The frustrated share is that weight over the weight of all ties, and so compares across years."
)


def timeline(results: Results, files: list[str], about: About, look: Look) -> None:
    """Draw one scenario's imbalance through the years."""
    frame, names, strong = results.timeline, results.states, results.reported(STRONG, about.years)
    by_wars = not (about.panel or about.invented or about.narrowed)  # a region's peak may not be the world's

    def name_peak(year: int) -> str:
        graph = results.network(year)
        against = sum_at_nodes(graph, abs(graph.w) * frustrated(graph, labels_of(graph, strong[year])))
        torn = by_weight(graph.nodes, dict(zip(graph.nodes, round_for_ranking(against).tolist(), strict=True)))[:2]
        event = event_of(year, torn[0]) if by_wars else None
        return event or ", ".join(shortened(names.called(code, year), 18) for code in torn)

    years, open_years, apart = len(frame), int((~frame["proved"]).sum()), int(irsa_gaps(frame).sum())
    missed = int((heuristic_misses(frame, "strong") | heuristic_misses(frame, "weak")).sum())
    facts = [
        f"{open_years} of the {years} years are not proved"
        if open_years
        else f"Both optima are proved in all {years} years",
        f"CPM's heuristic misses one in {missed}" if missed else "CPM's heuristic finds them",
        f"IRSA's bounds differ in {apart}" if apart else "IRSA's bounds always meet",
    ]
    named = f"by the two {'states' if about.coded else 'nodes'} with the most frustrated weight"
    war = "by their war, or else " if by_wars else ""
    note = f"Peaks are named {war}{named}.\n{about.credit}"
    title = f"Distance from structural balance, {about.years[0]}–{about.years[-1]}"
    words = Words(title, "; ".join(facts), _MEASURES, note)
    has_break = about.real and PATRON in about.layers and about.years[0] < FIRST_ARMS_YEAR <= about.years[-1]
    breaks = {FIRST_ARMS_YEAR: f"{FIRST_ARMS_YEAR}: the data on arms patrons begin"} if has_break else {}
    publish(partial(plot_timeline, frame, name_peak, breaks=breaks), words, look, files)


def scenarios(results: Results, files: list[str], abouts: list[About], look: Look) -> None:
    """Draw the scenarios' timelines side by side."""
    each = results.by_scenario("tables")
    frames = {about.description: each[about.name].timeline for about in abouts}
    unproved = sum(int((~frame["proved"]).sum()) for frame in frames.values())
    subtitle = "Yearly partitions; " + (f"{unproved} of the years are not proved" if unproved else "proved optima")
    words = Words("Distance from balance in each scenario", subtitle, _MEASURES, data_credit(abouts))
    publish(partial(plot_scenarios, frames), words, look, files)


def next_disputes(results: Results, files: list[str], abouts: list[About], look: Look) -> None:
    """Draw each scenario's scores on next year's disputes."""
    groups, each = {}, results.by_scenario("tables")
    for about in abouts:
        frame = each[about.name].table("next_disputes").astype({"disputes": int})  # text in edges.csv
        rows = []
        for (method, gamma), own in frame.groupby(["method", "gamma"], sort=False):
            fellows, opponents = mean_shares(own)
            kind = Kind.in_row(method, gamma)
            rows.append(NextDisputes(kind.in_words.removeprefix("CPM at "), fellows, opponents, kind == about.first))
        if rows:
            years = year_ranges(range(frame["year"].min(), frame["year"].max() + 1))
            disputes = frame.drop_duplicates("year")["disputes"].sum()
            groups[f"{shortened(about.name)}, {years}, {disputes} dispute{'' if disputes == 1 else 's'}"] = rows
    reading = (
        "Take each dispute that began in the year after the blocs, and had three or more participants. The marks are "
        "means over those disputes, and the score is their difference: 1 if the blocs foretold every side, and 0 if "
        "they told nothing. A state with no tie is with nobody. The years are those of the blocs. "
        f"The scenarios are {listing([about.description for about in abouts])}."
    )
    source = "" if abouts[0].invented else "The disputes are those of MID 5.0. "
    note = f"Bold: the partition that a scenario gives first. {source}{data_credit(abouts)}"
    subtitle = "Good blocs hold next year's fellows together, and its opponents apart"
    words = Words("Do the blocs foretell the sides of next year's disputes?", subtitle, reading, note)
    publish(partial(plot_next_disputes, groups), words, look, files)


def null_model(results: Results, files: list[str], about: About, look: Look) -> None:
    """Draw the observed imbalance against the two null models."""
    frames = results.nulls
    draws = frames["shuffle"]["shuffles"].max()
    subtitle = f"Each year against {draws} random networks on its own edges, under two null models"
    reading = (
        "One shuffles the weights over the edges. The other draws signs that keep each node's expected number of "
        "enemies, and sizes from the weights of that sign. Where the random networks have little spread, a high p is "
        "no evidence against balance, and a low one may come from the sizes alone."
    )
    note = "The random values are heuristic upper bounds, which flatters the real network"
    if all(frame["sample_bound"].sum() for frame in frames.values()):
        excess = [f"{max(f['sample_heuristic'].sum() / f['sample_bound'].sum() - 1, 0):.2%}" for f in frames.values()]
        note += f": by at most {listing(excess)} in all, on a sample given to the exact solver"
    words = Words("Observed imbalance against chance", subtitle, reading, f"{note}.\n{about.credit}")
    publish(partial(plot_null, frames), words, look, files)
