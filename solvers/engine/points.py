"""A score as one integer, so that kernels can add and compare it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rostering.roster.primitives import Cost
from rostering.score import Score

Array = NDArray[Any]

HARD_SHIFT = 40
HARD = 1 << HARD_SHIFT
"""One hard point."""
_MOST_HARD = 1 << 18
_MOST_SOFT = 1 << 34
"""One primitive's cost is cut off here, far beyond any roster worth having, so that sums stay in their own bits."""


def points(cost: Cost, deviation: int) -> int:
    charged = cost.points(max(deviation, 0))
    return min(charged, _MOST_HARD) * HARD if cost.hard else min(charged, _MOST_SOFT)


def points_table(cost: Cost, least: int | None, most: int | None, values: Array) -> Array:
    """What each of `values` costs."""
    deviation = np.zeros(len(values), np.int64)
    if least is not None:
        deviation = np.maximum(deviation, least - values)
    if most is not None:
        deviation = np.maximum(deviation, values - most)
    units = -(-deviation // cost.per)
    shaped = {"linear": units, "quadratic": units**2, "constant": np.minimum(units, 1)}[cost.shape]
    charged = np.minimum(shaped.astype(float) * cost.weight, _MOST_HARD if cost.hard else _MOST_SOFT).astype(np.int64)
    return charged * HARD if cost.hard else charged


def as_score(total: int) -> Score:
    return Score(*divmod(int(total), HARD))
