"""Local jobs are forks of one process that has the libraries loaded, and still begin and end as Snakemake's jobs."""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from snakemake.iocontainers import InputFiles, OutputFiles, Params

from signed_balance.pipeline import preloader

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the preloader")

SCRIPT = "import pickle, sys; from signed_balance.pipeline.preloader import run; run(pickle.load(sys.stdin.buffer))"
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
TABLE = "year\n1914\n"


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(preloader.ADDRESS_VARIABLE, "")  # so that it is taken away again
    usual = {signal.SIGINT: signal.default_int_handler, signal.SIGHUP: signal.SIG_DFL}  # `nohup … &` ignores these
    before = {number: signal.signal(number, handler) for number, handler in usual.items()}
    with preloader.start() as process:
        yield process
    for number, handler in before.items():
        signal.signal(number, handler)


def script_for(part, measured=None, **variables):
    """A job that copies a table."""
    params = Params(fromdict={"step": "study.steps.collect.concatenate"})
    files = {
        "input": InputFiles([part]),
        "output": OutputFiles(fromdict={"table": "copy.csv"}),
        "log": ["logs/copy.log"],
    }
    files["input"]._set_name("parts", 0, end=1)
    job = SimpleNamespace(
        rule="copy", params=params, wildcards={}, bench_iteration=measured, config={"results_dir": "."}, **files
    )
    script = subprocess.Popen(
        [sys.executable, "-c", SCRIPT], stdin=subprocess.PIPE, env=os.environ | ONE_THREAD | variables
    )
    with script.stdin:
        pickle.dump(job, script.stdin)
    return script


@contextmanager
def job_at_work(**options):
    """It reads from a pipe, so it cannot end before this does."""
    os.mkfifo("pipe.csv")
    script = script_for("pipe.csv", **options)
    with open("pipe.csv", "w") as pipe:
        pipe.write(TABLE)
        pipe.flush()
        yield script


def forks_of(server):
    return psutil.Process(server.pid).children()


def test_a_fork_does_the_job(server):
    with job_at_work() as script:
        assert len(forks_of(server)) == 1
    assert script.wait() == 0 and Path("copy.csv").read_text() == TABLE


def test_a_fault_fails_the_job_and_is_logged(server):
    assert script_for("missing.csv").wait() == 1
    assert "missing.csv" in Path("logs/copy.log").read_text()


def test_a_killed_fork_fails_the_job_which_is_not_done_again(server):
    with job_at_work() as script:
        forks_of(server)[0].kill()
        assert script.wait(60) == 1
    assert not Path("copy.csv").exists()


def test_a_killed_script_ends_its_fork(server):
    with job_at_work() as script:
        (fork,) = forks_of(server)
        script.kill()
        fork.wait(60)
    assert script.wait() < 0 and not Path("copy.csv").exists()


def test_an_interrupted_script_lets_its_fork_tidy_up(server):
    with job_at_work() as script:
        (fork,) = forks_of(server)
        script.send_signal(signal.SIGINT)
        with pytest.raises(psutil.TimeoutExpired):
            fork.wait(0.3)
        fork.send_signal(signal.SIGINT)
        assert script.wait(60) == 130
        fork.wait(60)
    assert not Path("copy.csv").exists()


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_to_the_whole_run_ends_the_fork_and_leaves_no_folder(server, name):
    with job_at_work() as script:
        for process in (server, *forks_of(server)):
            process.send_signal(signal.Signals[name])
        assert script.wait(60) == 1
    server.stdin.close()
    assert server.wait(60) == 0 and not Path(os.environ[preloader.ADDRESS_VARIABLE]).parent.exists()


@pytest.mark.parametrize("options", [{"PYTHONPATH": "elsewhere"}, {"OMP_NUM_THREADS": "2"}, {"measured": 0}])
def test_a_job_that_is_measured_or_in_other_surroundings_does_the_work_itself(server, options):
    with job_at_work(**options) as script:
        assert forks_of(server) == []
    assert script.wait() == 0 and Path("copy.csv").read_text() == TABLE


def test_it_ends_with_its_launcher_and_leaves_nothing_and_jobs_go_on_without_it(server):
    folder = Path(os.environ[preloader.ADDRESS_VARIABLE]).parent
    assert folder.stat().st_mode & 0o077 == 0
    with job_at_work() as script:
        server.stdin.close()
        assert server.wait(60) == 0 and not folder.exists()
    assert script.wait() == 0
    Path("later.csv").write_text("year\n1939\n")
    assert script_for("later.csv").wait() == 0 and "1939" in Path("copy.csv").read_text()
