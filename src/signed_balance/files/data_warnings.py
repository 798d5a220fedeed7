"""Warnings about names and weights that may be typing errors or codes for a missing value.

They are read as they stand, since only the user can know.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from signed_balance.errors import advice
from signed_balance.files.edges import Edges
from signed_balance.files.options import Options
from signed_balance.files.reading import BY_NAME, Reading
from signed_balance.files.weights import note_on_codes
from signed_balance.graph import Floats

_SHOWN = 5  # sets of like names
_CODES = (-7, -8, -9, -66, -77, -88, -99, -888, -999, -9999, 99, 999, 9999)  # that codebooks use for a missing value
_MISSING_NAME_CODES = (".", "..", "?", *(code for code in _CODES if code < 0))
_OUTLIER_FACTOR = 2  # times the largest of the other weights
_TIES_TABLE = {"ccode1", "ccode2", "layer", "id", "weight"}  # its columns beside the year
_YEAR = re.compile(r"(1[89]|20)\d\d(\.0)?")


def averaged_ties_warning(reading: Reading, options: Options) -> list[str]:
    """Warn if a study's ties.csv is averaged and not summed.

    It has a row for each part of a pair's weight, and a mean of those is another network.
    """
    if options.repeats == "sum" or not _TIES_TABLE.issubset(reading.titles):
        return []
    return [
        "this is a study's ties.csv, in which the rows of a pair must be added, and here they are averaged. "
        + advice("Give {repeats}, or read edges.csv, which has the sums", repeats="sum")
    ]


def similar_name_warnings(nodes: Iterable[Hashable]) -> list[str]:
    """Warn of names that differ only in case, spacing, a final full stop or leading zeros."""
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


def odd_codes(
    weights: Sequence[Floats], nodes: Collection[Hashable], times: Collection[Hashable], options: Options
) -> list[str]:
    """Warn of the usual codes for a missing value, such as -9, among the names or the weights.

    A weight counts only if it has a sign or a size that no other has.
    """
    written = (np.unique(np.concatenate([np.empty(0), *weights])) / options.scale + options.center).round(9)
    is_code = np.isin(written, _CODES)
    codes, others = written[is_code].astype(int).tolist(), written[~is_code & ~np.isnan(written)]
    names = {
        code for code in (*_CODES, *_MISSING_NAME_CODES) if code in nodes or str(code) in nodes or f"{code}.0" in nodes
    }
    odd = []
    if options.values is None and len(others):
        odd = [code for code in codes if code < 0 <= others.min() or abs(code) > _OUTLIER_FACTOR * np.abs(others).max()]
    marks = [code for code in _MISSING_NAME_CODES if code in names]
    # `missing` applies to weights, names and times alike, so do not advise it for a code that is also a real value.
    real_values = {*codes} - {*odd} | {code for code in odd if code in times or (code > 0 and code in names)}
    notes = []
    for what, found in (("node", marks), ("weight", odd)):
        if found:
            remedy = advice("give {missing} and {skip_missing}", missing=[*(options.missing or ()), *found])
            notes.append(note_on_codes(what, found, remedy if real_values.isdisjoint(found) else "empty those cells"))
    return notes


def several_names(nodes: Iterable[Hashable]) -> list[str]:
    """Warn of cells that seem to list several names."""
    names, notes = set(map(str, nodes)), list[str]()
    text = "".join(names)
    for mark in filter(text.__contains__, ",;|/"):
        if several := sorted(name for name in names if mark in name and _lists_others(name, mark, names)):
            whole = [
                name for name in names if mark in name and names.isdisjoint(_parts(name, mark)) and name not in several
            ]
            remedy = (
                advice("{split} parts it, but also ") + repr(min(whole))
                if whole
                else advice("give {split}", split=mark)
            )
            notes.append(f"{several[0]!r} was read as one node; if it is several, " + remedy)
    return notes


def _parts(name: str, mark: str) -> list[str]:
    return [part.strip() for part in name.split(mark)]


def _lists_others(name: str, mark: str, names: set[str]) -> bool:
    """Whether a name looks like a list of names, which "Korea, Republic of" and "1,000" do not."""
    parts = _parts(name, mark)
    known, numbers = [part in names for part in parts], all(re.fullmatch(r"[1-9]\d*", part) for part in parts)
    start_alike = len({part.partition(" ")[0] for part in parts}) == 1  # as with "Government of"
    alike = numbers or name.isupper() or start_alike
    return sum(known) > 1 or (any(known) and (alike or mark in ";|")) or (numbers and " " in name)


def years_as_nodes(edges: Edges) -> list[str]:
    """Warn of a column of years that was read as nodes, in a table without a time."""
    roles = edges.reading.roles
    if "source" not in roles or roles["source"].why == BY_NAME or "time" in roles or edges.mutual is True:
        return []
    sides = {"first": set(edges.source), "second": set(edges.target)}
    dated = [place for place, side in sides.items() if all(_YEAR.fullmatch(str(name)) for name in side)]
    if not dated or (len(dated) == 2 and sides["first"] & sides["second"]):
        return []
    remedy = advice(
        "for a node's scores by year, give {positions}, and else give each end of a pair a column of its own"
    )
    return [f"its {dated[-1]} column holds only years, and was read as nodes; " + remedy]
