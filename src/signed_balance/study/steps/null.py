"""Each year against random networks."""

from functools import partial
from itertools import islice
from typing import Any

from signed_balance.budget import Budget
from signed_balance.exact.solver import prove
from signed_balance.graph import SignedGraph, imbalance, reweighted
from signed_balance.partition.null import negative_probabilities, null_statistics, random_weights, search_draws
from signed_balance.study.formatting import NULLS
from signed_balance.study.progress import each_year
from signed_balance.study.results import Results
from signed_balance.study.table_io import write_records, year_seed

_LIMITS = {"strong": 2, "weak": None}  # on the clusters. Both are tried on the same draws.
_SAMPLE_WORK = 45  # shuffles of the war years are hard to prove, and their lower bounds serve as well
_MAX_RARE_EDGES = (
    500  # edges of the rarer sign; with more, a random network gets a packing's bound and no solver's rounds
)


def shuffle(
    results: Results, table: str, null: str, years: list[int], shuffles: int, exact_sample: int, seed: int
) -> None:
    """Compare a batch of years with random networks under one null model, and write their rows.

    The first draws are also solved exactly, to measure how far the heuristic's values lie above.
    """
    observed, records = results.timeline.set_index("year"), []
    model: Any = NULLS[null]
    for year, graph in each_year(results.networks(years)):
        own_seed = year_seed(seed, year)
        chances = negative_probabilities(graph, model)
        draws = partial(random_weights, graph, model, chances, own_seed)
        sample = [reweighted(graph, w) for w in islice(draws(), min(exact_sample, shuffles))]
        found = search_draws(
            graph, draws(), shuffles, limits=list(_LIMITS.values()), seed=own_seed, effort=1, budget=Budget()
        )
        work = _SAMPLE_WORK if min((graph.w < 0).sum(), (graph.w > 0).sum()) <= _MAX_RARE_EDGES else 0
        for (balance, k), values in zip(_LIMITS.items(), found, strict=True):
            value = float(observed.loc[year, f"exact_{balance}"])
            chance = null_statistics(value, values, graph, chances)
            exact = [_bounded(shuffled, k, own_seed, work) for shuffled in sample]
            records.append(
                {
                    "year": year,
                    "balance": balance,
                    "observed": value,
                    "shuffles": shuffles,
                    "mean": chance.mean,
                    "std": chance.std,
                    "z": chance.z,
                    "p": chance.p,
                    "sample": len(sample),
                    "sample_proved": sum(proved for _, proved in exact),
                    "sample_heuristic": float(chance.values[: len(sample)].sum()),
                    "sample_bound": sum(bound for bound, _ in exact),
                    "moved": chance.moved,
                    "spread": chance.spread,
                }
            )
    write_records(table, records)


def _bounded(graph: SignedGraph, k: int | None, seed: int, work: int) -> tuple[float, bool]:
    """Return a lower bound, and whether it is the optimum.

    No partition is wanted, so the full search is left out.
    """
    labels, gap = prove(graph, k, start=None, seed=seed, budget=Budget(work_limit=work))
    return imbalance(graph, labels) - gap, gap == 0
