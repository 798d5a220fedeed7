"""What the Snakefile does when it is loaded, and when a run starts and ends."""

import atexit
import gc
import os
import sys
import uuid
from pathlib import Path
from typing import Any, NoReturn

from signed_balance.errors import SignedBalanceError
from signed_balance.files.write import write_file
from signed_balance.pipeline import preloader
from signed_balance.pipeline.closing import closing_words
from signed_balance.pipeline.code import workflow_folder
from signed_balance.pipeline.holders import RUN_VARIABLE, Held, Holders
from signed_balance.pipeline.internals import Internals
from signed_balance.pipeline.plan import Plan
from signed_balance.study.config import check_config, merged, read_config

_STUDY, _DEMO = "study", "demo"  # the areas of the results
_NO_REASON = (
    "Unless a reason stands above, the run was interrupted, or the system ended a job, as it does when memory runs "
    "out. The same command goes on from here."
)


class Launch:
    """`config` holds what --config and --configfile gave, or a host workflow. It is checked and filled in.

    In another's workflow that is all: its config.yaml, its locks and its console are its own.
    """

    def __init__(self, workflow: Any, config: dict[str, Any]) -> None:
        self.snakemake, self.started, self.succeeded = Internals(workflow), False, False
        self.is_module = self.snakemake.is_module()
        try:
            self.plan = Plan(check_config(merged(self._config_file(), config)))
        except SignedBalanceError as error:
            _stop(error)
        self.config = self.plan.config.model_dump(mode="json")
        if self.is_module:
            return
        gc.set_threshold(200_000)  # Snakemake has many imports to go, which make many objects and no garbage
        atexit.register(gc.freeze)  # or the last collection would go through all that Snakemake has loaded
        os.environ.pop(preloader.ADDRESS_VARIABLE, None)  # a cluster's job must run where it was placed
        if self.snakemake.is_launcher():
            os.environ[RUN_VARIABLE] = uuid.uuid4().hex
            atexit.register(self._say_last_words)
            self.preloader = None if self.snakemake.is_dry_run() else preloader.start(early=True)
        self.holders = Holders(self.plan.root, os.environ.setdefault(RUN_VARIABLE, "unknown"))
        if self.holders.has_started():  # a cluster's job, which is about to delete its old outputs
            try:
                self.holders.start_job("a cluster's job")
            except Held as error:
                _stop(error)
            self.preloader = preloader.start()  # its own, since it may be a group of many jobs

    def _config_file(self) -> dict[str, Any]:
        if self.is_module:
            return read_config(workflow_folder() / "config.yaml")
        if self.snakemake.replaces_config():
            return {}
        return read_config(Path("config.yaml") if Path("config.yaml").exists() else workflow_folder() / "config.yaml")

    def on_start(self) -> None:
        logs, demo = self.snakemake.logs(), Path(self.plan.demo.folder)
        areas = {_DEMO if Path(log).is_relative_to(demo) else _STUDY for log in logs} if logs else {_STUDY, _DEMO}
        try:
            self.holders.start_run(areas)
        except Held as error:
            _stop(error)
        self.started, self.areas = True, areas
        self.snakemake.lift_default_rate_limit()

    def on_success(self) -> None:
        """The demo's page stands in until a real run writes its provenance, which makes it write its own page."""
        self.succeeded, real = True, self.plan.real
        untouched = not Path(real.path("provenance.json")).exists()
        if "demo" in self.snakemake.targets() and untouched and not self.holders.holding({_STUDY} - self.areas):
            write_file(real.path("report.html"), Path(self.plan.demo.path("report.html")).read_bytes())

    def _say_last_words(self) -> None:
        """At exit, so that nothing of Snakemake's comes after them."""
        words = ["", *(self.holders.words_left() or [_NO_REASON])] if self.started and not self.succeeded else []
        idle = not self.started and self.snakemake.found_nothing_to_do()
        if (self.succeeded or idle) and not self.snakemake.is_quiet():
            words = closing_words(self.plan, self.snakemake.targets(), idle)
        if any(words):
            print("\n".join(words), file=sys.stderr, flush=True)


def _stop(error: SignedBalanceError) -> NoReturn:
    atexit.register(print, error, file=sys.stderr)
    sys.exit(1)
