"""Atomic and reproducible writing of files."""

import csv
import io
import json
import os
import stat
import tempfile
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from signed_balance.errors import InputError
from signed_balance.files.cells import is_number

FilePath = str | os.PathLike[str]

_FORMULA = ("=", "+", "-", "@", "\t", "\r")  # a spreadsheet would run a cell that starts so
_PLAIN = {int, type(None)}  # most cells are of these types, which are written as they are
_CELLS_REMEMBERED = 4096  # names and weights come again and again; this holds those of many years


def write_file(path: FilePath, content: bytes | str) -> None:
    with writing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


@contextmanager
def writing(path: FilePath) -> Iterator[BinaryIO]:
    """Open a file for an atomic write: it is written beside the target, and renamed at the end."""
    path = Path(path)
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which a rename would replace
            with path.open("wb") as file:
                yield file
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        partial = target.with_name(f".{target.name}.{os.getpid()}.{threading.get_native_id()}.part")
        try:
            with partial.open("wb") as file:
                yield file
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def check_writable(folder: Path) -> None:
    """Refuse a folder in which no file can be made, or which cannot be made itself."""
    there = next(path for path in (folder.absolute(), *folder.absolute().parents) if os.path.exists(path))
    if not there.is_dir() or not os.access(there, os.W_OK | os.X_OK):
        cause = "you may not write in it" if there.is_dir() else "it is a file"
        raise InputError(f"{there}: the run needs this as a folder to write in, but {cause}")


@lru_cache(maxsize=_CELLS_REMEMBERED, typed=True)
def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if value != value else f"{value + 0.0:.15g}"
    if isinstance(value, str) and value.lstrip("'").startswith(_FORMULA) and not is_number(value):
        return "'" + value
    return value


def unescaped(cell: str) -> str:
    """Remove the apostrophe that `write_csv` puts before text that a spreadsheet would run as a formula."""
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(_FORMULA) else cell


def write_csv(path: FilePath, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    write_file(path, csv_text(chain([header], rows)))


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Format rows as CSV.

    Numbers get 15 digits, None and NaN an empty cell, and text stays text in a spreadsheet.
    """
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([value if type(value) in _PLAIN else _cell(value) for value in row] for row in rows)
    return text.getvalue()


def json_text(data: object) -> str:
    return json.dumps(data, indent=2, ensure_ascii=False) + "\n"


def private_folder() -> Path:
    """Return a temporary folder for caches, which lasts between runs.

    Code is loaded from it, so it must belong to this user alone.
    """
    folder = Path(tempfile.gettempdir(), f"signed-balance-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    facts = folder.lstat()
    if not stat.S_ISDIR(facts.st_mode) or facts.st_uid != os.getuid() or stat.S_IMODE(facts.st_mode) != 0o700:
        raise PermissionError(f"{folder} is not private")
    return folder
