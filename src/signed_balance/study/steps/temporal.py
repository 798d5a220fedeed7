"""Blocs coupled through time."""

import logging
from collections.abc import Mapping
from typing import Any

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.partition.temporal import coupled
from signed_balance.study.kinds import gamma_of, limit_of
from signed_balance.study.progress import note
from signed_balance.study.store import read_networks, read_reported, read_states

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
    """It starts from the `yearly` optima. At coupling 0 the years are independent, and it always proves them."""
    gamma, strength = gamma_of(kind), float(coupling)
    networks: Mapping[Any, Any] = read_networks(edges, years)
    prove = exact or strength == 0
    proofs = 1 if strength else len(networks)  # the config's limits are those of one proof
    allowed = {name: limit * proofs for name, limit in limits.items() if prove and limit is not None}
    result = coupled(
        networks,
        apart=list(read_reported(kind, yearly, years).values()),
        k=limit_of(kind),
        coupling=strength,
        gamma=gamma,
        exact=prove,
        windows=True,
        seed=seed,
        effort=_EFFORT,
        budget=Budget(**allowed, progress=note),
    )
    names, method = read_states(states), "cpm" if gamma else kind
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
