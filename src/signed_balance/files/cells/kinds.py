"""What one cell holds: a number, a missing value or a title."""

import re

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", ".", "..", "?"}
_MISSING_OBJECTS = MISSING | {"<na>", "nat"}  # as pandas prints them
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "﹣": "-", "－": "-", "＋": "+"})
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?|[-+]")
_SURELY_GROUPED = re.compile(r"([-+]?\d{1,3}(?:([.,\u00a0\u202f'])\d{3})+)((?!\2)[.,]\d+)")


def plain_number(cell: str) -> str:
    """ASCII signs, and no thousands marks where a decimal mark shows what they are."""
    text = cell.translate(_SIGNS)
    grouped = _SURELY_GROUPED.fullmatch(text)
    return grouped[1].replace(grouped[2], "") + grouped[3] if grouped else text


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(plain_number(cell)) is not None


def is_missing(value: object) -> bool:
    """For a value that may come from a Python object, and so be None, NaN or pandas' NA."""
    if isinstance(value, float | int):
        return value != value
    return value is None or str(value).strip().casefold() in _MISSING_OBJECTS


def whole(cell: str) -> int | None:
    """A count or a node's number, if the cell is one."""
    return int(cell) if cell.isascii() and cell.isdecimal() and len(cell) < 15 else None


def keyword(cell: str) -> str:
    """A header cell without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", cell.casefold())
