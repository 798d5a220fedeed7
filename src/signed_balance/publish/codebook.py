"""What each table's columns mean, from codebook.yaml, in words and in a form that programs read."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from signed_balance.errors import SignedBalanceError
from signed_balance.study.kinds import Kind

_NUMBER = r"[0-9][0-9_em]*"  # as `state_years.csv` writes one in a column's name
_PARTS = {"balance": "strong|weak", "kind": f"strong|weak|gamma{_NUMBER}", "coupling": _NUMBER, "list": ".+"}


class Column(NamedTuple):
    """`empty` says what an empty cell means. Without it, the column has none."""

    name: str
    type: str
    meaning: str
    unit: str = ""
    empty: str = ""


class Table(NamedTuple):
    files: list[str]
    row: str
    key: list[str]
    columns: dict[str, list[str]]

    def column(self, name: str) -> Column | None:
        """The description of one of its real columns, with the parts of its name filled in."""
        for pattern, facts in self.columns.items():
            if found := re.fullmatch(pattern.format(**{part: f"(?P<{part}>{_PARTS[part]})" for part in _PARTS}), name):
                parts = {part: _in_words(part, text) for part, text in found.groupdict().items()}
                return Column(name, facts[0], facts[1].format(**parts), *facts[2:])
        return None

    def in_general(self) -> list[Column]:
        """For the manual, with the parts of names in capitals."""
        parts = {part: part.upper() for part in _PARTS}
        return [
            Column(name.format(**parts), facts[0], facts[1].format(**parts), *facts[2:])
            for name, facts in self.columns.items()
        ]


@cache
def tables() -> list[Table]:
    text = Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")
    return [Table(**table) for table in yaml.safe_load(text)["tables"]]


def table_of(path: str, header: Sequence[str]) -> Table | None:
    """By its path among the results. The demo's tables lie at the top, and a scenario may be called robustness."""
    fitting = []
    for table in tables():
        patterns = [
            re.escape(file).replace("SCENARIO/", "([^/]+/)?").replace("gammaG", "gamma.+") for file in table.files
        ]
        if re.fullmatch("|".join(patterns), path) and set(table.key) <= set(header):
            fitting.append(table)
    return max(fitting, key=lambda table: sum(bool(table.column(name)) for name in header), default=None)


def described(headers: Mapping[str, Sequence[str]]) -> dict[str, tuple[Table, list[Column]]]:
    """For each path with its header: the table that it is, and its columns."""
    found = {}
    for path, header in headers.items():
        table = table_of(path, header)
        columns = [table.column(name) for name in header] if table else []
        if not table or not all(columns):
            raise SignedBalanceError(
                f"the codebook lacks {path}, or a column of it. Describe it in publish/codebook.yaml."
            )
        found[path] = table, [column for column in columns if column]
    return found


def codebook(headers: Mapping[str, Sequence[str]]) -> str:
    """Markdown, in which tables with the same columns share a section."""
    sections: dict[tuple[str, tuple[Column, ...]], list[str]] = {}
    for path, (table, columns) in described(headers).items():
        sections.setdefault((table.row, tuple(columns)), []).append(path)
    return "\n".join(section(paths, row, columns) for (row, columns), paths in sections.items())


def manual() -> str:
    """List every table's columns in Markdown, for docs/codebook.md."""
    return "\n".join(section(table.files, table.row, table.in_general()) for table in tables())


def section(paths: Sequence[str], row: str, columns: Iterable[Column]) -> str:
    lines = [f"## `{paths[0]}`", "", f"Each row is {row}."]
    if len(paths) > 1:
        lines.append(f"The same columns are in {', '.join(f'`{path}`' for path in paths[1:])}.")
    lines += ["", "| Column | Meaning | Unit | Empty if |", "|---|---|---|---|"]
    lines += [
        f"| `{c.name}` | {c.meaning}. | {c.unit or 'none'} | {c.empty + '.' if c.empty else 'never'} |" for c in columns
    ]
    return "\n".join(lines) + "\n"


def data_package(headers: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """A Frictionless data package, with a Table Schema for each table."""
    resources = []
    for number, (path, (table, columns)) in enumerate(described(headers).items(), 1):
        resource: dict[str, Any] = {
            "name": f"{number}-{re.sub(r'[^a-z0-9._]+', '-', path.lower())}",
            "path": path,
            "description": f"Each row is {table.row}.",
            "format": "csv",
            "encoding": "utf-8",
            "schema": {"fields": list(map(_field, columns)), "primaryKey": table.key, "missingValues": [""]},
        }
        if any(column.empty for column in columns if column.name in table.key):  # no primary key may have empty cells
            del resource["schema"]["primaryKey"]
        resources.append(resource | {"compression": "gz"} if path.endswith(".gz") else resource)
    return {"name": "signed-balance-results", "resources": resources}


def _field(column: Column) -> dict[str, Any]:
    kind = "integer" if column.type in ("cluster", "lasting") else column.type
    field: dict[str, Any] = {"name": column.name, "type": kind, "description": f"{column.meaning}."}
    if column.unit:
        field["unit"] = column.unit
    if column.empty:
        field["description"] += f" Empty if: {column.empty}."
    else:
        field["constraints"] = {"required": True}
    return field


def _in_words(part: str, text: str) -> str:
    if part in ("balance", "list"):
        return text
    plain = text.replace("_", ".").replace("em", "e-")
    return Kind.named(plain).in_words if part == "kind" else plain
