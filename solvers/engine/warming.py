"""Compiles or loads every kernel ahead of the first real search."""

import logging
from datetime import date
from functools import cache

from filelock import FileLock

from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Demand
from rostering.roster.shift import Shift
from solvers.engine.compiler import compiled
from solvers.engine.cooling import cool
from solvers.engine.diving import dive
from solvers.engine.jit import cache_folder
from solvers.engine.lanes import Lane
from solvers.engine.master import Master
from solvers.engine.mending import mend
from solvers.engine.moves import scope_of
from solvers.engine.narrowing import decide
from solvers.watch import Watch


@cache
def warm_up() -> None:
    """Processes that start together wait for the first one's code instead of each compiling its own."""
    with FileLock(cache_folder() / "lock"):
        if not any(cache_folder().glob("*.nbi")):
            logging.getLogger(__name__).warning("Compiling the search engine. This takes under a minute, once.")
        _use_every_kernel()


def _use_every_kernel() -> None:
    problem = Problem(
        start=date(2000, 1, 3),
        days=2,
        shifts=(Shift(id="D", minutes=480),),
        employees=(Employee(id="a"), Employee(id="b")),
        rules=(Demand(least=1, most=1, weight=1),),
    )
    model, roster = compiled(problem), Roster.empty(problem)
    choices = model.choices(roster)
    scope, lane = scope_of(choices, model.grid(roster, choices)), Lane(model, Watch(), [0], 0)
    grid = cool(lane, mend([lane], scope.anchor, choices, scope.people), scope, 1000, 1.0)
    master = Master(model, choices, grid)
    favourite, firmness = master.favourites(master.people)
    decide(master.mixture, master.choices, master.people, favourite, firmness < 0)
    dive(lane, master, by_rows=True, share=0.5)
