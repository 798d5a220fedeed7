"""Portable paths for a user's tables, for a study that is run again elsewhere, as from an archive."""

import os
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from signed_balance.study.config.scenarios import PATH_KEYS


def portable_paths(config: Mapping[str, Any]) -> dict[str, str]:
    """Map each table that the config names to a portable path.

    One from outside the study's folder, or from `results`, gets a new folder inside.
    """
    files: dict[str, str] = {}
    map_table_paths(config, lambda file: files.setdefault(_plain(file), file))
    taken = {_top_of(file) for file in files}
    folders = (folder for number in count(1) if (folder := f"table{number}") not in taken)
    places = {}
    for file in files:
        outside = is_outside(file) or _top_of(file) == "results"
        places[file] = f"{next(folders)}/{Path(file).name}" if outside else Path(file).as_posix()
    return places


def is_outside(file: str) -> bool:
    """Say whether a path leads out of the study's folder, and so tells of this machine."""
    return os.path.isabs(file) or _top_of(file) == ".."


def moved(config: Mapping[str, Any], places: Mapping[str, str]) -> Any:
    """Copy a config with its tables' paths replaced by their `places`."""
    return map_table_paths(config, lambda file: places[_plain(file)])


def map_table_paths(values: Any, changed: Callable[[str], str], is_path: bool = False) -> Any:
    """Copy a config, or a part of one, with `changed` applied to each table's path."""
    if isinstance(values, dict):
        is_table = isinstance(values.get("file"), str)  # among its options, a code of `values` may be spelt "add"
        return {
            key: inner if is_table and key != "file" else map_table_paths(inner, changed, key in PATH_KEYS)
            for key, inner in values.items()
        }
    if isinstance(values, list):
        return [map_table_paths(inner, changed, is_path) for inner in values]
    return changed(values) if is_path and isinstance(values, str) else values


def _plain(file: str) -> str:
    """Normalise a path as the schema does.

    The variants of a grid that does not run have not been validated.
    """
    return os.path.normpath(os.path.expanduser(file))


def _top_of(file: str) -> str:
    return file.partition(os.sep)[0]
