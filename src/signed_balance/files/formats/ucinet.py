"""UCINET's DL files: full and half matrices, edge lists and node lists, of one mode or two."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells import whole
from signed_balance.files.edges import Contents, Edges, as_two_mode, distinct, numbered_nodes
from signed_balance.files.matrices import matrix_edges
from signed_balance.files.options import Options
from signed_balance.files.text import File
from signed_balance.files.weights import shifted, weights_at

Line = tuple[int, list[str]]  # its number, and its words

_WORD = re.compile(r""""[^"]*"|'[^']*'(?![^\s,])|[^\s,]+""")
_HEADING = re.compile(r"(?i)(?<!\S)(?:(row|col|column|level|matrix)[ \t]+)?(labels|data)(?:[ \t]*:|(?=[ \t]*\n))")
_EMBEDDED = re.compile(r"(?i)(?:(row|col|column)\s+)?labels\s*=?\s*embedded:?")
_LAYOUTS = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el1": "edgelist1",
    "el2": "edgelist2",
    "nl1": "nodelist1",
    "nl2": "nodelist2",
}
_MISSING = 1e37  # UCINET writes a missing value as 1E+38


def is_ucinet(file: File) -> bool:
    head = file.text[:2000].lstrip()
    return bool(
        re.match(r"(?i)dl[\s,]", head)
        and re.search(r"(?i)[\s,]n[rc]?\s*[=,\s]\s*\d", head)
        and re.search(r"(?im)\bdata(\s*:|\s*$)", file.text)
    )


def read_ucinet(file: File, options: Options) -> Contents:
    reader = _Reader(file, options)
    parts = reader.lists() if "list" in reader.layout else reader.matrices()
    titles = reader.labels("level", len(parts)) or reader.labels("matrix", len(parts)) or [""] * len(parts)
    return Contents(dict(zip(distinct(titles), parts, strict=True)))


def _words(line: str) -> list[str]:
    return [word[1:-1] if word[0] in "\"'" and word[1:].endswith(word[0]) else word for word in _WORD.findall(line)]


class _Reader:
    def __init__(self, file: File, options: Options) -> None:
        self.file, self.options, text = file, options, file.text
        data = next((found for found in _HEADING.finditer(text) if found[2].lower() == "data"), None)
        if data is None:
            raise self.error("it has no DATA:")
        header, first = text[: data.start()], text.count("\n", 0, data.end()) + 1
        self.data = [
            (i, words) for i, line in enumerate(text[data.end() :].split("\n"), first) if (words := _words(line))
        ]
        sides = {(side or "").lower()[:3] for side in _EMBEDDED.findall(header)}
        self.in_rows, self.in_columns = bool(sides & {"", "row"}), bool(sides & {"", "col"})
        settings, *sections = _HEADING.split(_EMBEDDED.sub(" ", header))
        self.sections = {
            (side or "").lower().replace("column", "col"): body
            for side, body in zip(sections[::3], sections[2::3], strict=True)
        }
        settings = " ".join([settings, *re.findall(r"(?im)^\s*(?:format|diagonal)\b.*", header)]).lower()
        size = {key: int(value) for key, value in re.findall(r"\b(n[rcm]?)\s*[=,\s]\s*(\d{1,12})\b", settings)}
        layout = re.findall(r"format\s*[=,\s]\s*(\w+)", settings) or ["fullmatrix"]
        self.layout, self.count = _LAYOUTS.get(layout[0], layout[0]), size.get("nm", 1)
        self.diagonal = not re.search(r"diag\w*\s*=?\s*(absent|no)", settings)
        if self.layout not in _LAYOUTS.values():
            raise self.error(
                f"its format {self.layout} is not read; have UCINET export it as a fullmatrix or edgelist1"
            )
        rows, columns = (size.get(key, size.get("n")) for key in ("nr", "nc"))
        if not rows or not columns or not self.count:
            raise self.error("it must give N, or NR and NC, and none of them or NM may be 0")
        self.shape = (rows, columns)
        self.rows, self.columns = self.labels("row", rows), self.labels("col", columns)
        both = self.labels("", rows + columns) if "n" not in size else None
        self.two_mode = options.two_mode or rows != columns or self.layout.endswith("2")
        if both:
            self.rows, self.columns = both[:rows], both[rows:]
        elif not self.two_mode:
            self.rows = self.rows or self.columns or self.labels("", rows)
            self.columns = self.columns or self.rows

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.file.name}: not valid UCINET DL: {cause}")

    def labels(self, side: str, count: int) -> list[str] | None:
        """Return the `count` labels of a section of the header, or None if it has none.

        They stand one on each line, and may then hold spaces, or else are split by commas or spaces.
        """
        if side not in self.sections:
            return None
        body = re.sub(r"(?im)^\s*(format|diagonal)\b.*", "", self.sections[side])
        ways = [[part.strip().strip('"') for part in re.split(mark, body) if part.strip()] for mark in ("\n", "[,\n]")]
        if labels := next((way for way in (_words(body), *ways) if len(way) == count), None):
            return distinct(labels)
        if side == "" and count != self.shape[0]:
            return None
        raise self.error(f"it has {len(_words(body))} {f'{side} labels'.strip()}, and not {count}")

    def _numbered(self, side: int) -> list[str]:
        return numbered_nodes(self.shape[side], self.file.name, len(self.file.data))

    def _weights(self, cells: list[tuple[int, str]]) -> np.ndarray:
        weights = np.array(
            weights_at(self.file.name, [cell for _, cell in cells], [line for line, _ in cells], self.options)
        )
        return np.where(weights >= _MISSING, np.nan, weights)

    def matrices(self) -> list[Callable[[], Edges]]:
        (rows, columns), half = self.shape, self.layout != "fullmatrix"
        if rows != columns and (half or not self.diagonal):
            raise self.error("a matrix without its diagonal, or half of one, must be square")
        each = (rows * (rows + 1) // 2 if half else rows * columns) - rows * (not self.diagonal)
        each += rows * self.in_rows + columns * self.in_columns
        cells = [(line, word) for line, words in self.data for word in words if word != "!"]
        if len(cells) != each * self.count or not each:
            raise self.error(
                f"its header calls for {each * self.count:,} values after DATA:, but there are {len(cells):,}"
            )
        return [partial(self._matrix, cells[at : at + each]) for at in range(0, len(cells), each)]

    def _matrix(self, cells: list[tuple[int, str]]) -> Edges:
        i, j = np.indices(self.shape)
        given = {"fullmatrix": i >= 0, "upperhalf": i <= j, "lowerhalf": i >= j}[self.layout] & (
            (i != j) | self.diagonal
        )
        rows, columns = self.rows, self.columns
        if self.in_columns:
            columns, cells = distinct([word for _, word in cells[: self.shape[1]]]), cells[self.shape[1] :]
        if self.in_rows:
            starts = np.concatenate([[0], np.cumsum(given.sum(axis=1) + 1)[:-1]]).tolist()
            rows, labels = distinct([cells[at][1] for at in starts]), set(starts)
            cells = [cell for at, cell in enumerate(cells) if at not in labels]
        matrix = np.zeros(self.shape)
        matrix[given] = self._weights(cells)
        if self.layout != "fullmatrix":
            matrix = np.where(given, matrix, matrix.T)
        if not self.two_mode and rows and columns and set(rows) == set(columns):
            place = {label: at for at, label in enumerate(columns)}
            return matrix_edges(matrix[:, [place[label] for label in rows]], rows, self.options)
        if self.two_mode or (rows and columns and set(rows).isdisjoint(columns)):
            return matrix_edges(matrix, rows or self._numbered(0), self.options, columns or self._numbered(1))
        return matrix_edges(matrix, rows or columns or self._numbered(0), self.options)

    def lists(self) -> list[Callable[[], Edges]]:
        parts: list[list[Line]] = [[]]
        for line in self.data:
            if line[1] == ["!"]:
                parts.append([])
            else:
                parts[-1].append(line)
        if len(parts) == self.count + 1 and not parts[-1]:
            parts.pop()
        if len(parts) != self.count:
            raise self.error(f"it has {len(parts)} lists, parted by !, where NM is {self.count}")
        return [partial(self._list, part) for part in parts]

    def _list(self, lines: list[Line]) -> Edges:
        """Convert an edge list or a node list to edges.

        A row of an edge list without a value, and each name in a node list, counts 1.
        """
        rows = self.rows or ([] if self.in_rows else self._numbered(0))
        columns = self.columns or ([] if self.in_columns else self._numbered(1))
        source, target, cells = [], [], []
        for number, words in lines:
            if self.layout.startswith("edge") and len(words) not in (2, 3):
                raise self.error(f"line {number} must hold two nodes and a value")
            ends = (
                [(word, "1") for word in words[1:]]
                if self.layout.startswith("node")
                else [(words[1], [*words, "1"][2])]
            )
            for end, weight in ends:
                source.append(words[0] if self.in_rows else self._label(rows, words[0], number))
                target.append(end if self.in_columns else self._label(columns, end, number))
                cells.append((number, weight))
        alone = [words[0] for _, words in lines if self.in_rows]
        edges = Edges(
            source, target, shifted(self._weights(cells).tolist(), self.options), [*rows, *alone], directed=True
        )
        return as_two_mode(edges, edges.nodes, columns) if self.two_mode else edges

    def _label(self, labels: list[str], word: str, line: int) -> str:
        if not 1 <= (number := whole(word) or 0) <= len(labels):
            raise self.error(
                f"line {line}: {word[:40]!r} is not a number from 1 to {len(labels)}, and labels are not embedded"
            )
        return labels[number - 1]
