"""Cytoscape's SIF: a node, a relation, and the nodes that it has that relation to. The relation gives the weight."""

from signed_balance.errors import InputError, advice
from signed_balance.files.cells import MISSING, is_number, is_weight, sign_of, whole
from signed_balance.files.edges import Contents, Edges, as_two_mode, just
from signed_balance.files.options import Options
from signed_balance.files.text import File
from signed_balance.files.weights import shifted, weights_at

_SAMPLE = 20_000  # characters


def _rows(text: str) -> list[tuple[int, list[str]]]:
    """Split the text into rows of cells, with their line numbers.

    If there is a tab anywhere, tabs alone part the cells, and names may hold spaces.
    """
    delimiter = "\t" if "\t" in text else None
    rows = ([cell.strip().strip('"') for cell in line.split(delimiter) if cell.strip()] for line in text.split("\n"))
    return [(number, row) for number, row in enumerate(rows, 1) if row and not row[0].startswith("#")]


def is_sif(file: File) -> bool:
    """Whether the start of the file looks like SIF.

    Where the names and the relations are all numbers, only the suffix or the user can tell.
    """
    sample = file.text if len(file.text) < _SAMPLE else file.text[:_SAMPLE].rpartition("\n")[0]
    rows = [row for _, row in _rows(sample) if len(row) > 1]

    def fits(source: str, relation: str, *targets: str) -> bool:
        if not targets or not is_weight(relation) or set(source) & {",", ";"}:
            return False
        numbered = not is_number(relation) and whole(source) is not None
        plain = [target for target in targets if not (numbered and whole(target) is not None)]
        return not any(is_weight(cell) or cell.casefold() in MISSING for cell in plain) and (
            numbered or not is_number(source)
        )

    # Numbers in the middle that are never negative may as well be years or codes.
    signed = any(sign_of(row[1]) or row[1].startswith("-") for row in rows)
    return signed and all(fits(*row) for row in rows)


def read_sif(file: File, options: Options) -> Contents:
    rows, source, target, relations, lines = _rows(file.text), list[str](), list[str](), list[str](), list[int]()
    for number, (node, *rest) in rows:
        if len(rest) == 1:
            raise InputError(f"{file.name}, line {number}: a line of SIF needs a node, a relation and another node")
        known = bool(rest) and (options.values is not None or is_weight(rest[0]))
        if rest and not known and not options.skip_missing:
            raise InputError(
                f"{file.name}, line {number}: the relation {rest[0][:40]!r} is neither a number nor a known sign, such "
                + advice(
                    "as activates or inhibits; {values} gives it a weight, and {skip_missing} leaves such lines out"
                )
            )
        for other in rest[1:]:
            if is_number(other) and not other.lstrip("+-").isdecimal():
                raise InputError(
                    f"{file.name}, line {number}: {other} looks like a weight, but SIF has only nodes there; "
                    + advice("{format} with the {columns} reads a table", format="edges")
                )
            source.append(node)
            target.append(other)
            relations.append(rest[0] if known else "")
            lines.append(number)
    if not rows:
        raise InputError(f"{file.name}: there are no rows in it")
    edges = Edges(
        source,
        target,
        shifted(weights_at(file.name, relations, lines, options), options),
        [row[0] for _, row in rows],
        directed=True,
    )
    return just(as_two_mode(edges, edges.nodes) if options.two_mode else edges)
