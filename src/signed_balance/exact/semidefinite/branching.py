"""Branch and bound on pairs of nodes, together or apart, until no branch can hold a better partition.

The unit of work is one round on one branch. Rounds are handed to the threads, and taken back, in a fixed order, so
the outcome does not depend on which thread is faster.
"""

from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np
from threadpoolctl import threadpool_limits

from signed_balance.budget import Budget
from signed_balance.exact.enumeration import STEPS, enumerated
from signed_balance.exact.semidefinite.relaxation import Branch, root_branch
from signed_balance.graph import reweighted
from signed_balance.search.multilevel import Search

MAX_NODES = 800  # the matrices are dense: a round then takes a second, and a branch 30 MB

_LOOKBACK = 2  # rounds over which a branch's progress is judged
# A branch is split unless its progress would close it within so many rounds. The root gets longer, as all its
# descendants inherit its inequalities; with threads idle it is better to give them work.
_HORIZON, _ROOT_HORIZON = 10, 40
_MOST_ROUNDS = 150  # for a branch that creeps towards the goal without reaching it
_NEARLY_WHOLE = 0.05  # the mean distance of the pairs from 0 or 1, at which rounding is worth a try before a split
_FEW_NODES = 40  # up to which a branch is worth a try at enumeration after each round
_QUEUED = 2  # rounds for each thread, so that none waits while a slower round is taken back
_MEMORY = 1 << 30  # bytes of waiting branches. Past this the newest go first, which adds few more.


class Tree:
    """The open branches of one graph. Better partitions that turn up go to `search`."""

    def __init__(self, search: Search, goal: Callable[[], float], budget: Budget) -> None:
        self.search, self.goal, self.budget = search, goal, budget
        # Capping the weights cannot raise the minimum, and one huge weight would slow the descent for all.
        capped = reweighted(search.graph, search.graph.w.clip(-2 * search.cost, 2 * search.cost))
        self.waiting = [root_branch(capped, search.k, search.rng.spawn(1)[0])]
        self.running: deque[tuple[float, Future[Branch]]] = deque()  # each with its bound when it started
        self.splits = 0

    @property
    def bound(self) -> float:
        """The lower bound over all open branches, capped at the goal.

        No partition that has been ruled out costs less than the goal, which never rises.
        """
        return min([self.goal(), *(branch.bound for branch in self.waiting), *(before for before, _ in self.running)])

    def rounds(self) -> Generator[int, None, None]:
        """Work until no branch is open, and yield the number of nodes after each round. The caller may break off."""
        threads = self.budget.threads
        with threadpool_limits(1), ThreadPoolExecutor(threads) as pool:
            while self.waiting or self.running:
                while self.waiting and len(self.running) < (_QUEUED * threads if threads > 1 else 1):
                    branch = self._next()
                    self.running.append((branch.bound, pool.submit(self._tighten, branch, self.goal())))
                branch = self.budget.result(self.running[0][1])
                self.running.popleft()
                self._judge(branch)
                yield branch.n

    def _tighten(self, branch: Branch, goal: float) -> Branch:
        return branch.tightened(goal) if branch.bound < goal and not self.budget.over() else branch

    def _next(self) -> Branch:
        """Pop the branch with the lowest bound, which holds back the whole; or the newest, if memory is short."""
        size = sum(branch.cost.nbytes + branch.pool.signs.nbytes for branch in self.waiting)
        return self.waiting.pop(-1 if size > _MEMORY else int(np.argmin([branch.bound for branch in self.waiting])))

    def _judge(self, branch: Branch) -> None:
        """Close, requeue or split a branch after one of its rounds."""
        small = branch.n <= _FEW_NODES and branch.bound < self.goal()
        if small and (best := enumerated(branch.graph(), branch.k, STEPS)) is not None:
            self.search.offer(branch.on_graph(best))
            return
        stalled = branch.bound < self.goal() and self._stalled(branch)
        if stalled or (branch.bound < self.goal() and branch.polished == 0 and self._nearly_integral(branch)):
            self.search.offer(branch.rounded())
        if branch.bound >= self.goal():
            return
        if not stalled:
            self.waiting.append(branch)
        elif pair := branch.most_doubtful():
            self.splits += 1
            self.waiting += branch.split(*pair)
        elif branch.n <= (
            branch.k or branch.n
        ):  # all pairs are apart, which leaves one partition, or none if k is less
            self.search.offer(branch.on_graph(np.arange(branch.n)))

    def _nearly_integral(self, branch: Branch) -> bool:
        """Return whether the relaxation's solution is nearly integral.

        One that is, and is still below the goal, has found a better partition.
        """
        together = branch.together()
        return bool(np.minimum(together, 1 - together).mean() < _NEARLY_WHOLE)

    def _stalled(self, branch: Branch) -> bool:
        estimates = branch.estimates
        if len(estimates) <= _LOOKBACK + 1:
            return False
        busy = len(self.waiting) + len(self.running) + 1 >= self.budget.threads
        horizon = _ROOT_HORIZON if not self.splits and busy else _HORIZON
        pace = (estimates[-1] - estimates[-1 - _LOOKBACK]) / _LOOKBACK
        slow = max(pace, 0) * horizon < self.goal() - estimates[-1]
        return slow or branch.cannot_polish or len(estimates) >= _MOST_ROUNDS
