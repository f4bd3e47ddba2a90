"""The parameters that every method in phases has."""

import math

from pydantic import Field

from solvers.method import ADVANCED, Parameters
from solvers.watch import Watch

_USUAL_SECONDS = 20


class PhaseParameters(Parameters):
    seconds: float | None = Field(default=None, gt=0, le=86_400, title="Seconds a step")
    """The most that one step may search. If empty: a share of the run's limit, or 20 seconds if it has none."""
    look_ahead: bool = Field(default=True, title="Look ahead")
    """Whether the first phase minds what each person's row will cost later. Without it, it is the published method."""
    win_back: int = Field(default=90, ge=1, le=100, title="Percent to win back")
    """How much of what holding the first phase costs the closing offer must win back."""
    effort: float | None = Field(default=None, gt=0, title="Effort", json_schema_extra=ADVANCED)
    """A limit on each search's work instead of on time. With it, a seed repeats a run exactly."""

    def allowance(self, watch: Watch, share: float) -> Watch:
        """The watch for one step, which may use `share` of the time that the run has left."""
        unlimited = watch.deadline == math.inf and self.effort is None
        seconds = self.seconds or (_USUAL_SECONDS if unlimited else math.inf)
        return watch.within(min(seconds, share * watch.seconds_left))
