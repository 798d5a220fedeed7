"""Progress of the running step, which the job reports if it takes long."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

_Network = TypeVar("_Network")
_latest = ["working"]


def note(status: str) -> None:
    """Record the step's current status. It also serves as a solver's `progress`."""
    _latest[0] = status


def latest() -> str:
    return _latest[0]


def each_year(networks: Mapping[int, _Network]) -> Iterator[tuple[int, _Network]]:
    """Iterate over years and their networks, and record the progress."""
    for number, (year, network) in enumerate(networks.items(), 1):
        note(f"{year}, year {number} of {len(networks)}")
        yield year, network
