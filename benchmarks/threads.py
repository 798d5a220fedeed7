"""The same work on one thread and on two. The machine must have two idle cores."""

from pathlib import Path
from statistics import median

from measure import heading, row, timed

import signed_balance as sb

CASES = {
    "hard/G27": {"k": 2},
    "hard/G77": {"k": 2},
    "hard/p500-5-1": {},
    "slashdot/slashdot_10000": {},
    "hard/corr60-1": {"exact": True},
    "hard/pm1s_80.0": {"k": 3, "exact": True},
    "hard/bqp250-1": {"k": 2, "exact": True},
}


def run(shared: Path, seeds: range) -> None:
    heading("One thread and two", "Network", "Work", "One (s)", "Two (s)", "Ratio")
    for name, options in CASES.items():
        graph = sb.load(shared / f"graphs/{name}.csv")
        one, two = (
            median(timed(sb.solve, graph, seed=seed, threads=threads, **options)[0] for seed in seeds)
            for threads in (1, 2)
        )
        work = f"{'proof' if 'exact' in options else 'search'}, k = {options.get('k', 'any')}"
        row(Path(name).name, work, f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}")
