"""What the planner can set for the rotation method."""

from typing import Literal

from pydantic import Field

from solvers.method import ADVANCED, Parameters


class RotationParameters(Parameters):
    mode: Literal["ask", "automatic", "dialogue"] = Field(default="ask", title="Mode")
    """Go straight to a rotation (automatic), choose stage by stage (dialogue), or decide in the first step (ask)."""
    struck: tuple[str, ...] = Field(default=(), title="Sequences to strike out", max_length=200)
    """Work blocks that must not occur, each as its shift codes between spaces, such as "D D N N N"."""
    usual_block: int = Field(default=5, ge=1, le=28, title="Preferred length of a work block")
    """Of two sets of lengths with as many free weekends, the one nearer to this many days comes first."""
    choices: int = Field(default=5, ge=1, le=30, title="Choices at a time")
    stage_seconds: float = Field(default=1.5, gt=0, le=600, title="Seconds a stage", json_schema_extra=ADVANCED)
    """After this long a stage offers what it has found, if that is anything."""
    seconds: float = Field(default=60, gt=0, le=3600, title="Time limit", json_schema_extra=ADVANCED)
    """After this long without a rotation or a proof that there is none, the question is left undecided."""
