"""Blocs coupled through time."""

import logging
from collections.abc import Mapping
from typing import Any

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv
from signed_balance.partition.temporal import coupled
from signed_balance.study.kinds import Kind
from signed_balance.study.progress import note
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits

log = logging.getLogger(__name__)

_EFFORT = 0.25  # the search only gives the windows their start


def couple(
    results: Results,
    blocs: str,
    score: str,
    kind: Kind,
    coupling: float,
    years: list[int],
    seed: int,
    exact: bool,
    limits: Limits,
) -> None:
    """Find one temporal partition, and write its blocs and its score.

    It starts from the yearly optima. At coupling 0 the years are independent, and always go to the exact solver.
    """
    networks: Mapping[Any, Any] = results.networks(years)
    prove = exact or coupling == 0
    proofs = 1 if coupling else len(networks)  # the config's limits are those of one proof
    allowed = {name: limit * proofs for name, limit in limits._asdict().items() if prove and limit is not None}
    result = coupled(
        networks,
        apart=list(results.reported(kind, years).values()),
        k=kind.k,
        coupling=coupling,
        gamma=kind.gamma,
        exact=prove,
        windows=True,
        seed=seed,
        effort=_EFFORT,
        budget=Budget(**allowed, progress=note),
    )
    names, method = results.states, kind.temporal_method
    rows = (
        (year, method, kind.gamma, coupling, ccode, names.listed(ccode), bloc)
        for year, ccode, bloc in result.to_frame().itertuples(index=False)
    )
    write_csv(blocs, ["year", "method", "gamma", "coupling", "ccode", "state", "bloc"], rows)
    bound = result.upper_bound if kind.gamma else result.lower_bound
    if exact and not result.proved:
        log.warning(
            "The temporal %s partition at coupling %g is not proved: the solver reached its limit", kind, coupling
        )
    header = ["method", "gamma", "coupling", "score", "bound", "proved"]
    write_csv(score, header, [(method, kind.gamma, coupling, result.score, bound, result.proved)])
