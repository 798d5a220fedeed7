"""Whether a state changed bloc since the year before, and which of its ties changed."""

from collections.abc import Hashable
from typing import Any

from signed_balance.graph import SignedGraph, node_key
from signed_balance.study.moves import moves
from signed_balance.why.year import Year

_SAME = 1e-12  # as a share: weights that differ by less do so by rounding


def since_last_year(now: Year, code: str) -> dict[str, Any] | None:
    """None in the scenario's first year. Where its years have a gap, the year before is the last that it has."""
    if (earlier := now.before()) is None:
        return None
    before, best = earlier.best, now.best
    old, new = _ties_of(before.graph, code), _ties_of(best.graph, code)
    changed = [
        {"ccode": other, "name": (now if other in new else earlier).called(other), "before": a, "after": b}
        for other in sorted({*old, *new}, key=node_key)
        if abs((a := old.get(other, 0.0)) - (b := new.get(other, 0.0))) > _SAME * max(abs(a), abs(b))
    ]
    cluster = before.membership.get(code)
    return {
        "year": earlier.year,
        "present": code in earlier.members,
        "bloc": None if cluster is None else earlier.bloc(cluster),
        "change": moves(before.membership, best.membership).get(code),
        "ties": sorted(changed, key=lambda tie: -round(abs(tie["after"] - tie["before"]), 12)),
    }


def _ties_of(graph: SignedGraph, code: str) -> dict[Hashable, float]:
    if code not in graph.nodes:
        return {}
    node = graph.nodes.index(code)
    own = (graph.u == node) | (graph.v == node)
    others = (graph.u + graph.v - node)[own].tolist()
    return {graph.nodes[other]: weight for other, weight in zip(others, graph.w[own].tolist(), strict=True)}
