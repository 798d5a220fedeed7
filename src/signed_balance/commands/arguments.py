"""The commands and options of `signed-balance`."""

import argparse
import os
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from signed_balance.files.options import USER_OPTIONS

_EXAMPLES = """examples:
  signed-balance read ties.csv                          how is the file understood?
  signed-balance solve ties.csv                         blocs of least imbalance
  signed-balance solve ties.csv --k 2 --exact           two camps, with a proof
  signed-balance margins ties.csv                       how firmly is each node in its bloc?
  signed-balance compare blocs.csv parties.csv          how alike are two partitions?
  signed-balance check ties.csv                         is it balanced, and if not, why?
  signed-balance study demo                             the study, on an invented world
  signed-balance why results/demo --year 1962 --state 10
                                                        why is that state in its bloc?

A file is an edge list (source, target, weight) or a matrix, as text, Excel, Stata or numpy data; or it is
in the format of Pajek, UCINET, MatrixMarket, Gephi, GraphML, GML or SIF.
`signed-balance COMMAND --help` has more."""

_OPTIONS: dict[str, dict[str, Any]] = {
    "--balance": {
        "choices": ["strong", "weak"],
        "default": "weak",
        "help": "two clusters, or any number (default: weak)",
    },
    "--k": {"type": int, "help": "at most this many clusters"},
    "--gamma": {
        "type": float,
        "default": 0.0,
        "metavar": "G",
        "help": "CPM resolution; above 0, clusters get smaller and denser",
    },
    "--together": {
        "nargs": "+",
        "action": "append",
        "metavar": "NODE",
        "help": "these nodes must share a cluster; may be repeated",
    },
    "--apart": {
        "nargs": "+",
        "action": "append",
        "metavar": "NODE",
        "help": "these nodes must all be in different clusters; may be repeated",
    },
    "--directed": {"action": "store_true", "help": "count the imbalance on the arcs, and not on each pair's mean"},
    "--exact": {"action": "store_true", "help": "prove the optimum, or give a bound if stopped"},
    "--time-limit": {
        "type": float,
        "metavar": "S",
        "help": "seconds in all; a heuristic uses them all, so results may vary",
    },
    "--work-limit": {
        "type": int,
        "metavar": "N",
        "help": "rounds of the exact solver: a limit that gives repeatable results",
    },
    "--threads": {"type": int, "default": 1, "metavar": "N", "help": "for the search and the branching (default: 1)"},
    "--effort": {"type": float, "default": 1.0, "metavar": "X", "help": "scale the heuristic's work (default: 1)"},
    "--seed": {"type": int, "default": 0, "metavar": "N", "help": "the same seed gives the same result (default: 0)"},
    "--output": {"metavar": "CSV", "help": "write a row for each node"},
    "--plot": {"metavar": "FILE", "help": "draw the network (.pdf, .png or .svg)"},
    "--plot-matrix": {"metavar": "FILE", "help": "draw the blocked adjacency matrix"},
    "--title": {"metavar": "TEXT", "help": "the title of those pictures (default: none)"},
    "--limit": {"type": int, "default": 100, "metavar": "N", "help": "the most partitions to list (default: 100)"},
    "--json": {"action": "store_true", "help": "print one JSON object"},
    "--alpha": {
        "type": float,
        "default": 0.5,
        "help": "the weight of misplaced positive ties, from 0 to 1 (default: 0.5)",
    },
    "--relaxed": {"action": "store_true", "help": "let any block take either sign; needs --k"},
    "--signs": {"metavar": "ROWS", "help": "fix the relaxed blocks' signs, as in --signs=+-/-+ (0 for no ties)"},
    "--coupling": {
        "type": float,
        "default": 1.0,
        "metavar": "C",
        "help": "the cost of changing cluster between slices (default: 1)",
    },
    "--windows": {"action": "store_true", "help": "also solve a few slices at a time exactly, and give a bound"},
    "--shuffles": {"type": int, "default": 200, "metavar": "N", "help": "(default: 200)"},
    "--model": {
        "choices": ["shuffle", "degrees"],
        "default": "shuffle",
        "help": "shuffle the weights, or keep each node's expected number of enemies (default: shuffle)",
    },
    "--cycles": {"type": int, "metavar": "LENGTH", "help": "also count the balanced cycles up to this length"},
    "--path": {
        "nargs": "+",
        "metavar": "NODE",
        "help": "also give the sign of this path, or cycle if it ends where it began",
    },
    "--by": {"choices": ["irsa", "laplacian", "adjacency"], "default": "irsa", "help": "the method (default: irsa)"},
    "--nodes": {"nargs": "+", "required": True, "metavar": "NODE", "help": "the nodes to switch"},
    "--to": {"required": True, "metavar": "CSV", "help": "where to write the switched edge list"},
}

_SEARCH = "--exact --time-limit --work-limit --threads --effort --seed"
_SHOW = "--output --plot --plot-matrix --title --json"
_OPTIMUM = f"--balance --k --gamma --together --apart --directed --time-limit --work-limit --threads --seed {_SHOW}"
# name: what it does, its options, and examples
METHODS = {
    "solve": (
        "find the partition of least imbalance, or of highest CPM quality",
        f"--balance --k --gamma --together --apart --directed {_SEARCH} {_SHOW}",
        ["", "--balance strong --exact --time-limit 60 --json", "--gamma 0.1 --output blocs.csv --plot blocs.pdf"],
    ),
    "optimum": (
        "prove the optimum, say if it is unique, and give the one that depends on the network alone",
        _OPTIMUM,
        ["", "--gamma 0.1 --output blocs.csv", "--together a b --together c d --apart a c"],
    ),
    "optima": (
        "list the equally good partitions, and the cores of nodes that are together in all",
        f"--limit {_OPTIMUM}",
        ["", "--balance strong --limit 20 --output optima.csv"],
    ),
    "margins": (
        "give each node's exact cost of leaving its cluster in the optimum",
        "--balance --gamma --directed --time-limit --work-limit --threads --seed --output --json",
        ["", "--balance strong --output margins.csv"],
    ),
    "measures": (
        "give the frustrated share, the normalised index and balance by walks, for the network and each node",
        "--balance --time-limit --work-limit --threads --seed --output --json",
        ["", "--balance strong --output nodes.csv"],
    ),
    "check": (
        "test for balance, and count triads and cycles",
        "--cycles --path --json",
        ["", "--cycles 5 --path a b c a"],
    ),
    "bounds": (
        "bound the strong imbalance, by IRSA or an eigenvector",
        f"--by --directed --effort --seed {_SHOW}",
        ["--by laplacian"],
    ),
    "factions": (
        "find the fewest factions among the optimal weak partitions",
        f"--time-limit --work-limit --threads --seed {_SHOW}",
        [""],
    ),
    "blockmodel": (
        "fit Doreian and Mrvar's blockmodel, plain or relaxed",
        f"--k --alpha --relaxed --signs --directed {_SEARCH} {_SHOW}",
        ["--k 3 --alpha 0.75", "--relaxed --k 3 --plot-matrix blocks.png"],
    ),
    "modularity": ("maximise signed modularity", f"--k {_SEARCH} {_SHOW}", [""]),
    "temporal": (
        "partition a file's years, times or networks, or a sequence of files, together",
        f"--coupling --windows --balance --k --gamma {_SEARCH} --output --json",
        ["later.csv --coupling 0.5 --output blocs.csv", "--year-column congress"],
    ),
    "null": (
        "compare the imbalance with that of random weights",
        "--balance --model --shuffles --exact --effort --seed --json",
        ["--shuffles 999", "--model degrees"],
    ),
    "switch": ("reverse the signs between some nodes and the rest", "--nodes --to", ["--nodes a b --to switched.csv"]),
}


def with_three_columns(words: Sequence[str]) -> list[str]:
    """Pad --columns with empty names to three.

    argparse can take exactly three, or else all the words that follow, the files' names included.
    """
    if "--columns" not in words:
        return list(words)
    first = words.index("--columns") + 1
    names = list(takewhile(lambda word: not word.startswith("--"), words[first : first + 3]))
    if sum(map(os.path.isfile, [*words[1:first], *words[first + len(names) :]])) < (2 if words[0] == "compare" else 1):
        names = names[:1] + list(takewhile(lambda word: not os.path.isfile(word), names[1:]))
    end = first + len(names)
    return [*words[:end], *[""] * (3 - len(names)), *words[end:]] if names else list(words)


def _add_reading_options(command: argparse.ArgumentParser) -> None:
    reading = command.add_argument_group("reading the file")
    reading.add_argument("--year", type=int, help="take this year of a panel, or this time of a network with times")
    for name, declared in USER_OPTIONS.items():
        reading.add_argument(f"--{name.replace('_', '-')}", default=declared.default, **declared.metadata)


def build_parser() -> argparse.ArgumentParser:
    plain = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        "signed-balance", description="Structural balance in signed networks.", epilog=_EXAMPLES, formatter_class=plain
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def add(name: str, what: str, examples: Sequence[str]) -> argparse.ArgumentParser:
        epilog = "examples:\n" + "\n".join(f"  signed-balance {name} {example}".rstrip() for example in examples)
        described = f"{what[0].upper()}{what[1:]}."
        return commands.add_parser(
            name, help=what, description=described, epilog=epilog, formatter_class=plain, allow_abbrev=False
        )

    read = add(
        "read", "show how a file is read, and solve nothing", ["ties.csv", "wars.csv --missing -9 --skip-missing"]
    )
    read.add_argument("files", nargs=1, metavar="FILE")
    for option in ("--directed", "--json"):
        read.add_argument(option, **_OPTIONS[option])
    _add_reading_options(read)
    for name, (what, options, examples) in METHODS.items():
        command = add(name, what, [f"ties.csv {example}" for example in examples])
        command.add_argument("files", nargs="+" if name == "temporal" else 1, metavar="FILE")
        for option in options.split():
            command.add_argument(option, **_OPTIONS[option])
        _add_reading_options(command)
    compare = add(
        "compare",
        "say how alike two partitions are, or a partition and known labels",
        ["blocs.csv parties.csv --plot flow.pdf", "optima.csv optima.csv --columns node cluster cluster_2"],
    )
    compare.add_argument("files", nargs=2, metavar="FILE", help="a table of nodes and labels, such as --output writes")
    compare.add_argument(
        "--columns",
        nargs=3,
        metavar=("NODE", "LABEL", "[SECOND]"),
        help="the columns to take, and the second file's labels if they have another title",
    )
    compare.add_argument("--encoding", help="of the files, such as latin-1")
    compare.add_argument("--plot", metavar="FILE", help="draw the flow between their blocs (.pdf, .png or .svg)")
    for option in ("--title", "--json"):
        compare.add_argument(option, **_OPTIONS[option])
    study = add(
        "study",
        "run the Correlates of War study in this folder",
        ["demo", "--cores 2 --config gamma='[0.05,0.2]'", "archive"],
    )
    study.add_argument("options", nargs="*", metavar="...", help="targets and options, passed on to Snakemake")
    why = add(
        "why",
        "say why a state is in its bloc, from the results of one scenario",
        [
            "results/alignment --year 1962 --state Cuba",
            "results/alignment --state Egypt",
            "results/modern --year 1985 --state POL --with 'United States'",
        ],
    )
    why.add_argument("folder", metavar="FOLDER", help="a scenario's results")
    why.add_argument("--year", type=int, help="without it, the state's moves through all the years")
    why.add_argument("--state", required=True, help="by its code, its name or its ISO code")
    why.add_argument("--with", dest="other", metavar="STATE", help="ask why the two are together or apart")
    why.add_argument("--balance", choices=["strong", "weak"], help="two clusters, or any number")
    why.add_argument("--gamma", type=float, metavar="G", help="CPM resolution (default: the scenario's own, or else 0)")
    why.add_argument("--json", **_OPTIONS["--json"])
    verify = add("verify", "check an archive, and compare it with a folder of results", ["ARCHIVE.zip results"])
    verify.add_argument("archive", metavar="ARCHIVE", help="a zip, or the folder that it was unzipped into")
    verify.add_argument("results", nargs="?", metavar="RESULTS", help="the folder of results to compare it with")
    verify.add_argument("--tolerant", action="store_true", help="exit with 0 if no difference is a real one")
    return parser
