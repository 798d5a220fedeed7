"""A million edges, read from a file and partitioned."""

import tempfile
from pathlib import Path
from statistics import median

from measure import command, heading, row, score, verdict
from networks import planted


def run(shared: Path, seeds: range) -> None:
    heading("Planted networks, whole command", "Edges", "Seconds", "Peak MB", "Found / planted imbalance", "Target")
    times = {}
    for edges in (100_000, 1_000_000):
        runs = []
        for seed in seeds:
            graph, bloc = planted(edges, seed)
            with tempfile.TemporaryDirectory() as folder:
                graph.to_frame().to_csv(Path(folder, "planted.csv"), index=False)
                seconds, memory, answer = command(Path(folder, "planted.csv"), "--seed", seed)
            found = score(graph, [answer["membership"].get(str(node), -1) for node in graph.nodes])
            runs.append((seconds, memory, found / score(graph, bloc)))
        times[edges], (_, memory, quality) = median(run[0] for run in runs), map(max, zip(*runs, strict=True))
        ratio = times[edges] / times[100_000]
        met = verdict(times[edges] <= 30 and memory <= 2000 and ratio <= 15)
        target = f"30 s, 2 GB, at most 15 times the smaller ({ratio:.1f}): {met}" * (edges > 100_000)
        row(f"{edges:,}", f"{times[edges]:.1f}", f"{memory:.0f}", f"{quality:.4f}", target)
