"""The search as a sequence of passes: which comes next, how long it runs, and when to stop."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.engine.compiler import Compiled
from solvers.engine.cooling import cool_on_all
from solvers.engine.draft import cost_of, draft_of
from solvers.engine.lanes import SECOND, Lane
from solvers.engine.master import Master, holding
from solvers.engine.mending import mend
from solvers.engine.moves import scope_of
from solvers.engine.points import HARD, Array
from solvers.engine.pricing import is_affordable, price
from solvers.engine.progress import Pass, Progress, digest
from solvers.engine.replanning import Replanning
from solvers.watch import Watch

PATIENCE = 20
_ROTATION: tuple[Pass, ...] = ("diving", "replanning", "diving", "replanning", "annealing", "replanning")


@dataclass
class Search:
    compiled: Compiled
    choices: Array
    grid: Array
    watch: Watch
    seed: Sequence[int]
    threads: int
    progress: Progress
    placeholders: Array
    """By person, whether their row is yet to be made."""

    def __post_init__(self) -> None:
        self.cost = cost_of(self.compiled.model, self.grid)
        self.scope = scope_of(self.choices, self.grid)
        if (subject := digest(self.compiled, self.choices)) != self.progress.subject:
            self.progress = Progress(subject=subject)
        if self.cost != self.progress.cost:
            self.progress = self.progress.replace(gained_at=self.progress.work)

    @property
    def is_optimal(self) -> bool:
        return self.cost <= self.progress.bound or not len(self.scope.people)

    def has_dried_up(self, patience: float) -> bool:
        """Nothing was gained for `patience` seconds of work (less on a small roster), nor for as long as gains took."""
        idle, patience = self.progress.work - self.progress.gained_at, patience * SECOND
        return idle > max(patience * min(self._cells / 400, 1), min(self.progress.gained_at, 3 * patience))

    def lanes(self) -> list[Lane]:
        seed = [*self.seed, self.progress.passes]
        return [Lane(self.compiled, self.watch, seed, number) for number in range(self.threads)]

    def adopt(self, grid: Array) -> None:
        self.grid, self.cost = grid, cost_of(self.compiled.model, grid)
        self.progress = self.progress.replace(cost=self.cost)

    def run_pass(self) -> Pass:
        lanes, before = self.lanes(), self.cost
        kind = self._choose(lanes)
        if kind == "building":
            grid = self._build(lanes)
        elif kind == "annealing":
            grid = self._anneal(lanes)
        else:
            grid = self._replan(lanes, whole=kind == "diving")
        self.adopt(grid if cost_of(self.compiled.model, grid) < before else self.grid)
        was, work = self.progress, max(lanes[0].work, SECOND // 100)
        self.progress = was.replace(
            passes=was.passes + 1,
            work=was.work + work,
            gained_at=was.work + work if self.cost < before else was.gained_at,
            yields=was.yields | {kind: (before - self.cost) * SECOND / work},
        )
        return kind

    @property
    def _cells(self) -> int:
        return len(self.scope.people) * (self.scope.end - self.scope.first)

    @property
    def _length(self) -> float:
        """The work of an ordinary pass: short at first and on a small roster, so that steps come quickly."""
        return min(max(self._cells / 1000, 0.02), 2) * min(1 + self.progress.passes / 4, 3) * SECOND

    def _illegal(self) -> Array:
        illegal: Array = draft_of(self.compiled.model, self.grid).row_cost >= HARD
        return illegal

    def _to_build(self) -> Array:
        wanting = self._illegal() | (self.placeholders & (not self.progress.passes))
        people: Array = self.scope.people[wanting[self.scope.people]]
        return people

    def _choose(self, lanes: list[Lane]) -> Pass:
        if self.cost != self.progress.cost and len(self._to_build()):
            return "building"
        if self.progress.pricing == "open":
            if self.progress.rounds or is_affordable(lanes, self._master()):
                return "diving"
            self.progress = self.progress.replace(pricing="too large")
        if self.progress.pricing != "too large":
            return _ROTATION[self.progress.passes % len(_ROTATION)]
        kinds: tuple[Pass, ...] = ("annealing", "replanning")
        best, other = sorted(kinds, key=lambda kind: -self.progress.yields.get(kind, np.inf))
        return other if self.progress.passes % 8 == 7 else best

    def _build(self, lanes: list[Lane]) -> Array:
        """A roster that was only mended is not annealed: its legal rows are somebody's work."""
        people = self._to_build()
        grid = mend(lanes, self.grid, self.choices, people)
        if len(people) < len(self.scope.people):
            return grid
        self.watch.progress("Evening out the first roster")
        # The first roster should come at once, so more than a moment is spent only if hard cover is still broken.
        for work in (SECOND / 25, SECOND / 8, SECOND / 3):
            grid = cool_on_all(lanes, grid, self.scope, min(work, self._length), self.compiled.weights.heavy / 8)
            if cost_of(self.compiled.model, grid) < HARD:
                break
        return grid

    def _anneal(self, lanes: list[Lane]) -> Array:
        _, light, heavy = self.compiled.weights
        if self.progress.pricing == "too large" and "annealing" not in self.progress.yields:
            # One long cooling beats many short ones, so a large roster gets most of its time in this pass.
            # It starts cool, since on so many cells there is no time to recover from more heat.
            seconds = min(max(self.choices.sum() / 20_000, 1), 60 if self.watch.seconds_left < np.inf else 20)
            return cool_on_all(lanes, self.grid, self.scope, seconds * SECOND, max(heavy / 50, light))
        heat = lanes[0].between(light / 2, max(heavy / 5, light))
        return cool_on_all(lanes, self.grid, self.scope, self._length, heat)

    def _replan(self, lanes: list[Lane], *, whole: bool) -> Array:
        master, was = self._master(), self.progress
        if whole:
            work = self._length * (2 if was.pricing == "open" else 0.25)
            self.progress = price(lanes, master, was, self.cost, work)
            if not np.array_equal(master.choices, self.choices):
                self.progress = self.progress.replace(bound=was.bound)
        replanning = Replanning(lanes, master, self.scope, self.grid, self.progress)
        grid = replanning.whole(self._length) if whole else replanning.parts(self._length)
        self.progress = self.progress.replace(master=master.saved(), part_cells=replanning.cells)
        return grid

    def _master(self) -> Master:
        """Anybody whose row is illegal keeps it, since columns must be legal. Then no bound is proved."""
        choices = holding(self.choices, self.grid, self._illegal()[:, None])
        return Master(self.compiled, choices, self.grid, min(self.cost + 1, HARD), self.progress.master)
