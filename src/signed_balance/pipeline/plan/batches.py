"""Cutting the years into batches, each of which is one job. Every year has its own seed, so no result depends on it."""

from collections.abc import Mapping, Sequence

MOST_EDGES = 40_000  # in a batch of a panel. Their null models take some ten seconds, and starting a job under one.


def cut(edges: Mapping[int, int], most_years: int, most_edges: int = MOST_EDGES) -> list[list[int]]:
    """Cut the years into consecutive batches, limited in their numbers of years and of edges.

    `edges` has each year's number of edges, as a measure of its work, or 0 where that is not known beforehand.
    """
    batches: list[list[int]] = []
    held = 0
    for year, count in edges.items():
        if not batches or len(batches[-1]) == most_years or held + count > most_edges:
            batches.append([])
            held = 0
        batches[-1].append(year)
        held += count
    return batches


def batch_name(stem: str, years: Sequence[int], suffix: str = "csv") -> str:
    return f"work/{stem}_{years[0]}-{years[-1]}.{suffix}"
