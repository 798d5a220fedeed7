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
    """Partition slices together (Mucha, Richardson, Macon, Porter and Onnela 2010).

    `graphs` is a dict or a list of them, a file or DataFrame with a column of years, or a DataFrame's groups.
    A node is tied to the node of the same name in the next slice by a positive edge of weight `coupling`, so
    a change of cluster costs that much. Nodes may come and go; no tie spans a slice that a node misses. γ
    applies to pairs within one slice. The result is a partition of the nodes (slice, name), and its score
    counts the coupling. `slices` holds each slice's own partition, with clusters that keep their numbers.
    At coupling 0 the slices are solved apart, and numbers follow the largest overlaps. `windows` joins
    several searches and then solves a dozen or two slices at a time exactly, which mostly finds the optimum and
    gives a bound; at coupling 0 there is nothing for it to do, and `exact` serves.
    The other options are those of `solve`.

    >>> years = {1990: [("a", "b", 1)], 1991: [("a", "b", -0.1)], 1992: [("a", "b", 1)]}
    >>> temporal(years, coupling=1, seed=1).slices[1991].membership
    {'a': 0, 'b': 0}
    """
    k, budget = cluster_limit(balance, k), Budget(time_limit, work_limit, progress, threads=threads)
    for name, value in (("coupling", coupling), ("gamma", gamma), ("effort", effort)):
        check_number(name, value)
    check_whole("seed", seed, 0)
    slices = load_slices(graphs)
    if not slices:
        raise InputError("a temporal partition needs at least one graph")
    return coupled(slices, None, k, coupling, gamma, exact, windows, seed, effort, budget)
