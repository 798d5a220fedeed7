"""What the Snakefile does when it is loaded, and when a run starts and ends."""

import atexit
import hashlib
import os
import shlex
import sys
import uuid
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any, NoReturn

from signed_balance.errors import InputError, SignedBalanceError
from signed_balance.files.write import check_writable, private_folder, write_file
from signed_balance.pipeline import preloader
from signed_balance.pipeline.plan.study import Plan, StudyPlan
from signed_balance.pipeline.plan.unused import unused
from signed_balance.pipeline.run_lock import RUN_VARIABLE, ResultsLocked, RunLock
from signed_balance.pipeline.run_messages import (
    archives_written,
    changes_before_archiving,
    closing_messages,
    mark_outdated,
)
from signed_balance.pipeline.snakemake_internals import Internals
from signed_balance.pipeline.step_hashes import CONFIG_VARIABLE, workflow_folder
from signed_balance.publish.archive.own_files import check_extra
from signed_balance.study.config.limits import check_values
from signed_balance.study.config.merging import layered, over_shipped, unknown_camp_removals
from signed_balance.study.config.older import losses, missing_run_note
from signed_balance.study.config.reading import check_config, read_config
from signed_balance.study.formatting import INVENTED, listing

_STUDY, _DEMO = "study", "demo"  # the two areas of the results, which are locked separately
_NO_REASON = (
    "Unless a reason stands above, the run was interrupted, or the system ended a job, as it does when memory runs "
    "out. The same command goes on from here."
)


class Launch:
    """The Snakefile's hooks, and the plan of the run from its checked config.

    `config` holds what --config and --configfile gave, or a host workflow.

    Three kinds of process load the Snakefile. The *launcher* is the one that the user started: it locks the results
    and prints the closing messages. A cluster's job loads it again, and must lock them too. Another workflow that
    loads ours as a module keeps its own locks and console, and gets nothing but the plan.
    """

    def __init__(self, workflow: Any, config: dict[str, Any]) -> None:
        self.snakemake = Internals(workflow)
        self.folder = Path.cwd()
        self.started = self.succeeded = False
        self.is_module = self.snakemake.is_module()
        try:
            check_writable(Path(".snakemake"))  # Snakemake is about to make it, and would fail with a traceback
            check_values(config, "config")
            file = self._config_file()
            values = layered(over_shipped(file), config)
            self.plan = Plan(check_config(values))
        except SignedBalanceError as error:
            stop(error)
        self.config = self.plan.config.model_dump(mode="json")
        self.losses = losses(over_shipped({}), file) | losses(over_shipped(file), config)
        self.unknown_camp_removals = unknown_camp_removals({}, file) + unknown_camp_removals(file, config)
        self.missing_run_note = missing_run_note(values)
        if self.is_module:
            return
        os.environ.pop(preloader.ADDRESS_VARIABLE, None)  # a cluster's job must run where it was placed
        if self.snakemake.is_launcher():
            os.environ[RUN_VARIABLE] = uuid.uuid4().hex
            atexit.register(self._print_closing_messages)
        self.lock = RunLock(self.plan.root, os.environ.setdefault(RUN_VARIABLE, "unknown"))
        if self.lock.has_started():
            self._start_cluster_job()

    @property
    def variables(self) -> list[str]:
        """The environment variables that a cluster must pass on to its jobs."""
        return [name for name in (RUN_VARIABLE, CONFIG_VARIABLE, preloader.SWITCH_VARIABLE) if name in os.environ]

    def _config_file(self) -> dict[str, Any]:
        shipped = workflow_folder() / "config.yaml"
        if self.is_module:
            return read_config(shipped)
        if self.snakemake.replaces_config():
            return {}
        own = Path(os.environ.get(CONFIG_VARIABLE, "config.yaml"))
        return read_config(own if own.exists() else shipped)

    def _start_cluster_job(self) -> None:
        """Lock the results and start a preloader, before Snakemake deletes the job's old outputs."""
        try:
            self.lock.start_job("a cluster's job")
        except ResultsLocked as error:
            stop(error)
        self.preloader = preloader.start()  # its own, since it may be a group of many jobs

    def _areas(self) -> dict[str, StudyPlan]:
        """Return the areas of the results, the study and the demo, that the targets' jobs write to."""
        both, logs = {_STUDY: self.plan.real, _DEMO: self.plan.demo}, self.snakemake.logs()
        written = {_DEMO if Path(log).is_relative_to(self.plan.demo.folder) else _STUDY for log in logs or ()}
        return {area: study for area, study in both.items() if area in written or not written}

    def on_start(self) -> None:
        try:
            self._check_folders()
            if "archive" in self.snakemake.targets():  # so that a wrong name does not show only after the whole run
                check_extra(self.plan.config.archive.extra)
            self.lock.start_run(self._areas())
        except SignedBalanceError as error:
            stop(error)
        self.started = True
        if notes := self._notes() + changes_before_archiving(self.plan, self.snakemake.targets()):
            print("\n".join(notes), file=sys.stderr, flush=True)
        if _STUDY in self._areas():
            self._remove_demo_report()
        _give_python_a_plain_path()
        if not self.snakemake.is_debugging():  # a debugger needs the job in the process that Snakemake started
            self.preloader = preloader.start()
        self.snakemake.lift_default_rate_limit()

    def _check_folders(self) -> None:
        """Refuse a run that cannot write its results, or whose scenarios would write over each other's."""
        check_writable(self.lock.folder)
        for folder in {Path(path).parent for path in self.snakemake.files_to_write()}:
            check_writable(folder)
        self.lock.folder.mkdir(parents=True, exist_ok=True)
        ignores_case = self.lock.folder.with_name(self.lock.folder.name.upper()).exists()
        if (names := self.plan.config.names_alike) and ignores_case and _STUDY in self._areas():
            raise InputError(f"config: {listing(names)} would share a folder, as this disk ignores case; rename one")

    def on_success(self) -> None:
        self.succeeded = True
        if "demo" in self.snakemake.targets():
            self._copy_demo_report()

    def _copy_demo_report(self) -> None:
        """Copy the demo's report.html to the study's place, where it stays until a real run starts."""
        another_run = _STUDY not in self._areas() and self.lock.holding([_STUDY])
        folders = {logs.parent.name for logs in Path(self.plan.root).glob("*/logs")}
        if not another_run and folders <= {_DEMO} and not Path(self.plan.real.path("provenance.json")).exists():
            write_file(self.plan.real.path("report.html"), Path(self.plan.demo.path("report.html")).read_bytes())

    def _remove_demo_report(self) -> None:
        page = Path(self.plan.real.path("report.html"))
        if page.is_file() and INVENTED.encode() in page.read_bytes():
            page.unlink()

    def _print_closing_messages(self) -> None:
        """Print the closing messages.

        It runs at exit, so that nothing of Snakemake's comes after them. By then Snakemake has left any --directory.
        """
        if not self.folder.is_dir():
            return
        elsewhere = self.folder != Path.cwd()
        with chdir(self.folder):
            words = self._closing_messages()
        if words and elsewhere and (self.succeeded or not self.started) and not self.snakemake.made_a_dry_run():
            words.append(f"These paths are within {self.folder}.")
        if words:
            print("\n".join(words), file=sys.stderr, flush=True)

    def _notes(self) -> list[str]:
        """List the notes on settings that may not do what the user meant. A run prints them before its first job."""
        areas = self._areas()
        used = {*self.plan.real.scenarios, *self.plan.config.bases}
        notes = [note for name, note in self.losses.items() if _STUDY in areas and name in used]
        notes += self.unknown_camp_removals
        if _STUDY in areas:
            notes += [*self.missing_run_note, *unused(self.plan.real)]
        if _STUDY in areas and (names := self.plan.config.names_alike):
            notes.append(f"{listing(names)} would share a folder on macOS and Windows, which ignore case; rename one")
        for whole, study in (("all", self.plan.real), ("demo", self.plan.demo)):
            notes += study.notes() if whole in self.snakemake.targets() else []
        return [f"Note: {note}" for note in [*notes, *(note for study in areas.values() for note in study.readings())]]

    def _closing_messages(self) -> list[str]:
        idle = not self.started and self.snakemake.found_nothing_to_do()
        if self.succeeded or idle:
            notes, warnings = self._notes() if idle else [], mark_outdated(self.plan, self._areas().values())
            if self.snakemake.is_quiet():
                return notes + warnings
            targets = self.snakemake.targets()
            return notes + closing_messages(self.plan, targets, idle) + warnings + archives_written(self.plan, targets)
        if self.started:
            mark_outdated(self.plan, self._areas().values())  # without a warning, as the reason must come last
            return ["", *(self.lock.pop_errors() or [_NO_REASON])]
        if self.snakemake.makes_a_report():
            return mark_outdated(self.plan, self._areas().values())
        if not self.snakemake.made_a_dry_run():
            return []
        return self._notes() + changes_before_archiving(self.plan, self.snakemake.targets())


def _give_python_a_plain_path() -> None:
    """Point `sys.executable` at a path that needs no quoting in a shell.

    Snakemake starts a job's script through a shell, and does not quote the path of Python.

    If that path holds a space or the like, as it does when an archive is unzipped in "My Documents", we reach the same
    environment through a link among the temporary files.
    """
    python, prefix = Path(sys.executable), Path(sys.prefix)
    if shlex.quote(sys.executable) == sys.executable or not python.is_relative_to(prefix):
        return
    link = private_folder() / f"python-{hashlib.sha256(bytes(prefix)).hexdigest()[:16]}"
    with suppress(FileExistsError):
        link.symlink_to(prefix)
    sys.executable = str(link / python.relative_to(prefix))


def stop(error: SignedBalanceError) -> NoReturn:
    """End the run with the error as its last line. If it were raised, Snakemake would show a traceback."""
    atexit.register(print, error, file=sys.stderr)
    sys.exit(1)
