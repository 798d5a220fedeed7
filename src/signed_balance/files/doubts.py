"""Names and weights that were read as they stand, though they may be slips or codes. Only the user can know."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from signed_balance.files.edges import Edges
from signed_balance.files.options import Options
from signed_balance.graph import Floats

_SHOWN = 5  # sets of like names
_CODES = (-7, -8, -9, -66, -77, -88, -99, -888, -999, -9999, 99, 999, 9999)  # that codebooks use for a missing value
_NO_NAMES = {".", "..", "?", *(f"{code}{end}" for code in _CODES if code < 0 for end in ("", ".0"))}
_FAR_OUT = 2  # times the largest of the other weights
_YEAR = re.compile(r"(1[89]|20)\d\d(\.0)?")


def like_names(nodes: Iterable[Hashable]) -> list[str]:
    """Two spellings of one name are a common slip."""
    spellings, numbers = defaultdict(list), defaultdict(list)
    for node in nodes:
        if not isinstance(node, str):
            continue
        if node.isdecimal():
            numbers[node.lstrip("0")].append(node)
        else:
            spellings[re.sub(r"\s+", "", unicodedata.normalize("NFKC", node)).casefold().removesuffix(".")].append(node)
    notes = []
    for how, groups in (("case, spacing or a final full stop", spellings), ("leading zeros", numbers)):
        if alike := [" / ".join(map(repr, names)) for names in groups.values() if len(names) > 1]:
            more = f", and {len(alike) - _SHOWN} more" if len(alike) > _SHOWN else ""
            notes.append(f"names that differ only in {how} were kept apart: {', '.join(alike[:_SHOWN])}{more}")
    return notes


def odd_names(nodes: Collection[Hashable], options: Options) -> list[str]:
    """Codes for a missing node, and cells that list several. Only a table's names can be read otherwise."""
    if "source" not in options.seen.roles:
        return []
    names, notes = {str(node) for node in nodes}, []
    if marks := sorted(names & _NO_NAMES):
        codes = [int(float(mark)) if mark[0] == "-" else mark for mark in marks]
        notes.append(f"read as a node, though it may mark a missing one: {', '.join(marks)}; {_remedy(codes, options)}")
    for mark in ",;|/":
        if several := sorted(name for name in names if mark in name and _lists_others(name, mark, names)):
            whole = [
                name for name in names if mark in name and names.isdisjoint(_parts(name, mark)) and name not in several
            ]
            remedy = f"`split` parts it, but also {min(whole)!r}" if whole else f"give `split={mark!r}`"
            notes.append(f"{several[0]!r} was read as one node; if it is several, {remedy}")
    return notes


def _parts(name: str, mark: str) -> list[str]:
    return [part.strip() for part in name.split(mark)]


def _lists_others(name: str, mark: str, names: set[str]) -> bool:
    """Neither "Korea, Republic of" nor "1,000" does."""
    parts = _parts(name, mark)
    numbers = all(re.fullmatch(r"[1-9]\d*", part) for part in parts)
    return all(part in names for part in parts) or (numbers and (" " in name or any(part in names for part in parts)))


def odd_weights(weights: Sequence[Floats], nodes: Collection[Hashable], options: Options) -> list[str]:
    """A usual code for a missing value, if no other weight has its sign, or if it is far beyond the others."""
    if options.values is not None:
        return []
    written = (np.unique(np.concatenate([np.empty(0), *weights])) / options.scale + options.center).round(9)
    is_code = np.isin(written, _CODES)
    if not len(others := written[~is_code & ~np.isnan(written)]):
        return []
    odd = [int(x) for x in written[is_code] if x < 0 <= others.min() or abs(x) > _FAR_OUT * np.abs(others).max()]
    doubt = f"read as a weight, though it may mark a missing one: {', '.join(map(str, odd))}"
    is_a_node = any(code in nodes or str(code) in nodes for code in odd if code > 0)  # which `missing` would drop too
    return [f"{doubt}; {'if so, empty those cells' if is_a_node else _remedy(odd, options)}"] if odd else []


def _remedy(codes: Sequence[object], options: Options) -> str:
    return f"if so, give `missing={[*(options.missing or ()), *codes]}` and `skip_missing`"


def years_as_nodes(edges: Edges) -> str:
    """For a table whose columns were taken by their places alone."""
    sides = {"first": set(edges.source), "second": set(edges.target)}
    dated = [place for place, side in sides.items() if all(_YEAR.fullmatch(str(name)) for name in side)]
    remedy = "if the other numbers pairs, give each end of a pair a column of its own"
    return f"its {dated[0]} column holds only years, and was read as nodes; {remedy}" if len(dated) == 1 else ""
