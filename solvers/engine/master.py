"""The master programme of column generation, its lower bound, and its saved form."""

import base64
import io
from collections.abc import Sequence
from copy import copy
from itertools import pairwise
from typing import Self

import numpy as np

from solvers.engine.best_row import Effort, Memory, memory_for
from solvers.engine.compiler import Compiled
from solvers.engine.lanes import Lane, on_all
from solvers.engine.narrowing import add_rows, restrict, weigh_cells
from solvers.engine.points import HARD, HARD_SHIFT, Array
from solvers.engine.relaxation import Market, Mixture, generate, recount, settle

_HARD_COVER = 20
"""Times the heavy weight: what a hard point on a cover is priced at. Any price leaves the bound valid."""
_BUDGET = 3e6
_BATCH_BUDGET = 2e8
_SWEEPS = 10
_PACE = 0.5


class Master:
    def __init__(self, compiled: Compiled, choices: Array, grid: Array, ceiling: int = HARD, saved: str = "") -> None:
        """`grid` lies within `choices`. New rows have no single part that costs `ceiling` or more."""
        self.compiled = compiled
        self.choices = choices
        self.people = np.flatnonzero((choices.sum(axis=2) > 1).any(axis=1))
        self.ceiling = float(ceiling)
        self.memory = memory_for(model := compiled.model)
        people, days = grid.shape
        covers = len(model.cover_table)
        slots = min(max(4 * covers // people + 24, 32), 128)
        posts = int(np.diff(model.post_start, axis=2).max(axis=2).sum(axis=1).max())
        self.mixture = Mixture(
            rows=np.zeros((people, slots, days), np.int8),
            weight=np.zeros((people, slots)),
            own_cost=np.zeros((people, slots)),
            posts=np.zeros((people, slots, posts), np.uint32),
            post_count=np.zeros((people, slots), np.int32),
            priced=np.zeros((people, slots)),
            size=np.zeros(people, np.int32),
        )
        hull_start, hull = _hulls(compiled)
        stiffness = np.array([0.15 * compiled.weights.heavy])
        self.market = Market(np.zeros(covers), np.zeros(covers), np.zeros(2 * covers), hull_start, hull, stiffness)
        corners = np.arange(np.diff(hull_start).max(initial=0) + 1)
        self._corners = hull[np.minimum(hull_start[:, :1] + corners, hull_start[:, 1:])].transpose(2, 1, 0).copy()
        if saved:
            arrays = np.load(io.BytesIO(base64.b64decode(saved)))
            self.market.multiplier[:], self.market.stiffness[:] = arrays["multiplier"], arrays["stiffness"]
            self._add(arrays["people"].astype(int), arrays["rows"], arrays["weights"].astype(float))
        self._add(np.arange(people), grid, np.zeros(people))
        self.restrict(np.arange(people))

    def saved(self) -> str:
        """The prices and the rows with weight: what it takes to go on from here."""
        people, slots = np.nonzero(self.mixture.weight > 1e-4)
        np.savez_compressed(
            out := io.BytesIO(),
            multiplier=self.market.multiplier.astype(np.float32),
            stiffness=self.market.stiffness,
            people=people.astype(np.int16),
            rows=self.mixture.rows[people, slots],
            weights=self.mixture.weight[people, slots].astype(np.float32),
        )
        return base64.b64encode(out.getvalue()).decode()

    def within(self, choices: Array, grid: Array) -> Self:
        """A copy that is held to `choices`, within which `grid` lies."""
        narrower = copy(self)
        narrower.choices = choices.copy()
        narrower.people = np.flatnonzero((choices.sum(axis=2) > 1).any(axis=1))
        narrower.mixture = Mixture(*(array.copy() for array in self.mixture))
        narrower.market = Market(*(array.copy() for array in self.market))
        narrower.memory = Memory(*(array.copy() for array in self.memory))
        narrower._add(np.arange(len(grid)), grid, np.zeros(len(grid)))
        narrower.restrict(np.arange(len(grid)))
        return narrower

    def restrict(self, people: Array) -> None:
        restrict(self.mixture, self.choices, people)
        recount(self.compiled.model, self.mixture, self.market)

    def heaviest(self) -> Array:
        """The grid of each person's heaviest row."""
        rows: Array = self.mixture.rows[np.arange(len(self.choices)), self.mixture.weight.argmax(axis=1)]
        return rows

    def favourites(self, people: Array) -> tuple[Array, Array]:
        """For each of `people` and each day, the code with the most weight, and that weight."""
        shares = np.zeros((len(people), *self.choices.shape[1:]), np.float32)
        weigh_cells(self.mixture, people, shares)
        favourite = shares.argmax(axis=2)
        return favourite, np.take_along_axis(shares, favourite[:, :, None], axis=2)[:, :, 0]

    def settle(self, lane: Lane) -> None:
        lane.charge(settle(self.mixture, self.market, self.people, _SWEEPS, _PACE))

    def improve(self, lane: Lane) -> None:
        """One round of new rows, each priced after the one before has had its effect."""
        self.settle(lane)
        self._generate(lane, self.people, self._effort(), moves_prices=True)

    def price_all(self, lanes: Sequence[Lane], *, thorough: bool = False) -> tuple[float, float]:
        """One round of new rows at fixed prices. Gives a lower bound, and what it would be if no row was missed."""
        effort = self._effort()
        if thorough:
            effort = effort._replace(budget=8 * _BUDGET, width=500, rounds=3)
        people = {lane: self.people[index :: len(lanes)].copy() for index, lane in enumerate(lanes)}
        shares = on_all(lanes, lambda lane: self._generate(lane, people[lane], effort))
        rest = self._cover_floor() + self._held_cost()
        return rest + sum(share[0] for share in shares), rest + sum(share[1] for share in shares)

    def price_some(self, lane: Lane, people: Array, rounds: int) -> None:
        self._generate(lane, people, self._effort()._replace(rounds=rounds))

    def value(self) -> float:
        """What the mixture costs. The programme's optimum lies between a lower bound and this."""
        heads, before, after, cost = self._corners
        away = self.market.heads - heads
        covers = (cost + np.maximum(away * before, away * after)).max(axis=0).sum()
        return float(covers + np.vdot(self.mixture.weight, self.mixture.own_cost))

    def balance(self, estimate: float) -> None:
        """Stiffens the prices if covers are further from their best than rows are, and else softens them."""
        price = self.market.price[: len(self.market.heads)]
        priced = np.vdot(self.mixture.weight, self.mixture.own_cost) + price @ self.market.heads + self._cover_floor()
        covers, rows = self.value() - priced, priced - estimate
        factor = 1.1 if covers > 2 * rows else 0.93 if 2 * covers < rows else 1
        weights = self.compiled.weights
        self.market.stiffness[0] = np.clip(self.market.stiffness[0] * factor, 0.02 * weights.heavy, weights.heavy)

    def _add(self, people: Array, rows: Array, weights: Array) -> None:
        model = self.compiled.model
        scratch = np.zeros((2, rows.shape[1] + 1 + model.counter_table.shape[1]), np.int32)
        add_rows(model, self.mixture, people, rows, weights, scratch)

    def _effort(self) -> Effort:
        return Effort(self.ceiling, self.ceiling, _BUDGET, 16, 1, self.compiled.weights.heavy)

    def _generate(self, lane: Lane, people: Array, effort: Effort, moves_prices: bool = False) -> tuple[float, float]:
        """A few people at a time, so that a cancel is noticed. A round that is cut short proves nothing."""
        floors = best = 0.0
        batch = max(int(_BATCH_BUDGET / effort.budget / effort.rounds), 1)
        for first in range(0, len(people), batch):
            if lane.watch.over:
                return -np.inf, -np.inf
            floor, found = generate(
                *(self.compiled.model, self.mixture, self.market, people[first : first + batch], self.choices),
                *(effort, self.memory, lane.finder.desk, moves_prices),
            )
            floors, best = floors + floor, best + found
        return floors, best

    def _cover_floor(self) -> float:
        """The least that the covers can cost, less what their heads are priced at."""
        heads, _, _, cost = self._corners
        return float((cost - self.market.price[: heads.shape[1]] * heads).min(axis=0).sum())

    def _held_cost(self) -> float:
        """The priced rows of the people who have no choice."""
        held = np.ones(len(self.choices), bool)
        held[self.people] = False
        posts = self.mixture.posts[held, 0]
        counted = np.arange(posts.shape[1]) < self.mixture.post_count[held, :1]
        return float(self.mixture.own_cost[held, 0].sum() + self.market.price[posts[counted]].sum())


def holding(choices: Array, grid: Array, held: Array) -> Array:
    """The choices that are left once the `held` cells must stay as they are in `grid`."""
    left: Array = np.where(held[:, :, None], np.eye(choices.shape[2], dtype=bool)[grid], choices)
    return left


def _hulls(compiled: Compiled) -> tuple[Array, Array]:
    model = compiled.model
    keys, which = np.unique(np.column_stack([model.cover_table, compiled.cover_range]), axis=0, return_inverse=True)
    spans: list[tuple[int, int]] = []
    rows: list[tuple[float, ...]] = []
    for start, fewest, most in keys.tolist():
        table = model.tables[start + fewest : start + most + 1]
        costs = (table >> HARD_SHIFT) * _HARD_COVER * compiled.weights.heavy + (table & HARD - 1)
        corners = _lower_hull(list(enumerate(costs.tolist(), fewest)))
        slopes = [_slope(*ends) for ends in pairwise(corners)] or [0.0]
        around = pairwise([slopes[0], *slopes, slopes[-1]])
        spans.append((len(rows), len(rows) + len(corners) - 1))
        rows += [(heads, *sides, cost) for (heads, cost), sides in zip(corners, around, strict=False)]
    return np.array(spans, np.int32).reshape(-1, 2)[which.ravel()], np.array(rows, float).reshape(-1, 4)


def _lower_hull(points: list[tuple[int, float]]) -> list[tuple[int, float]]:
    hull: list[tuple[int, float]] = []
    for point in points:
        while len(hull) > 1 and _slope(hull[-2], hull[-1]) >= _slope(hull[-1], point):
            hull.pop()
        hull.append(point)
    return hull


def _slope(left: tuple[int, float], right: tuple[int, float]) -> float:
    return (right[1] - left[1]) / (right[0] - left[0])
