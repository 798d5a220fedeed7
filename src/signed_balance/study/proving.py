"""Proving a year's optimum within the run's limits, and saying so if they are reached."""

import logging

from signed_balance.graph import SignedGraph
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.partition.scoring import by_search
from signed_balance.partition.search_or_prove import TooManyPairs
from signed_balance.result import Partition
from signed_balance.study.kinds import Kind
from signed_balance.study.settings import Limits

log = logging.getLogger(__name__)


def best_within_limits(graph: SignedGraph, kind: Kind, what: str, seed: int, limits: Limits) -> Partition:
    """Find the optimum to report, or else the best partition within the limits, with a warning about `what`."""
    try:
        best = optimum_of(graph, kind.k, gamma=kind.gamma, seed=seed, budget=limits.budget())
    except TooManyPairs:
        log.warning("%s is not proved: it has too many pairs of nodes for the exact solver", what)
        return by_search(graph, kind.k, gamma=kind.gamma, seed=seed)
    warn_if_stopped(best, what)
    return best


def warn_if_stopped(best: Partition, what: str) -> None:
    """Warn if the exact solver reached its limit on this partition."""
    if not best.proved:
        log.warning("%s is not proved: the exact solver reached its limit", what)
    elif best.stopped:
        log.warning("%s is proved, but its blocs may depend on the seed: the exact solver reached its limit", what)
