"""The engine as one call, for methods that need a good roster under their own restrictions."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rostering.roster.cells import is_undecided
from rostering.roster.primitives import Primitive
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.engine.compiler import Compiled, compiled
from solvers.engine.lanes import SECOND
from solvers.engine.passes import PATIENCE, Search
from solvers.engine.points import Array
from solvers.engine.progress import Progress
from solvers.engine.warming import warm_up
from solvers.machine import cores
from solvers.watch import Watch


class Outcome(NamedTuple):
    roster: Roster
    """Fully decided, and no worse than the decided roster that it started from."""
    bound: int
    """No legal roster that keeps the pins and the undecided cells' sets has a lower soft score, `extra` included."""
    proved: bool


def search(
    problem: Problem,
    roster: Roster,
    watch: Watch,
    *,
    seed: int = 0,
    extra: Sequence[Primitive] = (),
    effort: float | None = None,
    patience: float = PATIENCE,
) -> Outcome:
    """Runs until the watch is over, the bound is met, or nothing was gained for `patience`.

    `effort` and `patience` are in seconds of counted work, so without a deadline a run repeats exactly.
    No pass starts once `effort` is spent.
    """
    warm_up()
    model = compiled(problem, extra)
    choices = model.choices(roster)
    grid = model.grid(roster, choices)
    run = Search(model, choices, grid, watch, [seed], cores(), Progress(), placeholders(model, roster))
    while not (run.is_optimal or watch.over or run.has_dried_up(patience)):
        run.run_pass()
        if effort is not None and run.progress.work >= effort * SECOND:
            break
    return Outcome(model.roster(run.grid, roster), run.progress.bound, run.cost <= run.progress.bound)


def placeholders(model: Compiled, roster: Roster) -> Array:
    """By person, whether the row is yet to be made: it has an undecided cell, or no work but what is pinned."""
    working = model.problem.working
    return np.array(
        [
            any(map(is_undecided, roster.rows[key]))
            or not any(cell in working and (key, day) not in roster.pinned for day, cell in enumerate(roster.rows[key]))
            for key in model.people
        ],
        bool,
    )
