"""The ward's side of self-rostering: head counts against demand, and what swaps do to them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from rostering.roster.breaches import HeadCounts
from rostering.roster.cells import Row
from rostering.roster.primitives import Cover
from rostering.roster.problem import Problem
from rostering.roster.rules import Demand
from solvers.self_roster.swap import Swap

Effect = dict[int, int]
"""Heads gained or lost, by a cover's position in the problem."""


class Tally:
    """A cover's floor is its least, or its preferred number when `to_preferred`. No move may add to a shortage.

    Nor may one add to an excess over a ceiling, which hard maximums and the rules on who works with whom have.
    """

    def __init__(self, problem: Problem, rows: Mapping[str, Row], to_preferred: bool = False) -> None:
        self.covers = [cover for cover, _ in problem.lowered.covers]
        self.heads: list[int] = []
        self.floors: list[float] = []
        self.ceilings: list[float] = []
        self._on_shift: dict[tuple[int, str], list[int]] = defaultdict(list)
        counts = HeadCounts(rows)
        for index, (cover, source) in enumerate(problem.lowered.covers):
            fewest, most = counts.of(cover)
            self.heads.append(fewest if cover.least is None else most)
            aimed_at = cover.most is None or cover.cost.hard or to_preferred
            self.floors.append(cover.least if cover.least and aimed_at else -math.inf)
            binding = cover.cost.hard or not isinstance(problem.rules[source], Demand)
            self.ceilings.append(cover.most if cover.most is not None and binding else math.inf)
            for shift in shifts_of(cover):
                self._on_shift[shift].append(index)
        self.counted_in = cache(self._counted_in)

    def _counted_in(self, key: str, day: int, shift: str) -> Effect:
        """What it does to have somebody on a shift."""
        covers = ((index, self.covers[index]) for index in self._on_shift.get((day, shift), ()))
        return {index: sign for index, cover in covers if (sign := (key in cover.group) - (key in cover.against))}

    def effect(self, swaps: Iterable[Swap]) -> Effect:
        effect: Effect = {}
        for key, from_day, from_shift, to_day, to_shift in swaps:
            for index, sign in self.counted_in(key, to_day, to_shift).items():
                effect[index] = effect.get(index, 0) + sign
            for index, sign in self.counted_in(key, from_day, from_shift).items():
                effect[index] = effect.get(index, 0) - sign
        return effect

    def replace_row(self, key: str, old: Row, new: Row) -> None:
        for day, cells in enumerate(zip(old, new, strict=True)):
            for cell, direction in zip(cells, (-1, 1), strict=True) if cells[0] != cells[1] else ():
                for index, sign in self.counted_in(key, day, cell).items():
                    self.heads[index] += direction * sign

    def short(self, index: int) -> int:
        return int(max(self.floors[index] - self.heads[index], 0))

    def open_covers(self) -> list[int]:
        return [index for index, heads in enumerate(self.heads) if heads < self.floors[index]]

    def shortage(self) -> int:
        return sum(map(self.short, self.open_covers()))

    def harmed(self, effect: Effect) -> int | None:
        """A cover that the effect takes below its floor or above its ceiling, or further beyond either."""
        for index, change in effect.items():
            heads = self.heads[index] + change
            if (change < 0 and heads < self.floors[index]) or (change > 0 and heads > self.ceilings[index]):
                return index
        return None

    def filled(self, effect: Effect) -> int:
        """By how much the effect lowers the shortage."""
        left = (max(self.floors[index] - self.heads[index] - change, 0) for index, change in effect.items())
        return sum(map(self.short, effect)) - int(sum(left))

    def added_cost(self, effect: Effect) -> int:
        """What the effect adds to the cost of the maximums and preferred numbers that are neither floor nor ceiling."""
        loose = (index for index in effect if math.isinf(self.floors[index]) and math.isinf(self.ceilings[index]))
        return sum(self._cost(index, effect[index]) - self._cost(index, 0) for index in loose)

    def _cost(self, index: int, change: int) -> int:
        return self.covers[index].cost_of(self.heads[index] + change).soft

    def tightest(self, key: str, day: int, shift: str) -> int | None:
        """Of the floors that somebody on a shift counts towards, the one with the least to spare."""
        floored = (index for index in self.counted_in(key, day, shift) if math.isfinite(self.floors[index]))
        return max(
            floored, key=lambda index: (self.floors[index] - self.heads[index], self.floors[index]), default=None
        )

    def has_spare(self, key: str, day: int, shift: str) -> bool:
        return all(self.heads[index] > self.floors[index] for index in self.counted_in(key, day, shift))

    def spare(self, key: str, day: int, shift: str) -> float:
        """How many heads the shift can lose, as far as this person counts. It is negative if the shift is short."""
        index = self.tightest(key, day, shift)
        return math.inf if index is None else self.heads[index] - self.floors[index]


def shifts_of(cover: Cover) -> Iterator[tuple[int, str]]:
    """The days and shifts that count towards a cover."""
    yield from ((cover.day, shift) for shift in sorted(cover.of))
    yield from ((cover.day - 1, shift) for shift in sorted(cover.overnight))
