"""The optima of the grid's variants, their consensus, and the tables of robustness/."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from signed_balance.budget import Budget
from signed_balance.files.write import write_csv, write_file
from signed_balance.partition.optimum import optimum_of
from signed_balance.study.camps import read_camps
from signed_balance.study.consensus import Votes
from signed_balance.study.names import label
from signed_balance.study.progress import each_year
from signed_balance.study.steps.collect import concatenate
from signed_balance.study.steps.gamma import best_within_limits, say_if_stopped
from signed_balance.study.store import memberships, read_networks, read_states, read_table, write_records, year_seed

_DECIMALS = 12  # of a share or an agreement; the rest is rounding


def solve_variants(
    edges: str,
    partitions: str,
    scores: str,
    gammas: Mapping[int, float],
    years: list[int],
    seed: int,
    limits: Mapping[str, Any],
) -> None:
    """One choice's networks at each γ. `gammas` has these by the numbers of their variants."""
    rows, results = [], []
    for year, graph in each_year(read_networks(edges, years)):
        for variant, gamma in gammas.items():
            what = f"{year} in variant {variant}, at γ = {label(gamma)},"
            best = best_within_limits(graph, gamma, what, year_seed(seed, year), limits)
            rows += [(variant, year, code, cluster) for code, cluster in best.membership.items()]
            results.append((variant, year, best.imbalance, best.frustrated_share, best.proved))
    write_csv(partitions, ["variant", "year", "ccode", "cluster"], rows)
    write_csv(scores, ["variant", "year", "imbalance", "frustrated_share", "proved"], results)


def find_consensus(
    partitions: list[str],
    states: str,
    members: list[str],
    pairs: str,
    consensus: str,
    camps: str,
    shares: str,
    variants: list[int],
    tested: list[str],
    years: list[int],
    seed: int,
    limits: Mapping[str, Any],
) -> None:
    """A batch of three of the tables. `shares` has the pairs again, condensed for the page, and what was proved.

    `variants` are their numbers, and `tested` the names of the sets of camps that all of them can test.
    """
    frame, roster = read_table(*partitions), read_states(states)
    sets = [one for one in read_camps(members) if one.name in tested]
    found = [memberships(frame[frame["variant"] == variant], years) for variant in variants]
    pair_rows, state_rows, camp_rows, condensed = [], [], [], {}
    for year, own in each_year({year: [variant[year] for variant in found] for year in years}):
        votes = Votes(own)
        best = optimum_of(votes.network(), seed=year_seed(seed, year), budget=Budget(**limits, by_size=True))
        say_if_stopped(best, f"The consensus of {year}")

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
