"""`signed-balance read`: what would go into an analysis. It solves nothing."""

import json
import textwrap
from argparse import Namespace
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from signed_balance.commands.reading import options_of
from signed_balance.errors import InputError, advice
from signed_balance.files.advice import as_flags
from signed_balance.files.load import read_graph, read_panel
from signed_balance.files.reading import Reading
from signed_balance.files.reading_report import account, in_words
from signed_balance.files.slices import NoYears, for_year
from signed_balance.result import printable

_LABEL, _WIDTH = 14, 110  # letters
_CELLS, _CELL = 40, 24  # columns of a refused table that are shown, and letters of each cell
_POOLED = advice("pool the rows, unless {year} picks one year")
_FIRST = advice("take the first, unless {year} or {network} picks another")


def run(args: Namespace) -> int:
    try:
        facts = _read(args, as_panel=args.year is None and not args.directed)
    except InputError as error:
        if error.reading and error.reading.first_rows and not args.json:
            _show(_describe_refused_table(args, error.reading))
        raise InputError(as_flags(error.message)) from None
    if len(facts["years"]) > 1:
        others = _FIRST if facts["rows"] in ("times", "networks") else _POOLED
        facts["notes"].append(f"`temporal` and the study take each in turn; other commands {as_flags(others)}")
    if args.json:
        print(json.dumps(facts, allow_nan=False))
    else:
        _show(in_words(facts))
    return 0


def _read(args: Namespace, as_panel: bool) -> dict[str, Any]:
    """Read as `temporal` and the study read a panel, or else as the other commands read one network."""
    file, options = args.files[0], options_of(args)
    try:
        graphs, edges = read_panel(file, options) if as_panel else read_graph(file, options, args.year)
    except NoYears:
        if not as_panel:
            raise
        return _read(args, as_panel=False)
    facts = account(file, edges, graphs, options if args.year is None else for_year(options, args.year))
    return facts | {"notes": [as_flags(note) for note in facts["notes"]]}


def _describe_refused_table(args: Namespace, reading: Reading) -> Iterable[tuple[str, str]]:
    """Describe a refused table: its first rows as they were split, with a line for each column.

    If only its times are refused, describe the pooled rows.
    """
    if "time" in reading.roles and args.year is None:
        with suppress(InputError):
            yield from in_words(_read(args, as_panel=False))
            yield "note", "so the commands read it that need no years; `temporal` and the study refuse it"
            return
    yield "format", reading.format
    purposes = {role.place: purpose for purpose, role in reading.roles.items()}
    for place in range(min(max(map(len, reading.first_rows)), _CELLS)):
        cells = " | ".join(row[place][:_CELL] if place < len(row) else "" for row in reading.first_rows)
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
