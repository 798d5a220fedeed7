"""The study on two cores: as it is shipped, beside an earlier release as that was shipped."""

import re
import tempfile
from pathlib import Path

from measure import heading, row
from releases import ROOT, check_out_release, compare, time_workflow


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        released = check_out_release(scratch / "released")
        cold = []
        for turn in seeds:
            default = scratch / f"now{turn}"
            cold.append(
                (time_workflow(ROOT, default, shared), time_workflow(released, scratch / f"then{turn}", shared))
            )
        compare("The study on two cores", {"The default run, cold": cold})

        heading("Other runs", "Run, timed once", "Measured")
        row("The same with nothing to do", f"{time_workflow(ROOT, default, shared):.1f} s")
        logs = "".join(path.read_text(encoding="utf-8") for path in default.glob("results/**/*.log"))
        row("Its largest job", f"{max(map(int, re.findall('peak memory ([0-9]+) kB', logs))) / 1024:.0f} MB")
        row("Its page", f"{(default / 'results/report.html').stat().st_size / 1e6:.1f} MB")
        for target in ("chapter", "demo"):
            row(f"`{target}`, cold", f"{time_workflow(ROOT, scratch / target, shared, target):.0f} s")
