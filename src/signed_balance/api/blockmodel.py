"""Doreian and Mrvar's signed blockmodels."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from signed_balance.api.partitioning import solve
from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load, load_undirected
from signed_balance.graph import Ints, SignedGraph, arcs_or_edges, directed_graph, numbered, reweighted, weighted_arcs
from signed_balance.partition.search_or_prove import search
from signed_balance.result import Partition
from signed_balance.search.blocks import FREE, anneal_positions

MAX_POSITIONS = 100


def blockmodel(
    graph: GraphLike,
    *,
    k: int | None = None,
    alpha: float = 0.5,
    directed: bool = False,
    exact: bool = False,
    seed: int = 0,
    effort: float = 1,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Fit a signed blockmodel that weighs the errors on positive and on negative edges differently.

    It minimises α·C⁺ + (1 − α)·C⁻, where C⁺ is the positive weight between clusters and C⁻ the absolute negative weight
    inside them. So α = 0.5 gives half the imbalance. Other values give other partitions, and no principle picks one.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes.
    k : int, optional
        The most clusters allowed. By default there is no limit.
    alpha : float, default 0.5
        The weight α of the errors on positive edges, from 0 to 1. Those on negative edges weigh 1 − α.
    directed : bool, default False
        Whether to count on arcs, and not on each pair's mean weight. See `load`.
    exact : bool, default False
        Whether to work until the answer is proved or a limit is reached, and to return a bound.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    effort : float, default 1
        A factor on the heuristic's work.
    time_limit : float, optional
        The limit in seconds. The heuristic uses all of it, and its first round always runs.
    work_limit : int, optional
        The most rounds of the exact solver. Unlike a time limit, it gives the same answer in every run.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Partition
        The best partition found. Its `score` is the weighted error.

    Notes
    -----
    The cost is that of `solve`.

    Examples
    --------
    >>> blockmodel([("a", "b", 1), ("b", "c", 1), ("a", "c", -1)], alpha=0.75, exact=True).score
    0.25

    References
    ----------
    Doreian and Mrvar (1996). A partitioning approach to structural balance. Social Networks.
    """
    graph = load(graph, directed=directed)
    result = solve(
        _weighed(graph, alpha),
        k=k,
        exact=exact,
        seed=seed,
        effort=effort,
        time_limit=time_limit,
        work_limit=work_limit,
        progress=progress,
        threads=threads,
    )
    return replace(result, graph=graph, objective="blockmodel error")


def relaxed_blockmodel(
    graph: GraphLike,
    k: int | None = None,
    *,
    signs: ArrayLike | None = None,
    alpha: float = 0.5,
    seed: int = 0,
    effort: float = 1,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Partition:
    """Fit a relaxed signed blockmodel, in which any block may be positive or negative.

    The error is α times the positive weight outside positive blocks, plus 1 − α times the absolute negative weight
    outside negative blocks. The model can find mediators, or groups of mutual enemies. More positions never fit worse,
    so the error cannot choose `k`.

    Parameters
    ----------
    graph : SignedGraph or graph-like
        The network, in any form that `load` takes. A graph that was loaded as directed is refused.
    k : int, optional
        The most positions (clusters), up to 100. It is needed unless `signs` is given.
    signs : array_like, optional
        A symmetric k × k table of 1, −1 and 0 (no ties) that fixes the blocks. Clusters are then numbered by its rows.
        By default the signs are fitted too.
    alpha : float, default 0.5
        The weight α of the errors on positive edges, from 0 to 1. Those on negative edges weigh 1 − α.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    effort : float, default 1
        A factor on the heuristic's work.
    time_limit : float, optional
        The limit in seconds. The heuristic uses all of it, and its first round always runs.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.

    Returns
    -------
    Partition
        The best partition found. Its `score` is the error, and `block_signs` holds the signs of the blocks.

    Notes
    -----
    This is a heuristic, so only an error of 0 is `proved`. A sweep takes O(m + n·k²) time for n nodes and m edges.

    Examples
    --------
    >>> mediated = [("a", "b", -1), ("a", "m", 1), ("b", "m", 1)]
    >>> relaxed_blockmodel(mediated, 2, seed=1).block_signs.tolist()
    [[-1, 1], [1, 0]]

    References
    ----------
    Doreian and Mrvar (2009). Partitioning signed social networks. Social Networks.
    """
    graph, budget = load_undirected(graph, "relaxed_blockmodel"), Budget(time_limit, None, progress)
    check_whole("seed", seed, 0)
    check_number("effort", effort)
    table = _sign_table(k, signs)
    weighed, k = _weighed(graph, alpha), len(table)
    rows, rng = weighted_arcs(weighed), np.random.default_rng(seed)
    # The plain blockmodel is a special case, so starting from it the relaxed one never fits worse.
    best = search(weighed, k, None, None, seed, effort / 4, budget.share())
    error = _fit(weighed, best, table)[0]
    scale = float(np.abs(weighed.w).mean()) if weighed.m else 1.0
    runs = math.ceil(effort * min(max(3e7 / (1 + weighed.m + graph.n * k * k), 10), 300))
    run = 0
    while error > 0 and (budget.timed or run < runs) and not budget.over():
        labels = best.copy() if run % 3 == 0 else rng.integers(k, size=graph.n)
        cooling = np.linspace(scale * 0.2 * 20 ** rng.random(), -1e-9 * scale, 20).clip(min=0)
        noise = np.append(cooling, np.zeros(4))[:, None] * rng.exponential(size=(24, graph.n))
        anneal_positions(rows, table, labels, noise)
        if (found := _fit(weighed, labels, table)[0]) < error * (1 - 1e-12):
            best, error = labels, found
        run += 1
        budget.status = f"annealing, run {run}: error {error:.10g}"
    if signs is None:
        best = numbered(best)
        table = table[: best.max(initial=0) + 1, : best.max(initial=0) + 1]
    error, table = _fit(weighed, best, table)
    if signs is None:  # with α at 0 or 1, a block that looks empty may hold edges that cost nothing
        table = np.where(table == 0, _fit(graph, best, np.full_like(table, FREE))[1], table)
    bound, stopped = (0.0, None) if error == 0 else (None, budget.stopped)
    return Partition(graph, best, "blockmodel error", error, bound, None, error == 0, stopped, table)


def _weighed(graph: SignedGraph, alpha: float) -> SignedGraph:
    check_number("alpha", alpha, most=1)
    ties = arcs_or_edges(graph)
    weighed = reweighted(ties, ties.w * np.where(ties.w > 0, alpha, 1 - alpha))
    return directed_graph(weighed) if graph.directed else weighed


def _sign_table(k: int | None, signs: ArrayLike | None) -> Ints:
    if signs is None:
        check_whole("k", k, 1)
        if k is None or k > MAX_POSITIONS:
            raise InputError(f"k = {k} is past the limit of {MAX_POSITIONS} positions")
        return np.full((k, k), FREE)
    table = np.array(signs, dtype=object)
    if table.ndim != 2 or not table.size or not np.array_equal(table, table.T) or set(table.flat) - {-1, 0, 1}:
        raise InputError("signs must be a symmetric square table of 1, -1 and 0")
    if k not in (None, len(table)):
        raise InputError(f"k is {k}, but signs has {len(table)} rows")
    return np.ascontiguousarray(table, np.int64)


def _fit(graph: SignedGraph, labels: Ints, table: Ints) -> tuple[float, Ints]:
    """Compute the error, and give each free block the sign of its net weight (0 if it is empty)."""
    k, (a, b) = len(table), (labels[graph.u], labels[graph.v])
    cells = np.concatenate([a * k + b, b * k + a])
    net = np.bincount(cells, np.tile(graph.w, 2), k * k).reshape(k, k)
    best = np.where(net + net.T < 0, -1, 1) * (np.bincount(cells, minlength=k * k).reshape(k, k) > 0)
    table = np.where(table == FREE, best, table)
    return math.fsum(np.abs(graph.w[table[a, b] != np.sign(graph.w)]).tolist()), table
