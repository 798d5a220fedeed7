"""The workflow and the tests on two cores, beside the first release.

"Cold" is an empty folder and an empty cache of compiled code. A shared machine's speed drifts, so the two versions
take turns, in as many rounds as there are seeds.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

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
    command = [sys.executable, *map(str, words)]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\nThis failed: {' '.join(command)}")
    return time.perf_counter() - began


def _compare(work: str, ours: list[float], theirs: list[float]) -> None:
    ratios = [now / then for now, then in zip(ours, theirs, strict=True)]
    spread = f"{min(ratios):.2f} to {max(ratios):.2f}" if len(ratios) > 1 else "one round"
    row(work, f"{median(ours):.0f}", f"{median(theirs):.0f}", f"{median(ratios):.2f}", spread)


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch, released = Path(name), Path(name, "released")
        subprocess.run(["git", "clone", "--quiet", ROOT, released], check=True)
        subprocess.run(["git", "checkout", "--quiet", RELEASE], cwd=released, check=True)

        def snakemake(code: Path, folder: str, *words: str) -> float:
            return _timed(code, scratch / folder, shared, "-m", "snakemake", "-s", code / "Snakefile", "-c2", *words)

        def pytest(code: Path, folder: str, *words: object) -> float:
            return _timed(code, scratch / folder, shared, "-m", "pytest", code / "tests", *words)

        more = (*_TWO, "gamma=[0.1,0.2]")
        two, old, three, two_more, old_more, tests, old_tests = [], [], [], [], [], [], []
        for turn in seeds:
            two.append(snakemake(ROOT, f"two{turn}", *_TWO))
            old.append(snakemake(released, f"old{turn}", *_TWO))
            three.append(snakemake(ROOT, f"all{turn}"))
            two_more.append(snakemake(ROOT, f"two{turn}", *more))
            old_more.append(snakemake(released, f"old{turn}", *more))
            tests.append(pytest(ROOT, f"two{turn}", "-n2"))
            old_tests.append(pytest(released, f"old{turn}"))

        heading("The workflow on two cores", "Work", "Now (s)", f"{RELEASE} (s)", "Ratio", "Its range")
        _compare("`paper` and `corrected`, cold", two, old)
        _compare("One more γ after that", two_more, old_more)
        _compare("All three scenarios, cold, against its two", three, old)
        _compare("`make test` with no data", tests, old_tests)

        heading("Other runs", "Run, timed once", "Measured")
        os.environ["EXAMPLES"] = "15"  # as in the Makefile
        row("`make quick`", f"{pytest(ROOT, 'two0', '-n2', '-m', 'not workflow and not slow'):.0f} s")
        row("The default run with nothing to do", f"{snakemake(ROOT, 'all0'):.1f} s")
        logs = "".join(path.read_text() for path in scratch.glob("all0/results/**/*.log"))
        row("Its largest job", f"{max(map(int, re.findall('peak memory ([0-9]+) kB', logs))) / 1024:.0f} MB")
        row("Its page", f"{(scratch / 'all0/results/report.html').stat().st_size / 1e6:.1f} MB")
        for target in ("chapter", "demo"):
            row(f"`{target}`, cold", f"{snakemake(ROOT, target, target):.0f} s")
