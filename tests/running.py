"""Running the workflow and the command as a user does."""

import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def environment(folder):
    """A user's shell, with an empty mirror, so that no test can reach a real host.

    Under `make test`, make's own variables would turn each make that a test starts into a part of that one.
    Where Python is told to keep no bytecode, as in many containers, every job would compile what it imports.
    """
    unset = ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "PYTHONDONTWRITEBYTECODE")
    shell = {name: value for name, value in os.environ.items() if name not in unset}
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return shell | {"COW_MIRROR": str(folder / "no-mirror"), "PATH": path}


def snakemake_words(*words):
    """One core, since the tests run side by side."""
    return [sys.executable, "-m", "snakemake", "-s", str(ROOT / "Snakefile"), "--cores", "1", *map(str, words)]


def snakemake(folder, *words, succeeds=True, **variables):
    return output_of(snakemake_words(*words), folder, succeeds, **variables)


def would_make(folder, *words, **variables):
    """The results that a run would write, by their names within results/, as a dry run lists them."""
    outputs = re.findall(r"(?m)^ +output: (.*)$", snakemake(folder, *words, "--dry-run", **variables))
    names = {path.removeprefix("results/") for paths in outputs for path in paths.split(", ")}
    return {name for name in names if "work" not in name.split("/")}


def command(folder, *words, succeeds=True):
    return output_of([sys.executable, "-m", "signed_balance", *map(str, words)], folder, succeeds)


def output_of(words, folder, succeeds, **variables):
    env = environment(folder) | variables
    done = subprocess.run(words, cwd=folder, env=env, capture_output=True, text=True, timeout=1800)
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == succeeds, output
    assert "Traceback" not in output, output
    return output


def results_in(folder):
    """The files that users read, by name."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    named = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name: path for name, path in named.items() if not {"work", "logs"} & set(name.split("/"))}


def times(folder):
    return {name: path.stat().st_mtime_ns for name, path in results_in(folder).items()}
