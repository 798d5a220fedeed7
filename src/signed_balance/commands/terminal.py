"""Progress on a terminal, and Ctrl-C as a request for the best answer so far."""

import shutil
import signal
import sys
import time
from typing import Self


class Watch:
    """A `progress` callback. Within `with`, a first Ctrl-C asks the solver to stop, and a second aborts."""

    def __init__(self) -> None:
        self.interrupted = self.shown = False
        self.began = time.monotonic()
        self.due = self.began + 1 if sys.stderr.isatty() else float("inf")

    def __enter__(self) -> Self:
        self.previous = signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self.previous)
        if self.shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def _interrupt(self, *_: object) -> None:
        self.interrupted = True
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    def __call__(self, status: str) -> bool:
        if (now := time.monotonic()) >= self.due:
            self.due, self.shown = now + 0.2, True
            line = f"{now - self.began:.0f} s, {status} (Ctrl-C gives the best so far)"
            print(f"\r\x1b[K{line[: shutil.get_terminal_size().columns - 1]}", end="", file=sys.stderr, flush=True)
        return self.interrupted
