"""The versions that jobs ran with.

They need not be the launcher's: a job may run on a cluster or under conda, and a result may be older than the last
upgrade. So every job leaves a record, and provenance follows the records back from the results.
"""

import json
import logging
import os
import platform
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from signed_balance.files.write import write_file

log = logging.getLogger(__name__)

_RECORDS = "work/made"  # beside each folder of logs


@cache
def own_versions() -> dict[str, str]:
    """Of Python, and of each dependency that this process can import."""
    wanted = [re.split(r"[^\w-]", line)[0] for line in metadata.requires("signed-balance") or [] if "extra" not in line]
    found = {name: next(iter(metadata.distributions(name=name)), None) for name in sorted(wanted)}
    return {"python": platform.python_version()} | {name: _version(own) for name, own in found.items() if own}


def _version(package: metadata.Distribution) -> str:
    """`package.version` parses the whole description, which for all the packages adds a tenth of a second to a job."""
    line = re.search(r"(?m)^Version: (\S+)", package.read_text("METADATA") or "")
    return line[1] if line else package.version


def show() -> None:
    log.warning("\n".join(f"{name} {version}" for name, version in own_versions().items()))


def record_job(log_file: str, inputs: Iterable[str], outputs: Iterable[str]) -> None:
    """Paths are kept relative to the record, so that the results may be moved."""
    file = Path(log_file).parents[1] / _RECORDS / f"{Path(log_file).stem}.json"
    read, written = ([os.path.relpath(path, file.parent) for path in paths] for paths in (inputs, outputs))
    write_file(file, json.dumps({"inputs": read, "outputs": written, "versions": own_versions()}))


def versions_behind(results: Iterable[str], folder: Path) -> dict[str, Any]:
    """The version of each that most of the jobs behind these results ran with, and under `also` any others."""
    makers: dict[str, tuple[Path, Any]] = {}
    for file in sorted(folder.glob(f"**/{_RECORDS}/*.json"), key=os.path.getmtime):
        record = json.loads(file.read_bytes())
        record["inputs"] = [os.path.abspath(file.parent / path) for path in record["inputs"]]
        makers |= {os.path.abspath(file.parent / path): (file, record) for path in record["outputs"]}
    jobs, waiting = {}, [os.path.abspath(path) for path in results]
    while waiting:
        if (maker := makers.get(waiting.pop())) and maker[0] not in jobs:
            jobs[maker[0]] = maker[1]["versions"]
            waiting += maker[1]["inputs"]
    counts = Counter(pair for versions in [own_versions(), *jobs.values()] for pair in versions.items())
    usual, also = dict[str, str](), dict[str, list[str]]()
    for name, version in sorted(counts, key=lambda pair: (pair[0], -counts[pair], pair[1])):
        if usual.setdefault(name, version) != version:
            also.setdefault(name, []).append(version)
    return {"python": usual.pop("python"), "packages": usual} | ({"also": also} if also else {})
