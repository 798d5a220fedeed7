"""The linear program over frustrated edges, in HiGHS.

It gains nothing to separate cuts at an average of earlier solutions, or to fix edges by their reduced costs so that
the rest can be enumerated.
"""

import highspy
import numpy as np

from signed_balance.budget import Budget
from signed_balance.exact.packing import NO_CUTS, Cuts, joined
from signed_balance.graph import Floats, Ints

_PIVOTS_AT_A_TIME = 1000  # between two looks at the bound and the budget
_SLACK, _IDLE_SOLVES = 1e-6, 3  # a cut that is this loose so many times running is dropped; sooner, and it comes back


def new_highs() -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def run(highs: highspy.Highs, time_limit: float) -> None:
    """Run HiGHS with a time limit, on a fresh pool of threads.

    HiGHS keeps the pool of threads of the first model that it runs, and refuses one that asks for another number.

    The caller's program may use HiGHS too, so we neither take over its pool nor leave ours behind.
    """
    highs.setOptionValue("time_limit", time_limit)
    highspy.Highs.resetGlobalScheduler(True)
    try:
        highs.run()
    finally:
        highspy.Highs.resetGlobalScheduler(True)


def add_rows(highs: highspy.Highs, least: Floats, start: Ints, column: Ints, value: Floats) -> None:
    """Add constraints, given as compressed rows, with the lower bounds `least`."""
    most = np.full(len(least), highspy.kHighsInf)
    highs.addRows(len(least), least, most, len(column), start[:-1].astype(np.int32), column.astype(np.int32), value)


def add_cuts(highs: highspy.Highs, cuts: Cuts) -> None:
    width = highs.getNumCol()
    cells = np.repeat(np.arange(cuts.number), np.diff(cuts.start)) * width + cuts.edge
    cells, repeats = np.unique(cells, return_counts=True)
    start = np.searchsorted(cells, np.arange(cuts.number + 1) * width)
    add_rows(highs, cuts.need, start, cells % width, repeats.astype(np.float64))


class Relaxation:
    """Minimise Σ cost·y over y ≥ 0, under the known cuts. Its dual is a packing."""

    def __init__(self, cost: Floats) -> None:
        self.cost = cost
        self.cuts = NO_CUTS
        self.idle = np.zeros(0, np.int64)
        self.y = np.zeros(len(cost))
        self.amount = np.zeros(0)  # on each cut
        self.bound, self.pivots, self.solved = 0.0, 0, True
        self.room = cost.copy()  # what the packing leaves of each edge
        self.highs = new_highs()
        self.highs.setOptionValue("presolve", "off")
        self.highs.setOptionValue("simplex_iteration_limit", _PIVOTS_AT_A_TIME)
        self.highs.setOptionValue("simplex_dual_edge_weight_strategy", 2)  # steepest edge
        self.highs.addVars(len(cost), np.zeros(len(cost)), np.full(len(cost), highspy.kHighsInf))
        self.highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)

    def add(self, cuts: Cuts) -> None:
        add_cuts(self.highs, cuts)
        self.cuts = joined([self.cuts, cuts])
        self.idle = np.concatenate([self.idle, np.zeros(cuts.number, np.int64)])
        self.amount = np.concatenate([self.amount, np.zeros(cuts.number)])

    def solve(self, budget: Budget, enough: float = np.inf, most_pivots: float = np.inf) -> None:
        """Solve from the last basis, until done, out of budget or of pivots, or the bound is `enough`."""
        while True:
            run(self.highs, self.highs.getRunTime() + budget.seconds_left())
            self._read()
            pivots = max(self.highs.getInfo().simplex_iteration_count, 0)
            self.pivots += pivots
            self.solved = self.highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit
            spent = budget.pivoted(pivots, len(self.cost))
            if self.solved or spent or self.bound >= enough or self.pivots >= most_pivots or budget.over():
                return

    def drop_slack(self) -> None:
        """Forget cuts that have been slack for a few solves."""
        if self.cuts.number:
            slack = self.cuts.shortfall(self.y) < -_SLACK
            self.idle = (self.idle + 1) * slack
            kept = self.idle < _IDLE_SOLVES
            drop = np.flatnonzero(~kept).astype(np.int32)
            self.highs.deleteRows(len(drop), drop)
            self.cuts, self.idle, self.amount = self.cuts.select(kept), self.idle[kept], self.amount[kept]

    def _read(self) -> None:
        """Work the bound out from the duals, so that it holds even if the solver stopped short."""
        solution = self.highs.getSolution()
        if not solution.dual_valid or not solution.value_valid:
            return
        self.y = np.fromiter(solution.col_value, float, len(self.cost)).clip(0, 1)
        self.amount = np.fromiter(solution.row_dual, float).clip(min=0)
        self.bound, self.room = self.cuts.packed(self.amount, self.cost)
