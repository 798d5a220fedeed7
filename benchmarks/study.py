"""The workflow and the tests on two cores, beside the first release.

"Cold" is an empty folder and an empty cache of compiled code.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import heading, row

ROOT, RELEASE = Path(__file__).parents[1], "a3871c1"
_TWO = ("--config", "run=[paper,corrected]")


def _timed(code: Path, folder: Path, shared: Path, *words: object) -> float:
    """Run Python with that version of the project."""
    folder.mkdir(exist_ok=True)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    own = {"PYTHONPATH": code / "src", "NUMBA_CACHE_DIR": folder / "compiled", "COW_MIRROR": shared / "data"}
    environment |= {name: str(path) for name, path in own.items()} | {"SIGNED_BALANCE_SHARED": str(folder)}
    began = time.perf_counter()
    subprocess.run([sys.executable, *map(str, words)], cwd=folder, env=environment, capture_output=True, check=True)
    return time.perf_counter() - began


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, released = Path(name), Path(name, "released")
        subprocess.run(["git", "clone", "--quiet", ROOT, released], check=True)
        subprocess.run(["git", "checkout", "--quiet", RELEASE], cwd=released, check=True)

        def snakemake(code: Path, folder: str, *words: str) -> float:
            return _timed(code, scratch / folder, shared, "-m", "snakemake", "-s", code / "Snakefile", "-c2", *words)

        def pytest(code: Path, folder: str, *words: object) -> float:
            return _timed(code, scratch / folder, shared, "-m", "pytest", code / "tests", *words)

        def compare(work: str, ours: float, theirs: float) -> None:
            row(work, f"{ours:.0f}", f"{theirs:.0f}", f"{ours / theirs:.2f}")

        heading("The workflow on two cores, one run each", "Work", "Now (s)", f"{RELEASE} (s)", "Ratio")
        cold, more = snakemake(released, "old", *_TWO), (*_TWO, "gamma=[0.1,0.2]")
        compare("`paper` and `corrected`, cold", snakemake(ROOT, "two", *_TWO), cold)
        compare("One more γ after that", snakemake(ROOT, "two", *more), snakemake(released, "old", *more))
        compare("All three scenarios, cold, against its two", snakemake(ROOT, "all"), cold)
        compare("`make test` with no data", pytest(ROOT, "two", "-n2"), pytest(released, "old"))

        heading("Other runs", "Run", "Measured")
        os.environ["EXAMPLES"] = "15"  # as in the Makefile
        row("`make quick`", f"{pytest(ROOT, 'two', '-n2', '-m', 'not workflow and not slow'):.0f} s")
        row("The default run with nothing to do", f"{snakemake(ROOT, 'all'):.1f} s")
        logs = "".join(path.read_text() for path in scratch.glob("all/results/**/*.log"))
        row("Its largest job", f"{max(map(int, re.findall('peak memory ([0-9]+) kB', logs))) / 1024:.0f} MB")
        row("Its page", f"{(scratch / 'all/results/report.html').stat().st_size / 1e6:.1f} MB")
        for target in ("chapter", "demo"):
            row(f"`{target}`, cold", f"{snakemake(ROOT, target, target):.0f} s")
