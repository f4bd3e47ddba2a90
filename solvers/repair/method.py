"""The `repair` method."""

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import Method, Turn
from solvers.repair.parameters import RepairParameters
from solvers.step import Step


class Repair(Method[Problem, Roster, RepairParameters]):
    name = "repair"
    title = "Cover an absence"
    summary = (
        "Enters an absence and offers up to three ways to cover it with the fewest changes. The past stays frozen."
    )
    kind = "roster"
    parameters = RepairParameters
    loads = ("solvers.repair.offer",)

    def step(self, turn: Turn[Problem, Roster, RepairParameters]) -> Step:
        from solvers.repair.offer import offer

        return offer(turn)


METHOD = Repair()
