"""The time and work limits of a search or proof, and its progress reports."""

import math
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Self, TypeVar

from signed_balance.errors import InputError, check_number, check_whole

Progress = Callable[[str], bool | None]
_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

_STEPS_BY_EDGES = 5_000_000  # simplex steps times edges that count as a round: a few hundredths of a second
_FIXED_STEPS = 1000  # what starting the simplex method and finding cuts take, in steps
_SMALL = 1500  # edges, up to which branching counts at its plain cost
# A proof's search, packing and reductions take about a round per 10,000 edges, plus a fixed cost worth 500 edges.
_EDGES_PER_ROUND, _FIXED_EDGES = 10_000, 500
_FREE_ROUNDS = 1.0  # of those quick steps, so that a small graph is settled even under a limit of 0
_STARTING = "starting"
_POLL = 0.1  # seconds between two reports while other threads work
MAX_THREADS = 256  # more is surely a slip, and each costs memory


class Budget:
    """The limits of one call: seconds, rounds of the exact solver, threads, and a callback that may ask to stop.

    One round on a large, dense graph can take minutes. If `by_size`, work on a large graph counts for more.
    If `renewable`, each proof of a call has the whole work limit.
    Any thread may ask whether the budget is `over`, but only the one that made it spends it and calls `progress`.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        work_limit: int | None = None,
        progress: Progress | None = None,
        by_size: bool = False,
        threads: int = 1,
        renewable: bool = True,
    ) -> None:
        check_whole("threads", threads, 1)
        if threads > MAX_THREADS:
            raise InputError(f"threads must be at most {MAX_THREADS}, not {threads}")
        if time_limit is not None:
            check_number("time_limit", time_limit)
        if work_limit is not None:
            check_whole("work_limit", work_limit, 0)
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function, such as print, not {progress!r}")
        self.deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self.work = self._allowance = math.inf if work_limit is None else work_limit
        self._free = _FREE_ROUNDS
        self.progress, self.by_size, self.threads, self.renewable = progress, by_size, threads, renewable
        self._owner = threading.get_ident()
        self.status = _STARTING
        self.stopped: str | None = None

    @property
    def timed(self) -> bool:
        return self.deadline < math.inf

    def seconds_left(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    def over(self) -> bool:
        """Report the status, and say whether to stop now."""
        if self.progress and threading.get_ident() == self._owner and self.progress(self.status):
            self.stopped = "interrupt"
        elif time.monotonic() >= self.deadline:
            self.stopped = self.stopped or "time limit"
        return self.stopped in ("interrupt", "time limit")

    def share(self, rounds: int | None = None, quiet: bool = False) -> "Budget":
        """Return a child budget with its own work limit and no clock, which stops when this one does.

        A `quiet` one leaves the status as it is, since its own would speak of a problem that the user never posed.
        """

        def report(status: str) -> bool:
            self.status = self.status if quiet or status == _STARTING else status
            return self.over()

        return Budget(work_limit=rounds, progress=report, threads=self.threads)

    def map(self, task: Callable[[_Item], _Result], items: Iterable[_Item]) -> list[_Result]:
        """Run `task` on each item, on the budget's threads, and return the results in the items' order."""
        if self.threads == 1:
            return [task(item) for item in items]
        with ThreadPoolExecutor(self.threads) as pool:
            return [self.result(future) for future in [pool.submit(task, item) for item in items]]

    def result(self, future: Future[_Result]) -> _Result:
        """Wait for another thread, and report meanwhile. If the wait is broken off, the others are told to stop."""
        try:
            while not wait([future], _POLL).done:
                self.over()
            return future.result()
        except BaseException:
            self.stopped = "interrupt"
            raise

    def renewed(self) -> Self:
        """Reset the work limit for another proof, if `renewable`. The clock runs on."""
        if self.renewable:
            self.work = self._allowance
        return self

    def pivoted(self, steps: int, edges: int) -> bool:
        """Count simplex steps on a graph of this size, and say whether they used up the work."""
        if self.by_size:
            self.work -= (steps + _FIXED_STEPS) * edges / _STEPS_BY_EDGES
        return self.by_size and self.work < 0

    def cost_factor(self, edges: int) -> int:
        """The factor on the cost of branching in a graph of this size."""
        return max(edges // _SMALL, 1) if self.by_size else 1

    def ask(self, edges: int) -> bool:
        """Charge for a proof's quick steps on a graph of this size, and return whether it may go ahead.

        Such steps are free up to one round in all, and so only where proofs are few.
        """
        rounds = (edges + _FIXED_EDGES) / _EDGES_PER_ROUND
        if rounds > self._free:
            return self.spend(rounds)
        self._free -= rounds
        return not self.over()

    def spend(self, rounds: float) -> bool:
        """Charge rounds of the exact solver. Return False if too few are left, or the budget is over."""
        if self.over():
            return False
        if self.work < rounds:
            self.stopped = "work limit"
            return False
        self.work -= rounds
        return True
