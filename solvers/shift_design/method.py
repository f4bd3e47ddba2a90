"""The `shift-design` method."""

from rostering.shift_design.design import Design
from rostering.shift_design.problem import Problem
from solvers.method import Method, Turn
from solvers.shift_design.parameters import DesignParameters
from solvers.step import Step


class ShiftDesignMethod(Method[Problem, Design, DesignParameters]):
    name = "shift-design"
    title = "Design the shifts"
    summary = "Finds the closest fit that any number of shifts can give, and then does nearly as well with few."
    kind = "shift-design"
    parameters = DesignParameters
    loads = ("solvers.shift_design.passes",)

    def step(self, turn: Turn[Problem, Design, DesignParameters]) -> Step:
        from solvers.shift_design.passes import Designer

        return Designer(turn).step()


METHOD = ShiftDesignMethod()
