"""Timing the workflow on two cores, beside an earlier release.

"Cold" is an empty folder and an empty cache of compiled code. A shared machine's speed drifts, so the two versions
take turns, in as many rounds as there are seeds.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from measure import heading, row

ROOT, RELEASE = Path(__file__).parents[1], "7296abe"


def check_out_release(folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "checkout", "--quiet", RELEASE], cwd=folder, check=True)
    return folder


def time_workflow(
    code: Path, folder: Path, shared: Path, *words: object, config: str | None = None, preload: bool = True
) -> float:
    """Run that version's workflow in the folder. `config` is the text of a config.yaml to put there."""
    folder.mkdir(exist_ok=True)
    if config is not None:
        (folder / "config.yaml").write_text(config, encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    own = {"PYTHONPATH": code / "src", "NUMBA_CACHE_DIR": folder / "compiled", "COW_MIRROR": shared / "data"}
    environment |= {name: str(path) for name, path in own.items()}
    environment["SIGNED_BALANCE_PRELOAD"] = str(int(preload))
    command = [sys.executable, "-m", "snakemake", "-s", str(code / "Snakefile"), "-c2", *map(str, words)]
    began = time.perf_counter()
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\nThis failed: {' '.join(command)}")
    return time.perf_counter() - began


def compare(title: str, times: dict[str, list[tuple[float, float]]]) -> None:
    """For each kind of work, `times` has our seconds and the release's in each round."""
    heading(title, "Work", "Now (s)", f"{RELEASE} (s)", "Ratio", "Its range")
    for work, rounds in times.items():
        ours, theirs = zip(*rounds, strict=True)
        ratios = [now / then for now, then in rounds]
        spread = f"{min(ratios):.2f} to {max(ratios):.2f}" if len(ratios) > 1 else "one round"
        row(work, f"{median(ours):.1f}", f"{median(theirs):.1f}", f"{median(ratios):.2f}", spread)
