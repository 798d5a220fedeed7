"""An archive's results against those in a folder."""

import json
import math
import os
import re
from collections.abc import Collection
from itertools import zip_longest
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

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
# What the page repeats from files that are compared themselves: the pictures and the provenance.
_REPEATED_ON_PAGE = re.compile(
    rb"(?s)<img src=\"[^\"]*\"| (width|height)=\"\d+\"|<h[23]>Provenance and credits.*?</section>"
)
_SETTINGS = ("gamma", "coupling")  # in the page's data, where no rounding excuses a change
_GEOMETRY = ("outlines", "outline", "box", "capital", "tiny")  # the same, for what the libraries project
_PAGE_DATA = re.compile(rb'(?s)<script id="data"[^>]*>(.*?)</script>')


class Comparison(NamedTuple):
    """The differences between an archive and a folder of results.

    `settings` says how the two runs were set up differently. `files` has those whose bytes differ.
    """

    settings: list[str]
    files: dict[str, Difference]


def compare(archive: Archive, folder: Path) -> Comparison:
    """Compare an archive's results with those in a folder, and sort the differences into real and harmless."""
    if folder.is_file():
        raise InputError(f"{folder}: the results must be a folder. If this is a second archive, unzip it first")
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
        elif not name.endswith((*RASTER, *VECTOR, ".html")):
            found[name] = _compare_texts(name, archive.files[name], content)

    # A picture is judged last, by what it is drawn from.
    tables_agree = not any(own.real for name, own in found.items() if ".csv" in name)
    for name in changed.keys() - found.keys():
        if name.endswith(".html"):
            found[name] = _compare_pages(name, archive.files[name], changed[name] or b"", redrawn)
            continue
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


def _compare_pages(name: str, archived: bytes, current: bytes, redrawn: bool) -> Difference:
    """Compare the page's text, and the data that its script shows. Other libraries may have `redrawn` the borders."""
    try:
        old, new = (json.loads(b"".join(_PAGE_DATA.findall(page))) for page in (archived, current))
    except (ValueError, TypeError):
        return real("its data can no longer be read")
    if not _same_data(old, new, _GEOMETRY if redrawn else ()):
        return real("the data that it shows differ")
    archived, current = (_PAGE_DATA.sub(b"", _REPEATED_ON_PAGE.sub(b"", page)) for page in (archived, current))
    if archived == current:
        return harmless("rounding, or the pictures and the provenance that it repeats")
    return _compare_texts(name, archived, current)


def _same_data(old: Any, new: Any, ignored: Collection[str]) -> bool:
    """Say whether two parts of the page's data agree, but for one step in the last digit that the page shows."""
    if isinstance(old, dict) and isinstance(new, dict):
        if old.keys() != new.keys() or any(old.get(key) != new.get(key) for key in _SETTINGS):
            return False
        return all(_same_data(old[key], new[key], ignored) for key in old if key not in ignored)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(_same_data(a, b, ignored) for a, b in zip(old, new, strict=True))
    if {type(old), type(new)} in ({float}, {float, int}):
        step = min(0.001, 0.01 * abs(old))  # of three decimals, or at most that of three digits
        return math.isclose(old, new, rel_tol=1e-7, abs_tol=1.5 * step + 1e-12)
    return bool(old == new)


def _compare_texts(name: str, archived: bytes, current: bytes) -> Difference:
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
    """Say whether two lines agree but for one step in the last digit of numbers with three decimals or more."""
    before, after = _DECIMAL.split(old), _DECIMAL.split(new)
    if before[::2] != after[::2]:
        return False
    for first, second in zip(before[1::2], after[1::2], strict=True):
        decimals = len(first.partition(b".")[2])
        step = 10.0**-decimals if decimals >= 3 and b"e" not in first else 0
        if abs(float(first) - float(second)) > 1.5 * step + 1e-9 * abs(float(first)):
            return False
    return True
