"""Timing, scoring and printing. No solver's word is taken for the value of its partition."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import signed_balance as sb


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
    began = time.perf_counter()
    run = subprocess.Popen(
        [sys.executable, "-m", "signed_balance", "solve", *map(str, words), "--json"], stdout=subprocess.PIPE
    )
    answer = run.stdout.read()
    usage = os.wait4(run.pid, 0)[2]
    return time.perf_counter() - began, usage.ru_maxrss / 1024, json.loads(answer)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
