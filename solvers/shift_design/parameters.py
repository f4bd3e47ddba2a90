"""What the planner can set for the shift-design method."""

from pydantic import Field

from solvers.method import ADVANCED, Parameters


class DesignParameters(Parameters):
    patience: int = Field(default=3, ge=1, le=1000, title="Passes without a gain")
    """The search ends after so many passes in a row that find nothing better."""
    exact: bool = Field(default=True, title="Exact steps")
    """After each pass, work out the best combination of the most promising shifts."""
    iterations: int = Field(default=15, ge=1, le=10_000, title="Moves a pass", json_schema_extra=ADVANCED)
    seconds: float = Field(default=30, gt=0, le=3600, title="Seconds a step", json_schema_extra=ADVANCED)
    """The search also ends when one step has taken this long without a gain."""
