"""The unit in which a proof counts, and how near a bound must come to prove a value."""

import numpy as np

from signed_balance.graph import Floats, common_unit

MAX_UNITS = 1e8  # past this, the solver's arithmetic cannot tell two whole numbers apart
TOLERANCE = 1e-6  # how closely, as a share of the value, a bound must meet it if the weights have no common unit
COMFORTABLE = 1000  # a value of this size is far above the absolute tolerances of HiGHS, and far below its limits
ROUNDING_IN_UNITS, _ROUNDING_SHARE = 1e-4, 1e-9  # what rounding may have added to a bound, with a wide margin


def in_units(weights: Floats, value: float) -> tuple[Floats, float, bool]:
    """The weights in a unit that suits a proof about `value` > 0, that unit, and whether they are whole numbers."""
    unit = common_unit(weights)
    if unit > 0 and value / unit < MAX_UNITS:
        return np.rint(weights / unit), unit, True
    return weights / (value / COMFORTABLE), value / COMFORTABLE, False


def bound_needed(value: float, whole: bool) -> float:
    """The lower bound that proves a value."""
    return value - 1 + max(ROUNDING_IN_UNITS, _ROUNDING_SHARE * value) if whole else value * (1 - TOLERANCE)
