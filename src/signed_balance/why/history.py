"""A state's moves through all the years, or since the year before, with their causes."""

from collections import Counter
from collections.abc import Hashable
from typing import Any

from signed_balance.graph import SignedGraph, node_key
from signed_balance.measures.moves import Membership, grouped, moves
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.kinds import Kind
from signed_balance.study.moves import Move, explained_moves
from signed_balance.study.results import of_kind
from signed_balance.study.table_io import Memberships
from signed_balance.why.year import Year

_SAME = 1e-12  # as a share: weights that differ by less do so by rounding
_MOVE_FIELDS = ("year", "change", "from_cluster", "to_cluster", "from_bloc", "to_bloc")


def since_last_year(now: Year, code: str) -> dict[str, Any] | None:
    """Describe how a state's bloc and ties changed since the year before, or return None in the first year.

    Where the scenario's years have a gap, the year before is the last that it has.
    """
    if (earlier := now.before()) is None:
        return None
    before, best = earlier.best, now.best
    old, new = _ties_of(before.graph, code), _ties_of(best.graph, code)
    changed = [
        {"ccode": other, "name": (now if other in new else earlier).called(other), "before": a, "after": b}
        for other in sorted({*old, *new}, key=node_key)
        if abs((a := old.get(other, 0.0)) - (b := new.get(other, 0.0))) > _SAME * max(abs(a), abs(b))
    ]
    cluster, moved = before.membership.get(code), moves(before.membership, best.membership)
    group = next((own for own in grouped(moved, before.membership, best.membership).values() if code in own), [code])
    partners = [_partners(one.membership, code) for one in (before, best)]
    cause = None
    if code in moved and now.results.has("ties"):
        found = _compute_moves(now.results, {earlier.year: before.membership, now.year: best.membership})
        (cause,) = (_cause(move) for move in found if move.ccode == code)
    return {
        "year": earlier.year,
        "present": code in earlier.members,
        "bloc": None if cluster is None else earlier.bloc(cluster),
        "change": moved.get(code),
        "with_others": len(group) - 1,
        "partners_kept": len(partners[0] & partners[1]),
        "cause": cause,
        "ties": sorted(changed, key=lambda tie: -round(abs(tie["after"] - tie["before"]), 12)),
    }


def all_moves(results: ScenarioResults, code: str, kind: Kind) -> dict[str, Any]:
    """List a state's moves through the yearly optima of one kind, with their causes.

    The run's moves.csv is used if it has the causes, so that an archive without ties can answer too.
    """
    years = results.about.years
    if results.reports(kind):
        blocs, proved = results.reported(kind, years), [score.proved for score in results.scores(kind).values()]
    else:
        optima = {year: results.optimum(kind, year) for year in years}
        blocs, proved = {year: best.membership for year, best in optima.items()}, [b.proved for b in optima.values()]
    if results.reports(kind) and results.has("moves") and "cause" in results.table("moves"):
        rows = of_kind(results.table("moves"), kind)[list(Move._fields)].astype({"cause_id": "Int64"}).astype(object)
        found = [Move(*row) for row in rows.where(rows.notna(), None).itertuples(index=False)]
    else:
        results.require_ties("finding the causes of moves", "ties")
        found = _compute_moves(results, blocs)
    size = Counter((move.year, move.from_cluster, move.to_cluster) for move in found)
    tied = [year for year in years if code in blocs[year]]
    return {
        "partition": kind.in_words,
        "gamma": kind.gamma,
        "years_not_proved": [year for year, is_proved in zip(years, proved, strict=True) if not is_proved],
        "from_run": results.reports(kind),
        "state": {"ccode": code, "name": results.states.called(code, (tied or years)[-1])},
        "narrowed": results.origin.alterations,
        "years_with_ties": tied,
        "moves": [
            {name: getattr(move, name) for name in _MOVE_FIELDS}
            | {"with_others": size[move.year, move.from_cluster, move.to_cluster] - 1, "cause": _cause(move)}
            for move in found
            if move.ccode == code
        ],
    }


def _compute_moves(results: ScenarioResults, blocs: Memberships) -> list[Move]:
    return [move for _, move in explained_moves(results, results.about, {None: blocs})]


def _cause(move: Move) -> dict[str, Any]:
    return {"layer": move.cause_layer, "id": move.cause_id, "words": move.cause}


def _partners(membership: Membership, code: str) -> set[Hashable]:
    return {other for other, cluster in membership.items() if cluster == membership.get(code)} - {code}


def _ties_of(graph: SignedGraph, code: str) -> dict[Hashable, float]:
    if code not in graph.nodes:
        return {}
    node = graph.nodes.index(code)
    own = (graph.u == node) | (graph.v == node)
    others = (graph.u + graph.v - node)[own].tolist()
    return {graph.nodes[other]: weight for other, weight in zip(others, graph.w[own].tolist(), strict=True)}
