"""What a planner can set."""

from typing import Literal

from pydantic import Field

from rostering.frozen import Key
from solvers.method import ADVANCED, Parameters

ScoreFunction = Literal["steps", "ratio"]


class SelfRosterParameters(Parameters):
    batch_size: int = Field(default=3, ge=1, le=200, title="People a step")
    """How many of the lowest-scoring people get a swap in one step. A secondary swap brings a partner along."""
    keep_percent: int = Field(default=80, ge=0, le=100, title="Keep of each proposal (%)")
    """The share of days, days off included, that stay as each person proposed them."""
    secondary_swaps: bool = Field(default=True, title="Secondary swaps")
    """Somebody may leave a shift that is just covered, if a colleague takes it over in the same move."""
    look_ahead: bool = Field(default=True, title="Look ahead")
    """Work out where to end up first, so that an early swap does not block a later one."""
    excluded: tuple[Key, ...] = Field(default=(), title="Leave alone", json_schema_extra={"picks": "people"})
    """People whose schedules stay as they are."""
    score_function: ScoreFunction = Field(default="steps", title="Shift scores", json_schema_extra=ADVANCED)
    """With "steps" a short shift scores 3, a covered one 2 and a crowded one 1. "ratio" also counts by how much."""
    understaffing_weight: float = Field(
        default=1, ge=1e-6, le=1e6, title="Weight of understaffing", json_schema_extra=ADVANCED
    )
    """What each open place costs when a batch is chosen."""
    score_weight: float = Field(
        default=0.0001, ge=0, le=1e6, title="Weight of people's scores", json_schema_extra=ADVANCED
    )
    """What a swap costs for each point of the person's score, which spares those who picked unpopular shifts."""
    hours_slack: int = Field(default=4, ge=0, le=1000, title="Hours of slack", json_schema_extra=ADVANCED)
    """How far somebody's hours may move from their proposal where no rule sets their contract hours."""
