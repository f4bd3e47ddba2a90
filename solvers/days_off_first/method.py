"""`days-off-first`: decide who works when, then on which shift."""

from typing import Literal

from pydantic import Field

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import Method, Turn
from solvers.phases.parameters import PhaseParameters
from solvers.step import Step


class DaysOffParameters(PhaseParameters):
    split: Literal["auto", "on-off", "day-night-off"] = Field(default="auto", title="Decide first")
    """Working days and days off, or nights as well. With "auto", nights too if there is a night shift."""
    night_shifts: tuple[str, ...] = Field(default=(), title="Night shifts", json_schema_extra={"picks": "shifts"})
    """The shifts to place in the first phase. If empty, the ward's night shifts."""


class DaysOffFirst(Method[Problem, Roster, DaysOffParameters]):
    name = "days-off-first"
    title = "Days off first"
    summary = "Decides working days, nights and days off for you to adjust, then gives each working day its shift."
    kind = "roster"
    parameters = DaysOffParameters
    loads = ("solvers.days_off_first.steps",)

    def step(self, turn: Turn[Problem, Roster, DaysOffParameters]) -> Step:
        from solvers.days_off_first.steps import next_step

        return next_step(turn)

    def warm_up(self) -> None:
        from solvers.engine.warming import warm_up

        super().warm_up()
        warm_up()


METHOD = DaysOffFirst()
