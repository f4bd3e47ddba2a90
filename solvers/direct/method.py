"""`direct`: one step, in which CP-SAT solves the whole model."""

from pydantic import Field

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step


class DirectParameters(Parameters):
    seconds: float | None = Field(default=None, gt=0, le=86_400, title="Seconds")
    """How long to search. If empty: as long as the run may take, or a minute if it has no limit."""
    workers: int | None = Field(default=None, ge=1, le=64, title="Search threads", json_schema_extra=ADVANCED)
    """One for each core if empty, and at least 4."""
    effort: float | None = Field(default=None, gt=0, title="Effort", json_schema_extra=ADVANCED)
    """A limit on the solver's work instead of on time. With it, a seed repeats a run exactly."""


class Direct(Method[Problem, Roster, DirectParameters]):
    name = "direct"
    title = "Solve in one step"
    summary = (
        "Hands the whole roster to an exact solver. On a small ward it proves the best roster, or that none exists."
    )
    kind = "roster"
    parameters = DirectParameters
    loads = ("solvers.direct.whole",)

    def step(self, turn: Turn[Problem, Roster, DirectParameters]) -> Step:
        from solvers.direct.whole import solve_whole

        return solve_whole(turn)


METHOD = Direct()
