"""`signed-balance compare`: how alike two partitions are."""

from argparse import Namespace
from pathlib import Path

import signed_balance as sb
from signed_balance.commands.output import check_targets, print_json, save_figures
from signed_balance.errors import InputError
from signed_balance.files.labels import open_labels, read_labels
from signed_balance.result import printable


def run(args: Namespace) -> int:
    check_targets(args)
    columns: list[list[str] | None] = [None, None]
    if args.columns:
        node, label, other = args.columns
        if not label:
            raise InputError("--columns takes the column of nodes, and then that of their labels")
        columns = [[node, label], [node, other or label]]
    cells = [open_labels(file, own, args.encoding) for file, own in zip(args.files, columns, strict=True)]
    tables = [read_labels(cells[i], columns[i], known_nodes=set(cells[1 - i].column(0)[1:])) for i in (0, 1)]
    change = sb.compare(*(table.labels for table in tables))
    if args.json:
        counts = change.table
        print_json(
            {"nodes": len(change.first), "left_out": change.left_out, "ari": change.ari, "nmi": change.nmi}
            | {"moved": change.moved, "table": counts.to_dict("split")}
        )
    else:
        for which, file, table in zip(("first", "second"), args.files, tables, strict=True):
            print(f"{which:<18} {printable(f'{file}, {table.reading}')}")
        print(change)
    if args.plot:
        headings = [Path(file).stem for file in args.files]
        if headings[0] == headings[1]:
            headings = (
                args.columns[1:]
                if args.columns and args.columns[2] not in ("", args.columns[1])
                else ["First", "Second"]
            )
        flows = dict(zip(headings, (change.first, change.second), strict=True))
        save_figures({args.plot: lambda: sb.plot_flow(flows, title=args.title or "")})
    return 0
