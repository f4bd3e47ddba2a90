"""`weekends-first`: share out the weekends, improve them, then fill in the weekdays."""

from typing import Literal

from pydantic import Field

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import ADVANCED, Method, Turn
from solvers.phases.parameters import PhaseParameters
from solvers.step import Step

DayName = Literal["auto", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]


class WeekendParameters(PhaseParameters):
    first_day: DayName = Field(default="auto", title="The weekend starts on")
    """The first of the weekend's two days. With "auto", the ward's own weekend."""
    evening_before: bool = Field(default=False, title="Include the evening before")
    """Whether the late and night shifts of the day before are planned with the weekend."""
    morning_after: bool = Field(default=False, title="Include the morning after")
    """Whether the morning shifts of the day after are planned with the weekend."""
    evening_shifts: tuple[str, ...] = Field(
        default=(), title="Evening shifts", json_schema_extra={"picks": "shifts", "advanced": True}
    )
    """If empty, the night shifts and those that start at noon or later."""
    morning_shifts: tuple[str, ...] = Field(
        default=(), title="Morning shifts", json_schema_extra={"picks": "shifts", "advanced": True}
    )
    """If empty, the other shifts that start before noon."""
    longest_exchange: int = Field(default=5, ge=2, le=5, title="Longest exchange", json_schema_extra=ADVANCED)
    """How many people one cyclic exchange may involve."""


class WeekendsFirst(Method[Problem, Roster, WeekendParameters]):
    name = "weekends-first"
    title = "Weekends first"
    summary = "Shares out whole weekends fairly for you to adjust, then plans the weekdays around them."
    kind = "roster"
    parameters = WeekendParameters
    loads = ("solvers.weekends_first.steps",)

    def step(self, turn: Turn[Problem, Roster, WeekendParameters]) -> Step:
        from solvers.weekends_first.steps import next_step

        return next_step(turn)

    def warm_up(self) -> None:
        from solvers.engine.warming import warm_up

        super().warm_up()
        warm_up()


METHOD = WeekendsFirst()
