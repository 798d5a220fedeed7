"""Compiling the kernels once, before several jobs would each do so."""

from signed_balance.files.write import write_file
from signed_balance.partition.solve import solve


def compile_kernels(done: str) -> None:
    # Five enemies in two camps: no packing of cycles meets the optimum, so every kernel of a proof runs.
    solve([(i, j, -1) for i in range(5) for j in range(i)], "strong", exact=True)
    write_file(done, "")
