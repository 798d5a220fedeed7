import subprocess
import sys

import pytest

UNUSED = """
import sys
from importlib import import_module
from signed_balance.pipeline.job import function_of
done, step, *modules = sys.argv[1:]
function_of(step)(done)
found = {name: f for m in modules for name, f in vars(import_module(f"signed_balance.{m}")).items()}
kernels = {name: f for name, f in found.items() if hasattr(f, "signatures")}
print(len(kernels) > 6, {name for name, f in kernels.items() if not f.signatures} - {"_dot", "_evaluate", "_next"})
"""
JOBS = {
    "kernels.compile_kernels": "search.kernels exact.kernels exact.similar_nodes exact.enumeration exact.stars",
    "null_kernels.compile_null_kernels": (
        "exact.semidefinite.descent exact.semidefinite.separation partition.null_reduction"
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("step", JOBS)
def test_a_job_that_compiles_calls_each_of_its_kernels(step, tmp_path):
    """The three left out are compiled into the kernels that call them."""
    words = [sys.executable, "-c", UNUSED, tmp_path / "done", f"study.steps.{step}", *JOBS[step].split()]
    assert subprocess.check_output(words, text=True) == "True set()\n"
