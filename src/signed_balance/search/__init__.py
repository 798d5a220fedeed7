"""The local search under every heuristic. Importing a kernel imports numba."""
