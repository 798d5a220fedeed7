"""The specification of a column in a source table."""

from typing import Any, NamedTuple

Row = dict[str, Any]

YEAR, MONTH, DAY, FLAG, CODE = (1, 9999), (-9, 12), (-9, 31), (0, 1), (0, 10**9)


class Column(NamedTuple):
    """A column to read from a source table.

    `keywords` are the headers that it goes by, `allowed` is the range of its whole numbers (None for text), and an
    `optional` one may have empty cells.

    If `unknown` is given, it is read in place of the codebooks' −9. If `if_absent` is given, a user's own table
    may lack the column, and then has that value in every row. Text that is not `checked` may be absent from any
    copy, and is no part of the fingerprint.
    """

    keywords: str
    allowed: tuple[int, int] | None
    optional: bool = False
    unknown: int | None = None
    if_absent: int | None = None
    checked: bool = True
