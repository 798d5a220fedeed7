"""What a figure says of the partition that it shows."""

import pandas as pd

from signed_balance.study.kinds import kind_in_words, method_of
from signed_balance.study.names import label
from signed_balance.study.store import read_table


def read_shown(partitions: list[str], kind: str) -> tuple[pd.DataFrame, str]:
    """The rows of the partition to draw, from yearly batches or from a temporal partition, and what it is."""
    frame = read_table(*partitions)
    if "coupling" in frame:
        coupling = f" with coupling {label(frame['coupling'].iloc[0])}" if len(frame) else ""
        return frame, f"Temporal partition{coupling}, {kind_in_words(kind)}"
    return frame[frame["method"] == method_of(kind)], f"Yearly partition, {kind_in_words(kind)}"


def optimal(unique: object) -> str:
    """Of a proved optimum. `unique` is empty where that is not known."""
    if pd.isna(unique):
        return "proved optimal"
    return "proved optimal and unique" if unique else "proved optimal, but not the only optimum"
