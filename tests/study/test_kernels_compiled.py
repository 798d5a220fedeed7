import subprocess
import sys

import pytest

UNUSED = """
import sys
from signed_balance.study.steps.null_kernels import compile_null_kernels
compile_null_kernels(sys.argv[1])
from signed_balance.bounds.semidefinite import descent, separation
from signed_balance.partition import calm
kernels = {name: f for m in (descent, separation, calm) for name, f in vars(m).items() if hasattr(f, "signatures")}
print(len(kernels) > 6, {name for name, kernel in kernels.items() if not kernel.signatures} - {"_dot", "_evaluate"})
"""


@pytest.mark.slow
def test_the_job_that_compiles_for_the_null_models_calls_each_of_their_kernels(tmp_path):
    """The two left out are compiled into the kernel that calls them."""
    assert subprocess.check_output([sys.executable, "-c", UNUSED, tmp_path / "done"], text=True) == "True set()\n"
