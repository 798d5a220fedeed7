"""All that we read of Snakemake beyond its documented interfaces, and the rate limit that we lift.

Each query has a safe default in case Snakemake's internals change, and the tests try them all.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

_Answer = TypeVar("_Answer")
_DEFAULT_RATE = (100, 1)  # Snakemake's --max-jobs-per-timespan, as jobs and seconds


class Internals:
    """Queries of Snakemake's `workflow` object."""

    def __init__(self, workflow: Any) -> None:
        self.workflow = workflow

    def is_module(self) -> bool:
        """Whether another workflow is loading ours."""
        return self._ask(lambda workflow: not workflow.modifier.is_main_snakefile(), False)

    def is_launcher(self) -> bool:
        """Whether this is the process that the user started, and not a cluster's job, which loads the workflow too."""
        return self._ask(lambda workflow: bool(workflow.is_main_process), True)

    def replaces_config(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.config_settings.replace_workflow_config), False)

    def is_quiet(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.output_settings.quiet), False)

    def is_debugging(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.execution_settings.debug), False)

    def made_a_dry_run(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.output_settings.dryrun and workflow.dag.jobs), False)

    def makes_a_report(self) -> bool:
        """Whether it was started with --report."""
        return any(word.partition("=")[0] in ("--report", "--reporter") for word in sys.argv)

    def targets(self) -> set[str]:
        """Return the names of the rules that were asked for."""
        return self._ask(lambda workflow: {job.rule.name for job in workflow.dag.targetjobs}, set())

    def logs(self) -> list[str] | None:
        """Return the log files of all the jobs behind the targets, or None if they are not known."""
        return self._ask(lambda workflow: [str(path) for job in workflow.dag.jobs for path in job.log], None)

    def files_to_write(self) -> list[str]:
        """Return the outputs and logs of the jobs that are to run."""

        def files(workflow: Any) -> list[str]:
            return [
                str(path)
                for job in workflow.dag.needrun_jobs(exclude_finished=False)
                for path in (*job.output, *job.log)
            ]

        return self._ask(files, [])

    def found_nothing_to_do(self) -> bool:
        """Whether all the targets were up to date, in which case Snakemake calls none of the workflow's hooks."""

        def idle(workflow: Any) -> bool:
            executed = workflow.execution_settings is not None and not workflow.output_settings.dryrun
            return executed and bool(workflow.dag.jobs) and len(workflow.dag) == 0

        return self._ask(idle, False)

    def lift_default_rate_limit(self) -> bool:
        """Remove Snakemake's default limit on jobs per second in a local run. Return whether it was removed.

        A cluster's limit stays, and so does another that the user chose.

        Under a limit, each job that ends leaves a timer that wakes the scheduler every second for the rest of the
        run, so its work grows with the square of the jobs. No option turns the limit off.
        """

        def lift(workflow: Any) -> bool:
            limiter = workflow.scheduler.job_rate_limiter
            if not workflow.local_exec or (limiter.max_jobs, limiter.timespan) != _DEFAULT_RATE:
                return False
            workflow.scheduler.job_rate_limiter = None
            return True

        return self._ask(lift, False)

    def _ask(self, question: Callable[[Any], _Answer], otherwise: _Answer) -> _Answer:
        try:
            return question(self.workflow)
        except (AttributeError, TypeError):
            return otherwise
