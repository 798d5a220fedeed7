"""The semidefinite relaxation of one branch, and the lower bound that it gives.

The imbalance is linear in the matrix Y of `inequalities.py`, which for every partition is positive semidefinite with
ones on its diagonal (Goemans and Williamson 1995; Frieze and Jerrum 1997). We minimise over all such matrices that
satisfy the inequalities found so far, as Biq Mac does for two clusters (Rendl, Rinaldi and Wiegele 2010).

The bound does not trust the minimisation. Take any multipliers, let M be the cost less what they pay, and take any
numbers z_i and d_i > 0. If t is the least eigenvalue of (M − diag z) scaled by d, then M − diag(z + t·d) is positive
semidefinite, so every partition has ⟨M, Y⟩ ≥ Σ z + t·Σ d. A poor solution gives a poor bound, but never a wrong one.

A descent of this kind is slow to give the last digits, which a proof needs if the weights have no coarse unit. So the
same certificate also fixes pairs, as reduced costs do in a linear program. With t a little lower, S = M − diag(z + t·d)
is positive definite, and a partition costs at least the bound plus ⟨S, Y⟩. By the Cauchy–Schwarz inequality that is at
least (2 − 2·Y_ij) / R_ij for any pair, where R_ij = (e_i − e_j)ᵀS⁻¹(e_i − e_j). If to part i and j would thus reach the
goal, they are joined. Near the goal few nodes are left, and those can be enumerated.
"""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.linalg import cholesky, eigh, solve_triangular
from scipy.sparse import csr_array

from signed_balance.exact.semidefinite.descent import as_rows, descend
from signed_balance.exact.semidefinite.inequalities import Pool, apart_value, empty_pool, least_square, violated
from signed_balance.exact.similar_nodes import twins
from signed_balance.graph import Floats, Ints, SignedGraph

_PENALTY = 0.3  # on a violation, as a share of a typical row of the cost. A tenth of it, or three times, is slower.
_STEPS, _UPDATES = 100, 10  # in a round, and renewals of the multipliers among them
# Once the estimate would nearly close the branch, the bound lags. It catches up if the multipliers move less.
_NEARLY_THERE = 0.15  # the estimate's gap as a share of the bound's. To wait for 0 takes up to twice the rounds.
_POLISHING_UPDATES, _SOFTENING, _SOFTEST = 4, 0.6, 0.03
_MOST_POLISHING = 25  # rounds. The estimate may be a hair too high, and then only branching helps.
_MOST_PARTED_PER_NODE = 50  # pairs of twins. Each is a row in every later round, so of more only one node's are parted.
_ROW_STIFFNESS = 0.1  # what each inequality at a node adds to its curvature, in penalties; it sets the step lengths

# The rank follows the solution: directions that it does not use go, and those in which it could improve come.
_FIRST_RANK, _MOST_RANK, _NEW_DIRECTIONS = 16, 128, 6
_UNUSED, _NEW_LENGTH = 0.05, 0.1  # lengths of a column of V
_ROUNDING = 1e-12  # of all that is summed for the bound, and thousands of times the error of doing so
_LEAST_SHIFT = 1e-9  # of that sum, by which t is lowered: S is then far enough from singular to be inverted


@dataclass
class Branch:
    """The partitions that obey some decisions. Their imbalance is `constant` + Σ cost_ij·Y_ij over i < j.

    The graph's node i has been joined to node `group[i]` here or, with two clusters, to its opposite if `flipped[i]`.
    """

    k: int | None
    cost: Floats
    constant: float
    group: Ints
    flipped: Ints
    vectors: Floats
    pool: Pool
    penalty: float
    rng: np.random.Generator
    bound: float = -np.inf
    estimates: list[float] = field(default_factory=list)  # of the relaxation's value, after each round
    polished: int = 0  # rounds

    @property
    def n(self) -> int:
        return len(self.cost)

    @property
    def cannot_polish(self) -> bool:
        return self.polished >= _MOST_POLISHING

    def tightened(self, goal: float) -> "Branch":
        """Run one round: add inequalities or polish, descend, compute the bound, and join the pairs that it fixes.

        This branch is used up. The one returned has all its partitions that cost less than the goal.
        """
        penalty, updates = self.penalty, _UPDATES
        if self.estimates and goal - self.estimates[-1] < _NEARLY_THERE * (goal - self.bound):
            self.polished += 1
            penalty, updates = penalty * max(_SOFTENING**self.polished, _SOFTEST), _POLISHING_UPDATES
        elif self.estimates:
            self.pool = self.pool.adding(violated(self.vectors @ self.vectors.T, self.k, self.pool, self.rng))
        signs, price, equal = self.pool
        rows = as_rows(signs, least_square(signs.sum(axis=1), self.k), penalty, equal)
        curvature = _row_lengths(self.cost) + penalty * _ROW_STIFFNESS * (1 + np.count_nonzero(signs, axis=0))
        step_lengths = np.repeat(1 / curvature, self.vectors.shape[1])
        priced, y = descend(self.cost, rows, price, self.vectors, step_lengths, updates, _STEPS // updates)

        matrix, paid = (priced + priced.T) / 2, price * rows[3]
        diagonal, scale = (matrix * y).sum(axis=1), 1 / np.sqrt(curvature)
        slack = (matrix - np.diag(diagonal)) * scale * scale[:, None]
        values, directions = eigh(slack, subset_by_index=(0, min(_NEW_DIRECTIONS, self.n) - 1))
        estimate = self.constant + paid.sum() + diagonal.sum()
        summed = abs(self.constant) + np.abs(paid).sum() + np.abs(matrix).sum() + curvature.sum()
        bound = float(estimate + values[0] * curvature.sum() - _ROUNDING * summed)
        self.bound = max(self.bound, bound)
        self.estimates.append(float(estimate))
        self.pool = self.pool.in_use()
        self._fit_rank(directions[:, values < 0] * scale[:, None])
        if not self.bound < goal < np.inf:
            return self
        shift = max(goal - bound, _LEAST_SHIFT * summed)
        definite = slack - (values[0] - shift / curvature.sum()) * np.eye(self.n)
        root = solve_triangular(cholesky(definite, lower=True), np.diag(scale), lower=True)
        return self._fixed(root.T @ root, goal - bound + shift)

    def _fixed(self, inverse: Floats, gap: float) -> "Branch":
        """Return the branch with those pairs joined that cost more than the gap to part.

        With two clusters, opposites are fixed too.
        """
        side = np.where((self.k == 2) & (inverse < 0), -1, 1)
        resistance = inverse.diagonal() + inverse.diagonal()[:, None] - 2 * side * inverse
        fixed = np.tril(resistance * gap < 2 - 2 * apart_value(self.k), -1)
        pairs = [(int(fixed[j].argmax()), j) for j in np.flatnonzero(fixed.any(axis=1)).tolist()]
        if not pairs:
            return self
        branch = self._joined(*((i, j, int(side[i, j])) for i, j in pairs))
        return replace(branch, estimates=self.estimates, polished=self.polished)

    def graph(self) -> SignedGraph:
        """Return the graph of the joined nodes, whose imbalance is the branch's up to a constant and a factor.

        A pair that must be apart has an edge that outweighs all the others.
        """
        weight = -self.cost
        weight[self.pool.parted()] = -2 * np.abs(weight).sum() - self.penalty
        u, v = np.nonzero(weight)
        return SignedGraph(range(self.n), u, v, weight[u, v])

    def _fit_rank(self, improving: Floats) -> None:
        use, axes = eigh(self.vectors.T @ self.vectors)
        kept = self.vectors @ axes[:, use > _UNUSED**2]
        new = (_NEW_LENGTH * improving / np.linalg.norm(improving, axis=0))[
            :, : min(self.n, _MOST_RANK) - kept.shape[1]
        ]
        self.vectors = _unit_rows(np.hstack([kept, new]))

    def together(self) -> Floats:
        """Return, for each pair, how far the relaxation puts it in one cluster, from 0 to 1."""
        apart = apart_value(self.k)
        return np.clip((self.vectors @ self.vectors.T - apart) / (1 - apart), 0, 1)

    def most_doubtful(self) -> tuple[int, int] | None:
        """The undecided pair to branch on: nearest to half together, and of nodes with much at stake."""
        together, stake = self.together(), _row_lengths(self.cost) + self.penalty * _SOFTEST
        doubt = np.minimum(together, 1 - together) * np.outer(stake, stake)
        doubt[np.tril_indices(self.n)] = doubt[self.pool.parted()] = -1
        i, j = divmod(int(doubt.argmax()), self.n)
        return (i, j) if doubt[i, j] >= 0 else None

    def split(self, i: int, j: int) -> tuple["Branch", "Branch"]:
        """The branches with i < j together, and apart.

        If a twin of one is with the other, it can take that one's place. So the second branch parts the twins too,
        which is orbital branching (Ostrowski, Linderoth, Rossi and Smriglio 2011).
        """
        if self.k == 2:
            return self._joined((i, j, 1)), self._joined((i, j, -1))
        twin = twins(self.graph())
        orbit = np.outer(twin == twin[i], twin == twin[j])
        if orbit.sum() > _MOST_PARTED_PER_NODE * self.n:
            orbit[np.arange(self.n) != i] = False
        return self._joined((i, j, 1)), self._child(pool=self.pool.parting(*np.nonzero(np.triu(orbit | orbit.T, 1))))

    def _child(self, **changes: object) -> "Branch":
        fresh = {"vectors": self.vectors.copy(), "estimates": [], "polished": 0, "rng": self.rng.spawn(1)[0]}
        return replace(self, **fresh | changes)  # type: ignore[arg-type]

    def _joined(self, *pairs: tuple[int, int, int]) -> "Branch":
        """Contract each pair (i, j, side): node j becomes part of i or, if `side` is −1, of its opposite.

        Each pair has i < j, and the pairs are sorted by j.
        """
        nodes = np.arange(self.n)
        leader, sides = nodes.copy(), np.ones(self.n, np.int32)
        for i, j, side in pairs:
            leader[j], sides[j] = leader[i], side * sides[i]
        leaders, new = np.unique(leader, return_inverse=True)
        onto = csr_array((sides, (nodes, new)))
        cost = onto.T @ self.cost @ onto
        return self._child(
            cost=np.ascontiguousarray(np.triu(cost + cost.T, 1)),
            constant=self.constant + np.trace(cost),
            group=new[self.group],
            flipped=self.flipped ^ (sides[self.group] < 0),
            vectors=_unit_rows(self.vectors[leaders, : len(leaders)]),
            pool=self.pool.joining(onto),
        )

    def rounded(self) -> Ints:
        """A partition of the graph near the relaxation: each node joins the nearest of some nodes far apart."""
        together = self.together()
        centres = [int(self.rng.integers(self.n))]
        nearest = together[centres[0]]
        while len(centres) < (self.k or self.n) and nearest.min() < 0.5:
            centres.append(int(nearest.argmin()))
            nearest = np.maximum(nearest, together[centres[-1]])
        return self.on_graph(together[centres].argmax(axis=0))

    def on_graph(self, labels: Ints) -> Ints:
        """Map labels of the branch's nodes to those of the original graph."""
        return labels[self.group] ^ self.flipped


def root_branch(graph: SignedGraph, k: int | None, rng: np.random.Generator) -> Branch:
    """Return the root branch, in which nothing is decided."""
    n, together = graph.n, 1 / (1 - apart_value(k))  # a pair's share in one cluster is `together`·Y + 1 − `together`
    cost = np.zeros((n, n))
    cost[np.minimum(graph.u, graph.v), np.maximum(graph.u, graph.v)] = -together * graph.w
    constant = float(graph.w.clip(min=0).sum() - (1 - together) * graph.w.sum())
    vectors = _unit_rows(rng.normal(size=(n, min(n, _FIRST_RANK))))
    lengths = _row_lengths(cost)
    penalty = _PENALTY * float(np.median(lengths[lengths > 0]))
    return Branch(k, cost, constant, np.arange(n), np.zeros(n, np.int64), vectors, empty_pool(n), penalty, rng)


def _row_lengths(cost: Floats) -> Floats:
    return np.linalg.norm(cost + cost.T, axis=1)


def _unit_rows(vectors: Floats) -> Floats:
    vectors = np.where(vectors.any(axis=1, keepdims=True), vectors, 1.0)
    return np.ascontiguousarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))
