"""What the Snakefile does on loading: check the config, quieten the console, recover from a kill."""

import atexit
import fcntl
import logging
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake.utils import update_config

from signed_balance.errors import SignedBalanceError
from signed_balance.files.write import write_file
from signed_balance.study.code import workflow_folder
from signed_balance.study.config import check_config, read_config
from signed_balance.study.plan import Plan


def launch(workflow: Any, config: dict[str, Any]) -> Plan:
    """`config` holds what --config and --configfile gave. It goes over ./config.yaml, and is filled in."""
    file = Path("config.yaml") if Path("config.yaml").exists() else workflow_folder() / "config.yaml"
    try:
        values = {} if workflow.config_settings.replace_workflow_config else read_config(file)
        update_config(values, config)
        plan = Plan(check_config(values))
    except SignedBalanceError as error:
        print(error, file=sys.stderr)
        sys.exit(1)
    config.update(plan.config.model_dump(mode="json"))
    if "downloads" not in workflow.global_resources:
        workflow.register_resource("downloads", 1)  # so that a missing source is reported once
    if workflow.is_main_process:
        if workflow.dag_settings is not None:
            workflow.dag_settings.force_incomplete = True
        _clear_stale_lock()
        settings = workflow.output_settings
        if not (settings.verbose or settings.dryrun or settings.quiet or settings.printshellcmds):
            for handler in logger.handlers:
                if isinstance(handler, logging.StreamHandler) and not isinstance(handler, logging.FileHandler):
                    handler.addFilter(_Console(plan))
    return plan


_RUNNING = Path(".snakemake/signed-balance.running")


def _clear_stale_lock() -> None:
    """Every run holds a shared lock on a marker, which says "running" from its first job to its exit.

    If it says so and nobody holds it, that run was killed, and Snakemake's own lock can go.
    """
    with suppress(OSError):  # a file system without locks: `snakemake --unlock` still works
        _RUNNING.parent.mkdir(exist_ok=True)
        marker = _RUNNING.open("a+")
        atexit.register(marker.close)
        with suppress(BlockingIOError):
            fcntl.flock(marker, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if _RUNNING.stat().st_size:
                shutil.rmtree(".snakemake/locks", ignore_errors=True)
                marker.truncate(0)
        fcntl.flock(marker, fcntl.LOCK_SH)


def started() -> None:
    _RUNNING.write_text("running")
    atexit.register(lambda: _RUNNING.exists() and _RUNNING.write_text(""))


class _Console(logging.Filter):
    """One line for each finished job. Snakemake's log file keeps everything, and --verbose shows it."""

    _HIDDEN = ("workflow_started", "run_info", "resources_info", "job_started", "shellcmd")
    _CHATTER = (
        "Assuming unrestricted", "Building DAG", "Complete log", "Conda environments", "Elapsed time", "Execute ",
        "Exiting because a job", "host:", "Removing output files", "Select jobs", "Shutting down", "Using shell",
        "Will exit after", "WorkflowError:\nAt least one job", "RuleException:\nCalledProcessError",
    )  # fmt: skip

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self.plan = plan
        self.jobs: dict[int, str] = {}
        self.finished = ""
        self.failed: set[int] = set()

    def filter(self, record: logging.LogRecord) -> bool:
        event, fields, text = str(getattr(record, "event", "")), record.__dict__, str(record.msg)
        if event == "job_info":
            values = (str(value).strip("/") for value in fields["wildcards"].values())
            self.jobs[fields["jobid"]] = " ".join([fields["rule_name"], *filter(None, values)])
        elif event == "job_finished":
            self.finished = self.jobs.get(fields["job_id"], "")
        elif event == "progress":
            _say(f"[{fields['done']:>{len(str(fields['total']))}}/{fields['total']}] {self.finished}")
        elif event == "job_error":
            if fields["jobid"] not in self.failed:
                self.failed.add(fields["jobid"])
                _say(
                    f"Stopped at {self.jobs.get(fields['jobid'], fields['rule_name'])}; see {', '.join(fields['log'])}"
                )
                if fields.get("rule_msg"):  # from a cluster, where the job's own words do not reach us
                    _say(fields["rule_msg"])
        elif text.startswith("Nothing to be done"):
            _say(f"{text}\nThe results are in {self.plan.root}/")
        else:
            return event not in self._HIDDEN and not text.startswith(self._CHATTER)
        return False


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def finished(plan: Plan, workflow: Any) -> None:
    """Say where the results are."""
    rules = {job.rule.name for job in workflow.dag.targetjobs}
    # The demo's page stands in until a real run writes its provenance, which makes it write its own page.
    if "demo" in rules and not Path(plan.real.path("provenance.json")).exists():
        write_file(plan.real.path("report.html"), Path(plan.demo.path("report.html")).read_bytes())
    if workflow.output_settings.quiet:
        return
    study = plan.demo if rules & {"demo", "demo_archive"} else plan.real
    for note in study.notes() if rules & {"all", "demo"} else []:
        _say(f"Note: {note}")
    if rules & {"archive", "demo_archive"}:
        _say(f"\nDone. {Path(study.path('logs/archive.log')).read_text(encoding='utf-8').splitlines()[0]}")
    elif rules & {"all", "demo"}:
        _say(f"\nDone. Open {study.path('report.html')} in a browser.")
        _say(f"Tables and figures are in {', '.join(f'{plan.root}/{name}/' for name in study.scenarios)}")
    else:
        _say(f"\nDone. The results are in {plan.root}/")
