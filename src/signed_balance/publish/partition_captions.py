"""What a figure says of the partition that it shows."""

from collections.abc import Iterable

import pandas as pd

from signed_balance.study.formatting import label
from signed_balance.study.kinds import Kind
from signed_balance.study.results import Results
from signed_balance.study.table_io import Memberships, memberships


def shown(results: Results, kind: Kind, years: Iterable[int]) -> tuple[Memberships, str]:
    """The partition to draw, and what it is. It is the temporal one if the job was given that."""
    if not results.has("temporal"):
        return results.reported(kind, years), f"Yearly partition, {kind.in_words}"
    couplings = "".join(f" with coupling {label(coupling)}" for _, coupling in results.coupled_kinds)
    return memberships(results.table("temporal"), years), f"Temporal partition{couplings}, {kind.in_words}"


def optimal(unique: object) -> str:
    """Of a proved optimum. `unique` is empty where that is not known."""
    if pd.isna(unique):
        return "proved optimal"
    return "proved optimal and unique" if unique else "proved optimal, but not the only optimum"
