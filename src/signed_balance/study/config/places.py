"""Where a user's tables lie when a study is run again elsewhere, as from an archive."""

from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from signed_balance.study.config.scenarios import PATH_KEYS
from signed_balance.study.config.values import as_path


def places_of(config: Mapping[str, Any]) -> dict[str, str]:
    """A place for each table that the config names. One from outside the study's folder gets a new folder inside."""
    paths = [Path(file) for file in dict.fromkeys(_files_in(config))]
    taken = {path.parts[0] for path in paths}
    folders = (folder for number in count(1) if (folder := f"table{number}") not in taken)
    places = {}
    for path in paths:
        outside = path.is_absolute() or ".." in path.parts or path.parts[0] == "results"
        places[str(path)] = f"{next(folders)}/{path.name}" if outside else path.as_posix()
    return places


def moved(values: Any, places: Mapping[str, str], is_path: bool = False) -> Any:
    """A config with its tables at those places."""
    if isinstance(values, dict):
        return {key: moved(inner, places, key in PATH_KEYS) for key, inner in values.items()}
    if isinstance(values, list):
        return [moved(inner, places, is_path) for inner in values]
    return places[as_path(values, "file")] if is_path and isinstance(values, str) else values


def _files_in(values: Any, is_path: bool = False) -> Iterator[str]:
    if isinstance(values, dict):
        for key, inner in values.items():
            yield from _files_in(inner, key in PATH_KEYS)
    elif isinstance(values, list):
        for inner in values:
            yield from _files_in(inner, is_path)
    elif is_path and isinstance(values, str):
        yield as_path(values, "file")
