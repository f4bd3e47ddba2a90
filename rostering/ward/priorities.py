"""Must, high, medium and low, which planners choose in place of weights."""

from typing import Literal

from rostering.roster.rules.rule import Weight

Priority = Literal["must", "high", "medium", "low"]
WEIGHTS: dict[Priority, Weight] = {"must": "hard", "high": 100, "medium": 20, "low": 3}
COVER_WEIGHT = 1000
"""Above every wish but not hard, so that a ward that is short gets a legal roster with open shifts."""
