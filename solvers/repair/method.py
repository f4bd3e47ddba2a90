"""The `repair` method."""

from importlib import import_module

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

    def warm_up(self) -> None:
        import_module("solvers.repair.offer")

    def step(self, turn: Turn[Problem, Roster, RepairParameters]) -> Step:
        from solvers.repair.offer import offer  # It loads CP-SAT, which the web process can do without.

        return offer(turn)


METHOD = Repair()
