"""A step's hash covers the code behind it, however that is imported."""

import re
import shutil
import subprocess
import sys

import pytest
from running import ROOT

from signed_balance.pipeline.step_hashes import modules_behind

IMPORTS = [
    "import signed_balance.plot.ring",
    "import os, signed_balance.plot.ring as ring",
    "from signed_balance.plot import ring",
    "from signed_balance.plot import (\n    style,\n    ring as other,\n)",
    "from ...plot.ring import Ring",
    "from ...plot import ring",
    "def later():\n    if True: from signed_balance.plot.ring import Ring",
    "import signed_balance as sb",
    "from signed_balance import plot_network",
]
HASH = "from signed_balance.pipeline.step_hashes import step; print(step('study.steps.new.run'))"


@pytest.mark.parametrize("statement", [*IMPORTS, "import signed_balance.graph"])
def test_an_edit_changes_the_hash_of_the_steps_that_import_it(statement, tmp_path):
    package = shutil.copytree(
        ROOT / "src/signed_balance", tmp_path / "signed_balance", ignore=shutil.ignore_patterns("__pycache__")
    )
    (package / "study/steps/new.py").write_text(statement)
    before = subprocess.check_output([sys.executable, "-c", HASH], cwd=tmp_path)
    with (package / "plot/ring.py").open("a") as file:
        file.write("# changed\n")
    assert (subprocess.check_output([sys.executable, "-c", HASH], cwd=tmp_path) != before) == (statement in IMPORTS)


def test_only_the_step_that_reads_a_users_tables_depends_on_the_readers():
    naming_steps = [*ROOT.glob("workflow/rules/*.smk"), *ROOT.glob("src/signed_balance/pipeline/plan/*.py")]
    rules = "".join(path.read_text() for path in naming_steps)
    modules = {f"signed_balance.{name}" for name in re.findall(r'step\("([\w.]+)\.\w+"\)', rules)}
    reading = {module for module in modules if "signed_balance.files.formats.pajek" in modules_behind(module)}
    assert len(modules) > 15 and reading == {"signed_balance.study.steps.networks"}
