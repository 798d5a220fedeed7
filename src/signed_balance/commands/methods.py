"""The commands that run a method on a file. Options go to the API under their own names."""

import inspect
import time
from argparse import Namespace
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import signed_balance as sb
from signed_balance.commands.output import (
    check_targets,
    print_json,
    show,
    show_margins,
    show_measures,
    show_null,
    show_optima,
)
from signed_balance.commands.reading import read_inputs
from signed_balance.commands.terminal import Watch
from signed_balance.errors import InputError, check_number
from signed_balance.files.write import write_csv
from signed_balance.graph import SignedGraph
from signed_balance.result import printable

_TO_FINISH = 0.3  # seconds of a time limit kept for printing the answer and leaving
_FUNCTIONS = {"factions": "fewest_factions", "measures": "optimum", "null": "null_model"}
_SHOWS: dict[str, Callable[[Any, Namespace], None]] = {
    "null": show_null,
    "margins": show_margins,
    "measures": show_measures,
    "optima": show_optima,
}


def run(args: Namespace) -> int:
    check_targets(args)
    graphs = read_inputs(args)
    graph = next(iter(graphs.values()))
    if args.command == "check":
        _check(graph, args)
        return 0
    if args.command == "switch":
        write_csv(
            args.to, ["source", "target", "weight"], sb.switch(graph, args.nodes).to_frame().itertuples(index=False)
        )
        return 0
    with Watch() as watch:
        args.progress, method = watch, _method(args)
        if getattr(args, "time_limit", None) is not None:  # reading the file counts too
            check_number("--time-limit", args.time_limit)
            args.time_limit = max(args.time_limit - (time.monotonic() - args.began) - _TO_FINISH, 0)
        result = _call(method, graphs if args.command == "temporal" else graph, args)
    _SHOWS.get(args.command, show)(result, args)
    return 130 if watch.interrupted else 0


def _call(function: Callable[..., Any], first: object, args: Namespace) -> Any:
    wanted = inspect.signature(function).parameters
    return function(
        first, **{name: value for name, value in vars(args).items() if name in wanted and value is not None}
    )


def _method(args: Namespace) -> Callable[..., Any]:
    if args.command == "bounds":
        args.matrix = args.by
        return sb.irsa if args.by == "irsa" else sb.spectral
    if args.command == "blockmodel" and (args.relaxed or args.signs):
        if args.exact:
            raise InputError("the relaxed blockmodel has no exact solver; leave out --exact")
        if args.threads != 1:
            raise InputError("the relaxed blockmodel runs on one thread; leave out --threads")
        if args.signs:
            if set(args.signs) - set("+-0/"):
                raise InputError("--signs takes rows of +, - and 0 with / between them, as in --signs=+-/-+")
            args.signs = [["-0+".index(sign) - 1 for sign in row] for row in args.signs.split("/")]
        return sb.relaxed_blockmodel
    return getattr(sb, _FUNCTIONS.get(args.command, args.command))


def _check(graph: SignedGraph, args: Namespace) -> None:
    facts: dict[str, Any] = {}
    lines = []
    for balance in ("strong", "weak"):
        test = sb.is_balanced(graph, balance)
        facts[balance] = {
            "balanced": test.balanced,
            "membership": test.partition and test.partition.membership,
            "cycle": test.cycle,
        }
        because = f"no; an offending cycle is {', '.join(map(printable, test.cycle or []))}"
        lines.append(
            (f"{balance}ly balanced", f"yes, in {len(test.partition.clusters)} clusters" if test.partition else because)
        )
    censuses: dict[str, Any] = {"triads": sb.triad_census(graph)}
    if args.cycles is not None:
        censuses["cycles"] = sb.degree_of_balance(graph, args.cycles)
    for name, census in censuses.items():
        facts[name] = asdict(census) | {"strong_share": census.strong_share, "weak_share": census.weak_share}
        counts = ", ".join(f"{key} {count}" for key, count in asdict(census).items())
        shares = (
            census.strong_share is not None
            and f"; balanced: {census.strong_share:.1%} strongly, {census.weak_share:.1%} weakly"
        )
        lines.append((name, counts + (shares or "")))
    if args.path:
        facts["path_sign"] = sb.path_sign(graph, args.path)
        lines.append(("sign of the path", f"{facts['path_sign']:+d}"))
    if args.json:
        print_json(facts)
    else:
        print("\n".join(f"{name:<18} {text}" for name, text in lines))
