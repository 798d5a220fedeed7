"""The years of a user's panel, which decide the jobs and so must be known whenever Snakemake starts.

Reading a large panel takes many seconds. So the answer is kept among Snakemake's own files, under a hash of all
that it depends on: the content of its files, the scenario's settings, and the code that reads it.
"""

import hashlib
import json
from collections import Counter
from contextlib import suppress
from pathlib import Path

from signed_balance.errors import InputError
from signed_balance.files.text import content_hash
from signed_balance.files.write import write_file
from signed_balance.pipeline.code import step
from signed_balance.study.config.scenarios import Panel

_KEPT = Path(".snakemake/signed-balance/panels")


def edges_by_year(panel: Panel) -> dict[int, int]:
    """How many edges each of its years has."""
    mark = hashlib.sha256(f"{step('study.panel.read_panel')} {panel.model_dump_json()}".encode())
    for table in panel.tables:
        mark.update(content_hash(table.file).encode())
    kept = _KEPT / f"{mark.hexdigest()[:32]}.json"
    with suppress(OSError, ValueError):
        return dict(json.loads(kept.read_bytes()))
    from signed_balance.study.panel import read_panel

    edges: Counter[int] = Counter()
    for read in read_panel(panel):
        edges.update({year: graph.m for year, graph in read.graphs.items()})
    counts = dict(sorted(edges.items()))
    with suppress(InputError):  # in a folder that cannot be written to, the panel is read each time
        write_file(kept, json.dumps(list(counts.items())))
    return counts
