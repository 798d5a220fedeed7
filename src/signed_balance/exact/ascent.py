"""The cycle relaxation by coordinate ascent, for when the simplex method is slow.

On a dense graph many solutions are equally good, and the simplex method jumps between them: each new one violates
thousands of other cycles. Here y, the edges' frustration, is instead held near its last value (the proximal point
method), and the amount on one cut at a time is corrected (Hildreth 1957). So y drifts, a round takes milliseconds,
and the cuts just found stay useful. The price is accuracy: it nears the optimum, and does not land on it.

See search/kernels.py for the rules of a file with a kernel.
"""

import numpy as np

from signed_balance.compiled import kernel
from signed_balance.exact.packing import Cuts, joined
from signed_balance.graph import Floats, Ints

_DRIFT = 0.05  # how far y moves in an update if an edge carries one typical weight too much
_UPDATES, _PASSES = 25, 2  # of y in a round, and over the cuts for each; together about the time of finding new cuts


class Ascent:
    """The state of the ascent: the cuts, and their dual values in `amount`.

    `bound` holds after every round, as overloaded edges are charged for.
    """

    def __init__(self, cost: Floats, cuts: Cuts, amount: Floats, y: Floats) -> None:
        self.cost, self.cuts, self.amount, self.y = cost, cuts, amount.copy(), y.copy()
        self.drift = _DRIFT / float(np.median(cost))
        self.bound, self.room = cuts.packed(amount, cost)

    def add(self, cuts: Cuts) -> None:
        self.cuts, self.amount = joined([self.cuts, cuts]), np.concatenate([self.amount, np.zeros(cuts.number)])

    def round(self) -> None:
        """Ascend, and forget the cuts that end with no amount."""
        _ascend(self.cuts.start, self.cuts.edge, self.cuts.need, self.cost, self.amount, self.y, self.drift)
        used = self.amount > 0
        self.cuts, self.amount = self.cuts.select(used), self.amount[used]
        self.bound, self.room = self.cuts.packed(self.amount, self.cost)


@kernel()
def _ascend(start: Ints, edge: Ints, need: Floats, cost: Floats, amount: Floats, y: Floats, drift: float) -> None:
    wish = np.empty(len(y))  # the next y, before it is held to 0 or more
    for e in range(len(y)):
        wish[e] = y[e] - drift * cost[e]
    for c in range(len(need)):
        for a in range(start[c], start[c + 1]):
            wish[edge[a]] += drift * amount[c]
    for _ in range(_UPDATES):
        for _ in range(_PASSES):
            for c in range(len(need)):
                short = need[c]
                for a in range(start[c], start[c + 1]):
                    short -= max(wish[edge[a]], 0.0)
                change = max(short / (start[c + 1] - start[c]) / drift, -amount[c])
                if change != 0:
                    amount[c] += change
                    for a in range(start[c], start[c + 1]):
                        wish[edge[a]] += drift * change
        for e in range(len(y)):
            moved = max(wish[e], 0.0) - y[e]
            y[e] += moved
            wish[e] += moved
