"""Partitions of a sequence of networks."""

from collections.abc import Hashable, Iterable, Mapping

from signed_balance.budget import Budget, Progress
from signed_balance.errors import InputError, check_number, check_whole
from signed_balance.files.load import GraphLike, load_slices
from signed_balance.partition.scoring import Balance
from signed_balance.partition.search_or_prove import cluster_limit
from signed_balance.partition.temporal import coupled
from signed_balance.result import Partition


def temporal(
    graphs: Mapping[Hashable, GraphLike] | Iterable[GraphLike] | GraphLike,
    balance: Balance = "weak",
    *,
    coupling: float = 1,
    k: int | None = None,
    gamma: float = 0,
    exact: bool = False,
    windows: bool = False,
    seed: int = 0,
    effort: float = 1,
    time_limit: float | None = None,
    work_limit: int | None = None,
    progress: Progress | None = None,
    threads: int = 1,
) -> Partition:
    """Partition a sequence of networks together, to follow blocs through time.

    Each network is a slice. A node is tied to the node of the same name in the next slice by a positive edge of weight
    `coupling`, so a change of cluster costs that much. The objective of `solve` is then optimised over all slices.
    Nodes may come and go, and no tie spans a slice that a node misses.

    Parameters
    ----------
    graphs : mapping, iterable, path or pandas.DataFrame
        A dict or a list of networks, a file or DataFrame with a column of years, or a DataFrame's groups.
    balance : {"weak", "strong"}, default "weak"
        Strong balance allows two clusters, and weak balance any number.
    coupling : float, default 1
        The cost of a change of cluster. At 0 the slices are solved apart, and the clusters' numbers follow the largest
        overlaps.
    k : int, optional
        The most clusters allowed. Under strong balance it can only be 2.
    gamma : float, default 0
        The resolution γ of the Constant Potts Model. It applies to the pairs within one slice.
    exact : bool, default False
        Whether to work until the answer is proved or a limit is reached, and to return a bound.
    windows : bool, default False
        Whether to combine several searches and then solve 12 or 24 slices at a time exactly. That mostly finds the
        optimum, and gives a bound. At coupling 0 it does nothing, so use `exact` there.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same answer, unless time is limited.
    effort : float, default 1
        A factor on the heuristic's work.
    time_limit : float, optional
        The limit in seconds for the whole call.
    work_limit : int, optional
        The most rounds of the exact solver. Unlike a time limit, it gives the same answer in every run.
    progress : callable, optional
        A function that is called with a status line. If it returns True, the work stops with the best so far.
    threads : int, default 1
        The number of threads. The answer may depend on their number, but not on their timing.

    Returns
    -------
    Partition
        A partition of the nodes (slice, name), whose `score` counts the coupling. Its `slices` holds each slice's own
        partition, with clusters that keep their numbers.

    Notes
    -----
    The cost is that of `solve` on all slices together. For `gamma` > 0, the number of slices times the number of nodes
    in all of them may be at most 500 million.

    Examples
    --------
    >>> years = {1990: [("a", "b", 1)], 1991: [("a", "b", -0.1)], 1992: [("a", "b", 1)]}
    >>> temporal(years, coupling=1, seed=1).slices[1991].membership
    {'a': 0, 'b': 0}

    References
    ----------
    Mucha, Richardson, Macon, Porter and Onnela (2010). Community structure in time-dependent, multiscale, and multiplex
    networks. Science.
    """
    k, budget = cluster_limit(balance, k), Budget(time_limit, work_limit, progress, threads=threads)
    for name, value in (("coupling", coupling), ("gamma", gamma), ("effort", effort)):
        check_number(name, value)
    check_whole("seed", seed, 0)
    slices = load_slices(graphs)
    if not slices:
        raise InputError("a temporal partition needs at least one graph")
    return coupled(slices, None, k, coupling, gamma, exact, windows, seed, effort, budget)
