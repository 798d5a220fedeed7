"""What a comparison of two files finds."""

from typing import NamedTuple


class Difference(NamedTuple):
    """`real` has what may change a finding, and `harmless` what cannot. Each entry is a phrase for the user."""

    real: list[str]
    harmless: list[str]


def real(words: str) -> Difference:
    return Difference([words], [])


def harmless(words: str) -> Difference:
    return Difference([], [words])
