"""The versions that jobs ran with.

They need not be the launcher's: a job may run on a cluster or under conda, and a result may be older than the last
upgrade. So every job leaves a record, and provenance follows the records back from the results.
"""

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

from signed_balance.study.records import makers

log = logging.getLogger(__name__)


@cache
def own_versions() -> dict[str, str]:
    """Return the versions of Python and of each dependency that is installed for this process."""
    wanted = [re.split(r"[^\w-]", line)[0] for line in metadata.requires("signed-balance") or [] if "extra" not in line]
    found = {name: next(iter(metadata.distributions(name=name)), None) for name in sorted(wanted)}
    return {"python": platform.python_version()} | {name: own.version for name, own in found.items() if own}


def show() -> None:
    """Log the versions that this job runs with."""
    log.warning("\n".join(f"{name} {version}" for name, version in own_versions().items()))


def versions_behind(results: Iterable[str], folder: Path) -> dict[str, Any]:
    """Find each package's version in most of the jobs behind these results, with any others under `also`."""
    made_by, jobs = makers(folder), {}
    waiting = [os.path.abspath(path) for path in results]
    while waiting:
        record = made_by.get(waiting.pop())
        if record and record.file not in jobs:
            jobs[record.file] = record.versions
            waiting += record.inputs
    counts = Counter(pair for versions in [own_versions(), *jobs.values()] for pair in versions.items())
    usual, also = dict[str, str](), dict[str, list[str]]()
    for name, version in sorted(counts, key=lambda pair: (pair[0], -counts[pair], pair[1])):
        if usual.setdefault(name, version) != version:
            also.setdefault(name, []).append(version)
    return {"python": usual.pop("python"), "packages": usual} | ({"also": also} if also else {})
