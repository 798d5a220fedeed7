"""A million edges, read from a file and partitioned."""

import tempfile
from pathlib import Path
from statistics import median

from measure import command, heading, row, score
from networks import planted


def run(shared: Path, seeds: range) -> None:
    heading("Planted networks, whole command", "Edges", "Seconds", "Peak MB", "Found / planted imbalance")
    for edges in (100_000, 1_000_000):
        runs = []
        for seed in seeds:
            graph, bloc = planted(edges, seed)
            with tempfile.TemporaryDirectory() as folder:
                graph.to_frame().to_csv(Path(folder, "planted.csv"), index=False)
                seconds, memory, answer = command(Path(folder, "planted.csv"), "--seed", seed)
            found = score(graph, [answer["membership"].get(str(node), -1) for node in graph.nodes])
            runs.append((seconds, memory, found / score(graph, bloc)))
        seconds, (_, memory, quality) = median(run[0] for run in runs), map(max, zip(*runs, strict=True))
        row(f"{edges:,}", f"{seconds:.1f}", f"{memory:.0f}", f"{quality:.4f}")
