"""Each year's census, partitions, bounds and proofs."""

from collections.abc import Hashable, Mapping
from dataclasses import asdict
from typing import Any

from signed_balance.bounds.irsa import irsa_bounds
from signed_balance.bounds.spectral import eigenvector_split
from signed_balance.budget import Budget
from signed_balance.errors import InputError, SignedBalanceError
from signed_balance.exact.similar_nodes import merge_similar_nodes
from signed_balance.files.write import write_csv
from signed_balance.graph import SignedGraph
from signed_balance.measures.triads import census_of
from signed_balance.measures.walks import balance_by_walks
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.partition.leiden import leiden
from signed_balance.partition.scoring import by_search, scored
from signed_balance.partition.search_or_prove import tidy
from signed_balance.result import Partition, gap_above
from signed_balance.study.kinds import BALANCES
from signed_balance.study.progress import each_year
from signed_balance.study.proving import warn_if_stopped
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.steps.gamma import score_record
from signed_balance.study.table_io import PARTITION_COLUMNS, partition_rows, write_records, year_seed

_WALK_DECIMALS = 9  # the rest is rounding, which differs between linear algebra libraries

_LEIDEN_EFFORT, _STRONG_EFFORT = 2.5, 0.15  # enough to find every optimum of the shipped scenarios

# Each pair is (smaller, larger). A year that was not proved is held to its bounds.
_ORDER = [
    ("irsa_lower", "exact_strong"), ("spectral_lower", "exact_strong"), ("exact_strong_lower", "exact_strong"),
    ("exact_strong", "cpm_strong"), ("exact_strong_lower", "irsa_upper"), ("irsa_lower", "irsa_upper"),
    ("exact_weak_lower", "exact_weak"), ("exact_weak", "cpm_weak"), ("exact_weak_lower", "exact_strong"),
]  # fmt: skip


def analyse(
    results: Results,
    timeline: str,
    partitions: str,
    cpm: str,
    scores: str,
    walks: str,
    years: list[int],
    seed: int,
    limits: Limits,
) -> None:
    """Analyse a batch of years, and write their timeline, partitions and balance by walks.

    `cpm` and `scores` get for γ = 0 what `gamma.partition` writes for the other γ.
    """
    names, records, rows, qualities, walk_rows = results.states, [], [], [], []
    for year, graph in each_year(results.networks(years)):
        record, found = analyse_year(graph, year_seed(seed, year), limits)
        network, nodes = _walk_balance(graph)
        records.append({"year": year, **record, "walk_balance": network})
        walk_rows += [(year, *row) for row in nodes.items()]
        check(records[-1])
        for balance in BALANCES:
            warn_if_stopped(found[f"exact_{balance}"], f"{year}, {balance},")
        rows += [row for method in found for row in partition_rows(year, method, 0, found[method].membership, names)]
        gap = 2 * gap_above(found["cpm"].score, record["exact_weak_lower"])
        qualities.append(score_record(year, gamma=0.0, found=found["cpm"], gap=gap, unique=record["unique_weak"]))
    write_records(timeline, records)
    write_records(scores, qualities)
    write_csv(walks, ["year", "ccode", "walk_balance"], walk_rows)
    write_csv(partitions, PARTITION_COLUMNS, rows)
    write_csv(cpm, PARTITION_COLUMNS, (row for row in rows if row[1] == "cpm"))


def analyse_year(graph: SignedGraph, seed: int, limits: Limits) -> tuple[dict[str, Any], dict[str, Partition]]:
    """Compute one year's row of timeline.csv, and its partitions by each method.

    The heuristics get no help from the proofs, which start from them. Where leidenalg is as good as the reported
    optimum, that optimum stands for it, so that γ = 0 has one set of blocs.
    """
    weak, strong = _by_leiden(graph, seed), by_search(graph, 2, effort=_STRONG_EFFORT, seed=seed)
    bounds = irsa_bounds(graph, seed, effort=1, budget=Budget())
    best_strong = optimum_of(graph, 2, start=strong.membership, seed=seed, budget=limits.budget())
    best_weak = optimum_of(graph, start=weak.membership, seed=seed, budget=limits.budget())
    eigen = max(
        eigenvector_split(graph, "laplacian").lower_bound or 0.0,
        eigenvector_split(graph, "adjacency").lower_bound or 0.0,
    )
    record = {
        "nodes": graph.n,
        "positive": int((graph.w > 0).sum()),
        "negative": int((graph.w < 0).sum()),
        **asdict(census_of(graph)),
        "cpm_strong": strong.score,
        "cpm_weak": weak.score,
        "irsa_lower": bounds.lower_bound,
        "irsa_upper": bounds.score,
        "exact_strong": best_strong.score,
        "exact_weak": best_weak.score,
        "proved": best_strong.proved and best_weak.proved,
        "exact_strong_lower": best_strong.lower_bound,
        "exact_weak_lower": best_weak.lower_bound,
        # Its last digits differ between linear algebra libraries, so it is rounded, and downwards to stay a bound.
        "spectral_lower": eigen if eigen >= best_strong.score else round(max(eigen - 5e-9, 0.0), 8),
        "total_weight": float(abs(graph.w).sum()),
    }
    best = dict(zip(BALANCES, (best_strong, best_weak), strict=True))
    for fact in ("unique", "frustrated_share", "normalised_index"):
        record |= {f"{fact}_{balance}": getattr(best[balance], fact) for balance in BALANCES}
    cpm = weak if gap_above(weak.score, best_weak.score) else best_weak
    found = {"cpm": cpm, "cpm_strong": strong, "irsa": bounds, "exact_strong": best_strong, "exact_weak": best_weak}
    return record, found


def _by_leiden(graph: SignedGraph, seed: int) -> Partition:
    """Find a weak partition with leidenalg, after contracting nodes that no optimum parts.

    Most of its time would otherwise go on large alliances.
    """
    group, merged = merge_similar_nodes(graph, Budget())
    labels = leiden(merged, gamma=0, seed=seed, effort=_LEIDEN_EFFORT, budget=Budget())[group]
    return scored(graph, tidy(graph, labels, k=None, penalty=None), gamma=0)


def check(record: Mapping[str, Any]) -> None:
    """Fail the run unless lower ≤ optimum ≤ upper and weak ≤ strong."""
    for low, high in _ORDER:
        if record[low] > record[high] + 1e-9 * record["total_weight"]:
            raise SignedBalanceError(
                f"{record['year']}: {low} ({record[low]}) exceeds {high} ({record[high]}), which cannot be. "
                "This is a fault in signed-balance."
            )


def _walk_balance(graph: SignedGraph) -> tuple[float | None, dict[Hashable, float]]:
    """Measure balance by walks, for the network and each node. A network that is too large has none."""
    try:
        walks = balance_by_walks(graph)
    except InputError:
        return None, {}
    return round(walks.network, _WALK_DECIMALS), {
        node: round(value, _WALK_DECIMALS) for node, value in walks.nodes.items()
    }
