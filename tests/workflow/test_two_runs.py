"""A run never starts on results that another run, or one of its jobs, is writing."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
from invented import write_own_study
from running import environment, snakemake, snakemake_words

from signed_balance.pipeline import preloader
from signed_balance.pipeline.run_lock import RunLock

TARGET = "results/mine/edges.csv"
HOLDERS = "results/work/holders"


def wait_for(condition):
    began = time.monotonic()
    while not (found := condition()):
        assert time.monotonic() - began < 120
        time.sleep(0.005)
    return found


@contextmanager
def launched(folder, *words):
    run = subprocess.Popen(snakemake_words(*words), cwd=folder, env=environment(folder), start_new_session=True)
    try:
        yield run
    finally:
        with suppress(ProcessLookupError):
            os.killpg(run.pid, signal.SIGKILL)
        run.wait()


def paused_job(folder):
    """Stop the job that analyses, once it has begun, and return its process."""
    wait_for(lambda: list(folder.glob("results/mine/logs/analyse*")))
    (holder,) = (json.loads(file.read_text()) for file in folder.glob(f"{HOLDERS}/*.job"))
    os.kill(holder["pid"], signal.SIGSTOP)
    return holder["pid"]


def test_a_live_run_and_then_its_orphan_hold_the_results_until_they_are_gone(tmp_path):
    folder, target = write_own_study(tmp_path), "results/mine/timeline.csv"
    with launched(folder, target) as run:
        job = paused_job(folder)
        assert (preloader.__name__ in psutil.Process(job).cmdline()) == (sys.platform == "linux")
        made = (folder / TARGET).stat().st_mtime_ns
        snakemake(folder, "results/demo/edges.csv")  # the demo has its own folder, and its end frees nothing
        refusal = snakemake(folder, target, "--forceall", succeeds=False)
        assert f"process {run.pid} on" in refusal and refusal.endswith("Nothing was changed.\n")

        run.kill()
        run.wait()
        refusal = snakemake(folder, target, succeeds=False)
        assert f"the job analyse mine 1929-1945: process {job} on" in refusal and f"process {run.pid} " not in refusal
    snakemake(folder, target)
    assert len((folder / target).read_text().splitlines()) == 18 and (folder / TARGET).stat().st_mtime_ns == made


def test_a_queued_job_of_a_killed_run_leaves_a_later_runs_results_alone(tmp_path):
    folder, submit = write_own_study(tmp_path), tmp_path / "submit"
    submit.write_text('#!/bin/sh\ncp "$1" copy && mv copy queued\necho 1\n')
    submit.chmod(0o755)
    with launched(folder, TARGET, "--executor", "cluster-generic", "--cluster-generic-submit-cmd", submit, "--jobs", 1):
        wait_for((folder / "queued").exists)
    snakemake(folder, TARGET)
    made = (folder / TARGET).stat().st_mtime_ns
    late = subprocess.run(["bash", "queued"], cwd=folder, env=environment(folder), capture_output=True, text=True)
    assert "A later run has taken over" in late.stderr and (folder / TARGET).stat().st_mtime_ns == made


@pytest.mark.parametrize("silent_for", [5, 500])
def test_a_holder_on_another_machine_is_known_by_its_signs_of_life(tmp_path, silent_for):
    file = tmp_path / HOLDERS / "node7-1.job"
    file.parent.mkdir(parents=True)
    facts = {"what": "the job temporal", "areas": ["study"], "locked": True, "host": "node7", "pid": 1, "slurm": "42"}
    file.write_text(json.dumps(facts | {"since": "noon"}))
    os.utime(file, (time.time() - silent_for,) * 2)
    holders = RunLock(str(tmp_path / "results"), "mine")
    named = ["the job temporal: process 1 on node7, Slurm job 42, since noon"]
    assert holders.holding(["study"]) == named * (silent_for < 90) and holders.holding(["demo"]) == []
