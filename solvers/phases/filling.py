"""The last phase: the engine fills in what the earlier ones left open."""

from collections.abc import Iterable
from typing import Any

from rostering.roster.primitives import Primitive
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.engine.search import search
from solvers.method import Turn
from solvers.phases.open_cells import pinning
from solvers.row_moves import bans, row_moves
from solvers.step import Ending, Move, Step, changes_of
from solvers.watch import Watch

RosterTurn = Turn[Problem, Roster, Any]

_SHARE = 0.7
_SCORING_SECONDS_A_CELL = 5e-5


def all_held(roster: Roster) -> Roster:
    """Only the undecided cells can still change, each within its set."""
    return pinning(roster, [(key, day) for key, row in roster.rows.items() for day in range(len(row))])


def searched(turn: RosterTurn, start: Roster, watch: Watch, extra: Iterable[Primitive] = ()) -> Roster:
    """The best roster found within the pins of `start`, which avoids the rejected moves and has the planner's pins."""
    extra = (*bans(turn.problem, turn.rejected), *extra)
    found = search(turn.problem, start, watch, seed=turn.params.seed, extra=extra, effort=turn.params.effort)
    return turn.solution.with_rows(found.roster.rows)


def filling_moves(turn: RosterTurn, held: Roster) -> tuple[Move, ...]:
    filled = searched(turn, held, turn.params.allowance(turn.watch, _SHARE))
    return row_moves(turn.problem, turn.solution, filled, turn.rejected)


def after(turn: RosterTurn, moves: Iterable[Move]) -> Roster:
    return turn.solution.changed(turn.problem, changes_of(moves))


def never_left_open(turn: RosterTurn, step: Step) -> Step:
    """If the run's time ends with this step, it decides every cell, since an undecided roster scores too well."""
    problem, watch = turn.problem, turn.watch
    margin = 0.1 + _SCORING_SECONDS_A_CELL * problem.days * len(problem.employees)
    if step.finished or step.offer or watch.cancelled or watch.seconds_left > margin:
        return step
    roster = after(turn, step.moves)
    if roster.has_undecided:
        filled = searched(turn, all_held(roster), watch)
    elif not turn.state:
        filled = searched(turn, roster, watch)
    else:
        return step
    return Step(
        title="Fill in the rest at once",
        summary="There was no time for the remaining steps.",
        moves=row_moves(problem, turn.solution, filled, turn.rejected),
        finished=Ending(cause="limit", reason="The time ran out before the last phase. Allow more."),
    )
