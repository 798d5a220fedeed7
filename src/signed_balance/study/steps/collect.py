"""Joining the parts of a table."""

from pathlib import Path

from signed_balance.files.write import write_file


def concatenate(parts: list[str], table: str) -> None:
    pieces = [Path(part).read_bytes().partition(b"\n") for part in parts]
    write_file(table, pieces[0][0] + b"\n" + b"".join(rows for *_, rows in pieces))
