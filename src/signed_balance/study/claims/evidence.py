"""The results that claims are judged on, and the test of whether an optimum can group states as claimed."""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import pandas as pd

from signed_balance.cow.states import States
from signed_balance.graph import SignedGraph, connected_clusters, cpm_quality, imbalance, labels_of
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.study.kinds import Kind
from signed_balance.study.settings import Limits
from signed_balance.study.table_io import Memberships

HOLDS, FAILS, UNDECIDED, NOT_TESTED = "holds", "does not hold", "undecided", "not tested"
SOME, COUPLED, CONSISTENT = "holds for another optimum", "holds with coupling", "consistent"

Membership = Mapping[Hashable, int]


class Finding(NamedTuple):
    """A claim's result. `couplings` has the score at each coupling that bears it out; None if none has a bearing."""

    ours: str
    verdict: str
    any_optimum: str = ""
    couplings: dict[float, str] | None = None

    @property
    def verdict_with_coupling(self) -> str:
        """The verdict, or "holds with coupling" if only a temporal partition bears the claim out.

        The chapter's partitions were coupled through time, so a claim may be true of them and not of the yearly
        optimum.
        """
        return COUPLED if self.couplings and self.verdict in (FAILS, UNDECIDED) else self.verdict


def verdict(holds: bool, proved: bool = True) -> str:
    return UNDECIDED if not proved else HOLDS if holds else FAILS


@dataclass
class Evidence:
    """The results of one scenario that the claims are tested on."""

    timeline: pd.DataFrame
    networks: Mapping[int, SignedGraph]
    weak: Memberships
    sweep: Mapping[float, Mapping[Kind, Memberships]]  # coupling → kind → partition
    proved: Collection[tuple[Kind, float]]  # the kinds and couplings of the sweep whose partitions are proved best
    nulls: Mapping[str, pd.DataFrame]  # by the model
    states: States
    seed: int
    limits: Limits

    def weight(self, year: int, a: str, b: str) -> float:
        graph = self.networks[year]
        if a not in graph.nodes or b not in graph.nodes:
            return 0.0
        return float(graph.adjacency()[graph.nodes.index(a), graph.nodes.index(b)])

    def imbalance(self, year: int, partition: Memberships) -> float:
        return imbalance(self.networks[year], labels_of(self.networks[year], partition[year]))

    def couplings(self, year: int, kinds: list[Kind], holds: Callable[..., bool]) -> dict[float, str] | None:
        """Find the couplings whose temporal partitions of these kinds pass `holds`, with their scores that year."""
        if not self.sweep:
            return None
        return {
            coupling: " and ".join(self._score(year, kind, coupling) for kind in kinds)
            for coupling, found in self.sweep.items()
            if holds(*(found[kind] for kind in kinds))
        }

    def _score(self, year: int, kind: Kind, coupling: float) -> str:
        graph, found = self.networks[year], self.sweep[coupling][kind]
        proof = "proved best" if (kind, coupling) in self.proved else "not proved best"
        if kind.gamma:
            return f"Q = {cpm_quality(graph, labels_of(graph, found[year]), kind.gamma):.3f} ({proof})"
        return f"{kind} imbalance {self.imbalance(year, found):.3f} ({proof})"


class ClaimedGrouping(NamedTuple):
    """A claimed grouping of states.

    Each group shares a cluster, and no two groups do. Each `outsider` is apart from the first group.
    """

    groups: list[list[str]]
    outsiders: tuple[str, ...] = ()

    def pairs(self) -> list[tuple[str, str, bool]]:
        leaders = [group[0] for group in self.groups]
        apart = [*combinations(leaders, 2), *((leaders[0], state) for state in self.outsiders)]
        return [(g[0], state, True) for g in self.groups for state in g[1:]] + [(a, b, False) for a, b in apart]

    def faults(self, membership: Membership) -> list[tuple[str, str, bool]]:
        """List the pairs that a partition places otherwise than claimed. A state without ties is with nobody."""
        return [
            (a, b, together)
            for a, b, together in self.pairs()
            if (a in membership and membership[a] == membership.get(b)) != together
        ]


def any_optimum(
    graph: SignedGraph, gamma: float, grouping: ClaimedGrouping, seed: int, limits: Limits
) -> tuple[str, str]:
    """Say whether some optimal partition groups the states as claimed ("yes", "no" or "undecided"), and why."""
    pairs = grouping.pairs()
    if any(together and not {a, b} <= set(graph.nodes) for a, b, together in pairs):
        return "no", "a state has no ties"
    joined = [(a, b) for a, b, together in pairs if together]
    parted = [(a, b) for a, b, together in pairs if not together and {a, b} <= set(graph.nodes)]
    seated = optimum_of(graph, gamma=gamma, together=joined, apart=parted, seed=seed, budget=limits.budget())
    if seated.extra is None:
        return UNDECIDED, "the solver reached its limit"
    if seated.extra:
        loss = 2 * seated.extra if gamma else seated.extra  # in Q, as the claims at γ > 0 are stated
        return "no", f"the best that does is {loss:.3f} worse"
    # Clusters with no tie between them merge at no cost, but a weak cluster must hang together.
    parts = connected_clusters(graph, seated.labels)
    if not grouping.faults(dict(zip(graph.nodes, parts.tolist(), strict=True))):
        return "yes", "another partition is as good"
    friends = dict(zip(graph.nodes, connected_clusters(graph, 0 * parts).tolist(), strict=True))
    if any(together and friends[a] != friends[b] for a, b, together in pairs):
        return "no", "no chain of alliances joins them"
    return UNDECIDED, "the equally good partition found is not connected by alliances"
