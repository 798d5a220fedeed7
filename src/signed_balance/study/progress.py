"""How far a step has come. Steps note it here, and the job reports it if it takes long."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

_Network = TypeVar("_Network")
_latest = ["working"]


def note(status: str) -> None:
    """Also serves as a solver's `progress`."""
    _latest[0] = status


def latest() -> str:
    return _latest[0]


def each_year(networks: Mapping[int, _Network]) -> Iterator[tuple[int, _Network]]:
    for number, (year, network) in enumerate(networks.items(), 1):
        note(f"{year}, year {number} of {len(networks)}")
        yield year, network
