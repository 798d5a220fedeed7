"""Letting a killed run resume, without letting two live ones share a folder."""

import atexit
import fcntl
import shutil
from contextlib import suppress
from pathlib import Path

_RUNNING = Path(".snakemake/signed-balance.running")


def clear_stale_lock() -> None:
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
