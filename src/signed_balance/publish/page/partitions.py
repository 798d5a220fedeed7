"""The page's data on each partition: every year's blocs, their score, and how each state sits in its own."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from signed_balance.graph import SignedGraph, cpm_quality, imbalance, labels_of, sum_at_nodes
from signed_balance.study.formatting import label
from signed_balance.study.kinds import STRONG, Kind
from signed_balance.study.results import Margin
from signed_balance.study.table_io import Memberships

ALONE = -1
NO_FRIEND, AT_LIMIT = "no friend", "limit"  # why a state has no margin in a year that has margins

Ranks = Mapping[int, Sequence[Hashable]]  # each year's states, in the order in which they name a bloc


def short(value: float) -> float:
    """Round a number as `amount` in words.js shows it, so that it is not rounded twice. Nothing is computed from it."""
    rounded = round(value, 3) if abs(value) >= 0.01 else float(f"{value:.3g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded


def in_words(kind: Kind, coupling: float | None = None) -> dict[str, Any]:
    """Name a kind of partition, and explain it to a reader who knows none of the terms."""
    gamma = kind.gamma
    if kind == STRONG:
        name = "Two blocs (strong balance)"
        meaning = "The split into two that best keeps friends together and enemies apart."
    elif not gamma:
        name = "Any number of blocs (weak balance)"
        meaning = "The split into any number of blocs that best keeps friends together and enemies apart."
    else:
        name = f"Closer-knit blocs (γ = {label(gamma)})"
        meaning = (
            f"Friends go together and enemies apart, but each pair in one bloc also costs γ = {label(gamma)}, so "
            "that a few ties do not chain large groups together."
        )
    if coupling is not None:
        name = f"Through time, at coupling {label(coupling)}: {name[0].lower()}{name[1:]}"
        meaning += f" All years are split at once, later ones too, and to change bloc costs {label(coupling)}."
        meaning += " A bloc keeps its number for as long as it lasts."
    return {"label": name, "meaning": meaning, "kind": str(kind), "gamma": gamma}


def blocs_by_year(
    found: Memberships, ranks: Ranks, fills: Mapping[int, Mapping[int, int]], moved: pd.DataFrame
) -> list[dict[str, Any]]:
    """List each year's blocs, fills and moves.

    `blocs` has each state's cluster as in the tables. `moved` has this partition's rows of a table of moves.
    """
    years: dict[int, dict[str, Any]] = {}
    for year, membership in found.items():
        size = Counter(membership.values())
        clusters = [membership[code] for code in ranks[year]]
        years[year] = {
            "blocs": [cluster if size[cluster] > 1 else ALONE for cluster in clusters],
            "fills": {cluster: fills[year][cluster] for cluster in sorted(size) if size[cluster] > 1},
            "moves": [],
        }
    groups = defaultdict(list)
    for row in moved.fillna({"cause": ""}).itertuples():
        groups[row.year, row.from_cluster, row.to_cluster, row.change, row.cause].append(row.ccode)
    for (year, _, _, change, cause), codes in groups.items():
        years[year]["moves"].append([[i for i, code in enumerate(ranks[year]) if code in codes], change, cause])
    return list(years.values())


def fit(
    graph: SignedGraph, membership: Mapping[Hashable, int], ranked: Sequence[Hashable], gamma: float
) -> dict[str, Any]:
    """Score one year's blocs. `against` has, by rank, the friendly and then the hostile weight, inside and outside.

    It lacks the states without a frustrated tie, and those in no bloc, since their totals tell as much.
    """
    labels = labels_of(graph, membership)
    inside = labels[graph.u] == labels[graph.v]
    parts = [(sign * graph.w).clip(min=0) * where for sign in (1, -1) for where in (inside, ~inside)]
    weights = dict(zip(graph.nodes, np.transpose([sum_at_nodes(graph, part) for part in parts]).tolist(), strict=True))
    size, frustrated = Counter(membership.values()), imbalance(graph, labels)
    return {
        "imbalance": short(frustrated),
        "share": float(f"{frustrated / np.abs(graph.w).sum():.7g}") if frustrated else 0,
        "quality": short(cpm_quality(graph, labels, gamma)),
        "against": {
            rank: list(map(short, weights[code]))
            for rank, code in enumerate(ranked)
            if any(weights[code][1:3]) and size[membership[code]] > 1
        },
    }


def margins(
    graph: SignedGraph,
    membership: Mapping[Hashable, int],
    held: Mapping[Hashable, Margin],
    ranked: Sequence[Hashable],
    kind: Kind,
) -> list[Any]:
    """List by rank each state's margin, its anchor's rank, and the cost of moving alone if that is more.

    A state without a margin gets the reason instead.
    """
    labels, ties = labels_of(graph, membership), graph.adjacency().tocsr()
    place, rank = ({code: i for i, code in enumerate(codes)} for codes in (graph.nodes, ranked))
    size, found = np.bincount(labels, minlength=2), list[Any]()
    for code in ranked:
        node = place[code]
        own = ties[[node]].toarray()[0]
        if code not in held:
            found.append(AT_LIMIT if (own > 0).any() or size[labels[node]] > 1 else NO_FRIEND)
            continue
        margin, home, anchors = held[code].cost, labels[node], labels[place[held[code].anchor]]
        pull = np.bincount(labels, own, len(size)) - kind.gamma * (size - (np.arange(len(size)) == home))
        elsewhere = np.delete(pull, home).max() if kind == STRONG else np.delete(pull, home).max(initial=0)
        alone = float(pull[home] - (elsewhere if anchors == home else pull[anchors]))
        shared = alone > margin * (1 + 1e-6) + 1e-9 * float(np.abs(own).sum())
        found.append([float(f"{margin:.10g}"), rank[held[code].anchor], short(alone) if shared else None])
    return found
