"""The rows as they stand, with both sides' view of them."""

import math
from collections.abc import Iterator, Mapping

from rostering.roster.cells import Row
from rostering.roster.problem import Problem
from solvers.self_roster.schedule import Schedule
from solvers.self_roster.swap import Swap
from solvers.self_roster.tally import Tally, shifts_of


class Board:
    def __init__(
        self, problem: Problem, rows: Mapping[str, Row], schedules: Mapping[str, Schedule], to_preferred: bool
    ) -> None:
        """`schedules` has the people whose rows may change."""
        self.problem, self.rows, self.schedules, self.to_preferred = problem, dict(rows), schedules, to_preferred
        self.tally = Tally(problem, rows, to_preferred)
        costs = [
            cover.cost
            for cover, floor in zip(self.tally.covers, self.tally.floors, strict=True)
            if floor > 0 and (cover.most is not None or not to_preferred)
        ]
        self.worth = max((math.inf if cost.hard else cost.weight for cost in costs), default=0)
        """The most that an open place costs."""

    def copy(self) -> "Board":
        return Board(self.problem, self.rows, self.schedules, self.to_preferred)

    def put(self, key: str, row: Row) -> None:
        self.tally.replace_row(key, self.rows[key], row)
        self.rows[key] = row

    def make(self, swap: Swap) -> None:
        self.put(swap.employee, swap.applied(self.rows[swap.employee]))

    def allows(self, swap: Swap) -> bool:
        return self.schedules[swap.employee].allows(self.rows[swap.employee], swap, self.worth)

    def added_changes(self, swap: Swap) -> int:
        return self.schedules[swap.employee].added_changes(self.rows[swap.employee], swap)

    def added_cost(self, swap: Swap) -> int:
        return self.schedules[swap.employee].added_cost(self.rows[swap.employee], swap)

    def swaps_mending(self, index: int, direction: int = 1, only: str | None = None) -> Iterator[Swap]:
        """The swaps that raise a cover's head count, or lower it. Whether they are allowed is left to be asked."""
        cover = self.tally.covers[index]
        shifts = list(shifts_of(cover))
        for key in (*cover.group, *cover.against) if only is None else (only,):
            row = self.rows[key]
            for day, shift in shifts if key in self.schedules else ():
                sign = self.tally.counted_in(key, day, shift).get(index)
                if sign == direction and (day, row[day]) not in shifts:
                    yield from self.schedules[key].swaps_to(row, day, shift)
                elif sign == -direction and row[day] == shift:
                    yield from self.schedules[key].swaps_from(row, day)

    def spare_days(self, key: str) -> list[int]:
        """The days on which somebody's shift can do without them."""
        row, can_leave = self.rows[key], self.schedules[key].can_leave
        return [day for day, cell in enumerate(row) if can_leave(row, day) and self.tally.has_spare(key, day, cell)]
