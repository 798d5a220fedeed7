"""The optima of the grid's variants, their consensus, and the tables of robustness/."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from signed_balance.files.write import write_csv, write_file
from signed_balance.partition.canonical_optimum import optimum_of
from signed_balance.study.camps import camp_sets
from signed_balance.study.consensus import Votes
from signed_balance.study.formatting import label
from signed_balance.study.kinds import Kind
from signed_balance.study.progress import each_year
from signed_balance.study.proving import best_within_limits, warn_if_stopped
from signed_balance.study.results import Results
from signed_balance.study.settings import Limits
from signed_balance.study.steps.collect import concatenate
from signed_balance.study.table_io import memberships, read_table, write_records, year_seed

_DECIMALS = 12  # of a share or an agreement; the rest is rounding


def solve_variants(
    results: Results,
    partitions: str,
    scores: str,
    gammas: Mapping[int, float],
    years: list[int],
    seed: int,
    limits: Limits,
) -> None:
    """Solve one choice's networks at each γ, and write the partitions and scores.

    `gammas` has each γ by the number of its variant.
    """
    rows, outcomes = [], []
    for year, graph in each_year(results.networks(years)):
        for variant, gamma in gammas.items():
            what = f"{year} in variant {variant}, at γ = {label(gamma)},"
            best = best_within_limits(graph, Kind(gamma), what, year_seed(seed, year), limits)
            rows += [(variant, year, code, cluster) for code, cluster in best.membership.items()]
            outcomes.append((variant, year, best.imbalance, best.frustrated_share, best.proved))
    write_csv(partitions, ["variant", "year", "ccode", "cluster"], rows)
    write_csv(scores, ["variant", "year", "imbalance", "frustrated_share", "proved"], outcomes)


def find_consensus(
    results: Results,
    pairs: str,
    consensus: str,
    camps: str,
    shares: str,
    variants: list[int],
    tested: list[str],
    years: list[int],
    seed: int,
    limits: Limits,
) -> None:
    """Find the consensus for a batch of years, and write their rows of pairs.csv, consensus.csv and camps.csv.

    `shares` gets the pairs again, condensed for the page, and what was proved.
    `variants` are their numbers, and `tested` the names of the sets of camps that all of them can test.
    """
    frame, roster = results.table("partitions"), results.states
    sets = [one for one in camp_sets(results) if one.name in tested]
    found = [memberships(frame[frame["variant"] == variant], years) for variant in variants]
    pair_rows, state_rows, camp_rows, condensed = [], [], [], {}
    for year, own in each_year({year: [variant[year] for variant in found] for year in years}):
        votes = Votes(own)
        best = optimum_of(votes.network(), seed=year_seed(seed, year), budget=limits.budget())
        warn_if_stopped(best, f"The consensus of {year}")

        codes, share = np.array(votes.codes, object), (votes.together / len(own)).round(_DECIMALS)
        u, v = np.nonzero(np.triu(votes.together, 1))
        pair_rows += [(year, *row) for row in zip(codes[u], codes[v], share[u, v].tolist(), strict=True)]
        agreement = votes.agreement(best.labels).round(_DECIMALS).tolist()
        state_rows += [
            (year, code, roster.listed(code), bloc, agreed)
            for (code, bloc), agreed in zip(best.membership.items(), agreement, strict=True)
        ]
        camp_rows += [
            (one.name, year, round(sum(map(one.borne_out, own)) / len(own), _DECIMALS), one.borne_out(best.membership))
            for one in sets
            if year in one.years and one.sides_among(best.membership)
        ]
        groups, counts = votes.condensed()
        condensed[year] = {
            "groups": dict(zip(votes.codes, groups, strict=True)),
            "counts": counts,
            "proved": best.proved,
            "unique": best.unique,
        }
    write_csv(pairs, ["year", "ccode1", "ccode2", "share"], pair_rows)
    write_csv(consensus, ["year", "ccode", "state", "bloc", "agreement"], state_rows)
    write_csv(camps, ["camps", "year", "share", "consensus"], camp_rows)
    write_file(shares, json.dumps(condensed))


def tabulate(
    score_parts: list[str],
    pair_parts: list[str],
    consensus_parts: list[str],
    camp_parts: list[str],
    variants: str,
    timeline: str,
    pairs: str,
    consensus: str,
    camps: str,
    grid: list[dict[str, Any]],
) -> None:
    """Join the batches, in an order that does not depend on them."""
    write_records(variants, grid)
    concatenate(pair_parts, pairs)
    concatenate(consensus_parts, consensus)
    for parts, keys, table in ((score_parts, "variant", timeline), (camp_parts, "camps", camps)):
        rows = read_table(*parts).sort_values([keys, "year"])
        write_csv(table, list(rows.columns), rows.itertuples(index=False))
