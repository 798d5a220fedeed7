"""The workflow on two cores. "Cold" is an empty folder and an empty cache of compiled code."""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import heading, row, verdict

TEN = "gamma=[0.01,0.02,0.03,0.05,0.07,0.1,0.15,0.2,0.3,0.5]"


def _snakemake(folder: str, shared: Path, *words: str) -> float:
    environment = os.environ | {"COW_MIRROR": str(shared / "data"), "NUMBA_CACHE_DIR": f"{folder}/compiled"}
    command = [sys.executable, "-m", "snakemake", "-s", Path(__file__).parents[1] / "Snakefile", "--cores", "2", *words]
    began = time.perf_counter()
    subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    return time.perf_counter() - began


def run(shared: Path, seeds: range) -> None:
    heading("The workflow on two cores, one run each", "Run", "Measured", "Aim", "")

    def report(name: str, value: float, aim: float, unit: str = "s") -> None:
        row(
            name,
            f"{value:.1f} {unit}" if value < 10 else f"{value:.0f} {unit}",
            f"{aim:g} {unit}",
            verdict(value <= aim),
        )

    with tempfile.TemporaryDirectory() as folder:
        one = _snakemake(folder, shared)
        report("Default run, cold", one, 120)
        report("The same again, with nothing to do", _snakemake(folder, shared), 2)
        logs = "".join(path.read_text() for path in Path(folder).glob("results/**/*.log"))
        report("Largest job", max(map(int, re.findall(r"peak memory (\d+) kB", logs))) / 1024, 1000, "MB")
    five = ["balance_timeline", "network_1939", "network_1944", "map_1962_gamma0", "map_2010_gamma0.1"]
    cases = {
        "`paper`, cold: its tables and the chapter's five figures": (
            ["results/paper/partitions.csv", *(f"results/paper/figures/{name}.pdf" for name in five)],
            60,
        ),
        "`paper`, cold: everything": (["--config", "run=paper"], 60),
        "Demo, cold": (["demo"], 30),
    }
    for name, (words, aim) in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            report(name, _snakemake(folder, shared, *words), aim)
    with tempfile.TemporaryDirectory() as folder:
        report(
            "Ten gammas against the default's one, cold", _snakemake(folder, shared, "--config", TEN) / one, 10, "times"
        )
        report("The page of that run", Path(folder, "results/report.html").stat().st_size / 1e6, 8, "MB")
