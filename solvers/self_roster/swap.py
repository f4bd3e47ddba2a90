"""A swap: one person gives up one shift and takes another, on the same day or on a free one."""

from typing import NamedTuple

from rostering.change import Change
from rostering.roster.cells import OFF, Row


class Swap(NamedTuple):
    employee: str
    from_day: int
    from_shift: str
    to_day: int
    to_shift: str

    def applied(self, row: Row) -> Row:
        cells = list(row)
        cells[self.from_day] = OFF
        cells[self.to_day] = self.to_shift
        return tuple(cells)

    def changes(self) -> tuple[Change, ...]:
        if self.from_day == self.to_day:
            return (Change(row=self.employee, column=self.to_day, before=self.from_shift, after=self.to_shift),)
        return (
            Change(row=self.employee, column=self.from_day, before=self.from_shift, after=OFF),
            Change(row=self.employee, column=self.to_day, before=OFF, after=self.to_shift),
        )


Chain = tuple[Swap, ...]
"""Swaps of different people that make one move. The first takes an open shift, and each next one makes up for it.

One swap is the paper's primary swap, and two are its secondary swap.
"""
