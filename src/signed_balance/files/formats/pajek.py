"""Pajek's networks, matrices and projects.

igraph reads only the plainest of these: not relations, time marks, signed lists or a project's other networks.
"""

import html
import math
import re
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from signed_balance.errors import InputError
from signed_balance.files.cells import whole
from signed_balance.files.edges import Contents, Edges, Spells, TimeColumn, Times, distinct, numbered_nodes
from signed_balance.files.options import Options
from signed_balance.files.tables.times import rough_years
from signed_balance.files.text import File
from signed_balance.files.weights import shifted, weights_at
from signed_balance.graph import node_key

_WORD = re.compile(r""""[^"]*"|\[[^\]"]*\]|\S+""")
_PLAIN = re.compile(r"(?:[ \t]*+[0-9]{1,9}+[ \t]++[0-9]{1,9}+[ \t]++[-+.0-9][-+.0-9eE]*+[ \t]*+\n)++")
_SPELL = re.compile(r"(\d{1,9})(?:-(\d{1,9}|\*))?")
_LINES = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# The keywords of an edge's drawing parameters, which may stand where its value would.
_DRAWING_KEYS = {
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "k1",
    "a2", "k2",
}  # fmt: skip


class _Run(NamedTuple):
    """Consecutive edges with the same direction, relation and spells. `numbers` are their lines in the file."""

    sources: list[int]
    targets: list[int]
    weights: list[str]
    numbers: list[int]
    mutual: bool
    relation: str
    spells: Spells | None


@dataclass
class _Network:
    title: str
    labels: list[str] | None = None
    first_mode: int = 0  # of a two-mode network: how many of the vertices are its rows
    spells: dict[int, Spells] = field(default_factory=dict)
    relations: dict[str, str] = field(default_factory=dict)
    runs: list[_Run] = field(default_factory=list)


def read_pajek(file: File, options: Options) -> Contents:
    networks = _Parser(file).parse()
    titles = distinct([network.title for network in networks])
    relations = {
        key: networks[0].relations.get(key) or f"relation {key or 'without a number'}"
        for key in sorted({run.relation for run in networks[0].runs if run.sources}, key=node_key)
    }
    return Contents(
        {
            title: partial(_edges, network, None, file.name, options)
            for title, network in zip(titles, networks, strict=True)
        },
        {title: partial(_edges, networks[0], key, file.name, options) for key, title in relations.items()},
    )


def _edges(network: _Network, relation: str | None, name: str, options: Options) -> Edges:
    runs, labels = [run for run in network.runs if relation in (None, run.relation)], network.labels or []
    nodes = distinct(labels)
    spells = [run.spells for run in runs for _ in run.sources]
    times = Times(spells, {nodes[i]: own for i, own in network.spells.items()})
    weights, numbers = [cell for run in runs for cell in run.weights], [line for run in runs for line in run.numbers]
    edges = Edges(
        [nodes[i] for run in runs for i in run.sources],
        [nodes[i] for run in runs for i in run.targets],
        shifted(weights_at(name, weights, numbers, options), options),
        nodes,
        ["vertices with the same label were given their numbers after it"] if nodes != labels else [],
        times=times if times.nodes or any(spells) else None,
        mutual=[run.mutual for run in runs for _ in run.sources],
        directed=any(run.sources and not run.mutual for run in runs),
    )
    return _by_relation(edges, network, runs, name, options) if options.year_name == "relation" else edges


def _by_relation(edges: Edges, network: _Network, runs: list[_Run], name: str, options: Options) -> Edges:
    """Use each edge's relation as its time: the label if all the labels are times, and else the number."""
    lines = [line for run in runs for line in run.numbers]
    labels = {run.relation: network.relations.get(run.relation, "") for run in runs if run.sources}
    named = all(re.search(r"\d", label) and not np.isnan(rough_years([label])[0]) for label in labels.values())
    cells = [labels[run.relation] if named else run.relation for run in runs for _ in run.sources]
    if not named and (label := next(filter(None, labels.values()), None)):
        edges = edges.noted(f"its relations' labels, such as {label!r}, are not all years, so their numbers were taken")

    def error(row: int, cause: str) -> InputError:
        return InputError(f"{name}, line {lines[row]}: {cause}")

    return edges._replace(years=TimeColumn("relation", cells, error, options.keep_periods), times=None)


class _Parser:
    """A parser of a Pajek file's sections.

    A vertex or line without a time mark has that of the one before it, as in Pajek.
    """

    def __init__(self, file: File) -> None:
        self.file, self.networks, self.number = file, list[_Network](), 0
        self.section, self.relation, self.node_allowance = "", "", len(file.data)
        self.spells: Spells | None = None
        self.cells: list[tuple[str, int]] = []  # of the matrix being read, with their lines

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.file.name}: not valid pajek: line {self.number}: {cause}")

    @property
    def size(self) -> int:
        return len(self.networks[-1].labels or [])

    def parse(self) -> list[_Network]:
        # A stretch without a *, a time mark or a relation is most of a large file, and is read at once if it is plain.
        for stretch in re.split(r"(?m)^([^\n*\[:%#]*+[*\[:%#].*\n)", self.file.text + "\n"):
            if not (self.section in ("*arcs", "*edges") and self._plain_lines(stretch)):
                self._by_line(stretch)
        self._end_matrix()
        if not (networks := [network for network in self.networks if network.labels is not None]):
            raise self.error("there is no network in it")
        return networks

    def _plain_lines(self, stretch: str) -> bool:
        """Parse a stretch at once if each line is two vertices and a number. Return whether it was parsed."""
        text = stretch.rstrip()
        if not _PLAIN.fullmatch(text + "\n"):
            return False
        words = text.split()
        ends = np.array([words[0::3], words[1::3]], np.int64) - 1
        if ends.min() < 0 or ends.max() >= self.size:
            return False
        numbers = list(range(self.number + 1, self.number + 1 + ends.shape[1]))
        run = _Run(
            ends[0].tolist(),
            ends[1].tolist(),
            words[2::3],
            numbers,
            self.section == "*edges",
            self.relation,
            self.spells,
        )
        self.networks[-1].runs.append(run)
        self.number += stretch.count("\n")
        return True

    def _by_line(self, stretch: str) -> None:
        for line in stretch.split("\n")[:-1]:
            self.number += 1
            words = _WORD.findall(line) if '"' in line or "[" in line else line.split()
            if not words or words[0][0] in "%#":
                continue
            if words[0].startswith("*"):
                self._end_matrix()
                self._begin(words[0].lower(), words[1:])
            elif self.section == "*matrix":
                self.cells += [(word, self.number) for word in words]
            elif self.section == "*vertices":
                self._vertex(words)
            elif self.section in _LINES:
                self._lines(words)
            elif self.section not in _NOT_NETWORKS:
                raise self.error("a network must begin with *Vertices")

    def _begin(self, key: str, words: list[str]) -> None:
        key, colon, relation = key.partition(":")
        if key == "*description":
            return
        if key == "*vertices" and self.section in _NOT_NETWORKS:
            return
        if key == "*network" or (key == "*vertices" and (not self.networks or self.networks[-1].labels is not None)):
            self.networks.append(_Network(" ".join(words).strip('"') * (key == "*network")))
        if key == "*vertices":
            sizes = [whole(word) for word in words[:2]]
            if not sizes or sizes[0] is None or (sizes[-1] or 0) > sizes[0]:
                raise self.error("*Vertices must be followed by their number")
            self.networks[-1].labels = numbered_nodes(sizes[0], self.file.name, self.node_allowance)
            self.networks[-1].first_mode = (sizes[-1] or 0) * (len(sizes) > 1)
            self.node_allowance -= sizes[0]
        elif key in _LINES:
            if not self.networks or self.networks[-1].labels is None:
                raise self.error("a network must begin with *Vertices")
            named = re.match(r':\s*(\d+)\s*"?([^"]*)', " ".join([colon + relation, *words]).strip())
            self.relation = named[1] if named else ""
            if named and named[2]:
                self.networks[-1].relations[named[1]] = named[2].strip()
        elif key == "*events":
            raise self.error("time events are not read; have Pajek save the network with time marks, as .net")
        elif key not in ("*network", *_NOT_NETWORKS):
            raise self.error(f"there is no section {key[:40]}")
        self.section, self.spells = key, None

    def _vertex(self, words: list[str]) -> None:
        network, at = self.networks[-1], self._index(words[0])
        if len(words) > 1 and words[1].startswith("[") and not _SPELL.match(words[1][1:].strip()):
            words[1] = f'"{words[1]}"'  # a label in brackets
        words = self._without_time(words)
        if len(words) > 1 and words[1].strip('"') and network.labels:
            network.labels[at] = re.sub(r"&#\d{1,6};", lambda found: html.unescape(found[0]), words[1].strip('"'))
        if self.spells:
            network.spells[at] = self.spells

    def _lines(self, words: list[str]) -> None:
        relation, words = self.relation, self._without_time(words)
        if words and words[0].endswith(":"):
            relation, words = words[0][:-1], words[1:]
        listed = self.section.endswith("list")
        if len(words) < 2 - listed:
            raise self.error("a line needs two vertices")
        if listed:  # a negative number is a negative line to that vertex
            ends = [(word.removeprefix("-"), "-1" if word.startswith("-") else "1") for word in words[1:]]
        else:  # a line without a value has the value 1
            ends = [(words[1], words[2] if len(words) > 2 and words[2].lower() not in _DRAWING_KEYS else "1")]
        source, mutual = self._index(words[0]), self.section.startswith("*edges")
        for end, weight in ends:
            self._add(source, self._index(end), weight, self.number, mutual, relation)

    def _add(self, source: int, target: int, weight: str, number: int, mutual: bool, relation: str) -> None:
        runs = self.networks[-1].runs
        if not runs or runs[-1][4:] != (mutual, relation, self.spells):
            runs.append(_Run([], [], [], [], mutual, relation, self.spells))
        runs[-1].sources.append(source)
        runs[-1].targets.append(target)
        runs[-1].weights.append(weight)
        runs[-1].numbers.append(number)

    def _end_matrix(self) -> None:
        if self.section != "*matrix":
            return
        network = self.networks[-1]
        rows, columns = network.first_mode or self.size, self.size - network.first_mode
        if len(self.cells) != rows * columns:
            raise self.error(f"the matrix above has {len(self.cells):,} numbers, and not {rows:,} by {columns:,}")
        cells = [cell for cell, _ in self.cells]
        mutual = bool(network.first_mode) or all(
            cells[i * rows : (i + 1) * rows] == cells[i::rows] for i in range(rows)
        )
        for at, (cell, number) in enumerate(self.cells):
            i, j = at // columns, network.first_mode + at % columns
            if not re.fullmatch(r"-?0*\.?0+", cell) and not (mutual and j < i):
                self._add(i, j, cell, number, mutual, self.relation)
        self.section, self.cells = "", []

    def _index(self, word: str) -> int:
        if not 1 <= (number := whole(word) or 0) <= self.size:
            raise self.error(f"{word[:40]!r} is not the number of a vertex, from 1 to {self.size}")
        return number - 1

    def _without_time(self, words: list[str]) -> list[str]:
        for word in words:
            if word.startswith("["):
                marks = [_SPELL.fullmatch(part) for part in word[1:-1].replace(" ", "").split(",")]
                spells = [(int(m[1]), math.inf if m[2] == "*" else int(m[2] or m[1])) for m in marks if m]
                if len(spells) < len(marks) or not word.endswith("]") or any(a > b for a, b in spells):
                    raise self.error(f"{word[:40]!r} is not a time mark, such as [1-3,5,7-*]")
                self.spells = spells
        return [word for word in words if not word.startswith("[")]
