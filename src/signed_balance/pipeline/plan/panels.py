"""The years and sizes of a user's tables, which decide the jobs and so must be known whenever Snakemake starts.

Reading a large panel takes many seconds. So the answer is kept among Snakemake's own files, under a hash of all
that it depends on: the content of its files, the scenario's settings, and the code that reads it.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from signed_balance.errors import InputError
from signed_balance.files.text import content_hash
from signed_balance.files.write import write_file
from signed_balance.pipeline.step_hashes import step
from signed_balance.study.config.scenarios import Panel, Scenario

_CACHE_FOLDER = Path(".snakemake/signed-balance/panels")


def edges_by_year(scenario: Scenario | Panel) -> dict[int, int]:
    """Count the edges of a scenario's tables in each of its years, with a cache on disk."""
    settings = scenario.model_dump_json(include={"edges", "add", "years", "window"})
    mark = hashlib.sha256(f"{step('study.networks.tables.read_tables')} {settings}".encode())
    for layer in scenario.tables:
        mark.update(content_hash(layer.table.file).encode())
    kept = _CACHE_FOLDER / f"{mark.hexdigest()[:32]}.json"
    with suppress(OSError, ValueError):
        return dict(json.loads(kept.read_bytes()))
    from signed_balance.study.networks.tables import read_tables, years_of

    tables = read_tables(scenario)
    counts = {
        year: sum(table.graphs[year].m for table in tables if year in table.graphs)
        for year in years_of(scenario, tables)
    }
    with suppress(InputError):  # in a folder that cannot be written to, the panel is read each time
        write_file(kept, json.dumps(list(counts.items())))
    return counts
