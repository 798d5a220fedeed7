"""Compiling what the null models need beyond kernels.py. Nothing else waits for it."""

import math

import numpy as np

from signed_balance.exact.semidefinite.relaxation import root_branch
from signed_balance.files.write import write_file
from signed_balance.graph import summed
from signed_balance.partition.null_reduction import contract_dense_groups, embedded_edges, reduced


def compile_null_kernels(done: str) -> None:
    enemies = summed(range(5), np.arange(5), np.roll(np.arange(5), 1), -np.ones(5))
    reduced(contract_dense_groups(enemies, embedded_edges(enemies), np.array([enemies.w])), None)
    branch = root_branch(enemies, 2, np.random.default_rng(0))
    for _ in range(3):  # the second round finds short inequalities, and the third grows them
        branch = branch.tightened(math.inf)
    write_file(done, "")
