"""Blocs coupled through time."""

import logging
from collections.abc import Mapping
from typing import Any

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.partition.temporal import coupled
from signed_balance.study.names import gamma_of
from signed_balance.study.progress import note
from signed_balance.study.store import memberships, read_networks, read_states, read_table

log = logging.getLogger(__name__)

_EFFORT = 0.25  # the search only gives the windows their start


def couple(
    edges: str,
    states: str,
    yearly: list[str],
    blocs: str,
    score: str,
    kind: str,
    coupling: str,
    years: list[int],
    seed: int,
    exact: bool,
    limits: Mapping[str, Any],
) -> None:
    """`kind` is "strong", or "gamma" and a value. It starts from the `yearly` optima, and proves coupling 0."""
    strong, gamma, strength = kind == "strong", gamma_of(kind), float(coupling)
    networks: Mapping[Any, Any] = read_networks(edges, years)
    names, method = read_states(states), "strong" if strong else "cpm" if gamma else "weak"
    frame = read_table(*yearly)
    apart = memberships(frame[frame["method"] == (method if gamma else f"exact_{method}")], years)
    prove, proofs = exact or strength == 0, 1 if strength else len(networks)  # the limits are those of one proof
    budget = Budget(**{name: limit and limit * proofs for name, limit in limits.items() if prove}, progress=note)
    k = 2 if strong else None
    result = coupled(networks, list(apart.values()), k, strength, gamma, prove, True, seed, _EFFORT, budget)
    rows = (
        (year, method, gamma, strength, ccode, names.listed(ccode), bloc)
        for year, ccode, bloc in result.to_frame().itertuples(index=False)
    )
    write_csv(blocs, ["year", "method", "gamma", "coupling", "ccode", "state", "bloc"], rows)
    bound = result.upper_bound if gamma else result.lower_bound
    if exact and not result.proved:
        log.warning(
            "The temporal %s partition at coupling %s is not proved: the solver reached its limit", kind, coupling
        )
    header = ["method", "gamma", "coupling", "score", "bound", "proved"]
    write_csv(score, header, [(method, gamma, strength, result.score, bound, result.proved)])
