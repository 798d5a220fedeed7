"""The partition that a figure shows, and the words for it in the caption."""

from collections.abc import Iterable

import pandas as pd

from signed_balance.study.formatting import label
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results
from signed_balance.study.table_io import Memberships, memberships


def shown(results: Results, kind: Kind, years: Iterable[int]) -> tuple[Memberships, str]:
    """Return the partition to draw, and its description. It is the temporal one if the job was given that."""
    if not results.has("temporal"):
        return results.reported(kind, years), f"Yearly partition, {kind.in_words}"
    couplings = "".join(f" with coupling {label(coupling)}" for _, coupling in results.coupled_kinds)
    return memberships(results.table("temporal"), years), f"Temporal partition{couplings}, {kind.in_words}"


def optimal(unique: object) -> str:
    """Describe a proved optimum as unique or not. `unique` is missing where that is not known."""
    if pd.isna(unique):
        return "proved optimal"
    return "proved optimal and unique" if unique else "proved optimal, but not the only optimum"
