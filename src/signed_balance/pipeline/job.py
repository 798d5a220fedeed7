"""Runs one job of the workflow."""

import gc
import inspect
import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from signed_balance.errors import SignedBalanceError
from signed_balance.pipeline.holders import RUN_VARIABLE, Held, Holders
from signed_balance.publish.versions import record_job
from signed_balance.study.progress import latest

log = logging.getLogger("signed_balance")

_REPORT_EVERY = 15  # seconds; most jobs end sooner, and say nothing


def do(snakemake: Any, forked: bool = False) -> int:
    """Do the job while holding its results, and turn any fault into a message. Returns the exit status."""
    gc.set_threshold(200_000)  # imports make many objects and no garbage
    name = " ".join(filter(None, [snakemake.rule, *(value.strip("/") for value in snakemake.wildcards)]))
    holders = Holders(snakemake.config["results_dir"], os.environ.get(RUN_VARIABLE, ""))
    try:
        if holders.has_started():
            holders.start_job(f"the job {name}")
    except Held as error:
        print(error, file=sys.stderr, flush=True)
        holders.let_go()
        return 1
    to_console = _log_to(snakemake.log[0])
    if forked:
        log.info("run as a fork of process %d", os.getppid())
    threading.Thread(target=_report, args=(name,), daemon=True).start()
    try:
        _call_step(snakemake)
    except SignedBalanceError as error:
        if holders.has_started():
            holders.leave_word(str(error))
            log.removeHandler(to_console)
        log.error("\n%s\n", error)
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception:
        log.exception("%s failed", name)
        return 1
    else:
        if sys.platform == "linux":
            log.info("peak memory %s", " ".join(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[:2]))
        return 0
    finally:
        logging.shutdown()
        holders.let_go()


def function_of(step: str) -> Callable[..., None]:
    """The function that a rule's `step` param names."""
    module, _, name = step.partition("@")[0].rpartition(".")
    function: Callable[..., None] = getattr(import_module(f"signed_balance.{module}"), name)
    return function


def _call_step(snakemake: Any) -> None:
    """Call the function that the `step` param names, with the job's inputs, outputs and params by name.

    Wildcards go to the functions that ask for them. So do `threads`, `mirror` and `all_sources`, which are no params
    because they change no result, and so must not make Snakemake run anything again.
    """
    began = time.monotonic()
    arguments = {
        key: value for part in (snakemake.input, snakemake.output, snakemake.params) for key, value in part.items()
    }
    step = arguments.pop("step")
    function = function_of(step)
    optional = {
        **snakemake.wildcards,
        "threads": snakemake.threads,
        "mirror": snakemake.config.get("mirror") or os.environ.get("COW_MIRROR"),
        "all_sources": lambda: _all_sources(snakemake.config),
    }
    wanted = inspect.signature(function).parameters
    arguments.pop("after", None)  # an input that only orders the jobs
    function(**{key: value for key, value in optional.items() if key in wanted} | arguments)
    record_job(snakemake.log[0], snakemake.input, snakemake.output)
    log.info("%s took %.1f s", step.partition("@")[0], time.monotonic() - began)


def _all_sources(config: dict[str, Any]) -> dict[str, bool]:
    """The sources that the config's scenarios need, and whether each is the user's own table."""
    from signed_balance.pipeline.plan import Plan
    from signed_balance.study.config import check_config

    plan = Plan(check_config(config))
    return {key: plan.is_own(key) for key in plan.real.source_keys()}


def _log_to(file: str) -> logging.Handler:
    """All goes to the file, and warnings also to the console. Returns the console's handler."""
    to_console = logging.StreamHandler()
    to_console.setLevel(logging.WARNING)
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    log.handlers = [to_console, logging.FileHandler(file, "w", encoding="utf-8")]
    log.setLevel(logging.INFO)
    return to_console


def _report(name: str) -> None:
    began = time.monotonic()
    while True:
        time.sleep(_REPORT_EVERY)
        log.warning("  … %s, after %.0f s: %s", name, time.monotonic() - began, latest())
