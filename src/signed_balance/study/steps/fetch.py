"""Getting and checking one input file."""

import json
from pathlib import Path

from signed_balance.cow.fetch import obtain
from signed_balance.cow.sources import SOURCES
from signed_balance.files.write import write_file


def fetch(
    key: str, placed: list[str], checked: str, data_dir: str, mirror: str | None, official_only: bool, own: bool
) -> None:
    """`placed` is an input only so that a change to the user's file is noticed."""
    write_file(checked, json.dumps(obtain(SOURCES[key], Path(data_dir), mirror, official_only, own)))
