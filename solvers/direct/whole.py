"""Solves the whole model, and says what has and has not been proved."""

import math
from itertools import chain

from ortools.sat.python import cp_model

from rostering.roster.checker import score
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.cpsat.cells import choices_in
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import Solved, solve
from solvers.direct.method import DirectParameters
from solvers.machine import cores
from solvers.method import Turn
from solvers.row_moves import bans, row_moves
from solvers.step import Ending, Step

_TITLE = "Solve the whole roster"
_USUAL_SECONDS = 60
# With fewer threads CP-SAT leaves out most of its strategies, which costs more than sharing a core does.
_FEWEST_WORKERS = 4


def solve_whole(turn: Turn[Problem, Roster, DirectParameters]) -> Step:
    problem, roster, params = turn.problem, turn.solution, turn.params
    unlimited = turn.watch.deadline == math.inf and params.effort is None
    watch = turn.watch.within(params.seconds or (_USUAL_SECONDS if unlimited else math.inf))
    watch.progress("Building the model")
    primitives = chain(problem.lowered.primitives(), bans(problem, turn.rejected))
    built = RosterModel.in_time(choices_in(problem, roster), primitives, watch)
    if built is None:
        return _without_roster(turn, "unknown")
    built.model.minimize(built.soft)
    now = score(problem, roster)
    usable = not now.hard and not roster.has_undecided
    if usable:
        built.cells.hint(roster.rows)

    def report(solution: cp_model.CpSolverSolutionCallback) -> None:
        watch.progress(f"Score {solution.objective_value:.0f}; none can be under {solution.best_objective_bound:.0f}")

    workers = params.workers or max(cores(), _FEWEST_WORKERS)
    solved = solve(built.model, watch, seed=params.seed, workers=workers, effort=params.effort, on_solution=report)
    if not solved.found:
        return _without_roster(turn, solved.status)
    best = roster.with_rows(built.cells.rows(solved.solver))
    if usable and now <= score(problem, best):
        best = roster
    return _with_roster(turn, best, solved)


def _with_roster(turn: Turn[Problem, Roster, DirectParameters], best: Roster, solved: Solved) -> Step:
    soft = score(turn.problem, best).soft
    bound = min(solved.bound, soft)
    if soft == bound:
        ending = Ending(cause="optimal", reason=f"Proved: no legal roster{_proviso(turn)} scores under {soft}.")
    else:
        reason = f"The search stopped at {soft}. No legal roster{_proviso(turn)} can score under {bound}."
        ending = Ending(cause="limit", reason=reason)
    moves = row_moves(turn.problem, turn.solution, best, turn.rejected)
    return Step(
        title=_TITLE,
        summary="The best roster that the solver found." if moves else "The solver found nothing better.",
        moves=moves,
        finished=ending,
        bound=None if turn.rejected else bound,
    )


def _without_roster(turn: Turn[Problem, Roster, DirectParameters], status: str) -> Step:
    if status == "infeasible":
        reason = f"Proved: no roster{_proviso(turn)} meets every hard rule. Give one of them a weight, or free a cell."
        return Step(title=_TITLE, finished=Ending(cause="impossible", reason=reason))
    reason = 'The search stopped before it found a legal roster. There may be one: allow more time, or use "improve".'
    return Step(title=_TITLE, finished=Ending(cause="undecided", reason=reason))


def _proviso(turn: Turn[Problem, Roster, DirectParameters]) -> str:
    restricted = turn.solution.pins or turn.solution.has_undecided
    limits = ["keeps to the pinned and undecided cells"] * bool(restricted)
    limits += ["avoids the rejected moves"] * bool(turn.rejected)
    return f" that {' and '.join(limits)}" if limits else ""
