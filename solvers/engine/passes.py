"""The search as a sequence of passes, each of which can be run from the `Progress` that the one before left."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from pydantic import Field

from rostering.frozen import Frozen
from solvers.engine.compiler import Compiled
from solvers.engine.cooling import cool_on_all
from solvers.engine.draft import cost_of, draft_of
from solvers.engine.lanes import SECOND, Lane, on_all
from solvers.engine.master import Master, rounded_up
from solvers.engine.mending import mend
from solvers.engine.moves import scope_of
from solvers.engine.points import HARD, Array
from solvers.engine.replanning import Replanner, merged
from solvers.watch import Watch

Pass = Literal["building", "annealing", "diving", "replanning"]

PATIENCE = 20
_ROTATION: tuple[Pass, ...] = ("diving", "replanning", "diving", "replanning", "annealing")
_PRICING_ROUNDS = 400
_LONGEST_PRICING = 20 * SECOND
"""A master programme that would take longer than this to solve is solved only for parts of the roster."""


class Progress(Frozen):
    """Everything that one pass leaves for the next."""

    subject: str = ""
    """A digest of the model and the choices. Whatever else is here holds only for them."""
    passes: int = 0
    work: int = 0
    gained_at: int = 0
    cost: int | None = None
    bound: int = 0
    master: str = ""
    rounds: int = 0
    solved: bool | None = None
    """Whether the master is solved for the whole roster. False once that has been given up."""
    part_cells: float = 300
    yields: dict[Pass, float] = Field(default_factory=dict)
    """What each kind of pass gained lately, per second of work."""


@dataclass
class Search:
    compiled: Compiled
    choices: Array
    grid: Array
    watch: Watch
    seed: Sequence[int]
    threads: int
    progress: Progress
    rebuild: Array
    """By person, whether their row is only a placeholder."""

    def __post_init__(self) -> None:
        draft = draft_of(self.compiled.model, self.grid)
        self.cost = cost_of(self.compiled.model, self.grid)
        self.scope = scope_of(self.choices, self.grid)
        self.rebuild = self.rebuild | (draft.row_cost >= HARD)
        subject = digest(self.compiled, self.choices)
        if subject != self.progress.subject:
            self.progress = Progress(subject=subject)
        if self.cost != self.progress.cost:
            self.progress = self.progress.replace(gained_at=self.progress.work)

    @property
    def is_optimal(self) -> bool:
        return self.cost <= self.progress.bound or not len(self.scope.people)

    def has_dried_up(self, patience: float) -> bool:
        """Nothing was gained for `patience` seconds of work (less on a small roster), nor for as long as gains took."""
        cells = len(self.scope.people) * (self.scope.end - self.scope.first)
        idle = self.progress.work - self.progress.gained_at
        return idle > max(patience * SECOND * min(cells / 400, 1), min(self.progress.gained_at, 3 * patience * SECOND))

    def lanes(self) -> list[Lane]:
        seed = [*self.seed, self.progress.passes]
        return [Lane(self.compiled, self.watch, seed, number) for number in range(self.threads)]

    def adopt(self, grid: Array, cost: int) -> None:
        self.grid, self.cost = grid, cost
        self.progress = self.progress.replace(cost=cost)

    def run_pass(self) -> Pass:
        lanes = self.lanes()
        kind = self._choose()
        grid = {"building": self._build, "annealing": self._anneal}.get(kind, self._dive)(lanes, kind)
        cost, work = cost_of(self.compiled.model, grid), max(lanes[0].work, SECOND // 100)
        gain = max(self.cost - cost, 0)
        if gain or kind == "building":
            self.grid, self.cost = grid, cost
        was = self.progress
        self.progress = was.replace(
            passes=was.passes + 1,
            work=was.work + work,
            gained_at=was.work + work if gain else was.gained_at,
            cost=self.cost,
            yields=was.yields | {kind: min(gain, self.cost) * SECOND / work},
        )
        return kind

    def _choose(self) -> Pass:
        progress = self.progress
        if not progress.passes or (self.cost != progress.cost and self.rebuild.any() and self.cost >= HARD):
            self.progress = progress.replace(cost=self.cost)
            if self.rebuild[self.scope.people].any():
                return "building"
        if progress.solved is None:
            if self._can_price():
                return "diving"
            self.progress = progress.replace(solved=False, master="")
        if self.progress.solved:
            return _ROTATION[progress.passes % len(_ROTATION)]
        kinds: tuple[Pass, ...] = ("annealing", "replanning")
        best, other = sorted(kinds, key=lambda kind: -progress.yields.get(kind, np.inf))
        return other if progress.passes % 8 == 7 else best

    def _length(self) -> float:
        """The work of an ordinary pass: short at first and on a small roster, so that steps come quickly."""
        cells = len(self.scope.people) * (self.scope.end - self.scope.first)
        return float(np.clip(cells / 1000, 0.02, 3)) * min(1 + self.progress.passes / 4, 3) * SECOND

    def _can_price(self) -> bool:
        lane = Lane(self.compiled, self.watch, self.seed, 0)
        sample = self.scope.people[:: max(len(self.scope.people) // 4, 1)].copy()
        work = Master(self.compiled, self.choices, self.grid).pricing_work(lane, sample) * len(self.scope.people)
        rounds = max(_PRICING_ROUNDS / 2 - self.progress.rounds, 0)
        return work * rounds / self.threads < min(_LONGEST_PRICING, 0.4 * self.watch.seconds_left * SECOND)

    def _build(self, lanes: list[Lane], _: Pass) -> Array:
        grid = mend(lanes, self.grid, self.choices, self.scope.people[self.rebuild[self.scope.people]])
        if not self.rebuild[self.scope.people].all():
            return grid
        self.watch.progress("Evening out the first roster", None)
        heat = self.compiled.weights.heavy / 8
        return cool_on_all(lanes, grid, self.scope, min(self._length() / 4, SECOND / 4), heat, np.inf)

    def _anneal(self, lanes: list[Lane], _: Pass) -> Array:
        self.watch.progress("Annealing", None)
        light, heavy = self.compiled.weights.light, self.compiled.weights.heavy
        heat, work = lanes[0].between(light / 2, max(heavy / 5, light)), self._length()
        if not self.progress.solved and "annealing" not in self.progress.yields:
            # One long cooling beats many short ones, so a large roster gets most of its time in this pass.
            heat = max(heavy / 8, light)
            work = np.clip(self.choices.sum() / 20_000, 1, 60 if self.watch.seconds_left < np.inf else 20) * SECOND
        return cool_on_all(lanes, self.grid, self.scope, work, heat, 0.9 * self.watch.seconds_left)

    def _dive(self, lanes: list[Lane], kind: Pass) -> Array:
        master = self._master()
        if self.progress.solved is None or (kind == "diving" and self.progress.rounds < 3 * _PRICING_ROUNDS):
            self._price(lanes, master)
        self.watch.progress("Diving" if kind == "diving" else "Replanning parts of the roster", None)
        is_solved, until = self.progress.solved is not False, lanes[0].work + self._length()
        cells, grid = self.progress.part_cells, self.grid

        def work_on(lane: Lane) -> Replanner:
            own = master if is_solved else master.within(master.choices, grid)
            replanner = Replanner(lane, own, is_solved, self.scope, grid, cells)
            while replanner.cost > self.progress.bound and not self.watch.over:
                began = lane.work
                replanner.whole() if kind == "diving" else replanner.part(min(self._length() / 4, SECOND / 2))
                lane.charge(SECOND // 1000)
                if not is_solved or 2 * lane.work - began > until:
                    break
            return replanner

        while True:
            replanners = on_all(lanes, work_on)
            grid, cells = merged(replanners, grid), float(np.mean([each.cells for each in replanners]))
            if not is_solved:
                master.market.multiplier[:] = np.mean([each.master.market.multiplier for each in replanners], axis=0)
            if is_solved or lanes[0].work > until or self.watch.over or min(each.cost for each in replanners) == 0:
                break
        self.progress = self.progress.replace(master=master.saved(), part_cells=cells)
        return grid

    def _master(self) -> Master:
        """Anybody whose row is illegal keeps it, since columns must be legal."""
        illegal = draft_of(self.compiled.model, self.grid).row_cost >= HARD
        choices = self.choices.copy()
        choices[illegal] = np.eye(choices.shape[2], dtype=bool)[self.grid[illegal]]
        master = Master(self.compiled, choices, self.grid, self.progress.master)
        master.ceiling = float(min(self.cost + 1, HARD))
        return master

    def _price(self, lanes: list[Lane], master: Master) -> None:
        """Works on the whole master programme until it is solved or has had its share of the pass."""
        step, bound = self.compiled.weights.step, -np.inf
        until = lanes[0].work + (2 * self._length() if self.progress.solved is None else self._length() / 4)
        rounds, is_solved = self.progress.rounds, False
        while not (is_solved or self.watch.over or lanes[0].work > until):
            master.settle(lanes[0])
            floor, estimate = master.price_all(lanes)
            master.balance(estimate)
            lanes[0].charge(150_000)
            bound, rounds, value = max(bound, floor), rounds + 1, master.value()
            is_solved = value - estimate < 0.2 * step or rounded_up(bound, step) >= self.cost
            self.watch.progress("Pricing rows", min(rounds / _PRICING_ROUNDS, 1))
        if not self.watch.over and rounds > self.progress.rounds:
            master.settle(lanes[0])
            bound = max(bound, master.price_all(lanes, thorough=True)[0])
            master.settle(lanes[0])
            is_near = value - estimate < 0.003 * value or rounds >= _PRICING_ROUNDS
            self.progress = self.progress.replace(
                rounds=3 * _PRICING_ROUNDS if is_solved else rounds, solved=is_solved or is_near or self.progress.solved
            )
        if bound > 0 and (master.choices == self.choices).all():
            proved = min(rounded_up(bound, step), self.cost)
            self.progress = self.progress.replace(bound=max(proved, self.progress.bound))


def digest(compiled: Compiled, choices: Array) -> str:
    hashed = hashlib.sha256(np.packbits(choices).tobytes())
    for array in compiled.model:
        hashed.update(array.tobytes())
    return hashed.hexdigest()[:16]
