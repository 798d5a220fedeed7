"""Runs one job of the workflow."""

import gc
import inspect
import logging
import os
import sys
import time
from importlib import import_module
from pathlib import Path
from typing import Any

from signed_balance.errors import SignedBalanceError

log = logging.getLogger("signed_balance")


def run(snakemake: Any) -> None:
    """Call the function that the `step` param names, with the job's inputs, outputs and params by name.

    Wildcards go to the functions that ask for them. So does `mirror`, which is no param because it changes
    no result, and so must not make Snakemake run anything again.
    """
    gc.set_threshold(200_000)  # imports make many objects and no garbage
    to_console = logging.StreamHandler()
    to_console.setLevel(logging.WARNING)
    Path(snakemake.log[0]).parent.mkdir(parents=True, exist_ok=True)
    log.handlers = [to_console, logging.FileHandler(snakemake.log[0], "w", encoding="utf-8")]
    log.setLevel(logging.INFO)
    began = time.monotonic()
    arguments = {
        key: value for part in (snakemake.input, snakemake.output, snakemake.params) for key, value in part.items()
    }
    module, _, name = arguments.pop("step").partition("@")[0].rpartition(".")
    function = getattr(import_module(f"signed_balance.study.{module}"), name)
    optional = {**snakemake.wildcards, "mirror": snakemake.config.get("mirror") or os.environ.get("COW_MIRROR")}
    wanted = inspect.signature(function).parameters
    arguments.pop("after", None)  # an input that only orders the jobs
    try:
        function(**{key: value for key, value in optional.items() if key in wanted} | arguments)
    except SignedBalanceError as error:
        log.error("\n%s\n", error)
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception:
        log.exception("%s.%s failed", module, name)
        sys.exit(1)
    log.info("%s.%s took %.1f s", module, name, time.monotonic() - began)
    if sys.platform == "linux":
        log.info("peak memory %s", " ".join(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[:2]))
    logging.shutdown()
    os._exit(0)  # all is written, and taking numba and matplotlib apart again takes time
