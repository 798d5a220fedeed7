"""`signed-balance read`: what would go into an analysis. It solves nothing."""

import json
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from signed_balance.commands.reading import options_of
from signed_balance.errors import InputError
from signed_balance.files.account import account, in_words
from signed_balance.files.advice import as_flags
from signed_balance.files.load import open_input, without_collecting
from signed_balance.files.merge import assemble, assemble_all
from signed_balance.files.options import Options
from signed_balance.files.seen import Seen
from signed_balance.files.years.slices import NoYears, all_slices, chosen, for_year, one_network
from signed_balance.result import printable

_LABEL, _WIDTH = 14, 110  # letters
_CELLS, _CELL = 40, 24  # columns of a refused table that are shown, and letters of each cell
_POOLED = "pool the rows, unless `year` picks one year"
_FIRST = "take the first, unless `year` or `network` picks another"


def run(args: Namespace) -> int:
    file, seen = args.files[0], Seen()
    try:
        with without_collecting():
            facts = _read(file, replace(options_of(args), seen=seen), args.year)
    except InputError as error:
        if seen.first_rows and not args.json:
            _show(_as_far_as_it_came(seen))
        raise InputError(as_flags(str(error))) from None
    if len(facts["years"]) > 1:
        others = _FIRST if facts["rows"] in ("times", "networks") else _POOLED
        facts["notes"].append(f"`temporal` and the study take each in turn; other commands {others}")
    facts["notes"] = [as_flags(note) for note in facts["notes"]]
    if args.json:
        print(json.dumps(facts, allow_nan=False))
    else:
        _show(in_words(facts))
    return 0


def _read(file: str, options: Options, year: int | None) -> dict[str, Any]:
    """As `temporal` and the study read it. With a `year`, or if it has none, as the other commands do."""
    options = replace(options, panel=True) if year is None else for_year(options, year)
    name, contents = open_input(file, options)
    edges = chosen(contents, name, options)
    if year is not None:
        graphs: dict[Any, Any] = {year: assemble(one_network(edges, name, options, year), name, options)}
        return account(file, edges, graphs, options)
    try:
        graphs = assemble_all(all_slices(contents, edges, name, options), name, options)
    except NoYears:
        graphs = {None: assemble(edges, name, options)}
    return account(file, edges, graphs, options)


def _as_far_as_it_came(seen: Seen) -> Iterable[tuple[str, str]]:
    """The first rows as they were split, with a line for each column."""
    yield "format", seen.format
    purposes = {role.place: purpose for purpose, role in seen.roles.items()}
    for place in range(min(max(map(len, seen.first_rows)), _CELLS)):
        cells = " | ".join(row[place][:_CELL] if place < len(row) else "" for row in seen.first_rows)
        yield f"column {place + 1}", cells + (f"  (taken for the {purposes[place]})" if place in purposes else "")


def _show(lines: Iterable[tuple[str, str]]) -> None:
    for label, text in lines:
        line = f"{label:<{_LABEL}}{printable(text)}"
        pasted = label == "for a config"
        print(
            line
            if pasted
            else textwrap.fill(line, _WIDTH, subsequent_indent=" " * (_LABEL + 2), break_on_hyphens=False),
            flush=True,
        )
