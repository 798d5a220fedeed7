"""Reading the files that a command is given. All advice is put in terms of its flags."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from signed_balance.errors import InputError
from signed_balance.files.advice import as_flags, pointer_to_read
from signed_balance.files.load import read_graph, read_panel
from signed_balance.files.options import USER_OPTIONS, Options
from signed_balance.files.slices import NoYears
from signed_balance.graph import SignedGraph
from signed_balance.result import printable


def read_inputs(args: Namespace) -> dict[Any, SignedGraph]:
    """Read each file's network by the file's name, or for `temporal` on one panel, each year's."""
    if len(set(args.files)) < len(args.files):
        raise InputError("a file is named twice; each slice needs a name of its own")
    file, graphs = args.files[0], {}
    try:
        if args.command == "temporal" and len(args.files) == 1 and args.year is None:
            try:
                slices = read_panel(file, options_of(args)).graphs
            except NoYears as error:
                _note(file, ["it is the only slice, as " + error.cause])
            else:
                _note(file, next(iter(slices.values())).notes)
                return slices
        for file in args.files:
            graphs[file] = read_graph(file, options_of(args), args.year).graphs[args.year]
    except InputError as error:
        raise InputError(as_flags(error.message) + pointer_to_read(error, file)) from None
    for file, graph in graphs.items():
        _note(file, graph.notes)
    return {file: replace(graph, notes=tuple(map(as_flags, graph.notes))) for file, graph in graphs.items()}


def options_of(args: Namespace) -> Options:
    """Make the reading options from the command's arguments."""
    given = {name: getattr(args, name) for name in USER_OPTIONS}
    if args.columns:
        given["columns"] = list(filter(None, args.columns))
    if args.values:
        given["values"] = _values(args.values)
    if args.missing:
        given["missing"] = [code for word in args.missing for code in word.split(",")]
    return Options(**given, directed=getattr(args, "directed", None))


def _values(words: Sequence[str]) -> dict[str, float | None]:
    """Parse --values from `1=1 6=-1`, or from `1=1,6=-1`, which after `--values=` can start with a negative code."""
    values: dict[str, float | None] = {}
    for word in words:
        for pair in word.split(",") if word.count("=") > 1 else [word]:
            code, equals, weight = pair.rpartition("=")
            try:
                values[code] = None if weight.casefold() == "none" else float(weight if equals else "")
            except ValueError:
                raise InputError(
                    f"--values takes CODE=WEIGHT, as in --values 1=1 6=-1 9=none, and not {pair!r}"
                ) from None
    return values


def _note(file: str, notes: Sequence[str]) -> None:
    for note in notes:
        print(f"note: {file}: {printable(as_flags(note))}", file=sys.stderr)
