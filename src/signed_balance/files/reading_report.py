"""A report of how an input was read, as plain values and as text. It only describes what the reader gave."""

import json
import textwrap
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

import numpy as np

from signed_balance.files.cells import is_number, keyword
from signed_balance.files.edges import Edges
from signed_balance.files.options import Options
from signed_balance.files.reading import MATRIX, RECTANGLE, Reading
from signed_balance.files.tables.time_columns import may_be_an_end
from signed_balance.files.tables.times import OPEN, rough_years
from signed_balance.graph import SignedGraph, arcs_or_edges

_SHOWN = 5  # of each list, so that all fits one screen
_LONGEST = 180  # letters for the names of the columns that were not used


def account(file: str, edges: Edges, graphs: Mapping[Any, SignedGraph], options: Options) -> dict[str, Any]:
    """Summarise how an input was read, as a dict that can be written as JSON.

    `edges` are the rows of which the `graphs` were made. A single network has the key None.
    """
    reading = edges.reading
    counted = [arcs_or_edges(graph) for graph in graphs.values()]
    weights = np.concatenate([np.empty(0), *(graph.w for graph in counted)])
    values, counts = np.unique(weights, return_counts=True)
    ties: Counter[Hashable] = Counter()
    for graph in counted:
        degrees = np.bincount(np.append(graph.u, graph.v), minlength=graph.n)
        ties.update(dict(zip(graph.nodes, degrees.tolist(), strict=True)))
    return {
        "file": file,
        "format": reading.format + (f", {reading.layout}" if reading.layout in (MATRIX, RECTANGLE) else ""),
        "columns": {
            purpose: {"column": reading.title(role.place), "why": role.why} for purpose, role in reading.roles.items()
        },
        "unused": _unused(reading),
        "rows": _kind_of_rows(edges, graphs),
        "years": [key for key in graphs if key is not None],
        "nodes": len(ties),
        "positive": int((weights > 0).sum()),
        "negative": int((weights < 0).sum()),
        "range": [float(values[0]), float(values[-1])] if len(values) else None,
        "commonest": [[float(values[i]), int(counts[i])] for i in np.argsort(-counts, kind="stable")[:_SHOWN]],
        "best_connected": [[str(node), count] for node, count in ties.most_common(_SHOWN)],
        "first_ties": [_tie(edges, row) for row in range(min(len(edges.weight), _SHOWN))],
        "notes": list(next(iter(graphs.values())).notes) if graphs else [],
        "options": {"file": file} | _options_to_reproduce(reading, options),
    }


def _unused(reading: Reading) -> list[str]:
    used = {*reading.places(""), *reading.years}
    return [reading.title(place) for place in range(len(reading.titles)) if place not in used]


def _kind_of_rows(edges: Edges, graphs: Mapping[Any, SignedGraph]) -> str:
    if edges.ends:
        return "spells"
    if edges.years:
        cells = [str(cell).replace(",", ".") for cell in set(edges.years.cells)]
        times = [(cell, year) for cell, year in zip(cells, rough_years(cells), strict=True) if year < OPEN]
        dated = any(not is_number(cell) or (float(cell) != year and not edges.years.periods) for cell, year in times)
        return "events" if dated else "years"
    if edges.times:
        return "times"
    return "ties" if None in graphs else "networks"


def _tie(edges: Edges, row: int) -> dict[str, Any]:
    weight = float(edges.weight[row])
    tie = {"source": str(edges.source[row]), "target": str(edges.target[row])}
    times = {key: str(own.cells[row]) for key, own in (("time", edges.years), ("end", edges.ends)) if own}
    return tie | {"weight": None if np.isnan(weight) else weight} | times


def _options_to_reproduce(reading: Reading, options: Options) -> dict[str, Any]:
    """Return the options that reproduce this reading: the user's own, and the columns that were found.

    A weight with its sign in another column cannot be named.
    """
    found: dict[str, Any] = {}
    names, named = [keyword(title) for title in reading.titles], {}
    for purpose, (place, _) in reading.roles.items() if reading.nameable else ():
        plain = place < len(names) and names.count(names[place]) == 1 and not names[place].isdecimal() and names[place]
        named[purpose] = reading.titles[place] if plain else str(place + 1)
    if {"source", "weight"} <= named.keys() and "sign" not in named:
        tie = ("source", "target", "weight")
        by_number = any(named[purpose].isdecimal() for purpose in tie)
        found["columns"] = [str(reading.roles[purpose].place + 1) if by_number else named[purpose] for purpose in tie]
    if "time" in named and any(map(may_be_an_end, _unused(reading))):  # naming the others might make it the end
        named.setdefault("end", named["time"])
    found |= {key: named[role] for key, role in (("year_column", "time"), ("end_column", "end")) if role in named}
    return found | options.given


def in_words(facts: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Format the result of `account` as a label and a text for each line."""
    yield "format", facts["format"]
    for purpose, role in facts["columns"].items():
        yield purpose, f"column {role['column']!r}, {role['why']}"
    if unused := facts["unused"]:
        yield "not used", textwrap.shorten(", ".join(map(repr, unused)), _LONGEST)
    yield "rows are", facts["rows"]
    if years := facts["years"]:
        yield "slices" if facts["rows"] == "networks" else "years", f"{len(years):,}, from {years[0]} to {years[-1]}"
    yield "nodes", f"{facts['nodes']:,}"
    yield "ties", f"{facts['positive']:,} positive and {facts['negative']:,} negative, in all"
    if facts["range"]:
        yield "weights", "from {:g} to {:g}".format(*facts["range"])
        yield "commonest", ", ".join(f"{weight:g} ({count:,})" for weight, count in facts["commonest"])
        yield "most ties", ", ".join(f"{node!r} ({count:,})" for node, count in facts["best_connected"])
    yield from ((f"row {row}", _tie_in_words(tie)) for row, tie in enumerate(facts["first_ties"], 1))
    yield from (("note", note) for note in facts["notes"] or ["nothing was dropped or merged"])
    pasted = ", ".join(f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in facts["options"].items())
    yield "for a config", f"{{{pasted}}}"


def _tie_in_words(tie: Mapping[str, Any]) -> str:
    weight = "no weight" if tie["weight"] is None else f"{tie['weight']:+g}"
    said = f"{tie['source']!r} and {tie['target']!r}: {weight}"
    if "end" in tie:
        return f"{said}, from {tie['time']} to {tie['end'] or 'no end'}"
    return f"{said}, in {tie['time']}" if "time" in tie else said
