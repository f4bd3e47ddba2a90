"""`staffing-milp`: one step chooses the workforce, and a second evens out its hours."""

from pydantic import Field

from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step


class StaffingParameters(Parameters):
    keep_workforce: bool = Field(default=False, title="Keep the present workforce")
    """Leave who is employed as it is, and only plan their hours."""
    even_hours: float = Field(default=1, ge=0, le=1000, title="Weight of even hours")
    """On the square of each week's distance from a person's net hours."""
    skill_preferences: float = Field(default=10, ge=0, le=1000, title="Weight of skill preferences")
    """On each hour on a skill that a person would rather not work on, times their own cost for it."""
    even_spare: float = Field(default=1, ge=0, le=1000, title="Weight of even spare capacity")
    """On the square of each week's hours beyond the demand."""
    seconds: float = Field(default=120, gt=0, le=86_400, title="Seconds to search", json_schema_extra=ADVANCED)
    """After this the best workforce so far is proposed, without a proof. A limit on the whole run replaces it."""


class StaffingMilp(Method[Problem, Workforce, StaffingParameters]):
    name = "staffing-milp"
    title = "Find the cheapest workforce"
    summary = "Chooses whom to employ and proves that nothing is cheaper, then evens out the hours at the same cost."
    kind = "staffing"
    parameters = StaffingParameters
    loads = ("solvers.staffing_milp.steps",)

    def step(self, turn: Turn[Problem, Workforce, StaffingParameters]) -> Step:
        from solvers.staffing_milp.steps import next_step

        return next_step(turn)


METHOD = StaffingMilp()
