"""All the equally good partitions of a graph, and what they have in common."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.other_optima import other_optima
from signed_balance.exact.tiebreak import Stopped, rule_order
from signed_balance.graph import (
    SignedGraph,
    arcs_or_edges,
    components,
    frustrated,
    numbered,
    reweighted,
    with_zero_edges,
)
from signed_balance.partition.canonical_optimum import arranged
from signed_balance.partition.conditions import Groups, conditions_on
from signed_balance.partition.scoring import scored
from signed_balance.partition.search_or_prove import as_imbalance
from signed_balance.result import Partition, Summarised, some_names

_SHOWN_CORES = 10


@dataclass(frozen=True, eq=False, repr=False)
class Optima(Summarised):
    """The optimal partitions of a network, as `optima` returns them.

    Attributes
    ----------
    partitions : list of Partition
        The optima, beginning with the one that `optimum` reports. If that is not `proved`, it is the only entry.
    stopped : str or None
        The limit that cut the list short, if any.
    complete : bool
        Whether it is proved that there are no other optima.
    cores : list of lists of nodes
        The groups of two or more nodes that share a cluster in all the listed partitions, the largest first. Unless the
        list is complete, another optimum may split one.

    Examples
    --------
    >>> import signed_balance as sb
    >>> every = sb.optima([("a", "b", 1), ("b", "c", 1), ("a", "c", -2)], seed=1)
    >>> len(every.partitions), every.complete, every.cores
    (2, True, [])
    """

    partitions: list[Partition]
    stopped: str | None = None

    @property
    def complete(self) -> bool:
        """Whether it is proved that there are no others."""
        return self.stopped is None

    @property
    def cores(self) -> list[list[Hashable]]:
        """The groups of two or more nodes that share a cluster in all the listed partitions, the largest first."""
        places = np.column_stack([one.labels for one in self.partitions])
        common = replace(self.partitions[0], labels=numbered(np.unique(places, axis=0, return_inverse=True)[1].ravel()))
        return [nodes for nodes in common.clusters.values() if len(nodes) > 1]

    def _has_loose_core(self) -> bool:
        """Say whether some core is not connected by its own edges.

        Under a limit on the clusters, groups with no tie between them share one by convention alone.
        """
        graph, places = self.partitions[0].graph, np.column_stack([one.labels for one in self.partitions])
        group = components(graph, (places[graph.u] == places[graph.v]).all(axis=1))
        return len(np.unique(group)) > len(np.unique(places, axis=0))

    def _facts(self) -> list[tuple[str, str]]:
        best, count, cores = self.partitions[0], len(self.partitions), self.cores
        facts = [(best.objective, f"{best.score:.10g}"), ("proved optimal", "yes" if best.proved else "no")]
        if best.extra is not None:
            facts.append(("extra cost", f"{best.extra:.10g}"))
        if not best.proved:
            return [*facts, ("optima", f"not known (stopped: {self.stopped}); the best partition so far is given")]
        if self.complete:
            facts += [("optima", f"{count}, and no others"), ("cores", f"{len(cores)}, each together in all of them")]
        else:
            facts.append(("optima", f"at least {count}; the list is cut short (stopped: {self.stopped})"))
            facts.append(("cores", f"{len(cores)} so far, but not certain, as other optima may split them"))
        if self._has_loose_core():
            facts.append(("note", "parts of a core that no ties connect may be placed otherwise at no cost"))
        for number, nodes in enumerate(cores[:_SHOWN_CORES]):
            facts.append((f"core {number} ({len(nodes)})", some_names(nodes, best.graph.names)))
        if len(cores) > _SHOWN_CORES:
            facts.append(("…", f"{len(cores) - _SHOWN_CORES} more cores"))
        in_cores = {node for nodes in cores for node in nodes}
        if loose := [node for node in best.graph.nodes if node not in in_cores]:
            facts.append((f"in no core ({len(loose)})", some_names(loose, best.graph.names)))
        return facts


def optima_of(
    best: Partition,
    k: int | None,
    *,
    gamma: float,
    together: Groups | None,
    apart: Groups | None,
    limit: int,
    seed: int,
    budget: Budget,
) -> Optima:
    """List the reported optimum `best`, and then those that are as good, in the order of the rule that chose it."""
    if best.stopped or not best.proved:
        return Optima([best], best.stopped or "solver limit")
    if best.unique:
        return Optima([best])
    graph = posed = best.graph
    if conditions := conditions_on(graph, together, apart, k, budget):
        posed = conditions.imposed(graph, k, gamma, best.labels, seed, budget)[0]
    problem, ties = as_imbalance(posed, k, gamma), arcs_or_edges(graph)
    if not gamma:  # arcs that cancel leave no edge, yet which of them is frustrated depends on the partition
        problem = with_zero_edges(problem, ties.u, ties.v)
    found, stopped = list[np.ndarray](), None
    try:
        for labels in other_optima(problem, k, best.labels, seed, budget):
            if len(found) + 1 == limit:
                stopped = "limit"
                break
            found.append(labels)
            budget.status = f"{len(found) + 1} optima so far"
    except Stopped:
        stopped = budget.stopped or "solver limit"
    order = rule_order(problem)
    found.sort(key=lambda labels: frustrated(problem, labels)[order].tobytes())
    others = (scored(graph, arranged(_as_given(problem, labels), labels, k), gamma, gap=0) for labels in found)
    return Optima([best, *(replace(one, unique=False, extra=best.extra) for one in others)], stopped)


def _as_given(graph: SignedGraph, labels: np.ndarray) -> SignedGraph:
    """Sign each edge by whether its ends are together, so that arranging the clusters keeps that."""
    return reweighted(graph, np.where(labels[graph.u] == labels[graph.v], 1.0, -1.0))
