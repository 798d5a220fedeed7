"""`signed-balance verify`."""

from argparse import Namespace
from pathlib import Path

from signed_balance.publish.archive.verify import verify


def run(args: Namespace) -> int:
    count, faults = verify(Path(args.archive), Path(args.results) if args.results else None)
    same = f", and its results equal those in {args.results}" if args.results else ""
    print("\n".join(faults) or f"The archive's {count} files match their checksums{same}.")
    return 1 if faults else 0
