"""Balance by walks, as the tables give it."""

from collections.abc import Hashable

from signed_balance.errors import InputError
from signed_balance.graph import SignedGraph
from signed_balance.measures.walks import balance_by_walks

_DECIMALS = 9  # the rest is rounding, which differs between linear algebra libraries


def walks_of(graph: SignedGraph) -> tuple[float | None, dict[Hashable, float]]:
    """The network's value and each node's. A network that is too large for it has none."""
    try:
        walks = balance_by_walks(graph)
    except InputError:
        return None, {}
    return round(walks.network, _DECIMALS), {node: round(value, _DECIMALS) for node, value in walks.nodes.items()}
