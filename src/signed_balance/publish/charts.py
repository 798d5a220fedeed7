"""The figures that are drawn straight from a result table."""

from functools import partial

from signed_balance.cow.events import event_of
from signed_balance.graph import at_nodes, frustrated, labels_of, leading_digits
from signed_balance.plot.chance import plot_null
from signed_balance.plot.foresight import Foresight, plot_foresight
from signed_balance.plot.resolution import plot_resolution
from signed_balance.plot.style import shortened
from signed_balance.plot.timeline import heuristic_misses, irsa_gaps, plot_scenarios, plot_timeline
from signed_balance.publish.saving import Look, Words, publish
from signed_balance.publish.summary import mean_shares
from signed_balance.study.blocs import by_weight
from signed_balance.study.kinds import STRONG, kind_in_row, kind_in_words
from signed_balance.study.names import About, credit, data_credit, describe, listing, year_ranges
from signed_balance.study.store import read_networks, read_nulls, read_reported, read_states, read_table, read_timeline

_MEASURES = (
    "Imbalance is the least weight of ties that go against a division into two clusters (strong) or any number "
    "(weak). The frustrated share is that weight over the weight of all ties, and so compares across years."
)


def timeline(
    table: str,
    edges: str,
    partitions: list[str],
    states: str,
    files: list[str],
    about: About,
    look: Look,
) -> None:
    frame, names, networks = read_timeline(table), read_states(states), read_networks(edges, about["years"])
    strong = read_reported(STRONG, partitions, networks)

    by_wars = not (about["panel"] or about["invented"] or about["narrowed"])  # a region's peak may not be the world's

    def name_peak(year: int) -> str:
        graph = networks[year]
        against = at_nodes(graph, abs(graph.w) * frustrated(graph, labels_of(graph, strong[year])))
        torn = by_weight(graph.nodes, dict(zip(graph.nodes, leading_digits(against).tolist(), strict=True)))[:2]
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
    named = f"by the two {'states' if about['coded'] else 'nodes'} with the most frustrated weight"
    war = "by their war, or else " if by_wars else ""
    note = f"Peaks are named {war}{named}.\n{credit(about)}"
    title = f"Distance from structural balance, {about['years'][0]}–{about['years'][-1]}"
    words = Words(title, "; ".join(facts), _MEASURES, note)
    publish(partial(plot_timeline, frame, name_peak), words, look, files)


def scenarios(tables: list[str], files: list[str], abouts: list[About], look: Look) -> None:
    frames = {describe(about): read_table(table) for about, table in zip(abouts, tables, strict=True)}
    unproved = sum(int((~frame["proved"]).sum()) for frame in frames.values())
    subtitle = "Yearly partitions; " + (f"{unproved} of the years are not proved" if unproved else "proved optima")
    words = Words("Distance from balance in each scenario", subtitle, _MEASURES, data_credit(abouts))
    publish(partial(plot_scenarios, frames), words, look, files)


def next_disputes(tables: list[str], files: list[str], abouts: list[About], firsts: list[str], look: Look) -> None:
    """`firsts` has the kind of partition that each scenario gives first."""
    groups = {}
    for table, about, first in zip(tables, abouts, firsts, strict=True):
        frame, rows = read_table(table).astype({"disputes": int}), []  # in edges.csv, a column of that name is text
        for (method, gamma), own in frame.groupby(["method", "gamma"], sort=False):
            fellows, opponents = mean_shares(own)
            kind = kind_in_row(method, gamma)
            rows.append(Foresight(kind_in_words(kind).removeprefix("CPM at "), fellows, opponents, kind == first))
        if rows:
            years = year_ranges(range(frame["year"].min(), frame["year"].max() + 1))
            disputes = frame.drop_duplicates("year")["disputes"].sum()
            groups[f"{shortened(about['name'])}, {years}, {disputes} dispute{'' if disputes == 1 else 's'}"] = rows
    reading = (
        "Take each dispute that began in the year after the blocs, and had three or more participants. The marks are "
        "means over those disputes, and the score is their difference: 1 if the blocs foretold every side, and 0 if "
        "they told nothing. A state with no tie is with nobody. The years are those of the blocs. "
        f"The scenarios are {listing([describe(about) for about in abouts])}."
    )
    source = "" if abouts[0]["invented"] else "The disputes are those of MID 5.0. "
    note = f"Bold: the partition that a scenario gives first. {source}{data_credit(abouts)}"
    subtitle = "Good blocs hold next year's fellows together, and its opponents apart"
    words = Words("Do the blocs foretell the sides of next year's disputes?", subtitle, reading, note)
    publish(partial(plot_foresight, groups), words, look, files)


def null_model(tables: list[str], files: list[str], about: About, look: Look) -> None:
    frames = read_nulls(tables)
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
    words = Words("Observed imbalance against chance", subtitle, reading, f"{note}.\n{credit(about)}")
    publish(partial(plot_null, frames), words, look, files)


def resolution(table: str, files: list[str], year: str, gammas: list[float], about: About, look: Look) -> None:
    frame = read_table(table).query(f"year == {int(year)}")
    proved = "proved" in frame and frame["proved"].all()  # the first release's tables lack the column
    trust = "proved best" if proved else "the best found, but not proved,"
    subtitle = f"Yearly CPM partitions, {trust} at every γ"
    reading = (
        "On a shaded plateau one partition stays best while γ grows by half or more, so a γ there is a robust choice."
    )
    words = Words(f"Resolution profile, {year}", subtitle, reading, credit(about))
    publish(partial(plot_resolution, frame, gammas), words, look, files)
