"""Where a user's tables lie when a study is run again elsewhere, as from an archive."""

import os
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from signed_balance.study.config.scenarios import PATH_KEYS


def places_of(config: Mapping[str, Any]) -> dict[str, str]:
    """A place for each table that the config names. One from outside the study's folder gets a new folder inside."""
    files = dict.fromkeys(_files_in(config))
    taken = {_top_of(file) for file in files}
    folders = (folder for number in count(1) if (folder := f"table{number}") not in taken)
    places = {}
    for file in files:
        outside = os.path.isabs(file) or _top_of(file) in ("..", "results")
        places[file] = f"{next(folders)}/{Path(file).name}" if outside else Path(file).as_posix()
    return places


def moved(values: Any, places: Mapping[str, str], is_path: bool = False) -> Any:
    """A config with its tables at those places."""
    if isinstance(values, dict):
        return {key: moved(inner, places, key in PATH_KEYS) for key, inner in values.items()}
    if isinstance(values, list):
        return [moved(inner, places, is_path) for inner in values]
    return places[_plain(values)] if is_path and isinstance(values, str) else values


def _files_in(values: Any, is_path: bool = False) -> Iterator[str]:
    if isinstance(values, dict):
        for key, inner in values.items():
            yield from _files_in(inner, key in PATH_KEYS)
    elif isinstance(values, list):
        for inner in values:
            yield from _files_in(inner, is_path)
    elif is_path and isinstance(values, str):
        yield _plain(values)


def _plain(file: str) -> str:
    """As the config's check spells a path. The variants of a grid that does not run have not been through it."""
    return os.path.normpath(os.path.expanduser(file))


def _top_of(file: str) -> str:
    return file.partition(os.sep)[0]
