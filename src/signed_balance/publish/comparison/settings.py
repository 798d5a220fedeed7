"""The comparison of two runs' provenance: their configs, sources and software."""

import json
from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import Any

from signed_balance.cow.sources import EARLIER_FINGERPRINTS

Provenance = Mapping[str, Any]

# They draw, embed fonts, project the maps or lay out the networks.
_DRAWING = ("matplotlib", "pillow", "geopandas", "shapely", "igraph", "numpy", "scipy")
_ABSENT = object()
_LONGEST = 60  # letters of a value in a line
# The value that means the same as no such key. For any other key, that is null.
_NEUTRAL = {"window": 1, "coalition": "0", "patron": "0", "multilateral": "whole", "resolution": True, "extra": []}


def compare_settings(old: Provenance, new: Provenance) -> list[str]:
    lines = [f"config {change}" for change in changes(old["config"], new["config"])]
    lines += [f"source {change}" for change in changes(_sources(old), _sources(new))]
    return lines + [f"software {change}" for change in changes(_software(old), _software(new))]


def drawn_by_other_libraries(old: Provenance, new: Provenance) -> bool:
    """Say whether the libraries differ, while all else that shapes a figure is the same."""
    before, after = _software(old), _software(new)
    same_code = all(before.get(name) == after.get(name) for name in ("version", "git_commit"))
    same_figures = all(old["config"].get(key) == new["config"].get(key) for key in ("figures", "seed"))
    return same_code and same_figures and any(before.get(name) != after.get(name) for name in _DRAWING)


def _sources(provenance: Provenance) -> dict[str, str]:
    marks: dict[str, list[str]] = {}
    for record in provenance["inputs"]:
        marks.setdefault(record["file"], []).append(
            EARLIER_FINGERPRINTS.get(record["fingerprint"], record["fingerprint"])
        )
    return {file: " ".join(dict.fromkeys(own)) for file, own in marks.items()}


def _software(provenance: Provenance) -> dict[str, Any]:
    software = provenance["software"]
    return {name: software.get(name) for name in ("version", "git_commit", "git_dirty", "python")} | software[
        "packages"
    ]


def changes(
    old: Mapping[str, Any], new: Mapping[str, Any], where: str = "the archive", above: str = ""
) -> Iterator[str]:
    """Name each key whose value differs, with both values. `where` is what the old ones are those of."""
    for key in {**old, **new}:
        before, after = old.get(key, _ABSENT), new.get(key, _ABSENT)
        if isinstance(before, Mapping) and isinstance(after, Mapping):
            yield from changes(before, after, where, f"{above}{key}.")
        elif before != after and not (before is _ABSENT and after == _NEUTRAL.get(key)):
            texts = [_shown(before), _shown(after)]
            if max(map(len, texts)) > _LONGEST:  # so that what is left of them still differs
                alike = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(*texts, strict=False)))
                start = max(alike - _LONGEST // 3, 0)
                texts = [_excerpt(text, start) for text in texts]
            yield f"{above}{key}: {texts[0]} in {where}, and now {texts[1]}"


def _shown(value: object) -> str:
    if value is _ABSENT:
        return "absent"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _excerpt(text: str, start: int) -> str:
    return "…" * (start > 0) + text[start : start + _LONGEST] + "…" * (len(text) > start + _LONGEST)
