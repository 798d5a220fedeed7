"""The demo's inputs."""

import json
from pathlib import Path

from signed_balance.cow.demo import write_world
from signed_balance.cow.fetch import obtain
from signed_balance.cow.sources import SOURCES
from signed_balance.files.write import write_file


def invent(world: str, checked: list[str], seed: int) -> None:
    """Write the invented files, then read them as a real run reads a user's own."""
    write_world(Path(world), seed)
    for path in checked:
        table = obtain(SOURCES[Path(path).stem], Path(world), None, official_only=True, own=True)
        table["record"] |= {"title": "Invented for the demo", "citation": None, "origin": "invented"}
        write_file(path, json.dumps(table))
