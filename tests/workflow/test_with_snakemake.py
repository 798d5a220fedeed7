"""How the workflow sits in Snakemake: as a module, without its profile, and in what it reads of Snakemake's own."""

import json
import logging
import os
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest
from running import ROOT, environment, snakemake
from snakemake_interface_logger_plugins.common import LogEvent

from signed_balance.pipeline import job
from signed_balance.pipeline.snakemake_internals import Internals
from signed_balance.study import progress
from snakemake_logger_plugin_signed_balance import LogHandler

HOST = f"""
configfile: "config.yaml"

rule everything:
    default_target: True
    input: "blocs/demo/edges.csv"
    output: "<results>/greeting.txt"
    run: open(output[0], "w").write(repr(config))

module balance:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: config["balance"]

use rule * from balance as balance_*
"""
QUESTIONS = ["is_module", "is_launcher", "replaces_config", "is_quiet", "is_debugging", "made_a_dry_run"]
QUESTIONS += ["targets", "logs", "files_to_write", "found_nothing_to_do"]
ASKING = f"""
import atexit, json
from signed_balance.pipeline.snakemake_internals import Internals

class Strict(Internals):
    def _ask(self, question, otherwise):
        return question(self.workflow)

atexit.register(lambda: print(json.dumps([getattr(Strict(workflow), name)() for name in {QUESTIONS}], default=list)))

rule only:
    output: touch("made")
    log: "only.log"
"""
LIFTING = """
import threading
from signed_balance.pipeline.snakemake_internals import Internals

onstart:
    print(Internals(workflow).lift_default_rate_limit())

onsuccess:
    print(any(isinstance(thread, threading.Timer) for thread in threading.enumerate()))

rule only:
    output: touch("made")
"""


def run_own(folder, snakefile, *options):
    (folder / "Snakefile").write_text(snakefile)
    words = [sys.executable, "-m", "snakemake", "--cores", "1", *options]
    done = subprocess.run(words, cwd=folder, env=environment(folder), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


def test_another_workflow_loads_ours_and_keeps_its_config_and_console(tmp_path):
    (tmp_path / "config.yaml").write_text("samples: [a]\nbalance: {results_dir: blocs, seed: 3}\n")
    said = run_own(tmp_path, HOST).stderr
    assert "Job stats" in said and "rule balance_networks:" in said and "Done." not in said
    kept = {"samples": ["a"], "balance": {"results_dir": "blocs", "seed": 3}}
    assert (tmp_path / "results/greeting.txt").read_text() == repr(kept)
    assert (tmp_path / "blocs/demo/edges.csv").stat().st_size and not (tmp_path / "blocs/work/holders").exists()


def test_every_question_to_snakemakes_internals_gets_a_real_answer(tmp_path):
    answers = [json.loads(run_own(tmp_path, ASKING).stdout) for _ in range(2)]
    assert answers == [
        [False, True, False, False, False, False, ["only"], ["only.log"], written, idle]
        for written, idle in ((["made", "only.log"], False), ([], True))
    ]
    options = ["--dry-run", "--forceall", "--quiet", "all", "--debug", "--replace-workflow-config"]
    last_line = run_own(tmp_path, ASKING, *options).stdout.splitlines()[-1]  # a dry run prints its jobs first
    answers = dict(zip(QUESTIONS, json.loads(last_line), strict=True))
    assert all(answers[name] for name in ("replaces_config", "is_quiet", "is_debugging", "made_a_dry_run"))


def test_the_default_rate_limit_goes_with_its_timers_and_a_users_or_a_clusters_stays(tmp_path):
    assert run_own(tmp_path, LIFTING).stdout.split() == ["True", "False"]
    assert run_own(tmp_path, LIFTING, "--forceall", "--max-jobs-per-timespan", "5/1s").stdout.split()[0] == "False"
    scheduler = SimpleNamespace(job_rate_limiter=SimpleNamespace(max_jobs=100, timespan=1))
    for workflow in (SimpleNamespace(scheduler=scheduler, local_exec=False), object()):
        assert not Internals(workflow).lift_default_rate_limit() and scheduler.job_rate_limiter


def test_a_run_begins_and_ends_well_under_a_snakemake_whose_internals_no_longer_fit(tmp_path):
    snakefile = """
from signed_balance.pipeline.launch import Launch
launch = Launch(object(), {"run": "paper"})
onstart: launch.on_start()
onsuccess: launch.on_success()
rule only:
    output: touch("made")
"""
    assert run_own(tmp_path, snakefile).stderr.endswith("Done. The results are in results/\n")


@pytest.mark.parametrize("options", [[], ["--workflow-profile", "none"]])
def test_the_console_is_short_with_the_profile_and_snakemakes_own_without(tmp_path, options):
    said = snakemake(tmp_path, "versions", *options)
    assert "\nnumba " in said and ("[1/1] versions" in said) != ("Job stats" in said) == bool(options)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the preloader")
@pytest.mark.parametrize(
    ("options", "variables", "forked"),
    [([], {}, True), (["--debug", "--cores", "1"], {}, False), ([], {"SIGNED_BALANCE_PRELOAD": "0"}, False)],
)
def test_the_preloader_is_off_when_asked_and_under_a_debugger(tmp_path, options, variables, forked):
    snakemake(tmp_path, "versions", *options, **variables)
    assert ("run as a fork" in (tmp_path / "results/logs/versions.log").read_text()) == forked


def test_a_job_gets_the_environment_that_snakemake_gives_it(tmp_path):
    """The job that writes GraphML does so by way of a temporary folder, which changes the folder that holds it."""
    (own := tmp_path / "own-tmp").mkdir()
    os.utime(own, (0, 0))
    (tmp_path / "a.csv").write_text("year,source,target,weight\n1939,a,b,-1\n")
    config = ["--config", "run=mine", "scenarios={mine: {edges: a.csv}}"]
    snakemake(
        tmp_path, "results/mine/networks/network_1939.graphml", "--set-resources", f"graphml:tmpdir={own}", *config
    )
    assert own.stat().st_mtime > 0


def test_the_console_turns_plain_at_an_event_that_it_does_not_understand(capsys):
    handler = LogHandler(SimpleNamespace(verbose=0, dryrun=0, quiet=0, printshellcmds=0, stdout=0), None)
    for fields in ({"event": LogEvent.SHELLCMD, "msg": "hidden"}, {"event": LogEvent.PROGRESS, "msg": "1 of 2 steps"}):
        handler.emit(logging.makeLogRecord({"levelno": logging.INFO, **fields}))
    assert capsys.readouterr().err == "1 of 2 steps\n"


def test_a_long_job_says_how_far_it_is(monkeypatch, caplog):
    years, naps = progress.each_year({1914: None, 1915: None}), []

    def nap(seconds):
        naps.append(next(years))

    monkeypatch.setattr(job, "time", SimpleNamespace(sleep=nap, monotonic=time.monotonic))
    with pytest.raises(StopIteration):
        job._report("analyse paper")
    assert [text.split(": ")[1] for text in caplog.messages] == ["1914, year 1 of 2", "1915, year 2 of 2"]


def test_folders_that_cannot_serve_get_one_message(tmp_path):
    (tmp_path / "t.csv").write_text("year,source,target,weight\n2000,a,b,1\n2000,b,c,-1\n")
    (tmp_path / "config.yaml").write_text("run: [mine, Mine]\nscenarios: {mine: {edges: t.csv}, Mine: {edges: t.csv}}")
    assert "mine and Mine would share a folder on macOS" in snakemake(tmp_path, "--dry-run")
    (tmp_path / "results/work").mkdir(parents=True)
    (tmp_path / "results/mine").write_text("in the way")
    assert snakemake(tmp_path, succeeds=False).endswith("as a folder to write in, but it is a file\n")
    (tmp_path / "results/mine").unlink()
    (tmp_path / "results/work/holders").mkdir()
    if not (shouted := tmp_path / "results/work/HOLDERS").exists():
        shouted.symlink_to("holders")  # as on a disk that ignores case
    assert snakemake(tmp_path, succeeds=False).endswith("as this disk ignores case; rename one\n")
    (tmp_path / "a<b>.csv").write_text("")
    said = snakemake(tmp_path, "--config", "scenarios={mine: {edges: a<b>.csv}}", succeeds=False)
    assert "scenarios.mine.edges" in said and "between < and >" in said
