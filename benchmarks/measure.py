"""Timing, scoring and printing. No solver's word is taken for the value of its partition."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import signed_balance as sb

# Runs a command, and then prints its peak memory. That peak starts at the parent's, so the parent must be small.
# Linux counts it in kilobytes, and macOS in bytes.
_WITH_PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // (1024 if sys.platform == "darwin" else 1))
"""


def warm_up() -> None:
    """Compile and load the kernels, which is paid once for an installation."""
    sb.solve([(i, j, -1) for i in range(5) for j in range(i)], "strong", exact=True)
    signs = np.triu(np.random.default_rng(0).choice([-1, 1], (50, 50)), 1)
    for balance in ("strong", "weak"):
        sb.solve(signs + signs.T, balance, exact=True, work_limit=60)


def score(graph: sb.SignedGraph, labels: Sequence[int]) -> float:
    labels = np.asarray(labels)
    together = labels[graph.u] == labels[graph.v]
    return float(graph.w[~together].clip(min=0).sum() - graph.w[together].clip(max=0).sum())


def timed(solver: Callable[..., Any], graph: sb.SignedGraph, **options: Any) -> tuple[float, Any]:
    """Each solver gets a fresh copy, so that none profits from an index that another built."""
    copy = sb.SignedGraph(graph.nodes, graph.u, graph.v, graph.w)
    began = time.perf_counter()
    result = solver(copy, **options)
    return time.perf_counter() - began, result


def command(*words: object) -> tuple[float, float, dict[str, Any]]:
    """Seconds, peak megabytes and the answer of one `signed-balance solve`, start-up and reading included."""
    solve = [sys.executable, "-m", "signed_balance", "solve", *map(str, words), "--json"]
    began = time.perf_counter()
    done = subprocess.run([sys.executable, "-c", _WITH_PEAK, *solve], stdout=subprocess.PIPE, check=True)
    answer, kilobytes = done.stdout.rsplit(maxsplit=1)
    return time.perf_counter() - began, int(kilobytes) / 1024, json.loads(answer)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
