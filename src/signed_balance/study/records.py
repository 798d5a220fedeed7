"""The record that each job leaves: what it read, what it wrote, and with which versions.

Following the records back from a result tells what made it, and whether any of that has changed since.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from signed_balance.files.write import write_file

_RECORDS = "work/made"  # beside each folder of logs


class Record(NamedTuple):
    """One job's record, with absolute paths.

    `inputs` has each one's digest, or None if the record has none for it.
    """

    file: Path
    rule: str
    step: str
    inputs: dict[str, str | None]
    versions: dict[str, str]


def record_job(
    log_file: str, rule: str, step: str, inputs: Iterable[str], outputs: Iterable[str], versions: Mapping[str, str]
) -> None:
    """Write a job's record. Paths are kept relative to it, so that the results may be moved."""
    file, read = Path(log_file).parents[1] / _RECORDS / f"{Path(log_file).stem}.json", list(inputs)
    record = {
        "rule": rule,
        "step": step,
        "inputs": [os.path.relpath(path, file.parent) for path in read],
        "digests": [_digest(path) if os.path.isfile(path) else None for path in read],
        "outputs": [os.path.relpath(path, file.parent) for path in outputs],
        "versions": versions,
    }
    write_file(file, json.dumps(record))


def makers(folder: Path) -> dict[str, Record]:
    """Map each file that a job wrote under this folder to the record of the last job that did."""
    found: dict[str, Record] = {}
    for file in sorted(folder.glob(f"**/{_RECORDS}/*.json"), key=os.path.getmtime):
        facts = json.loads(file.read_bytes())
        read = [os.path.abspath(file.parent / path) for path in facts["inputs"]]
        inputs = dict(zip(read, facts.get("digests") or [None] * len(read), strict=True))
        record = Record(file, facts.get("rule", ""), facts.get("step", ""), inputs, facts["versions"])
        found |= {os.path.abspath(file.parent / path): record for path in facts["outputs"]}
    return found


def outdated(folder: Path, *, surely: bool = False) -> list[Path]:
    """List the results that were made from a file which has changed since, directly or through other files.

    With `surely`, a file counts as changed only if a later job wrote other bytes, since copying a folder changes the
    times of its files too.
    """
    made_by, digest_of = makers(folder), cache(_digest)

    def changed(path: str, record: Record) -> bool:
        if not os.path.exists(path) or (surely and record.inputs[path] is None):
            return False
        rewritten = os.path.getmtime(made_by[path].file if surely else path) > record.file.stat().st_mtime
        return rewritten and digest_of(path) != record.inputs[path]

    @cache
    def is_outdated(path: str) -> bool:
        record = made_by[path]
        return any(changed(read, record) or is_outdated(read) for read in record.inputs if read in made_by)

    names = {path: Path(os.path.relpath(path, folder)) for path in made_by if os.path.isfile(path)}
    return sorted(name for path, name in names.items() if "work" not in name.parts and is_outdated(path))


def _digest(path: str) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]
