"""Where the nodes of a partition go in the plane. Lengths are in points.

A cluster's labels flow in rows within an ellipse, so none covers another. The clusters are then placed one at a
time on a grid, each where it overlaps no other, keeps the distances that it should, and lies across the fewest
ties. Two clusters should be near if they have the same friends and enemies, and far apart if they are at odds.
"""

from itertools import count
from typing import NamedTuple

import numpy as np

from signed_balance.graph import Floats, Ints, SignedGraph, components, summed
from signed_balance.plot.sheet import sheet

_ASPECT = 1.45  # of a cluster, whose labels are wide
_COVER = 0.42  # of the page, by the clusters' boxes; the rest is for the ties between them
_TALLEST, _TALLEST_NARROW = 1.05, 2.3  # the page's height over its width, before both grow
_TIES_A_PAGE = 100  # between clusters, that a square page has room for
_GRID = 44  # places across the page
_SHORTLIST = 90  # of the best places by distance, which are then judged by the ties that they cross
_SWEEPS, _STARTS = 4, 5
_CROSSING = 0.1  # what a tie through a cluster costs, in squared relative errors of distance
_MOST_TIES = 300  # between clusters; with more, no place is clear of them, and crossings are not counted
_SHORTEST_TIE = 42.0  # between two clusters, so that it can be seen


class Plane(NamedTuple):
    points: Floats
    width: float
    height: float


def lay_out(graph: SignedGraph, labels: Ints, boxes: Floats, rim: float, width: float, seed: int) -> Plane:
    """Place the nodes in the plane, cluster by cluster.

    `boxes` has the width and height of each node's label with the space around it, and `rim` is a cluster's margin.
    """
    if not graph.n:
        return Plane(np.zeros((0, 2)), width, width / 4)
    rng, cluster = np.random.default_rng(seed), np.unique(labels, return_inverse=True)[1]
    members = [np.flatnonzero(cluster == c) for c in range(cluster.max() + 1)]
    between = summed(range(len(members)), cluster[graph.u], cluster[graph.v], graph.w)
    ties, unlike = graph.adjacency().toarray(), _dissimilarity(between, np.bincount(cluster) > 1)
    inner = [_principal_components(_unit_rows(np.sign(ties[own]) + np.eye(graph.n)[own]), rng) for own in members]
    centres = _principal_components(unlike, rng)
    # Once the clusters have places, their members can face the clusters that they have ties to.
    for starts in (_STARTS if between.m <= _MOST_TIES else 1, 1):
        offsets = np.zeros((graph.n, 2))
        for c, own in enumerate(members):
            pull = np.abs(ties[own]) @ _unit_rows(centres[cluster] - centres[c])
            offsets[own] = _flow(_facing(inner[c], pull), boxes[own], width - 2 * rim)
        reach = np.abs(offsets) + boxes / 2
        halves = np.array([reach[own].max(axis=0) + rim * (len(own) > 1) for own in members])
        guesses = [centres, *(centres @ rng.standard_normal((2, 2)) for _ in range(starts - 1))]
        best = min(
            (_place(between, unlike, halves, guess, width) for guess in guesses),
            key=lambda page: (page.size[0], page.cost()),
        )
        centres, page = best.centres, float(best.size[0])
    centres[:, 0] *= _stretch(centres[:, 0], halves[:, 0], page)
    low, high = (centres - halves).min(axis=0), (centres + halves).max(axis=0)
    return Plane(centres[cluster] + offsets - [(low[0] + high[0] - page) / 2, low[1]], page, float(high[1] - low[1]))


def _stretch(x: Floats, half: Floats, width: float) -> float:
    """The factor, up to a half more, by which the clusters can move apart and still be on the page."""
    apart = x[:, None] - x
    return float(((width - half[:, None] - half)[apart > 0] / apart[apart > 0]).min(initial=1.5))


def _unit_rows(rows: Floats) -> Floats:
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)


def _principal_components(rows: Floats, rng: np.random.Generator) -> Floats:
    """The rows' first two principal components, within ±1. A little seeded noise parts equal rows."""
    noisy = rows + 1e-3 * rng.standard_normal(rows.shape)
    left, values, _ = np.linalg.svd(noisy - noisy.mean(axis=0), full_matrices=False)
    points = np.zeros((len(rows), 2))
    points[:, : len(values[:2])] = left[:, :2] * values[:2]
    points *= np.where(points[0] > 0, -1, 1)  # the sign is the library's choice
    return np.round(points / max(float(np.abs(points).max()), 1e-9), 6)


def _dissimilarity(between: SignedGraph, is_bloc: np.ndarray) -> Floats:
    """Return the dissimilarity of every two clusters, from 0 for the same ties to 1 for opposite ones.

    A bloc counts as its own best friend.
    """
    ties = between.adjacency().toarray()
    ties = np.sign(ties) * np.sqrt(np.abs(ties))
    profile = _unit_rows(ties + np.diag(is_bloc * np.linalg.norm(ties, axis=1)))
    unlike = np.sqrt((1 - profile @ profile.T).clip(0, 2) / 2)
    # Two lone nodes may be enemies and yet have all other enemies in common. Where a bloc is at odds, it is far.
    least = np.where(ties < 0, np.select([is_bloc & is_bloc[:, None], is_bloc | is_bloc[:, None]], [0.9, 0.7]), 0)
    return np.maximum(unlike, least) * (1 - np.eye(between.n))


def _facing(points: Floats, pull: Floats) -> Floats:
    """Turn a cluster's members towards their ties outside it, and draw those that have any to the rim."""
    if not pull.any():
        return points
    pull = _unit_rows(pull) * np.sqrt(np.linalg.norm(pull, axis=1, keepdims=True) / np.linalg.norm(pull, axis=1).max())
    left, _, right = np.linalg.svd(
        points.T @ pull + 1e-3 * np.abs(points.T @ pull).max() * np.eye(2) + 1e-9 * np.eye(2)
    )
    return np.round(points @ left @ right + pull, 6)


def _flow(targets: Floats, boxes: Floats, widest: float) -> Floats:
    """Arrange labels in centred rows that fill an ellipse, each as near to its target as their order allows."""
    pitch, total = float(boxes[:, 1].max()), float(boxes[:, 0].sum())
    across = min(np.sqrt(total * pitch * _ASPECT * 4 / np.pi), widest - boxes[:, 0].max())
    rows = int(np.clip(round(total * 4 / np.pi / max(across, 1)), min(len(boxes), 2), len(boxes)))
    chord = np.sqrt(1 - ((2 * np.arange(rows) + 1) / rows - 1) ** 2)
    order = np.argsort(targets[:, 1], kind="stable")
    middles = np.cumsum(boxes[order, 0]) - boxes[order, 0] / 2
    row = np.unique(np.searchsorted(np.cumsum(chord) / chord.sum() * total, middles), return_inverse=True)[1]
    offsets = np.zeros((len(boxes), 2))
    for r in range(row.max() + 1):
        own = order[row == r][np.argsort(targets[order[row == r], 0], kind="stable")]
        ends = np.cumsum(boxes[own, 0])
        offsets[own] = np.column_stack(
            [ends - boxes[own, 0] / 2 - ends[-1] / 2, np.full(len(own), (r - row.max() / 2) * pitch)]
        )
    return offsets


def _place(between: SignedGraph, unlike: Floats, halves: Floats, guess: Floats, width: float) -> "_Page":
    """Place the clusters on a page, which grows only if they do not fit."""
    areas = np.sort(4 * halves.prod(axis=1))
    needed = min(
        areas.sum() / _COVER / width, 2 * halves[:, 1].max() + areas[:-1].sum() / _COVER / width + _SHORTEST_TIE
    )
    height = float(np.clip(needed, 0.5 * width, 0.85 * width))
    height = max(height, min(between.m / _TIES_A_PAGE, 0.9) * width)
    page = np.maximum([width, height], 2 * halves.max(axis=0))
    guess = guess - (guess.min(axis=0) + guess.max(axis=0)) / 2
    guess = guess / np.maximum(np.abs(guess).max(axis=0), 1e-9)
    tallest = _TALLEST_NARROW if sheet().narrow else _TALLEST
    for attempt in count():
        turned = guess[:, ::-1] if attempt % 2 else guess  # what does not fit side by side may fit one above the other
        if (tried := _Page(between, unlike, halves, page)).settle(turned):
            break
        page = page * (1 if attempt % 2 == 0 else [1, 1.07] if page[1] < tallest * page[0] else 1.07)
    return tried


class _Page:
    def __init__(self, between: SignedGraph, unlike: Floats, halves: Floats, size: Floats) -> None:
        self.between, self.halves, self.size = between, halves, size
        ties = between.adjacency().toarray()
        self.tied = ties != 0
        radius = np.sqrt(halves.prod(axis=1))
        free = max(np.linalg.norm(size) * 0.75 - 2 * np.sort(radius)[-2:].sum(), _SHORTEST_TIE)
        free = min(free, _SHORTEST_TIE * (1 + between.m))  # a few ties need no whole page
        self.wanted = radius + radius[:, None] + np.maximum(free * unlike, _SHORTEST_TIE * self.tied)
        part = components(between)
        self.importance = np.where(part == part[:, None], 1, 0.15)  # strangers go wherever there is room
        self.bulk = radius / radius.min()
        self.importance *= np.where(
            ties < 0, self.bulk * self.bulk[:, None], 1
        )  # above all, large enemies must be apart
        self.centres, self.placed = np.zeros((between.n, 2)), np.zeros(between.n, bool)

    def settle(self, guess: Floats) -> bool:
        """Place the clusters, and return False if one has no room.

        The largest goes first, each near its guess (within ±1). Then each is placed again, given the others.
        """
        order = np.argsort(-self.halves.prod(axis=1), kind="stable")
        for c in order:
            if not len(places := self._free_places(c)):
                return False
            target = self.size / 2 + guess[c] * (self.size / 2 - self.halves[c])
            self.centres[c], self.placed[c] = places[np.linalg.norm(places - target, axis=1).round(6).argmin()], True
        for c in np.tile(order, _SWEEPS if len(order) > 1 else 0):
            self.placed[c] = False
            places = np.vstack([self.centres[c], self._free_places(c)])
            strain = self._strain(c, places)
            best = np.argsort(strain, kind="stable")[:_SHORTLIST]
            self.centres[c] = places[best[(strain[best] + _CROSSING * self._crossings(c, places[best])).argmin()]]
            self.placed[c] = True
        return True

    def cost(self) -> float:
        total = 0.0
        for c in range(self.between.n):
            self.placed[c], place = False, self.centres[c : c + 1]
            total += (self._strain(c, place) + _CROSSING * self._crossings(c, place))[0]
            self.placed[c] = True
        return round(total, 6)

    def _free_places(self, c: int) -> Floats:
        x, y = (np.linspace(half, side - half, _GRID) for half, side in zip(self.halves[c], self.size, strict=True))
        (others_x, others_y), (room_x, room_y) = (
            self.centres[self.placed].T,
            (self.halves[self.placed] + self.halves[c]).T,
        )
        near_x, near_y = np.abs(x[:, None] - others_x) < room_x, np.abs(y[:, None] - others_y) < room_y
        i, j = np.nonzero(near_x @ near_y.T.astype(np.float64) == 0)
        return np.column_stack([x[i], y[j]])

    def _strain(self, c: int, places: Floats) -> Floats:
        others, wanted = self.centres[self.placed], self.wanted[c, self.placed]
        distance = np.hypot(places[:, :1] - others[:, 0], places[:, 1:] - others[:, 1])
        return (((distance - wanted) / wanted) ** 2 @ self.importance[c, self.placed]).round(9)

    def _crossings(self, c: int, places: Floats) -> Floats:
        """Count, for each place, the ties of others through the cluster, and its own through others.

        Large clusters count for more.
        """
        if self.between.m > _MOST_TIES:
            return np.zeros(len(places))
        others = (self.between.u != c) & (self.between.v != c)
        a, b = self.centres[self.between.u[others]], self.centres[self.between.v[others]]
        under, ends = _passes(a, b, places[:, None], self.halves[c]).sum(axis=1), np.flatnonzero(self.tied[c])
        through = _passes(places[:, None, None], self.centres[ends][:, None], self.centres, self.halves)
        through &= self.placed & (np.arange(self.between.n) != ends[:, None])
        return under * self.bulk[c] + through.sum(axis=1) @ self.bulk


def _passes(a: Floats, b: Floats, centre: Floats, half: Floats) -> np.ndarray:
    """Whether the line from a to b enters the ellipse."""
    x, y = ((a[..., axis] - centre[..., axis]) / half[..., axis] for axis in (0, 1))
    along_x, along_y = ((b[..., axis] - a[..., axis]) / half[..., axis] for axis in (0, 1))
    nearest = np.clip(-(x * along_x + y * along_y) / np.maximum(along_x**2 + along_y**2, 1e-12), 0, 1)
    return (x + nearest * along_x) ** 2 + (y + nearest * along_y) ** 2 < 0.8
