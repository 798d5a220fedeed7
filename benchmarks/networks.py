"""The networks that are built rather than read."""

import tempfile
from pathlib import Path

import numpy as np
from releases import ROOT, time_workflow

import signed_balance as sb
from signed_balance.graph import summed


def paper_years(mirror: Path) -> list[sb.SignedGraph]:
    with tempfile.TemporaryDirectory() as name:
        time_workflow(ROOT, Path(name), mirror.parent, "results/paper/edges.csv")
        years = sb.load_panel(Path(name, "results/paper/edges.csv"), columns=["ccode1", "ccode2", "weight"])
        return list(years.values())


def planted(edges: int, seed: int) -> tuple[sb.SignedGraph, np.ndarray]:
    """Ten edges a node and twenty blocs, half of the edges inside them, and a tenth of the signs reversed."""
    rng, n, draws = np.random.default_rng(seed), edges // 10, int(edges * 1.05)
    bloc, u = np.arange(n) % 20, rng.integers(n, size=draws)
    v = np.where(rng.random(draws) < 0.5, rng.integers(n // 20, size=draws) * 20 + bloc[u], rng.integers(n, size=draws))
    pairs = summed(range(n), u, v, np.ones(draws))
    keep = rng.permutation(pairs.m)[:edges]
    u, v = pairs.u[keep], pairs.v[keep]
    sign = np.where((bloc[u] == bloc[v]) == (rng.random(len(u)) > 0.1), 1.0, -1.0)
    return sb.SignedGraph(range(n), u, v, sign), bloc
