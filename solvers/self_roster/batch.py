"""One step of self-rostering."""

from rostering.roster.cells import Row
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted
from solvers.fingerprint import fingerprint
from solvers.method import Turn
from solvers.self_roster.board import Board
from solvers.self_roster.candidates import Candidates, first_in_line
from solvers.self_roster.look_ahead import LookAhead
from solvers.self_roster.open_shifts import why_open
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.self_roster.programme import choose_batch
from solvers.self_roster.reasons import move_for
from solvers.self_roster.route import Route
from solvers.self_roster.schedule import Schedule
from solvers.self_roster.scores import Scores
from solvers.self_roster.state import State
from solvers.self_roster.swap import Chain
from solvers.self_roster.tally import Tally
from solvers.step import Ending, Step

_LOOK_AHEAD_SECONDS = 120
_COVERED = Ending(cause="done", reason="Every shift has the people it needs.")


class Batch:
    def __init__(self, turn: Turn[Problem, Roster, SelfRosterParameters]) -> None:
        problem, roster, params = turn.problem, turn.solution, turn.params
        problem.require("person", params.excluded, problem.employee, "Parameters of self-roster, excluded")
        self._turn, self._state = turn, State.model_validate(turn.state)
        self._proposals = self._state.proposals_for(problem, roster)
        self._schedules = {
            key: Schedule(problem, roster, key, proposal, params, turn.rejected)
            for key, proposal in self._proposals.items()
            if key not in params.excluded
        }
        self._scores = Scores(problem, self._proposals, roster.rows, params.score_function)
        self._line = [key for key in self._scores.line if key in self._schedules]

    def step(self) -> Step:
        """Minimums come first. Preferred numbers are aimed at once nothing more can be done for those."""
        turn, state = self._turn, self._state
        as_expected = state.basis == self._basis(turn.solution)
        has_preferred = any(cover.least and cover.most for cover, _ in turn.problem.lowered.covers)
        for to_preferred in (False, True) if has_preferred else (False,):
            if as_expected and state.to_preferred and not to_preferred:
                continue
            board = self._board(to_preferred)
            if board.tally.shortage():
                still_holds = as_expected and state.to_preferred == to_preferred
                chains, targets = self._chains(board, state.targets if still_holds else self._look_ahead(board))
                if chains:
                    return self._proposing(board, chains, targets)
        return self._ending(board)

    def _board(self, to_preferred: bool) -> Board:
        return Board(self._turn.problem, self._turn.solution.rows, self._schedules, to_preferred)

    def _basis(self, roster: Roster) -> str:
        turn = self._turn
        return fingerprint(*(part.as_json() for part in (turn.problem, roster, turn.params, *turn.rejected)))

    def _look_ahead(self, board: Board) -> dict[str, Row]:
        turn = self._turn
        if not turn.params.look_ahead:
            return {}
        earlier = {
            key: row
            for key, row in self._state.targets.items()
            if key in self._schedules and len(row) == turn.problem.days
        }
        watch = turn.watch.within(min(turn.watch.seconds_left / 2, _LOOK_AHEAD_SECONDS))
        return LookAhead(board, self._scores, turn.params, watch).targets(earlier)

    def _chains(self, board: Board, targets: dict[str, Row]) -> tuple[list[Chain], dict[str, Row]]:
        """The batch, and the targets that it leads towards. Without a way to those, the paper's candidates serve."""
        params, watch = self._turn.params, self._turn.watch
        route = Route(board, targets)
        chains_of = route.chains(params.secondary_swaps)
        candidates = first_in_line(self._line, chains_of.__getitem__, params.batch_size)
        if not candidates and params.secondary_swaps and (preparation := route.preparation()):
            return [preparation], targets
        if not candidates:
            targets = {}
            candidates = first_in_line(
                self._line, Candidates(board, params.secondary_swaps, watch).of, params.batch_size
            )
        return choose_batch(board, candidates, self._scores.of, params, watch) if candidates else [], targets

    def _proposing(self, board: Board, chains: list[Chain], targets: dict[str, Row]) -> Step:
        problem = self._turn.problem
        moves = tuple(move_for(board, self._scores, chain) for chain in chains)
        before = board.tally.shortage()
        swaps = [swap for chain in chains for swap in chain]
        for swap in swaps:
            board.make(swap)
        roster, after = self._turn.solution.with_rows(board.rows), board.tally.shortage()
        state = State(
            first=problem.start,
            proposals=self._proposals,
            targets={key: row for key, row in targets.items() if row != board.rows[key]},
            to_preferred=board.to_preferred,
            basis=self._basis(roster),
        )
        figures = self._figures(board)
        if targets:
            in_the_end = Tally(problem, board.rows | targets, board.to_preferred).shortage()
            figures["Open in the end"] = str(in_the_end)
        aim = "Places below the preferred number" if board.to_preferred else "Open places"
        return Step(
            title=f"{counted(len(swaps), 'swap')} to {_purpose(before - after)}",
            summary=f"{aim} go from {before} to {after}." if before != after else f"{aim} stay at {after} for now.",
            moves=moves,
            state=state.as_json(),
            finished=None if Tally(problem, board.rows, to_preferred=True).shortage() else _COVERED,
            facts={"figures": figures},
        )

    def _ending(self, board: Board) -> Step:
        turn = self._turn
        state = self._state.replace(first=turn.problem.start, proposals=self._proposals).as_json()
        facts = {"figures": self._figures(board)}
        if not board.tally.shortage():
            return Step(title="Nothing to swap", summary=_COVERED.reason, state=state, finished=_COVERED, facts=facts)
        details = []
        minimums = self._board(to_preferred=False)
        short = minimums.tally.open_covers()
        for index in sorted(board.tally.open_covers(), key=lambda index: board.tally.covers[index].day):
            if turn.watch.over:
                return Step(title="Stopped before a swap was found", state=state, facts=facts)
            details.append(why_open(minimums if index in short else board, index, turn.params.keep_percent))
        if left := minimums.tally.shortage():
            reason = f"No swap was found for the {counted(left, 'place')} still open."
        else:
            shifts = counted(len(details), "shift")
            reason = f"Every minimum is met. No swap was found for {shifts} below the preferred number."
        ending = Ending(cause="stalled", reason=reason, details=tuple(details))
        return Step(title="No more swaps", summary=reason, state=state, finished=ending, facts=facts)

    def _figures(self, board: Board) -> dict[str, str]:
        kept = [schedule.kept_percent(board.rows[key]) for key, schedule in self._schedules.items()] or [100]
        return {
            "Open places": str(board.tally.shortage()),
            "Proposals kept, on average": f"{sum(kept) // len(kept)}%",
            "Proposals kept, at least": f"{min(kept)}%",
        }


def _purpose(filled: int) -> str:
    return f"fill {counted(filled, 'place')}" if filled > 0 else "clear the way"
