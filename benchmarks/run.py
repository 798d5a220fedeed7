"""Ours beside the peers, on one thread each. Prints the tables of docs/performance.md."""

import argparse
import os
import platform
import sys
from importlib import import_module, metadata
from pathlib import Path

SECTIONS = ["proofs", "heuristics", "dense", "threads", "scale", "solver", "hubs", "study", "panel", "suite"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)} (default: all)")
    parser.add_argument(
        "--shared", type=Path, default=Path(__file__).parents[2] / "shared", help="holds data/, graphs/ and inputs/"
    )
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    if unknown := set(args.sections) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()!r}")
    if args.sections != ["scale"] and not (args.shared / "graphs").is_dir():
        sys.exit(f"{args.shared} has no graphs/; give --shared, or run only `scale`")
    os.environ.update(dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"], "1"))
    versions = ", ".join(
        f"{name} {metadata.version(name)}"
        for name in ("highspy", "leidenalg", "igraph", "chszlablib", "dwave-samplers", "pyscipopt")
    )
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}")
    import_module("measure").warm_up()
    for section in args.sections or SECTIONS:
        import_module(section).run(args.shared.resolve(), range(args.seeds))


if __name__ == "__main__":
    main()
