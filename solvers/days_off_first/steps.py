"""The steps of `days-off-first`: the days off, the shifts, and the offer to release some of the first."""

from collections import Counter
from functools import partial
from typing import Any

from rostering.errors import InputError
from rostering.roster.cells import OFF, Codes, Row, options, undecided
from rostering.roster.checker import row_score
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place
from rostering.wording import mention
from solvers.days_off_first.method import DaysOffParameters
from solvers.days_off_first.projection import DAY, NIGHT, Projection
from solvers.days_off_first.reductions import reduced
from solvers.days_off_first.row_reductions import reduced_count
from solvers.engine.completion import Completer
from solvers.engine.search import search
from solvers.method import Turn
from solvers.phases.filling import after, all_held, filling_moves, never_left_open, searched
from solvers.phases.open_cells import open_choices
from solvers.phases.release import Hold, release_step
from solvers.row_moves import bans, row_moves
from solvers.step import Ending, Step, fact_table
from solvers.watch import Watch

DaysOffTurn = Turn[Problem, Roster, DaysOffParameters]

_FIRST_SHARE = 0.6
_ONLY_SHARE = 0.9
"""Of the run's time, for a first phase that leaves the second nothing to decide."""


def next_step(turn: DaysOffTurn) -> Step:
    nights = _night_shifts(turn.problem, turn.params)
    stage = turn.state.get("stage")
    if stage is None:
        return never_left_open(turn, _days_off(turn, nights))
    if stage == "shifts" or turn.solution.has_undecided:
        return _shifts(turn, nights)
    return release_step(turn, _hold(turn.problem, turn.solution, nights))


def _night_shifts(problem: Problem, params: DaysOffParameters) -> Codes:
    problem.require("shift", params.night_shifts, problem.shift, "night_shifts")
    nights = frozenset(params.night_shifts) or problem.nights & problem.lowered.automatic
    if params.split == "day-night-off" and not nights:
        raise InputError('This ward has no night shift. Pick a shift to place first, or use "on-off".', "night_shifts")
    return frozenset() if params.split == "on-off" else nights


def _days_off(turn: DaysOffTurn, nights: Codes) -> Step:
    problem, params = turn.problem, turn.params
    projection = Projection(problem, open_choices(problem, turn.solution), nights)
    leaves_a_choice = any(
        len(codes) > 1 for row in projection.options.values() for cell in row for codes in cell.values()
    )
    watch = params.allowance(turn.watch, _FIRST_SHARE if leaves_a_choice else _ONLY_SHARE)
    primitives = [*reduced(projection, watch.within(watch.seconds_left / 2))]
    primitives += [count for ban in bans(problem, turn.rejected) for count in reduced_count(projection, ban)]
    found = search(
        projection.bare_problem(),
        projection.open_roster(),
        watch.within(watch.seconds_left * 0.4) if leaves_a_choice else watch,
        seed=params.seed,
        extra=primitives,
        effort=params.effort,
    )
    roster = turn.solution.with_rows(projection.lift(found.roster.rows))
    roster = _without_dead_ends(turn, projection, roster, watch)
    moves = row_moves(problem, turn.solution, roster, turn.rejected)
    proposed = {move.changes[0].row for move in moves}
    return Step(
        title="Days off and nights" if nights else "Days off",
        summary=(
            "Who works on which day, from what the rules already imply before the shifts are known. Adjust it now: "
            "the next step keeps every cell as you leave it."
            if roster.has_undecided
            else "Who works on which day. No day leaves a choice of shift, so this is the whole roster."
        ),
        moves=moves,
        state={"stage": "shifts", "before": {key: list(turn.solution.rows[key]) for key in sorted(proposed)}},
        facts=_facts(problem, nights, after(turn, moves)),
    )


def _without_dead_ends(turn: DaysOffTurn, projection: Projection, roster: Roster, watch: Watch) -> Roster:
    """Necessary conditions can pass a row that no shifts make legal, or only at a cost that they did not see.

    Such rows are planned again, shifts and all, among the others as they are. The shifts are then forgotten.
    """
    problem, completer = turn.problem, Completer(turn.problem, turn.solution)

    def is_dead_end(key: str, row: Row) -> bool:
        if (best := completer.row(key, [options(cell) for cell in row])) is None:
            return True
        return turn.params.look_ahead and row_score(problem, key, best) > row_score(problem, key, row)

    stuck = [key for key, row in roster.rows.items() if not turn.watch.over and is_dead_end(key, row)]
    if not stuck or turn.watch.over:
        return roster
    watch.progress("Finding other days for rows whose shifts would not work out")
    reopened = {key: tuple(map(undecided, projection.choices[key])) for key in stuck}
    trial = searched(turn, all_held(roster.with_rows(reopened)), watch)
    return roster.with_rows(projection.lift(projection.project({key: trial.rows[key] for key in stuck})))


def _shifts(turn: DaysOffTurn, nights: Codes) -> Step:
    roster = turn.solution
    # A row whose move the planner left out has had no first phase, so nothing in it is held.
    skipped = {key for key, row in turn.state.get("before", {}).items() if roster.rows.get(key) == tuple(row)}
    held = all_held(roster)
    held = held.replace(pins=tuple(pin for pin in held.pins if pin.row not in skipped or pin in roster.pinned))
    moves = filling_moves(turn, held) if skipped or roster.has_undecided else ()
    stuck = not moves and roster.has_undecided
    return Step(
        title="Shifts",
        summary="A shift for each working day, with the first phase held." if moves else "Every cell has its shift.",
        moves=moves,
        state={"stage": "release", "rejections": len(turn.rejected)},
        facts=_facts(turn.problem, nights, after(turn, moves)),
        finished=Ending(cause="done", reason="The shifts that are left to give were rejected.") if stuck else None,
    )


def _hold(problem: Problem, roster: Roster, nights: Codes) -> Hold:
    classes = (problem.free, nights, problem.working - nights)
    cells = {
        Place(key, day): next(codes for codes in classes if cell in codes)
        for key, row in roster.rows.items()
        for day, cell in enumerate(row)
    }
    return Hold("the days off and nights" if nights else "the days off", cells, partial(_facts, problem, nights))


def _facts(problem: Problem, nights: Codes, roster: Roster) -> dict[str, Any]:
    def class_of(cell: str) -> str:
        return NIGHT if options(cell) <= nights else DAY if options(cell) <= problem.working else OFF

    columns = (
        {DAY: "Day shifts", NIGHT: "Nights", OFF: "Days off"} if nights else {DAY: "Working days", OFF: "Days off"}
    )
    tallies = {key: Counter(map(class_of, row)) for key, row in roster.rows.items()}
    rows = [[mention(key), *(tally[name] for name in columns)] for key, tally in tallies.items()]
    return {
        "figures": {label: str(sum(tally[name] for tally in tallies.values())) for name, label in columns.items()},
        "tables": [fact_table("Each person's days", ["Person", *columns.values()], rows)],
    }
