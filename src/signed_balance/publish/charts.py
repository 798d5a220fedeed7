"""The figures that are drawn straight from a result table."""

from functools import partial

from signed_balance.cow.events import event_of
from signed_balance.files.load import labels_of
from signed_balance.graph import at_nodes, frustrated, leading_digits
from signed_balance.plot.chance import plot_null
from signed_balance.plot.resolution import plot_resolution
from signed_balance.plot.style import shortened
from signed_balance.plot.timeline import heuristic_misses, irsa_gaps, plot_scenarios, plot_timeline
from signed_balance.publish.saving import Look, Words, publish
from signed_balance.study.blocs import by_weight
from signed_balance.study.kinds import STRONG
from signed_balance.study.names import About, credit, data_credit, describe, listing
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

    def name_peak(year: int) -> str:
        graph = networks[year]
        against = at_nodes(graph, abs(graph.w) * frustrated(graph, labels_of(graph, strong[year])))
        torn = by_weight(graph.nodes, dict(zip(graph.nodes, leading_digits(against).tolist(), strict=True)))[:2]
        event = None if about["panel"] or about["invented"] else event_of(year, torn[0])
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
    war = "" if about["panel"] or about["invented"] else "by their war, or else "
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
