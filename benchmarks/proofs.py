"""How fast optima are proved."""

from pathlib import Path
from statistics import median

from measure import command, heading, row, score, timed
from networks import paper_years
from peers import textbook

import signed_balance as sb


def run(shared: Path, seeds: range) -> None:
    _against_textbook(shared, seeds)
    _house(shared, seeds)
    _limits(shared)


def _against_textbook(shared: Path, seeds: range) -> None:
    heading("Proving the strong optimum", "Network", "Ours (s)", "Textbook (s)", "Ratio")
    cases = {"all `paper` years": paper_years(shared / "data")}
    cases |= {name: [sb.load(shared / f"graphs/{name}.csv")] for name in ("egfr", "macrophage", "yeast")}
    for name, graphs in cases.items():
        totals = [[0.0, 0.0] for _ in seeds]
        for seed in seeds:
            for graph in graphs:
                ours, result = timed(sb.solve, graph, balance="strong", exact=True, seed=seed)
                theirs, labels = timed(textbook, graph, seed=seed)
                assert result.proved and abs(score(graph, result.labels) - score(graph, labels)) < 1e-6
                totals[seed] = [totals[seed][0] + ours, totals[seed][1] + theirs]
        ours, theirs = map(median, zip(*totals, strict=True))
        row(name, f"{ours:.3f}", f"{theirs:.2f}", f"{theirs / ours:.0f}")


def _house(shared: Path, seeds: range) -> None:
    heading("Proving the weak optimum of the House networks", "Congress", "Optimum", "Slowest seed (s)")
    for congress in range(97, 116):
        graph = sb.load(shared / f"graphs/house/house_{congress}.csv")
        runs = [timed(sb.solve, graph, exact=True, time_limit=60, seed=seed) for seed in seeds]
        slowest, proved = max(seconds for seconds, _ in runs), all(result.proved for _, result in runs)
        values = " / ".join(sorted({f"{score(graph, result.labels):g}" for _, result in runs}))
        row(congress, values if proved else f"{values} (unproved)", f"{slowest:.1f}")


def _limits(shared: Path) -> None:
    heading("`--exact --time-limit 20`, whole command", "Network", "Options", "Seconds", "Bound", "Value")
    cases = [("bitcoin_alpha", "--k 2"), ("toll_like", "--k 2"), ("slashdot/slashdot_10000", ""), ("wiki_rfa", "--k 3")]
    for name, options in [*cases, ("house/house_101", "--k 3")]:
        path = shared / f"graphs/{name}.csv"
        seconds, _, answer = command(path, "--exact", "--time-limit", 20, *options.split())
        graph = sb.load(path)
        value = score(graph, [answer["membership"][node] for node in graph.nodes])
        assert answer["lower_bound"] <= value
        shown = f"{value:g}, proved" if answer["proved"] else f"{value:g}"
        row(path.stem, options and f"`{options}`", f"{seconds:.1f}", f"{answer['lower_bound']:g}", shown)
