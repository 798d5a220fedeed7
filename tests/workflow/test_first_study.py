"""docs/first-study.md, followed word for word."""

import doctest
import re
import shutil
import subprocess

import pandas as pd
import pytest
from running import ROOT, environment

pytestmark = pytest.mark.full

PAGE, ON_REAL_DATA = (ROOT / "docs/first-study.md").read_text().split("## Add your own ties to the real ones")
REGIONAL, WHAT_IF = ON_REAL_DATA.split("## Ask what if, in Python")


def blocks(kind, text=PAGE):
    return re.findall(rf"```{kind}\n(.*?)```", text, re.DOTALL)


def test_its_regional_study_prints_what_it_says(shared, tmp_path):
    shell = environment(tmp_path) | {"COW_MIRROR": str(shared / "data")}
    script = "\n".join(blocks("sh", REGIONAL))
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=shell, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert blocks("text", REGIONAL) and all(shown in done.stdout for shown in blocks("text", REGIONAL))
    assert [path for path in re.findall(r"`(\S*results/.*?)`", REGIONAL) if not (tmp_path / path).exists()] == []


def test_its_what_if_gives_what_it_says(real, tmp_path, monkeypatch):
    (tmp_path / "results").symlink_to(real)
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("python", WHAT_IF)), {}, "what if", None, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted > 5 and not outcome.failed
    assert {path.name for path in tmp_path.glob("*.png")} == set(re.findall(r"`(\w+\.png)`", WHAT_IF)) != set()


def test_its_commands_print_and_write_what_it_says(shipped_demo, tmp_path):
    enter, *steps = blocks("sh")
    subprocess.run(["bash", "-ec", enter], cwd=tmp_path, check=True)
    (folder,) = tmp_path.iterdir()
    shutil.copytree(shipped_demo.parents[1], folder, dirs_exist_ok=True)  # so that the demo need not be made twice
    done = subprocess.run(
        ["bash", "-ec", "\n".join(steps)],
        cwd=folder,
        env=environment(folder),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert blocks("text") and all(shown in done.stdout for shown in blocks("text"))
    assert "cluster 2 (1)      Corvia" in done.stdout
    assert [path for path in re.findall(r"`(\S*results/.*?)`", PAGE) if not (folder / path).exists()] == []
    blocs = pd.read_csv(folder / "two-results/two/state_years.csv").set_index(["ccode", "year"]).bloc_weak
    assert (blocs["Corvia"] == blocs["Arden"]).tolist() == [True, True, False, False]
