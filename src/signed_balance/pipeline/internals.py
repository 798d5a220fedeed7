"""All that we read of Snakemake beyond its documented interfaces. Nothing here changes it.

Each question has a safe answer for the day that a later Snakemake no longer fits, and a test asks them all.
"""

from collections.abc import Callable
from typing import Any, TypeVar

_Answer = TypeVar("_Answer")


class Internals:
    def __init__(self, workflow: Any) -> None:
        self.workflow = workflow

    def is_module(self) -> bool:
        """Whether another workflow is loading ours."""
        return self._ask(lambda workflow: not workflow.modifier.is_main_snakefile(), False)

    def is_launcher(self) -> bool:
        """A cluster's job loads the workflow too, and is not the launcher."""
        return self._ask(lambda workflow: bool(workflow.is_main_process), True)

    def replaces_config(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.config_settings.replace_workflow_config), False)

    def is_quiet(self) -> bool:
        return self._ask(lambda workflow: bool(workflow.output_settings.quiet), False)

    def targets(self) -> set[str]:
        """The names of the rules that were asked for."""
        return self._ask(lambda workflow: {job.rule.name for job in workflow.dag.targetjobs}, set())

    def logs(self) -> list[str] | None:
        """Those of all the jobs behind the targets; None if that is not known."""
        return self._ask(lambda workflow: [str(path) for job in workflow.dag.jobs for path in job.log], None)

    def found_nothing_to_do(self) -> bool:
        """Snakemake then calls none of the workflow's hooks."""

        def idle(workflow: Any) -> bool:
            executed = workflow.execution_settings is not None and not workflow.output_settings.dryrun
            return executed and bool(workflow.dag.jobs) and len(workflow.dag) == 0

        return self._ask(idle, False)

    def _ask(self, question: Callable[[Any], _Answer], otherwise: _Answer) -> _Answer:
        try:
            return question(self.workflow)
        except (AttributeError, TypeError):
            return otherwise
