"""The unit in which a proof counts, and how near a bound must come to prove a value."""

import math

import numpy as np

from signed_balance.graph import Floats, Ints, SignedGraph, common_unit, cost_between, imbalance

MAX_UNITS = 1e8  # past this, the solver's arithmetic cannot tell two whole numbers apart
TOLERANCE = 1e-6  # how closely, as a share of the value, a bound must meet it if the weights have no common unit
COMFORTABLE = 1000  # a value of this size is far above the absolute tolerances of HiGHS, and far below its limits
ROUNDING_IN_UNITS, _ROUNDING_SHARE = 1e-4, 1e-9  # what rounding may have added to a bound, with a wide margin
_NEGLIGIBLE = 0.1  # of a weight: what the tolerance of a proof may amount to beside it


def in_units(weights: Floats, value: float) -> tuple[Floats, float, bool]:
    """Rescale the weights for a proof about `value` > 0. Return them, their unit, and whether they are whole."""
    unit = common_unit(weights)
    if unit > 0 and value / unit < MAX_UNITS:
        return np.rint(weights / unit), unit, True
    return weights / (value / COMFORTABLE), value / COMFORTABLE, False


def bound_needed(value: float, whole: bool) -> float:
    """The lower bound that proves a value."""
    return value - 1 + max(ROUNDING_IN_UNITS, _ROUNDING_SHARE * value) if whole else value * (1 - TOLERANCE)


def safe_from_rounding(graph: SignedGraph, whole: bool, found: Ints) -> bool:
    """Whether rounding cannot have hidden a better partition from an exact search, whose sums have under n² terms."""
    return whole or graph.n**2 * np.finfo(float).eps * np.abs(graph.w).sum() <= TOLERANCE * imbalance(graph, found)


def may_overlook(weight: float, value: float) -> bool:
    """Whether a proof of this value, if it is only to the tolerance, may miss a change of that weight."""
    return TOLERANCE * value > _NEGLIGIBLE * weight


def proved_cost(graph: SignedGraph, labels: Ints, base: Ints, nodes: Ints) -> float:
    """Return the cost of the optimum `labels`, proved under conditions on `nodes`, over the optimum `base`.

    It is NaN if the frustrated weight is so great that the proofs may have overlooked as much as the cost, and as much
    as one of the nodes' lighter ties. The lower quartile stands for those, since a dense network has some near 0.
    """
    cost, value = max(cost_between(graph, labels, base), 0.0), imbalance(graph, labels)
    if not may_overlook(cost, value) or in_units(graph.w, value)[2]:
        return cost
    ties = (np.sort(np.abs(graph.w[(graph.u == node) | (graph.v == node)])) for node in nodes.tolist())
    light = min((own[(len(own) - 1) // 4] for own in ties if len(own)), default=math.inf)
    return math.nan if may_overlook(light, value) else cost
