"""The networks that are built rather than read."""

import tempfile
import warnings
from collections import defaultdict
from fractions import Fraction
from pathlib import Path

import numpy as np
from signed_balance.cow.networks import yearly_ties

import signed_balance as sb
from signed_balance.cow.fetch import obtain
from signed_balance.cow.sources import ALLIANCES, DISPUTES, SOURCES
from signed_balance.graph import summed
from signed_balance.study.config import Weights


def paper_years(mirror: Path) -> list[sb.SignedGraph]:
    with tempfile.TemporaryDirectory() as folder:
        keys = ("alliances", "mida_4.01", "midb_4.01", "states")
        tables = {key: obtain(SOURCES[key], Path(folder), str(mirror), False, False)["rows"] for key in keys}
    weights = {name: Fraction(weight) for name, weight in Weights()}
    years = defaultdict(list)
    for tie in yearly_ties(ALLIANCES["cow"], DISPUTES["4.01"], tables, "paper", range(1816, 2011), weights):
        years[tie.year].append((tie.ccode1, tie.ccode2, tie.weight))
    with warnings.catch_warnings(action="ignore"):  # that some years have no negative edge
        return [sb.load(ties) for ties in years.values()]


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
