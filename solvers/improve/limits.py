"""What the planner has ruled out for a step: other people, other days, and moves turned down."""

from collections.abc import Iterable

import numpy as np

from rostering.roster.cells import OFF
from solvers.engine.compiler import Compiled
from solvers.engine.points import Array
from solvers.improve.method import ImproveParameters
from solvers.step import Move

_SMALL_MOVE = 8


def open_cells(model: Compiled, params: ImproveParameters) -> Array:
    """By person and day."""
    problem = model.problem
    problem.require("person", params.people, problem.employee, "people")
    for on in params.days:
        problem.require_date(on, "days")
    days = set(map(problem.day_of, params.days))
    people = [not params.people or key in params.people for key in model.people]
    return np.outer(np.array(people, bool), [not days or day in days for day in range(problem.days)])


def without_rejected(model: Compiled, choices: Array, grid: Array, rejected: Iterable[Move]) -> Array:
    """None of a small move's changes comes back. Rejecting a large move says little of each, so one is barred."""
    choices = choices.copy()
    person = {key: index for index, key in enumerate(model.people)}
    for move in rejected:
        changes = [
            (person[change.row], change.column, model.number[change.after])
            for change in sorted(move.changes, key=lambda change: change.after == OFF)
            if change.row in person and change.column < grid.shape[1] and change.after in model.number
        ]
        barrable = [cell for cell in changes if grid[cell[:2]] != cell[2]]
        for cell in barrable if len(changes) <= _SMALL_MOVE else barrable[:1]:
            choices[cell] = False
    return choices
