"""An archive's README, after the Social Science Data Editors' template, its Makefile and its codebook's preface."""

import csv
import io
import math
import os
import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any

import jinja2

from signed_balance.cow.sources import SOURCES
from signed_balance.publish.archive.format import CODE, EXTRA
from signed_balance.study.citations import PANEL_ORIGIN, as_text, entries, subject, terms
from signed_balance.study.formatting import INVENTED, as_markdown
from signed_balance.study.records import Record, makers

# A run's time on two cores follows its number of yearly ties. These fit the shipped study and the panel of UN votes.
_FIXED_SECONDS, _TIES_A_SECOND, _VARIANT_TIES_A_SECOND = 60, 2500, 100_000
_JOINS = ("study.steps.collect.", "study.steps.camps.tabulate", "study.steps.robustness.tabulate")  # compute nothing

_CODEBOOK_HEAD = """\
# Codebook

Every table is CSV in UTF-8, with one row of headings. A name that a spreadsheet would run as a formula has a `'`
before it. The *weight of ties* is the unit in which the networks are given: `config.yaml` says what each tie weighs.
A tie is *frustrated* if it is negative inside a cluster or positive between two, and the *imbalance* is the weight of
those ties. Strong balance allows two clusters, and weak balance any number. CPM also charges γ for each pair in a
cluster. `code/docs/methods.md` has the formulas.

"""


def codebook_text(sections: str) -> str:
    return _CODEBOOK_HEAD + sections


def makefile(provenance: Mapping[str, Any]) -> str:
    return _render("Makefile.jinja", **_run_of(provenance))


def readme(
    provenance: Mapping[str, Any],
    files: Mapping[str, bytes],
    results: list[str],
    folder: Path,
    tables: Mapping[str, str],
) -> str:
    """Render the archive's README.

    Of the archive's `files`, the `results` were made in `folder`. `tables` has the checksums of the user's own.
    """
    config, inputs, invented = provenance["config"], provenance["inputs"], provenance["invented"]
    ties, minutes = _size(files)
    return _render(
        "README.md.jinja",
        **_run_of(provenance),
        subject=subject(provenance),
        software=provenance["software"],
        invented=invented,
        private=config["archive"]["include_edges"],
        terms=INVENTED if invented else terms(inputs),
        sources=[] if invented else [_source(record) for record in inputs if record["origin"] != PANEL_ORIGIN],
        tables=tables,
        extra=[name for name in files if name.startswith(f"{EXTRA}/")],
        tables_included=config["archive"]["include_inputs"],
        withheld=[name for name in tables if name not in files],
        unpublished=any(name not in files for name in tables) or any(record["own_table"] for record in inputs),
        seed=config["seed"],
        time_limit=config["exact"]["time_limit"],
        slow=config["exact"]["temporal"] or config["margins"]["years"] == "all",
        ties=ties,
        minutes=minutes,
        exhibits=_exhibits(results, folder, files),
        citations=[as_text(entry) for entry in entries(inputs)],
    )


def _render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"text": as_markdown, "path": _as_path}
    return environment.get_template(template).render(values)


def _as_path(name: str) -> str:
    """Format a path as Markdown code if it can be, so that it reads the same in a plain editor."""
    return f"`{name}`" if re.fullmatch(r"[\w ./()-]+", name) else as_markdown(name)


def _run_of(provenance: Mapping[str, Any]) -> dict[str, str]:
    if provenance["invented"]:
        return {"target": "demo", "results": "results/demo"}
    return {"target": "all", "results": "results"}


def _source(record: Mapping[str, Any]) -> dict[str, Any]:
    source = next(source for source in SOURCES.values() if source.file == record["file"])
    where = f"<{source.official}>" if source.official else f"No official address; a copy is at <{source.copies[0]}>"
    if record["own_table"]:
        where = "The authors' own version of this table, which cannot be downloaded. Ask them for it."
    return {**record, "where": where}


def _size(files: Mapping[str, bytes]) -> tuple[int, int]:
    """Count the study's yearly ties, and estimate its minutes.

    A measured time would make each zip differ from the last.
    """
    ties = {}
    for name in files:
        if re.fullmatch(r"([^/]+/)?timeline\.csv", name):
            rows = csv.DictReader(io.StringIO(files[name].decode()))
            ties[name] = sum(int(row.get("positive", 0)) + int(row.get("negative", 0)) for row in rows)
    variants = files.get("robustness/variants.csv", b"\n").count(b"\n") - 1
    seconds = (
        _FIXED_SECONDS + sum(ties.values()) / _TIES_A_SECOND + variants * max(ties.values()) / _VARIANT_TIES_A_SECOND
    )
    return sum(ties.values()), math.ceil(seconds / 60)


def _exhibits(results: list[str], folder: Path, files: Mapping[str, bytes]) -> list[dict[str, str]]:
    """Make a row for each table, and one for each figure in all its formats.

    The jobs' records say what made them.
    """
    homes = {
        rule: PurePosixPath(name).name
        for name, content in files.items()
        if name.startswith(f"{CODE}/workflow/rules/")
        for rule in re.findall(r"(?m)^rule (\w+):", content.decode())
    }
    made_by, rows = makers(folder), {}
    for name in results:
        result = f"{PurePosixPath(name).with_suffix('')}.*" if "figures/" in name else name
        jobs = dict(_jobs_behind(os.path.abspath(folder / name), made_by))
        computing = [step for step in jobs.values() if not step.startswith(_JOINS)]
        rows[result] = {
            "result": result,
            "rules": ", ".join(f"`{rule}` in `{homes[rule]}`" if rule in homes else f"`{rule}`" for rule in jobs),
            "code": ", ".join(dict.fromkeys(map(_function_in_file, computing or jobs.values()))),
        }
    return list(rows.values())


def _jobs_behind(path: str, made_by: Mapping[str, Record]) -> list[tuple[str, str]]:
    """List the rule and step that wrote a file and, if that only joined parts, those that made the parts."""
    if path not in made_by:
        return []
    record = made_by[path]
    parts = [part for part in record.inputs if record.step.startswith(_JOINS) and part.endswith(".csv")]
    return [(record.rule, record.step), *sorted({job for part in parts for job in _jobs_behind(part, made_by)})]


def _function_in_file(step: str) -> str:
    module, _, function = step.rpartition(".")
    return f"`{function}` in `{module.replace('.', '/')}.py`"
