"""Whether a table that was only guessed to be an edge list makes sense as one."""

from collections.abc import Collection, Hashable, Sequence

from signed_balance.errors import InputError
from signed_balance.files.cells.kinds import is_number

AS_EDGES = "`format='edges'` reads it as an edge list all the same"
AS_BLOCK = "`format='matrix'` reads a square block, and with `two_mode` a rectangular one"

_FEW_ROWS = 4  # too few to judge by
_LARGEST_VALUE = 100  # a number that is more negative than this may be an identifier


def refuse_if_mostly_lost(name: str, target: Sequence[Hashable], rows: int, distinct: int) -> None:
    """Among words, it is no matrix."""
    if rows >= _FEW_ROWS and 2 * distinct < rows and all(is_number(str(node)) for node in set(target)):
        raise InputError(
            f"{name}: as source, target and weight, {rows - distinct:,} of its {rows:,} rows are loops, zeros or "
            "repeats, so it looks like a matrix, or like a table with other columns. `columns` names "
            f"those; {AS_BLOCK}; {AS_EDGES}"
        )


def are_ids(first: Sequence[object], others: Collection[object]) -> bool:
    """Whether a rectangle's first column of numbers names its rows: none repeats, and not all are values too."""
    texts = [str(cell) for cell in first]
    return all(map(str.isdecimal, texts)) and len(set(texts)) == len(texts) and not set(first) <= set(others)


def refuse_if_values(name: str, source: Sequence[Hashable], target: Sequence[Hashable]) -> None:
    """Nodes are not numbered −1 or 0.5."""
    for which, column in (("second", target), ("first", source)):
        try:
            numbers = [float(str(cell).replace(",", ".")) for cell in dict.fromkeys(column)]
        except ValueError:
            continue
        if odd := [x for x in numbers if abs(x) < _LARGEST_VALUE and (x < 0 or not x.is_integer())]:
            sif = "; `format='sif'` takes the middle column for the signs" if set(numbers) <= {1, -1} else ""
            raise InputError(
                f"{name}: its {which} column holds {odd[0]:g}, so it looks like a block of values, and not like a list "
                f"of nodes. {AS_BLOCK}{sif}; {AS_EDGES}"
            )
