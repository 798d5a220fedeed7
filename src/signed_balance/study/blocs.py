"""What a bloc is called, and its number. The figures, the page and `why` all ask here."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping

from signed_balance.cow.powers import major_powers
from signed_balance.graph import SignedGraph, node_key, strengths
from signed_balance.study.settings import About

NAMED_MEMBERS = 3  # of a bloc, unless it has more major powers than that
NAMING = "A bloc is named by its major powers, and then by its members with the most weight of ties."
NUMBERING = "The tables count from 0, so bloc 1 is 0 there."


def bloc_number(in_tables: int) -> int:
    """Readers count from 1."""
    return in_tables + 1


def powers_in(year: int, about: About) -> list[str]:
    """Only the real states have major powers among them."""
    return major_powers(year) if about.real else []


def naming(about: About) -> str:
    return NAMING if about.real else NAMING.replace("its major powers, and then by ", "")


def weights_of(graph: SignedGraph) -> dict[Hashable, float]:
    return dict(zip(graph.nodes, strengths(graph).tolist(), strict=True))


def by_weight(members: Iterable[Hashable], weight: Mapping[Hashable, float]) -> list[Hashable]:
    """The heaviest first, and the lowest code among equals."""
    return sorted(members, key=lambda code: (-weight[code], node_key(code)))


def by_rank(
    members: Iterable[Hashable], weight: Mapping[Hashable, float], powers: Collection[Hashable]
) -> list[Hashable]:
    """The major powers first."""
    return sorted(by_weight(members, weight), key=lambda code: code not in powers)


def bloc_name(
    members: Iterable[Hashable],
    weight: Mapping[Hashable, float],
    name: Callable[[Hashable], str],
    powers: Collection[Hashable] = (),
) -> str:
    """Every major power is named, since one in unexpected company is what a reader should question."""
    ranked = by_rank(members, weight, powers)
    named = max(NAMED_MEMBERS, sum(code in powers for code in ranked))
    others = f" and {len(ranked) - named} more" if len(ranked) > named else ""
    return ", ".join(map(name, ranked[:named])) + others
