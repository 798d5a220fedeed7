"""An archive's results against those in a folder."""

import json
import os
import re
from itertools import zip_longest
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from signed_balance.errors import InputError
from signed_balance.publish.archive.verify import Archive
from signed_balance.publish.comparison.difference import Difference, harmless, real
from signed_balance.publish.comparison.pictures import RASTER, VECTOR, is_picture, look_alike
from signed_balance.publish.comparison.settings import compare_settings, drawn_by_other_libraries
from signed_balance.publish.comparison.tables import compare_tables
from signed_balance.study.outdated import listed_as_outdated

_PROVENANCE = "provenance.json"
_MACROS = "macros.tex"
_DECIMAL = re.compile(rb"(-?\d+\.\d+(?:e[-+]?\d+)?)")
# What the page repeats from files that are compared themselves: the pictures, the provenance, and the tables' data.
_REPEATED_ON_PAGE = re.compile(
    rb'(?s)<img [^>]*>|<h[23]>Provenance and credits.*?</section>|<script id="data".*?</script>'
)


class Comparison(NamedTuple):
    """`settings` says how the two runs were set up differently. `files` has those whose bytes differ."""

    settings: list[str]
    files: dict[str, Difference]


def compare(archive: Archive, folder: Path) -> Comparison:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    current = {name: _read(folder / name) for name in archive.results}
    changed = {name: content for name, content in current.items() if content != archive.files[name]}
    found, settings, redrawn = {}, [], False
    for name, content in changed.items():
        if content is None:
            found[name] = real(f"missing from {folder}")
        elif name == _PROVENANCE:
            try:
                old, new = json.loads(archive.files[name]), json.loads(content)
                settings, redrawn = compare_settings(old, new), drawn_by_other_libraries(old, new)
                found[name] = harmless("its record of how the run was made")
            except (ValueError, KeyError, TypeError, AttributeError):
                found[name] = real("it can no longer be read")
        elif name.endswith((".csv", ".csv.gz")):
            found[name] = compare_tables(name, archive.files[name], content)
        elif not name.endswith(RASTER + VECTOR):
            found[name] = _compare_texts(name, archive.files[name], content)

    # A picture is judged last, by what it is drawn from.
    tables_agree = not any(own.real for name, own in found.items() if ".csv" in name)
    for name in changed.keys() - found.keys():
        caption = found.get(str(PurePosixPath(name).with_suffix(".txt")))
        same_content = tables_agree and not (caption and caption.real)
        alike = look_alike(name, archive.files[name], changed[name] or b"")
        if alike and (same_content or name.endswith(RASTER)):
            found[name] = harmless("the same picture, drawn or saved a little differently")
        elif redrawn and same_content and is_picture(name, changed[name] or b""):
            found[name] = harmless("drawn from the same tables by other versions of the libraries")
        else:
            found[name] = real("the picture differs")
    for path, listed_in in listed_as_outdated(folder).items():
        if path.is_file() and (name := os.path.relpath(path, folder.resolve())) in current:
            found[name] = real(f"it is outdated, as {listed_in.name} says; run the study again")
    return Comparison(settings, dict(sorted(found.items())))


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None


def _compare_texts(name: str, archived: bytes, current: bytes) -> Difference:
    if name.endswith(".html"):
        archived, current = (_REPEATED_ON_PAGE.sub(b"", page) for page in (archived, current))
        if archived == current:
            return harmless("what it repeats from the other files")
    if name == _MACROS and current.startswith(archived):
        return harmless("new macros after the archived ones")
    pairs = zip_longest(archived.split(b"\n"), current.split(b"\n"), fillvalue=b"\0")
    lines = [number for number, (old, new) in enumerate(pairs, 1) if old != new and not _rounded_otherwise(old, new)]
    if not lines:
        return harmless("rounding in the last digit of a number")
    return real(
        "its text differs"
        if name.endswith(".html")
        else f"its text differs, first at line {lines[0]} ({len(lines)} in all)"
    )


def _rounded_otherwise(old: bytes, new: bytes) -> bool:
    """Whether two lines are the same but for one step in the last digit of numbers with three decimals or more."""
    before, after = _DECIMAL.split(old), _DECIMAL.split(new)
    if before[::2] != after[::2]:
        return False
    for first, second in zip(before[1::2], after[1::2], strict=True):
        decimals = len(first.partition(b".")[2])
        step = 10.0**-decimals if decimals >= 3 and b"e" not in first else 0
        if abs(float(first) - float(second)) > 1.5 * step + 1e-9 * abs(float(first)):
            return False
    return True
