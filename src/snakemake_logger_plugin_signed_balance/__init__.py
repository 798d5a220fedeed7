"""A Snakemake logger that prints one line for each finished job. Snakemake finds it by the name of this package.

It goes by the events of Snakemake's interface for loggers, and never by the wording of a message. Snakemake's log
file keeps everything. With --verbose, --dry-run, --quiet or --printshellcmds, or once an event is not as expected,
the console is Snakemake's own.
"""

import logging
import sys
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent


class LogHandler(LogHandlerBase):
    """The console's handler, which condenses Snakemake's events into lines of progress and of failure."""

    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        settings = self.common_settings
        self.plain = bool(settings.verbose or settings.dryrun or settings.quiet or settings.printshellcmds)
        self.stream = sys.stdout if settings.stdout else sys.stderr
        self.jobs: dict[int, str] = {}
        self.finished = ""
        self.failed: set[int] = set()
        self.opening: list[logging.LogRecord] = []  # shown only if no job follows, as with "Nothing to be done"
        self.running = False

    def emit(self, record: logging.LogRecord) -> None:
        if not self.plain:
            try:
                self._condense(record, getattr(record, "event", None), record.__dict__)
                return
            except (AttributeError, KeyError, TypeError):
                self.plain = True
        self._print(self.format(record))

    def _condense(self, record: logging.LogRecord, event: LogEvent | None, fields: dict[str, Any]) -> None:
        if event in (LogEvent.RUN_INFO, LogEvent.JOB_INFO):
            self.running, self.opening = True, []
        if event == LogEvent.JOB_INFO:
            values = (str(value).strip("/") for value in fields["wildcards"].values())
            self.jobs[fields["jobid"]] = " ".join([fields["rule_name"], *filter(None, values)])
        elif event == LogEvent.JOB_FINISHED:
            self.finished = self.jobs.get(fields["job_id"], "")
        elif event == LogEvent.PROGRESS:
            self._print(f"[{fields['done']:>{len(str(fields['total']))}}/{fields['total']}] {self.finished}")
        elif event == LogEvent.JOB_ERROR:
            self._report_failure(fields)
        elif record.levelno >= logging.WARNING:
            # A failed job has given its own reason, and all that Snakemake says about it follows from that.
            if not self.failed and fields.get("exception") != "RuleException":
                self._print(self.format(record))
        elif event is None and not self.running:
            self.opening.append(record)

    def _report_failure(self, fields: dict[str, Any]) -> None:
        if fields["jobid"] not in self.failed:
            self.failed.add(fields["jobid"])
            self._print(
                f"Stopped at {self.jobs.get(fields['jobid'], fields['rule_name'])}; see {', '.join(fields['log'])}"
            )
            if fields.get("rule_msg"):  # from a cluster, about a job that it ended
                self._print(fields["rule_msg"])

    def flush(self) -> None:
        opening, self.opening = self.opening, []
        for record in opening:
            self._print(self.format(record))

    def _print(self, text: str) -> None:
        if text:
            print(text, file=self.stream, flush=True)
