"""MatrixMarket files, through scipy's reader. Nodes are numbered from 1, and a rectangular matrix has two modes."""

import io
import re

from signed_balance.errors import InputError
from signed_balance.files.cells import is_number, whole
from signed_balance.files.edges import Contents, just, numbered_nodes
from signed_balance.files.matrices import matrix_edges, recoded
from signed_balance.files.options import Options
from signed_balance.files.text import File


def read_matrix_market(file: File, options: Options) -> Contents:
    from scipy.io import mminfo, mmread

    banner, _, rest = file.text.lstrip().partition("\n")
    data = "\n".join(
        ["%%MatrixMarket " + " ".join(banner.lower().split()[1:]), re.sub(r"(?<=\s)\+", "", rest).rstrip(), ""]
    ).encode()
    with file.read_as("MatrixMarket"):
        height, width, entries, layout, field, symmetry = mminfo(io.BytesIO(data))
    rows, columns = (numbered_nodes(count, file.name, len(data)) for count in (height, width))
    if (
        field == "complex"
        or entries > 2 * len(data)
        or not height * width
        or (symmetry != "general" and height != width)
    ):
        raise InputError(f"{file.name}: not a matrix of real numbers that fits its size, {height:,} by {width:,}")
    _check_entries(file, 2 * (layout == "coordinate"), field)
    with file.read_as("MatrixMarket"):
        matrix = mmread(io.BytesIO(data))
    repeats = matrix.nnz - matrix.tocsr().nnz if layout == "coordinate" else 0
    if repeats and symmetry != "general":
        raise InputError(f"{file.name}: it is called {symmetry}, but lists a pair twice; call it general")
    square = height == width and not options.two_mode
    edges = matrix_edges(recoded(matrix, file.name, options, square), rows, options, None if square else columns)
    if repeats:
        edges = edges.noted(f"entries that are listed again, added up as in a sparse matrix: {repeats}")
    return just(edges)


def _check_entries(file: File, indices: int, field: str) -> None:
    """Refuse an entry that has the wrong count of numbers, or a weight that scipy would misread.

    scipy reads as much of a number as it can, so that 1,5 and, in a file of integers, 1.5 would both be 1.
    """
    lines = [
        (i, words) for i, line in enumerate(file.text.split("\n"), 1) if (words := line.split()) and words[0][0] != "%"
    ]
    count, fine = indices + (field != "pattern"), set[str]()
    for number, words in lines[1:]:
        if len(words) != count or not all(word.isdecimal() for word in words[:indices]):
            raise InputError(
                f"{file.name}, line {number}: an entry of this MatrixMarket file must have {count} numbers"
            )
        if (value := words[-1]) not in fine:
            plain = whole(value.lstrip("+-")) is not None if field == "integer" else is_number(value)
            if not plain or "," in value or not value.isascii():
                raise InputError(
                    f"{file.name}, line {number}: the weight is {value[:40]!r}, which is not a plain {field} number"
                )
            fine.add(value)
