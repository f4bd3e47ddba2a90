"""`staffing-sweep`: a step adds one band width to the cost table. It never changes the plan."""

from typing import Annotated

from pydantic import Field

from rostering.staffing.employee import Band
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step

Rate = Annotated[float, Field(gt=0, le=1000)]


class SweepParameters(Parameters):
    bands: tuple[Band, ...] = Field(
        default=(0, 0.05, 0.1, 0.15, 0.2, 0.25), min_length=1, max_length=20, title="Band widths"
    )
    """As fractions: 0.1 lets a week be 10% above or below its net hours."""
    rates: tuple[Rate, ...] = Field(default=(1, 1.5, 1.7, 2, 2.5, 3, 4, 5), max_length=20, title="Subcontractor rates")
    """As multiples of what a contract hour costs on average. A last column has no subcontractors."""
    seconds: float = Field(default=10, gt=0, le=3600, title="Seconds a cell", json_schema_extra=ADVANCED)
    """A cost that is not proved in this time is marked."""


class Sweep(Method[Problem, Workforce, SweepParameters]):
    name = "staffing-sweep"
    title = "Compare band widths and subcontractor rates"
    summary = "A table of the least cost for each band width and each subcontractor rate. The plan stays as it is."
    kind = "staffing"
    parameters = SweepParameters
    loads = ("solvers.staffing_sweep.table",)

    def step(self, turn: Turn[Problem, Workforce, SweepParameters]) -> Step:
        from solvers.staffing_sweep.table import next_row

        return next_row(turn)


METHOD = Sweep()
