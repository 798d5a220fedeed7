"""Running one job of the workflow."""

import inspect
import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from signed_balance.errors import SignedBalanceError
from signed_balance.pipeline.run_lock import RUN_VARIABLE, ResultsLocked, RunLock
from signed_balance.pipeline.wildcards import typed
from signed_balance.publish.versions import own_versions
from signed_balance.study.progress import latest
from signed_balance.study.records import record_job

log = logging.getLogger("signed_balance")

_REPORT_EVERY = 15  # seconds; most jobs end sooner, and say nothing
_FOR_SNAKEMAKE = ("compiled", "after", "content")  # they only tell it when to run a job, and no step reads them


def do(snakemake: Any, forked: bool = False) -> int:
    """Run the job under the lock on the results, and turn any error into a message. Return the exit status."""
    name = " ".join(filter(None, [snakemake.rule, *(value.strip("/") for value in snakemake.wildcards)]))
    lock = RunLock(snakemake.config["results_dir"], os.environ.get(RUN_VARIABLE, ""))
    try:
        if lock.has_started():
            lock.start_job(f"the job {name}")
    except ResultsLocked as error:
        print(error, file=sys.stderr, flush=True)
        lock.release()
        return 1
    to_console = _log_to(snakemake.log[0])
    if forked:
        log.info("run as a fork of process %d", os.getppid())
    threading.Thread(target=_report, args=(name,), daemon=True).start()
    try:
        _call_step(snakemake)
    except SignedBalanceError as error:
        if lock.has_started():
            lock.record_error(str(error))
            log.removeHandler(to_console)
        log.error("\n%s\n", error)
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception:
        log.exception("%s failed", name)
        return 1
    else:
        _log_peak_memory()
        return 0
    finally:
        logging.shutdown()
        lock.release()


def load(snakemake: Any) -> None:
    """Load all that the job will need, so that the preloader's forks find it loaded."""
    function_of(snakemake.params.step)
    own_versions()
    if hasattr(snakemake.input, "compiled"):
        _load_kernels()


@cache
def _load_kernels() -> None:
    from signed_balance.study.steps.kernels import use_kernels

    use_kernels()


def function_of(step: str) -> Callable[..., None]:
    """Import the function that a rule's `step` param names."""
    module, _, name = step.partition("@")[0].rpartition(".")
    function: Callable[..., None] = getattr(import_module(f"signed_balance.{module}"), name)
    return function


def _call_step(snakemake: Any) -> None:
    """Call the function that the `step` param names, with the job's outputs and params by name.

    A function that asks for `results` gets the job's inputs as that, and any other gets their paths by name.
    Wildcards go to the functions that ask for them. So do `mirror` and `all_sources`, which are no params
    because they change no result, and so must not make Snakemake run anything again.
    """
    began = time.monotonic()
    inputs, outputs, params = (
        {key: value for key, value in part.items() if key not in _FOR_SNAKEMAKE}
        for part in (snakemake.input, snakemake.output, snakemake.params)
    )
    step = params.pop("step").partition("@")[0]
    function = function_of(step)
    wanted = inspect.signature(function).parameters
    if "results" in wanted:
        from signed_balance.study.results import Results

        inputs = {"results": Results(inputs)}
    optional = {
        **typed(snakemake.wildcards),
        "mirror": snakemake.config.get("mirror") or os.environ.get("COW_MIRROR"),
        "all_sources": partial(_all_sources, snakemake.config),
    }
    function(**{key: value for key, value in optional.items() if key in wanted} | inputs | outputs | params)
    record_job(
        snakemake.log[0],
        rule=snakemake.rule,
        step=step,
        inputs=snakemake.input,
        outputs=snakemake.output,
        versions=own_versions(),
    )
    log.info("%s took %.1f s", step, time.monotonic() - began)


def _all_sources(config: dict[str, Any]) -> dict[str, bool]:
    """List the sources that the config's scenarios need, and whether each is the user's own table."""
    from signed_balance.pipeline.plan.study import Plan
    from signed_balance.study.config.reading import check_config

    plan = Plan(check_config(config))
    return {key: plan.is_own(key) for key in plan.real.source_keys()}


def _log_to(file: str) -> logging.Handler:
    """Send the log to the file, and its warnings to the console too. Return the console's handler."""
    to_console = logging.StreamHandler()
    to_console.setLevel(logging.WARNING)
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    log.handlers = [to_console, logging.FileHandler(file, "w", encoding="utf-8")]
    log.setLevel(logging.INFO)
    return to_console


def _log_peak_memory() -> None:
    """Log the process's peak memory, on Linux only. Snakemake's own measures would miss a fork."""
    with suppress(OSError):
        for line in Path("/proc/self/status").read_text(encoding="utf-8").splitlines():
            if line.startswith("VmHWM:"):
                log.info("peak memory %s", line.removeprefix("VmHWM:").strip())


def _report(name: str) -> None:
    """Log the job's progress at regular intervals, until the process ends."""
    began = time.monotonic()
    while True:
        time.sleep(_REPORT_EVERY)
        log.warning("  … %s, after %.0f s: %s", name, time.monotonic() - began, latest())
