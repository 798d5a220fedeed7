"""The study on two cores: as it is shipped, beside an earlier release as that was shipped."""

import re
import tempfile
from collections import defaultdict
from functools import partial
from pathlib import Path

from measure import heading, row
from releases import ROOT, check_out_release, compare, time_workflow

_ONE_MORE = ["--config", "gamma=[0,0.1,0.2]"]
_MAPS = ["maps", "--config", "run=alignment", "gamma=[0,0.1,0.05]"]  # another γ, so that neither profits from the other


def run(shared: Path, seeds: range) -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        released = check_out_release(scratch / "released")
        times: dict[str, list[tuple[float, float]]] = defaultdict(list)
        for turn in seeds:
            for preload, said in ((False, ", with no preloader"), (True, "")):
                default, theirs = scratch / f"now{turn}{preload}", scratch / f"then{turn}{preload}"
                now = partial(time_workflow, ROOT, default, shared, preload=preload)
                then = partial(time_workflow, released, theirs, shared, preload=preload)
                times[f"The default run, cold{said}"].append((now(), then()))
                more = then(*_ONE_MORE)
                if preload:
                    maps = now(*_MAPS)
                    times["`maps` at a new γ in `alignment`, beside one more γ"].append((maps, more))
                times[f"One more γ{said}"].append((now(*_ONE_MORE), more))
        compare("The study on two cores", times)

        heading("Other runs", "Run, timed once", "Measured")
        row("The same with nothing to do", f"{time_workflow(ROOT, default, shared, *_ONE_MORE):.1f} s")
        logs = "".join(path.read_text(encoding="utf-8") for path in default.glob("results/**/*.log"))
        row("Its largest job", f"{max(map(int, re.findall('peak memory ([0-9]+) kB', logs))) / 1024:.0f} MB")
        row("Its page", f"{(default / 'results/report.html').stat().st_size / 1e6:.1f} MB")
        for target in ("chapter", "demo"):
            row(f"`{target}`, cold", f"{time_workflow(ROOT, scratch / target, shared, target):.0f} s")
