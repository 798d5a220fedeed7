"""The values that a job's wildcards stand for."""

from collections.abc import Callable, Mapping
from typing import Any

from signed_balance.study.formatting import PEAK
from signed_balance.study.kinds import Kind


def _years(span: str) -> range:
    first, last = map(int, span.split("-"))
    return range(first, last + 1)


_TYPES: dict[str, Callable[[str], Any]] = {
    "kind": Kind.named,
    "gamma": float,
    "coupling": float,
    "choice": int,
    "span": _years,
    "year": lambda year: year if year == PEAK else int(year),
}


def typed(wildcards: Mapping[str, str]) -> dict[str, Any]:
    """Convert a job's wildcards from text to their types, such as a `Kind` or a range of years."""
    return {name: _TYPES.get(name, str)(value) for name, value in wildcards.items()}
