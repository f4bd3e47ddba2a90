"""The `self-roster` method, after Van der Veen, Hurink, Schutten and Uijland."""

from collections.abc import Mapping
from typing import Any

from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.method import Method, Turn
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.step import Step


class SelfRoster(Method[Problem, Roster, SelfRosterParameters]):
    name = "self-roster"
    title = "Self-rostering"
    summary = "Fills the gaps in people's own proposals with a few swaps at a time, keeping most of each proposal."
    kind = "roster"
    parameters = SelfRosterParameters
    loads = ("solvers.self_roster.batch",)

    def lasting_state(self, state: Mapping[str, Any]) -> dict[str, Any]:
        """The proposals, or each edit of the problem would let another fifth of them be changed."""
        return {key: state[key] for key in ("first", "proposals") if key in state}

    def step(self, turn: Turn[Problem, Roster, SelfRosterParameters]) -> Step:
        from solvers.self_roster.batch import Batch

        return Batch(turn).step()


METHOD = SelfRoster()
