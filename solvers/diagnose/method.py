"""The `diagnose` method. It changes nothing, and is a method so that its searches run in a worker."""

from pydantic import Field

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import Method, Parameters, Turn
from solvers.step import Step


class DiagnoseParameters(Parameters):
    seconds: float = Field(default=30, gt=0, le=3600, title="Time limit (seconds)")
    """It stops sooner once it has its proof."""


class Diagnose(Method[Problem, Roster, DiagnoseParameters]):
    name = "diagnose"
    title = "Find conflicts"
    summary = "Finds hard rules and pins that cannot hold together, or else how many places no roster can fill."
    kind = "roster"
    parameters = DiagnoseParameters
    loads = ("solvers.diagnose.diagnosis",)

    def step(self, turn: Turn[Problem, Roster, DiagnoseParameters]) -> Step:
        from solvers.diagnose.diagnosis import diagnosis

        return diagnosis(turn.problem, turn.solution, turn.watch.within(turn.params.seconds), turn.params.seed)


METHOD = Diagnose()
