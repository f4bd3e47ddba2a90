"""The steps of `weekends-first`, in order. The state's `stage` names the next one."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from rostering.roster.cells import is_undecided, options
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place
from rostering.wording import mention
from solvers.fingerprint import fingerprint
from solvers.method import Turn
from solvers.phases.filling import after, filling_moves, never_left_open
from solvers.phases.open_cells import open_choices, pinning
from solvers.phases.release import Hold, release_step
from solvers.step import Ending, Move, Step, changes_of, fact_table
from solvers.weekends_first.assignment import Assignment
from solvers.weekends_first.board import Board
from solvers.weekends_first.combinations import Planned, plan_combinations
from solvers.weekends_first.exchanges import Pass
from solvers.weekends_first.hand_edits import HandEdits
from solvers.weekends_first.method import WeekendParameters
from solvers.weekends_first.outlook import look_ahead
from solvers.weekends_first.shares import in_a_sentence, weekend_facts
from solvers.weekends_first.weekends import weekends_of

WeekendTurn = Turn[Problem, Roster, WeekendParameters]

_COMBINING_SHARE, _ASSIGNMENT_SHARE, _PASS_SHARE = 0.25, 0.5, 0.1
_WHO_CAN = {"many": "Many", "few": "Few", "none": "Nobody"}


def next_step(turn: WeekendTurn) -> Step:
    steps = _Steps(turn)
    match turn.state.get("stage"):
        case None:
            return never_left_open(turn, steps.combinations())
        case "assignment":
            return never_left_open(turn, steps.assignment())
        case "exchanges" | "2-opt" as stage:
            return never_left_open(turn, steps.local_search(stage, turn.state["passes"]))
        case "release" if not turn.solution.has_undecided:
            return release_step(turn, steps.hold())
    return steps.weekdays()


class _Steps:
    def __init__(self, turn: WeekendTurn) -> None:
        self.turn, self.problem = turn, turn.problem
        self.edits = HandEdits(turn.state, turn.solution)
        weekends = weekends_of(turn.problem, turn.params)
        choices = open_choices(turn.problem, self.edits.restricted())
        assigned = turn.state.get("stage") not in (None, "assignment")
        self.board = Board(turn.problem, turn.solution, weekends, choices, turn.watch, assigned=assigned)
        self.board.outlook = turn.state.get("outlook", {})
        self.facts = partial(weekend_facts, turn.problem, weekends, self.board.wanted)

    def _step(self, title: str, summary: str, moves: tuple[Move, ...], **state: Any) -> Step:
        left = after(self.turn, moves)
        state |= self.edits.state(left) | {"outlook": self.board.outlook}
        facts = self.facts(left)
        summary += f" {in_a_sentence(facts)}" if moves else ""
        return Step(title=title, summary=summary, moves=moves, state=state, facts=facts)

    def combinations(self) -> Step:
        board = self.board
        planned = plan_combinations(board, self.turn.params.allowance(self.turn.watch, _COMBINING_SHARE))
        whole = sum(each.times for each in planned if _days_covered(board, each) == "all")
        half = sum(each.times for each in planned if _days_covered(board, each) == "one")
        rows = [[board.name(each.combination), each.times, _who_can(each)] for each in planned]
        summary = (
            "Which shifts one person works together in each weekend. Nobody has them yet, and no cell changes."
            if planned
            else "The cover asks for nobody in a weekend of this period."
        )
        figures = {"Weekend shifts": board.wanted.total(), "Complete weekends": whole, "Half weekends": half}
        table = fact_table("Combinations", ["Shifts", "Times", "Who may work it"], rows)
        facts = {"figures": {label: str(number) for label, number in figures.items()}, "tables": [table]}
        subject = "" if self.turn.watch.cancelled else self._subject()
        saved = {"planned": [each.as_json() for each in planned], "planned_for": subject}
        return self._step("Weekend shift combinations", summary, (), stage="assignment", **saved).replace(facts=facts)

    def _subject(self) -> str:
        return fingerprint(self.problem.as_json(), self.turn.solution.as_json(), self.turn.params.as_json())

    def assignment(self) -> Step:
        """If the planner has changed anything since the first step, the shifts are combined again."""
        turn, board = self.turn, self.board
        watch = turn.params.allowance(turn.watch, _ASSIGNMENT_SHARE)
        if turn.state["planned_for"] == self._subject():
            planned = [Planned.model_validate(each) for each in turn.state["planned"]]
        else:
            planned = plan_combinations(board, watch.within(watch.seconds_left / 2))
        board.outlook = look_ahead(board, watch.within(watch.seconds_left / 2)) if turn.params.look_ahead else {}
        assignment = Assignment(board, planned, turn.rejected, turn.params.seed)
        offered = tuple(_with_open_days(board, list(assignment.moves(watch)), turn.rejected))
        summary = "The hardest combination goes first, to the least busy person whose row can still be completed."
        return self._step("Share out the weekends", summary, offered, stage="exchanges", passes=0)

    def local_search(self, stage: str, passes: int) -> Step:
        """A pass that finds nothing is shown only if it is the first of its kind. Otherwise the next stage begins."""
        turn, whole = self.turn, stage == "exchanges"
        watch = turn.params.allowance(turn.watch, _PASS_SHARE)
        longest = turn.params.longest_exchange if whole else 2
        moves = tuple(Pass(self.board, turn.rejected, whole=whole, longest=longest).moves(watch))
        title = f"{'Exchange weekends' if whole else 'Swap single shifts'}, pass {passes + 1}"
        following = "2-opt" if whole else "weekdays"
        if moves:
            found = "Nobody is in two moves, so any of them can be taken alone."
            out_of_time = watch.over and not watch.cancelled
            state = {"stage": following, "passes": 0} if out_of_time else {"stage": stage, "passes": passes + 1}
            return self._step(title, found, moves, **state)
        if watch.cancelled:
            return self._step(title, "Stopped before anything was found.", (), stage=stage, passes=passes)
        if not passes:
            tried = f"exchange among up to {longest} people" if whole else "swap of two shifts, open ones included,"
            return self._step(title, f"No {tried} was found that helps.", (), stage=following, passes=0)
        return self.local_search(following, 0) if whole else self.weekdays()

    def weekdays(self) -> Step:
        turn, roster = self.turn, self.turn.solution
        held = [*self.edits.kept, *self._weekend_cells()]
        if turn.state["stage"] == "release":
            held += [(key, day) for key, row in roster.rows.items() for day in range(len(row))]
        turn.watch.progress("Planning the weekdays")
        moves = filling_moves(turn, pinning(roster, held))
        step = self._step("Weekdays", "The rest of the roster, with the weekends held.", moves, stage="release")
        stuck = not moves and roster.has_undecided
        return step.replace(
            state={"stage": "release", "rejections": len(turn.rejected)},
            finished=Ending(cause="done", reason="The shifts that are left to give were rejected.") if stuck else None,
        )

    def _weekend_cells(self) -> list[Place]:
        rows = self.turn.solution.rows
        return [
            Place(key, day)
            for key, row in rows.items()
            for day, weekend in self.board.weekend_on.items()
            if (day in weekend.main and not is_undecided(row[day])) or row[day] in weekend.shifts[day]
        ]

    def hold(self) -> Hold:
        rows = self.turn.solution.rows
        cells = {place: options(rows[place.row][place.column]) for place in self._weekend_cells()}
        return Hold("the weekends", cells, self.facts)


def _with_open_days(board: Board, moves: list[Move], rejected: Sequence[Move]) -> Iterator[Move]:
    """Adds the move that makes the other days undecided, without which a row of weekends alone may be illegal.

    Once that move has been rejected, each person's part of it goes with their first weekend instead.
    """
    refused, done = {move.changes for move in rejected}, {change.place for change in changes_of(moves)}
    rest = {key: {d: cell for d, cell in enumerate(row) if (key, d) not in done} for key, row in board.rows.items()}
    waiting = Move(changes=board.changes(rest), reason="The other days stay undecided until the weekends are settled.")
    for move in (*moves, waiting):
        if move.changes and move.changes not in refused:
            key = move.changes[0].row
            along = board.changes({key: rest.pop(key, {})}) if waiting.changes in refused else ()
            yield move.replace(changes=(*move.changes, *along))


def _days_covered(board: Board, planned: Planned) -> str:
    main = board.weekend_on[planned.combination[0][0]].main
    days = sum(day in main for day, _ in planned.combination)
    return "all" if days == len(main) else "one" if days else "neither"


def _who_can(planned: Planned) -> str:
    if planned.reserved_for is not None:
        return f"{mention(planned.reserved_for)}, who has to work then"
    return f"{_WHO_CAN[planned.supply]} ({planned.allowed})" if planned.allowed else _WHO_CAN["none"]
