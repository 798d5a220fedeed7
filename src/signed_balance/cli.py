"""The entry point of `signed-balance`.

Nothing heavy is imported until the arguments are read, so --help is instant.
"""

import argparse
import io
import os
import sys
import time
from collections.abc import Sequence
from importlib import import_module

from signed_balance.commands.arguments import METHODS, build_parser, with_three_columns
from signed_balance.errors import SignedBalanceError


def main(arguments: Sequence[str] | None = None) -> int:
    began, words, parser = time.monotonic(), list(sys.argv[1:] if arguments is None else arguments), build_parser()
    passed_on = words[:1] == ["study"] and not {"-h", "--help"} & set(words)
    args = parser.parse_args(
        words[:1] if passed_on else with_three_columns(words), argparse.Namespace(began=began, passed_on=words[1:])
    )
    if args.version:
        print(import_module("signed_balance.version").__version__)
        return 0
    if args.command is None:
        parser.print_help()
        return 2
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show is no failure
    try:
        module = "methods" if args.command in METHODS else args.command
        status: int = import_module(f"signed_balance.commands.{module}").run(args)
        sys.stdout.flush()
        return status
    except SignedBalanceError as error:
        print(f"signed-balance: {error}", file=sys.stderr)
        return 1
    except MemoryError:
        print("signed-balance: the network does not fit in memory", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
