"""`branch-and-price`: a step is a batch of pricing rounds, and proposes the best plan so far."""

from pydantic import Field

from rostering.day_plan.day import Day
from rostering.day_plan.problem import Problem
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step


class BranchAndPriceParameters(Parameters):
    templates_only: bool = Field(default=False, title="Template shifts only")
    """Use only the plan's template shifts, even if the plan allows others."""
    rounds: int = Field(default=200, ge=1, le=100_000, title="Pricing rounds a step")
    """A round solves the master and looks for a better shift for each person. A node takes one or more."""
    max_nodes: int = Field(default=50_000, ge=1, title="Most nodes", json_schema_extra=ADVANCED)
    """The run ends after the step that passes this many nodes, with or without a proof."""


class BranchAndPrice(Method[Problem, Day, BranchAndPriceParameters]):
    name = "branch-and-price"
    title = "Find the cheapest day"
    summary = "Gives each person one shift, with a skill for each slot, and proves that no plan costs less."
    kind = "day-plan"
    parameters = BranchAndPriceParameters
    loads = ("solvers.branch_and_price.batch",)

    def step(self, turn: Turn[Problem, Day, BranchAndPriceParameters]) -> Step:
        from solvers.branch_and_price.batch import batch

        return batch(turn)


METHOD = BranchAndPrice()
