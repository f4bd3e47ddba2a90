"""Runs the engine's passes until one gains something, and makes a step of it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rostering.change import Change
from rostering.roster.cells import is_undecided
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted
from solvers.engine.compiler import compiled
from solvers.engine.draft import draft_of
from solvers.engine.few_changes import best_within, tidied
from solvers.engine.master import holding
from solvers.engine.passes import Search
from solvers.engine.points import HARD, Array
from solvers.engine.progress import Pass, Progress, digest
from solvers.engine.search import placeholders
from solvers.engine.warming import warm_up
from solvers.improve.grouping import gainful, groups
from solvers.improve.limits import open_cells, without_rejected
from solvers.improve.method import ImproveParameters
from solvers.improve.reasons import reason, row_reason
from solvers.machine import cores
from solvers.method import Turn
from solvers.step import Ending, Move, Step

_PASSES: dict[Pass, tuple[str, str]] = {
    "building": ("Legal rows", "Each person got the row that fills the most open shifts within their own rules."),
    "annealing": ("Annealing", "Millions of small swaps and changes were tried, and the best roster met was kept."),
    "diving": (
        "Column generation",
        "Every shift got a price for how hard it is to fill, and everybody was replanned at those prices.",
    ),
    "replanning": ("Replanning parts", "Some people or days at a time were planned afresh while the rest stood still."),
}


def next_step(turn: Turn[Problem, Roster, ImproveParameters]) -> Step:
    warm_up()
    stepper = _Stepper(turn)
    return stepper.of_passes() if turn.params.max_changes is None else stepper.of_few_changes(turn.params.max_changes)


@dataclass
class _Stepper:
    turn: Turn[Problem, Roster, ImproveParameters]

    def __post_init__(self) -> None:
        turn, roster = self.turn, self.turn.solution
        self.model = model = compiled(turn.problem)
        unlimited = model.choices(roster)
        self.start = model.grid(roster, unlimited)
        self.open = open_cells(model, turn.params)
        self.undecided = np.array([list(map(is_undecided, roster.rows[key])) for key in model.people], bool)
        self.undecided = self.undecided.reshape(self.start.shape)
        choices = without_rejected(model, unlimited, self.start, turn.rejected)
        # An undecided cell outside the limits stays undecided, but the search must be free to suppose a value for it.
        choices = holding(choices, self.start, ~self.open & ~self.undecided)
        self.is_limited = not np.array_equal(choices, unlimited)
        progress = Progress.model_validate(turn.state.get("progress", {}))
        seed, threads = [turn.params.seed, len(turn.rejected)], turn.params.threads or cores()
        self.search = Search(
            model, choices, self.start, turn.watch, seed, threads, progress, placeholders(model, roster)
        )
        self.subject = digest(model, unlimited) if self.is_limited else self.search.progress.subject
        self.passes: int = turn.state.get("passes", 0)

    def of_passes(self) -> Step:
        search, cost = self.search, self.search.cost
        must_decide = bool((self.undecided & self.open).any())
        kind: Pass | None = None
        while not self.turn.watch.over and (must_decide or (search.cost == cost and not self._ending())):
            kind = search.run_pass()
            self.passes += 1
            if must_decide:
                return self._step(*_PASSES[kind], self._row_moves(search.grid), self._ending())
        if kind is None or search.cost == cost:
            return self._step("Nothing gained", "", (), self._ending())
        if kind == "building":
            return self._step(*_PASSES[kind], self._row_moves(search.grid), self._ending())
        grid = tidied(search.lanes()[0], search.grid, search.scope)
        moves = self._grouped_moves(grid)
        return self._step(*_PASSES[kind], moves, self._ending())

    def of_few_changes(self, most: int) -> Step:
        self.open &= ~self.undecided
        self.passes += 1
        self.search.seed = [*self.search.seed, self.passes]
        moves = self._grouped_moves(best_within(self.search.lanes(), self.search.scope, most))
        cells = counted(most, "cell")
        ending = self._ending()
        if not (moves or ending or self.turn.watch.over):
            ending = Ending(cause="stalled", reason=f"No gain was found within {cells}. Allow more changes to go on.")
        return self._step("A few changes", f"The most that annealing could gain by changing {cells}.", moves, ending)

    def _ending(self) -> Ending | None:
        search, params = self.search, self.turn.params
        if search.is_optimal and search.cost < HARD:
            if self.is_limited and search.cost > self._bound():
                return Ending(cause="done", reason="This is proved to be the best roster within the limits you set.")
            pins = " that keeps the pinned cells" if self.turn.solution.pins else ""
            return Ending(cause="optimal", reason=f"The lower bound is met: no roster{pins} is better than this one.")
        if params.passes is not None and self.passes >= params.passes:
            return Ending(cause="limit", reason=f"Stopped after {counted(self.passes, 'pass', 'passes')}, as asked.")
        if not (search.is_optimal or search.has_dried_up(params.patience)):
            return None
        if search.cost >= HARD:
            return Ending(
                cause="stalled", reason="No roster without a hard violation was found. The rules may conflict."
            )
        return Ending(cause="stalled", reason="Gains have dried up: the last passes found nothing better.")

    def _bound(self) -> int:
        """What has been proved for the whole roster, in this step or in one before limits were set."""
        known: int = self.turn.state["bound"] if self.turn.state.get("subject") == self.subject else 0
        return known if self.is_limited else max(known, self.search.progress.bound)

    def _step(self, title: str, summary: str, moves: tuple[Move, ...], ending: Ending | None) -> Step:
        bound = self._bound()
        progress = self.search.progress.as_json()
        state: dict[str, Any] = {"progress": progress, "passes": self.passes, "subject": self.subject, "bound": bound}
        shown = bound if bound or (ending and ending.cause == "optimal") else None
        return Step(title=title, summary=summary, moves=moves, state=state, finished=ending, bound=shown)

    def _changes(self, grid: Array) -> dict[str, list[Change]]:
        cells = np.argwhere(self.open & ((grid != self.start) | self.undecided)).tolist()
        changes: dict[str, list[Change]] = {}
        for person, day in cells:
            key = self.model.people[person]
            before, after = self.turn.solution.rows[key][day], self.model.codes[grid[person, day]]
            changes.setdefault(key, []).append(Change(row=key, column=day, before=before, after=after))
        return changes

    def _row_moves(self, grid: Array) -> tuple[Move, ...]:
        changes, legal = self._changes(grid), draft_of(self.model.model, grid).row_cost < HARD
        rows = self.model.roster(grid, self.turn.solution).rows
        return tuple(
            Move(changes=tuple(changes[key]), reason=row_reason(self.turn.problem, key, rows[key], is_legal=is_legal))
            for key, is_legal in zip(self.model.people, legal, strict=True)
            if key in changes
        )

    def _grouped_moves(self, grid: Array) -> tuple[Move, ...]:
        """The search goes on from what these moves leave."""
        model, changes = self.model.model, self._changes(grid)
        moves, kept = [], self.start.copy()
        for people in gainful(model, self.start, grid, groups(model, self.start, grid)):
            kept[people] = grid[people]
            if own := tuple(change for person in people for change in changes.get(self.model.people[person], ())):
                moves.append(Move(changes=own, reason=reason(self.turn.problem, self.turn.solution, own)))
        self.search.adopt(kept)
        return tuple(moves)
