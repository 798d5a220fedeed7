"""Joining the parts of a table."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from signed_balance.files.write import write_file


def concatenate(parts: list[str], table: str) -> None:
    """Join CSV files under the header of the first."""
    pieces = [Path(part).read_bytes().partition(b"\n") for part in parts]
    write_file(table, pieces[0][0] + b"\n" + b"".join(rows for *_, rows in pieces))


def yearly_tables(
    scores: list[str], optima: list[str], gamma: str, partitions: str, made_by: str, settings: Mapping[str, Any]
) -> None:
    """Write gamma.csv and partitions.csv from the parts of every γ.

    The `settings` are kept in `made_by`, for whoever opens the results before the run is complete.
    """
    concatenate(scores, gamma)
    concatenate(optima, partitions)
    write_file(made_by, json.dumps(settings))
