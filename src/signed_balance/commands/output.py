"""Printing a command's result, and writing the files that were asked for."""

import json
import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import signed_balance as sb
from signed_balance.errors import InputError, InputWarning
from signed_balance.files.write import write_csv
from signed_balance.result import Partition, printable

_DRAWINGS = {"plot": "plot_network", "plot_matrix": "plot_matrix"}  # by their options


def check_targets(args: Namespace) -> None:
    """Check the paths of the outputs before the work begins, and refuse any that could not be written."""
    if getattr(args, "title", None) and not (args.plot or getattr(args, "plot_matrix", None)):
        raise InputError("--title is for a picture; give --plot too")
    taken = {Path(file).resolve() for file in args.files}
    for option in ("output", "to", "plot", "plot_matrix"):
        if (name := getattr(args, option, None)) is None:
            continue
        path = Path(name).resolve()
        if path in taken:
            raise InputError(f"{name} would be overwritten: it is an input, or named twice")
        taken.add(path)
        if option.startswith("plot") and path.suffix.lower() not in (".pdf", ".png", ".svg"):
            raise InputError(f"{name}: a figure's name must end in .pdf, .png or .svg")
        if not option.startswith("plot") and path.suffix.lower() not in (".csv", ".txt", ""):
            print(f"note: {printable(name)} is written as CSV, whatever its name ends in", file=sys.stderr)
        folder = next(parent for parent in path.parents if parent.exists())
        if path.is_dir() or not (path.exists() or (folder.is_dir() and os.access(folder, os.W_OK))):
            raise InputError(f"{name}: cannot write a file there")


def print_json(facts: dict[str, Any]) -> None:
    print(json.dumps(facts, allow_nan=False))


def show(result: Partition, args: Namespace) -> None:
    """Print a partition, and write its table and figures if they were asked for."""
    if args.json:
        print_json(_facts(result))
    else:
        print(f"{'network':<18} {_size(result)}", result, sep="\n")
    if args.output and result.slices is None:
        write_csv(args.output, ["node", "cluster"], result.membership.items())
    elif args.output:
        write_csv(args.output, ["slice", "node", "cluster"], result.to_frame().itertuples(index=False))
    _draw(result, args)


def show_optima(every: Any, args: Namespace) -> None:
    """Print all the optima. The table has a column for each, and the figures show the first."""
    best, cores = every.partitions[0], every.cores if every.partitions[0].proved else []
    if args.json:
        partitions = [_facts(one) for one in every.partitions]
        print_json({"complete": every.complete, "stopped": every.stopped, "cores": cores, "partitions": partitions})
    else:
        print(f"{'network':<18} {_size(best)}", every, sep="\n")
    if args.output:
        core = {node: number for number, nodes in enumerate(cores) for node in nodes}
        others = [f"cluster_{number}" for number in range(2, len(every.partitions) + 1)]
        rows = (
            (node, core.get(node), *(one.membership[node] for one in every.partitions)) for node in best.graph.nodes
        )
        write_csv(args.output, ["node", "core" if every.complete else "core_so_far", "cluster", *others], rows)
    _draw(best, args)


def _draw(result: Partition, args: Namespace) -> None:
    asked = ((getattr(args, option, None), draw) for option, draw in _DRAWINGS.items())
    save_figures({path: partial(getattr(sb, draw), result, title=args.title or "") for path, draw in asked if path})


def save_figures(drawings: Mapping[str, Callable[[], Any]]) -> None:
    """Draw and save each under its path, and print each warning once, as a note."""
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as said:
        for path, draw in drawings.items():
            from signed_balance.plot.export import save

            save(draw(), path)
    for note in dict.fromkeys(str(one.message) for one in said):
        print(f"note: {note}", file=sys.stderr)


def _size(result: Partition) -> str:
    """Describe the network's numbers of nodes and edges.

    A temporal partition's graph has each node once for every slice, and their couplings. Those are not counted.
    """
    if result.slices is None:
        return repr(result.graph).strip("<>").removeprefix("SignedGraph: ")
    graphs = [part.graph for part in result.slices.values()]
    nodes, negative = {node for graph in graphs for node in graph.nodes}, sum(int((g.w < 0).sum()) for g in graphs)
    positive = sum(graph.m for graph in graphs) - negative
    return f"{len(nodes)} nodes in {len(graphs)} slices, {positive} positive and {negative} negative edges"


def _facts(result: Partition) -> dict[str, Any]:
    names = ["objective", "score", "imbalance", "lower_bound", "upper_bound", "proved", "stopped", "unique", "extra"]
    facts = {name: getattr(result, name) for name in names}
    if result.block_signs is not None:
        facts["block_signs"] = result.block_signs.tolist()
    parts = result.slices
    facts["membership"] = result.membership if parts is None else {key: parts[key].membership for key in parts}
    return facts | {"frustrated_edges": result.frustrated_edges, "notes": result.graph.notes}


def show_null(result: Any, args: Namespace) -> None:
    facts = {name: getattr(result, name) for name in ("observed", "mean", "std", "z", "p")}
    facts["shuffles"] = len(result.values)
    if args.json:
        print_json(facts | {"moved": result.moved, "spread": result.spread})
        return
    print("\n".join(f"{name:<18} {'none: no spread' if x is None else f'{x:.6g}'}" for name, x in facts.items()))
    if result.spread == "little":
        print("The random networks vary little, so a high p is no evidence against balance.")
    if not args.exact:
        print("The shuffled values are heuristic upper bounds, which flatters the real network.")


def show_margins(table: Any, args: Namespace) -> None:
    _show_nodes({"proved": bool(table["proved"].all())}, table, args)


def show_measures(best: Partition, args: Namespace) -> None:
    walks = sb.walk_balance(best.graph)
    facts = {name: getattr(best, name) for name in ("imbalance", "proved", "frustrated_share", "normalised_index")}
    table = best.node_shares().assign(walk_balance=list(walks.nodes.values()))
    _show_nodes(facts | {"walk_balance": walks.network}, table, args)


def _show_nodes(facts: dict[str, Any], table: Any, args: Namespace) -> None:
    """Print or write facts about the network, and a table with a row for each node."""
    table = table.astype(object).where(table.notna(), None)
    if args.output:
        write_csv(args.output, list(table.columns), table.itertuples(index=False))
    if args.json:
        print_json(facts | {"nodes": table.to_dict("records")})
        return
    print("\n".join(f"{name.replace('_', ' '):<18} {_in_words(value)}" for name, value in facts.items()))
    if not args.output:
        print("", table.map(_in_words).to_string(index=False), sep="\n")


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "-" if value is None else f"{value:.6g}" if isinstance(value, float) else printable(value)
