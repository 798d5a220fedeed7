"""The study on two cores: beside an earlier release on that release's config, and then as it is shipped."""

import re
import tempfile
from pathlib import Path

import yaml
from measure import heading, row
from releases import ROOT, check_out_release, compare, time_workflow


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        released = check_out_release(scratch / "released")
        theirs = (released / "config.yaml").read_text(encoding="utf-8")
        ours = yaml.safe_dump(yaml.safe_load(theirs) | {"camps": None, "robustness": None}, sort_keys=False)

        cold, more = [], []
        for turn in seeds:
            now, then = (ROOT, scratch / f"now{turn}", shared), (released, scratch / f"then{turn}", shared)
            cold.append((time_workflow(*now, config=ours), time_workflow(*then, config=theirs)))
            gamma = ("--config", "gamma=[0,0.1,0.2]")
            more.append((time_workflow(*now, *gamma), time_workflow(*then, *gamma)))
        compare("The study on two cores", {"Three scenarios, cold": cold, "One more γ after that": more})

        heading("Other runs", "Run, timed once", "Measured")
        default = scratch / "default"
        row("The default run, cold", f"{time_workflow(ROOT, default, shared):.0f} s")
        row("The same with nothing to do", f"{time_workflow(ROOT, default, shared):.1f} s")
        without = time_workflow(ROOT, scratch / "without", shared, "--config", "robustness=null")
        row("The default run without the 27 variants, cold", f"{without:.0f} s")
        logs = "".join(path.read_text(encoding="utf-8") for path in default.glob("results/**/*.log"))
        row("Its largest job", f"{max(map(int, re.findall('peak memory ([0-9]+) kB', logs))) / 1024:.0f} MB")
        row("Its page", f"{(default / 'results/report.html').stat().st_size / 1e6:.1f} MB")
        for target in ("chapter", "demo"):
            row(f"`{target}`, cold", f"{time_workflow(ROOT, scratch / target, shared, target):.0f} s")
