"""A study's tables as DataFrames, with the types that the codebook gives their columns."""

import difflib
import io
import re

import pandas as pd

from signed_balance.errors import InputError
from signed_balance.publish.codebook import table_of
from signed_balance.study.config.robustness import ROBUSTNESS
from signed_balance.study.finished.scenario import ScenarioResults
from signed_balance.study.finished.what_if import WhatIf
from signed_balance.study.table_io import read_table

_EDGE_LEVEL = ("ties", "edges", "frustrated")
_WHOLE = ("int64", "Int64")
# For each type of the codebook: that of a column which is never empty, and that of one which may be.
_TYPES = {
    "integer": _WHOLE,
    "cluster": _WHOLE,
    "lasting": _WHOLE,
    "number": ("float64", "float64"),
    "boolean": ("boolean", "boolean"),  # results may leave `proved` empty where the codebook does not
}


def table_files(results: ScenarioResults) -> dict[str, str]:
    """Map the name of each table, the scenario's own or the whole run's, to its file."""
    folder, prefix = results.origin.folder, results.origin.prefix
    files = [
        file for within in (prefix, f"{prefix}gamma/", f"{ROBUSTNESS}/", "") for file in folder.names(f"{within}*.csv*")
    ]
    named: dict[str, str] = {}
    for file in files:
        named.setdefault(re.sub(r"\.csv(\.gz)?$", "", file.removeprefix(prefix)), file)
    return named


def typed_table(results: ScenarioResults, name: str) -> pd.DataFrame:
    title = results.origin.title
    if isinstance(results, WhatIf):
        if not results.has(name):
            raise InputError(
                f"a what-if has only the tables ties and edges, since the run's others are not about its ties. To get "
                f"{name!r}, put the change in config.yaml, as a scenario that is `based_on` {results.about.name}"
            )
        frame = results.table(name).replace("", None).reset_index(drop=True)
        return frame.astype(_types(f"{name}.csv", list(frame)))
    if name not in (files := table_files(results)):
        if name in _EDGE_LEVEL:
            results.require_ties("that table", name)
        near = difflib.get_close_matches(str(name), files, 1)
        hint = f"; did you mean {near[0]!r}?" if near else "."
        raise InputError(f"{title} has no table {name!r}{hint} Its tables are {', '.join(files)}")
    content = results.read(files[name])
    header = list(pd.read_csv(io.BytesIO(content), nrows=0))
    return read_table(io.BytesIO(content), types=_types(files[name], header))


def _types(file: str, header: list[str]) -> dict[str, str | type]:
    """Map each column to the pandas type that the codebook gives it.

    Text is left to the reader, which keeps an empty cell empty.
    """
    table = table_of(file, header)
    columns = filter(None, map(table.column, header)) if table else ()
    return {one.name: _TYPES[one.type][bool(one.empty)] if one.type in _TYPES else object for one in columns}
