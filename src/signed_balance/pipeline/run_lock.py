"""A lock on a folder of results, so that no run starts on what another run, or its jobs, is writing.

Snakemake's own lock cannot tell a killed run from a live one, does not know of jobs that outlive their launcher, and
is dropped by any run that ends beside it. So each launcher and each job keeps a file in `work/holders/`, and holds a
lock on it that the system releases when the process ends, however it ends. Locks may not reach across machines, so a
holder also touches its file as a heartbeat.

A launcher's file stays until the next run on the same results removes it. A job first writes its own file, and then
looks for its launcher's; a new run first removes that, and then looks for jobs. So one of them always sees the other.
"""

import atexit
import fcntl
import hashlib
import json
import os
import socket
import threading
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from signed_balance.errors import SignedBalanceError
from signed_balance.files.write import write_file

RUN_VARIABLE = "SIGNED_BALANCE_RUN"  # of the environment: the name of the run that a job belongs to
_HEARTBEAT, _STALE_AFTER = 10, 90  # seconds between heartbeats, and without one before a holder counts as gone
_LONGEST_QUEUE = 30 * 86_400  # seconds after which no job of a run can still be waiting, and the run is forgotten


class ResultsLocked(SignedBalanceError):
    """The error for results that another run has locked."""


class RunLock:
    """One run's lock on a `results_dir`. Its two areas, the study and the demo, are locked independently."""

    def __init__(self, results_dir: str, run: str) -> None:
        self.results_dir, self.run = results_dir, run
        self.folder = Path(results_dir, "work/holders").absolute()  # Snakemake leaves --directory before we exit
        self.release: Callable[[], None] = lambda: None  # for a process that ends without its exit handlers

    def start_run(self, areas: Collection[str]) -> None:
        """Hold these areas until this process ends, or raise `ResultsLocked`."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with self._gate():
            for file, holder in self._holders("*.run", areas):
                if not _alive(file, holder):
                    file.unlink(missing_ok=True)
            if others := self.holding(areas):
                raise ResultsLocked(
                    f"{self.results_dir}/ is being written by\n" + "".join(f"  {other}\n" for other in others)
                    + "Wait for that to end, or stop it, and run again. Nothing was changed."
                )  # fmt: skip
            self._hold(self.folder / f"{self.run}.run", f"a run started in {Path.cwd()}", sorted(areas))
            for old in self.folder.glob("*.started"):
                if time.time() - old.stat().st_mtime > _LONGEST_QUEUE:
                    old.unlink()
        write_file(self.folder / f"{self.run}.started", "")

    def start_job(self, what: str) -> None:
        """Hold this job's areas until this process ends, or raise `ResultsLocked` if a later run has them."""
        launcher, file = self.folder / f"{self.run}.run", self.folder / f"{socket.gethostname()}-{os.getpid()}.job"
        with suppress(FileNotFoundError):
            self._hold(file, what, json.loads(launcher.read_bytes())["areas"])
        if not launcher.exists():
            raise ResultsLocked(
                f"A later run has taken over {self.results_dir}/, so this job of an earlier one writes nothing."
            )

    def has_started(self) -> bool:
        """Whether this run ever held anything. With --no-hooks, or in another's workflow, it does not."""
        return (self.folder / f"{self.run}.started").exists()

    def record_error(self, message: str) -> None:
        """Record a job's error for the launcher to print last. Jobs that fail alike leave one message."""
        write_file(self.folder / f"{self.run}.{hashlib.sha256(message.encode()).hexdigest()[:16]}.said", message)

    def pop_errors(self) -> list[str]:
        """Return the errors that this run's jobs recorded, oldest first, and delete them."""
        files = sorted(self.folder.glob(f"{self.run}.*.said"), key=os.path.getmtime)
        messages = [file.read_text(encoding="utf-8") for file in files]
        for file in files:
            file.unlink()
        return messages

    def holding(self, areas: Collection[str]) -> list[str]:
        """Describe each live process that holds any of these areas, and remove the files of dead jobs."""
        found = []
        for file, holder in [*self._holders("*.run", areas), *self._holders("*.job", areas)]:
            if _alive(file, holder):
                slurm = f", Slurm job {holder['slurm']}" if holder["slurm"] else ""
                found.append(
                    f"{holder['what']}: process {holder['pid']} on {holder['host']}{slurm}, since {holder['since']}"
                )
            elif file.suffix == ".job":
                file.unlink(missing_ok=True)
        return found

    def _holders(self, pattern: str, areas: Collection[str]) -> Iterator[tuple[Path, dict[str, Any]]]:
        for file in sorted(self.folder.glob(pattern)):
            with suppress(FileNotFoundError, ValueError):  # gone meanwhile, or cut short by a crash of the machine
                if set((holder := json.loads(file.read_bytes()))["areas"]) & set(areas):
                    yield file, holder

    @contextmanager
    def _gate(self) -> Iterator[None]:
        """Take an exclusive lock, so that of two runs that start at once, one goes first."""
        with (self.folder / "gate").open("a") as gate:
            with suppress(OSError):
                fcntl.flock(gate, fcntl.LOCK_EX)
            yield

    def _hold(self, file: Path, what: str, areas: list[str]) -> None:
        draft = file.with_suffix(".new")  # so that nobody sees the file before it is locked
        handle = draft.open("w", encoding="utf-8")
        try:
            fcntl.flock(handle, fcntl.LOCK_EX)
            locked = True
        except OSError:
            locked = False
        holder = {"what": what, "areas": areas, "locked": locked, "host": socket.gethostname(), "pid": os.getpid()}
        json.dump(holder | {"slurm": os.environ.get("SLURM_JOB_ID"), "since": time.strftime("%Y-%m-%d %H:%M")}, handle)
        handle.flush()
        draft.replace(file)
        ended = threading.Event()

        def send_heartbeats() -> None:
            while not ended.wait(_HEARTBEAT):
                with suppress(OSError):
                    os.utime(file)

        def release() -> None:
            ended.set()
            with suppress(OSError):
                file.unlink() if file.suffix == ".job" else os.utime(file, (0, 0))
            handle.close()

        threading.Thread(target=send_heartbeats, daemon=True).start()
        self.release = release
        atexit.register(release)


def _alive(file: Path, holder: dict[str, Any]) -> bool:
    try:
        with file.open() as handle:
            recent = time.time() - os.fstat(handle.fileno()).st_mtime < _STALE_AFTER
            try:
                fcntl.flock(handle, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except OSError as error:
                return isinstance(error, BlockingIOError) or recent
    except FileNotFoundError:
        return False
    return recent and not (holder["locked"] and holder["host"] == socket.gethostname())
