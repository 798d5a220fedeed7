"""The names and numbers of blocs, shared by the figures, the page and `why`."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import partial

from signed_balance.cow.powers import major_powers
from signed_balance.cow.states import States
from signed_balance.graph import SignedGraph, node_key, strengths
from signed_balance.study.settings import About

NAMED_MEMBERS = 3  # of a bloc, unless it has more major powers than that
NAMING = "A bloc is named by its major powers, and then by its members with the most weight of ties."
NUMBERING = "Blocs are numbered from 1 here, and from 0 in the tables."


def bloc_number(in_tables: int) -> int:
    """Convert a cluster's number in the tables, from 0, to the one shown to readers, from 1."""
    return in_tables + 1


def powers_in(year: int, about: About) -> list[str]:
    """List a year's major powers. Only scenarios of the real states have any."""
    return major_powers(year) if about.real else []


def naming(about: About) -> str:
    """Return the caption's sentence on how blocs are named."""
    return NAMING if about.real else NAMING.replace("its major powers, and then by ", "")


def weights_of(graph: SignedGraph) -> dict[Hashable, float]:
    """Map each node to its strength, the total absolute weight of its ties."""
    return dict(zip(graph.nodes, strengths(graph).tolist(), strict=True))


def by_weight(members: Iterable[Hashable], weight: Mapping[Hashable, float]) -> list[Hashable]:
    """Sort members by falling weight, and then by code."""
    return sorted(members, key=lambda code: (-weight[code], node_key(code)))


def by_rank(
    members: Iterable[Hashable], weight: Mapping[Hashable, float], powers: Collection[Hashable]
) -> list[Hashable]:
    """Sort members with the major powers first, and then by falling weight."""
    return sorted(by_weight(members, weight), key=lambda code: code not in powers)


def bloc_name(ranked: Sequence[Hashable], name: Callable[[Hashable], str], powers: Collection[Hashable] = ()) -> str:
    """Name a bloc by its first members. Every major power is named, since one in unexpected company should be seen."""
    named = max(NAMED_MEMBERS, sum(code in powers for code in ranked))
    others = f" and {len(ranked) - named} more" if len(ranked) > named else ""
    return ", ".join(map(name, ranked[:named])) + others


class Naming:
    """The names of one year's states and blocs."""

    def __init__(self, graph: SignedGraph, year: int, states: States, about: About) -> None:
        self.weights, self.powers = weights_of(graph), powers_in(year, about)
        self.called: Callable[[Hashable], str] = partial(states.called, year=year)

    def ranked(self, members: Iterable[Hashable]) -> list[Hashable]:
        return by_rank(members, self.weights, self.powers)

    def of(self, members: Iterable[Hashable]) -> str:
        return bloc_name(self.ranked(members), self.called, self.powers)

    def blocs(self, membership: Mapping[Hashable, int]) -> dict[int, list[Hashable]]:
        """Get the members of each cluster of two or more, in the order in which they name it."""
        clusters = defaultdict(list)
        for code in self.ranked(membership):
            clusters[membership[code]].append(code)
        return {cluster: members for cluster, members in sorted(clusters.items()) if len(members) > 1}

    def of_blocs(self, membership: Mapping[Hashable, int]) -> dict[int, str]:
        return {cluster: bloc_name(own, self.called, self.powers) for cluster, own in self.blocs(membership).items()}
