"""With a package that cannot be written to, and no home."""

import os
import shutil
import subprocess
import sys

import pytest
from running import ROOT, environment

ONE_KERNEL = "from signed_balance.search.kernels import align; import numpy; align(*numpy.zeros((2, 1), int), 1)"


@pytest.fixture
def cramped(tmp_path):
    """A file where each folder for a cache would be stops even the superuser."""
    source = shutil.copytree(ROOT / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    for package in source.rglob("__init__.py"):
        (package.parent / "__pycache__").touch()
    (tmp_path / "home").touch()
    (tmp_path / "tmp").mkdir()
    kept = {key: value for key, value in environment(tmp_path).items() if not key.startswith(("NUMBA", "XDG"))}
    return kept | {"PYTHONPATH": str(source), "HOME": str(tmp_path / "home"), "TMPDIR": str(tmp_path / "tmp")}


@pytest.mark.slow
@pytest.mark.parametrize("private", [True, False])
def test_kernels_are_cached_in_a_private_temporary_folder_or_not_at_all(cramped, tmp_path, private):
    folder = tmp_path / f"tmp/signed-balance-{os.getuid()}"
    if not private:
        folder.mkdir()
        folder.chmod(0o777)
    subprocess.run([sys.executable, "-c", ONE_KERNEL], env=cramped, check=True)
    assert bool(list(folder.rglob("*.nbi"))) == private


@pytest.mark.workflow
def test_the_study_runs(cramped, tmp_path):
    for name in ("Snakefile", "config.yaml", "environment.yml", "workflow", "profiles"):
        (tmp_path / name).symlink_to(ROOT / name)
    words = [sys.executable, "-m", "signed_balance", "study", "results/demo/edges.csv"]
    subprocess.run(words, cwd=tmp_path, env=cramped, check=True)
    assert (tmp_path / "results/demo/edges.csv").stat().st_size
