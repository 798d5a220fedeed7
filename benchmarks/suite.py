"""`make test` as a newcomer runs it, with no real data and no compiled code, beside an earlier release."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

from releases import ROOT, check_out_release, compare


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        versions = ROOT, check_out_release(scratch / "released")
        ours, theirs = (_seconds(code, scratch / f"compiled{i}") for i, code in enumerate(versions))
    compare("The tests", {"`make test` with no real data": [(ours, theirs)]})


def _seconds(code: Path, compiled: Path) -> float:
    subprocess.run(["make", ".venv/ready-test"], cwd=code, check=True, capture_output=True)
    environment = os.environ | {"SIGNED_BALANCE_SHARED": str(compiled / "none"), "NUMBA_CACHE_DIR": str(compiled)}
    began = time.perf_counter()
    subprocess.run(["make", "test"], cwd=code, env=environment, check=True, capture_output=True)
    return time.perf_counter() - began
