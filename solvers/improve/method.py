"""The method's parameters. The engine is imported only where a step is computed."""

from datetime import date

from pydantic import Field

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step


class ImproveParameters(Parameters):
    people: tuple[str, ...] = Field(default=(), title="Only these people", json_schema_extra={"picks": "people"})
    """Everybody else's row stays as it is."""
    days: tuple[date, ...] = Field(default=(), title="Only these days", json_schema_extra={"picks": "days"})
    """All other days stay as they are."""
    max_changes: int | None = Field(default=None, ge=1, title="Changed cells a step, at most")
    """Gives small separate moves, each with its own reason."""
    patience: float = Field(default=20, gt=0, le=3600, title="Patience", json_schema_extra=ADVANCED)
    """About how many seconds to search without a gain before stopping. Small rosters get less."""
    passes: int | None = Field(default=None, ge=1, title="Passes, at most", json_schema_extra=ADVANCED)
    """With the same seed and threads, a run of so many passes repeats exactly."""
    threads: int | None = Field(default=None, ge=1, le=16, title="Threads", json_schema_extra=ADVANCED)
    """One for each core unless given."""


class Improve(Method[Problem, Roster, ImproveParameters]):
    name = "improve"
    title = "Improve"
    summary = "Builds a legal roster, or takes yours, and makes it better pass by pass until no more can be gained."
    kind = "roster"
    parameters = ImproveParameters
    loads = ("solvers.improve.stepping",)

    def step(self, turn: Turn[Problem, Roster, ImproveParameters]) -> Step:
        from solvers.improve.stepping import next_step

        return next_step(turn)

    def warm_up(self) -> None:
        from solvers.engine.warming import warm_up

        super().warm_up()
        warm_up()


METHOD = Improve()
