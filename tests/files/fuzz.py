"""Damages a file of each format in many ways, and reads it. test_formats.py limits its time and memory."""

import random
import re
import sys
import warnings
from importlib import import_module
from pathlib import Path

from writers import WRITERS, written

import signed_balance as sb

PIECES = [
    b"", b"0", b"-1", b"99999999", b"1e400", b"nan", b"NA", b'"', b"[", b"[1-*]", b"[1-99999999]", b"*", b"!", b"\n",
    b"\t", b",", b"\0", b"\xff", "\u0663".encode(), b"\n*Arcslist\n", b"\n*Matrix\n", b"\n*Vertices 3 2\n",
    b" labels embedded ", b" NM=2 ", b' start="1" ', b"positive", b"% bip\n", b"9" * 5000,
]  # fmt: skip
OPTIONS = [
    {},
    {},
    {"skip_missing": True},
    {"two_mode": True},
    {"network": 2},
    {"format": "matrix"},
    {"format": "sized"},
]


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        spans = [
            found.span() for found in re.finditer(rng.choice([rb"\w+", rb"\d+", rb"[^\n]*\n", rb"(?s).", rb"\b"]), data)
        ]
        start, end = rng.choice(spans or [(0, 0)])
        data = rng.choice(
            [data[:start] + piece + data[end:] for piece in (*rng.sample(PIECES, 6), data[start:end] * 2)]
            + [data[:start]]
        )
    return data


def main(path, rounds):
    import_module("igraph")  # it imports matplotlib, whose older versions warn as they load
    warnings.simplefilter("error")
    warnings.simplefilter("ignore", sb.InputWarning)
    graph = sb.load([("a", "b c", 1.5), ("b c", "d", -2), ("a", "d", 1), ("d", "e", -1)])
    outcomes = [0, 0]
    for kind in WRITERS:
        rng, whole = random.Random(kind), written(kind, graph)
        for _ in range(rounds):
            path.write_bytes(damaged(whole, rng))
            read, options = rng.choice([sb.load, sb.load, sb.load_panel]), rng.choice(OPTIONS)
            try:
                read(path, **options)
                outcomes[0] += 1
            except sb.InputError as error:
                assert str(error).startswith(str(path)) and "\n" not in str(error), (kind, str(error))
                outcomes[1] += 1
            except BaseException:
                print(kind, options, path.read_bytes()[:1500], file=sys.stderr)
                raise
    print(*outcomes)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
