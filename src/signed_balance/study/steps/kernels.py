"""Compiling the kernels once, before several jobs would each do so."""

import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.enumeration import enumerated
from signed_balance.exact.packing import pack
from signed_balance.exact.separation import Separator
from signed_balance.exact.similar_nodes import merge_similar_nodes
from signed_balance.files.write import write_file
from signed_balance.graph import SignedGraph
from signed_balance.search.multilevel import Search


def compile_kernels(done: str) -> None:
    use_kernels()
    write_file(done, "")


def use_kernels() -> None:
    """Call each kernel that nearly every proof needs, which compiles it or loads it from the cache."""
    u, v = np.array([0, 0, 1]), np.array([1, 2, 2])
    triad, rng = SignedGraph(range(3), u, v, np.array([1.0, 1.0, -1.0])), np.random.default_rng(0)
    Search(triad, None, 0).run(1, Budget())
    merge_similar_nodes(triad, Budget())
    enumerated(triad, None, 1)
    pack(triad, triad.w < 0, rng, Budget())
    Separator(triad, None, triad.w < 0, rng).deepest(np.full(3, 0.25), None, Budget())
