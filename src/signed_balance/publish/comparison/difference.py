"""The result of comparing two files."""

from typing import NamedTuple


class Difference(NamedTuple):
    """The differences between two versions of a file.

    `real` has what may change a finding, and `harmless` what cannot. Each entry is a phrase for the user.
    """

    real: list[str]
    harmless: list[str]


def real(words: str) -> Difference:
    return Difference([words], [])


def harmless(words: str) -> Difference:
    return Difference([], [words])
