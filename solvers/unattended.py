"""Runs a method with no planner: every step is approved, with its first choice."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rostering.kind import P, S
from rostering.kinds import kind_named
from solvers.method import Method, Turn
from solvers.step import Step, changes_of


def run_through(method: Method[P, S, Any], turn: Turn[P, S, Any]) -> Iterator[tuple[Step, S]]:
    """Each step with the solution it leaves, until the method finishes, makes an offer or runs out of time."""
    kind = kind_named(method.kind)
    while True:
        step = method.propose(turn).taking(0)
        if step.offer:
            yield step, turn.solution
            return
        solution = kind.apply(turn.problem, turn.solution, changes_of(step.moves))
        yield step, solution
        if step.finished or turn.watch.over:
            return
        turn = replace(turn, solution=solution, state=step.state)
