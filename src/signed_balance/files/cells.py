"""Parsing of a single cell: a number, a sign in words, a missing value or a column's title."""

import re
from collections.abc import Collection

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", ".", "..", "?"}
_MISSING_OBJECTS = MISSING | {"<na>", "nat"}  # as pandas prints them
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "﹣": "-", "－": "-", "＋": "+"})
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?|[-+]")
_SURELY_GROUPED = re.compile(r"([-+]?\d{1,3}(?:([.,\u00a0\u202f'])\d{3})+)((?!\2)[.,]\d+)")
_POSITIVE = """+ positive pos plus friend friends friendly ally allies allied alliance like likes trust trusts support
    supports agree agrees cooperation activates activate activation activator stimulates stimulation promotes
    increases up-regulates upregulates"""
_NEGATIVE = """- − – negative neg minus enemy enemies foe foes hostile rival rivalry conflict dislike dislikes distrust
    distrusts oppose opposes disagree disagrees inhibits inhibit inhibition inhibitor represses repression repressor
    suppresses decreases down-regulates downregulates"""
_SIGN_WORDS = dict.fromkeys(_POSITIVE.split(), 1) | dict.fromkeys(_NEGATIVE.split(), -1) | {"neutral": 0}

# Columns and attributes that often hold something else, and hold the signs if all that they hold is ±1.
_MAY_BE_SIGNS = ("label", "type", "edgetype", "relation", "relationship", "interaction", "effect", "direction")


def plain_number(cell: str) -> str:
    """Normalise a number's text: ASCII signs, and no thousands marks where a decimal mark shows what they are."""
    text = cell.translate(_SIGNS)
    grouped = _SURELY_GROUPED.fullmatch(text)
    return grouped[1].replace(grouped[2], "") + grouped[3] if grouped else text


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(plain_number(cell)) is not None


def is_missing(value: object) -> bool:
    """Whether a value is missing: a marker such as "NA", or a Python object's None, NaN or pandas' NA."""
    if isinstance(value, float | int):
        return value != value
    return value is None or str(value).strip().casefold() in _MISSING_OBJECTS


def whole(cell: str) -> int | None:
    """Parse a cell of up to 14 digits, such as a count or a node's number. Return None for any other."""
    return int(cell) if cell.isascii() and cell.isdecimal() and len(cell) < 15 else None


def keyword(cell: str) -> str:
    """Normalise a column's title by dropping its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", cell.casefold())


def sign_of(value: object) -> int | None:
    """Return 1, -1 or 0 for a sign in words, such as "ally" or "-", and None for anything else."""
    return _SIGN_WORDS.get(value.strip().casefold()) if isinstance(value, str) else None


def holds_signs(title: str, values: Collection[object]) -> bool:
    """Whether a column that is not called sign gives the signs all the same. Missing values do not count."""
    numbers = {"1": 1, "+1": 1, "-1": -1, "1.0": 1, "-1.0": -1} if keyword(title) in _MAY_BE_SIGNS else {}
    signs = {numbers.get(text, sign_of(text)) for text in set(map(str, values)) if not is_missing(text)}
    return None not in signs and {1, -1} <= signs


def is_weight(cell: str) -> bool:
    """Whether a cell is a number or a sign in words."""
    return is_number(cell) or sign_of(cell) is not None
