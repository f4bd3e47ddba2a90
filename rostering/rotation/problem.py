"""A rotation problem: the weeks in the cycle, the demand, and the limits on blocks and sequences."""

from functools import cached_property
from typing import Literal, Self

from pydantic import Field, model_validator

from rostering.errors import InputError, require_distinct
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Code
from rostering.roster.rules.rule import bounds_in_words
from rostering.roster.shift import Shift
from rostering.week import WeekOfHeads
from rostering.wording import counted

MAX_WEEKS = 2000
MAX_SHIFTS = 40
MAX_BLOCK = 28


class Block(Frozen):
    """How many days in a row something lasts."""

    least: int = Field(default=1, ge=1, le=MAX_BLOCK)
    most: int | None = Field(default=None, ge=1, le=MAX_BLOCK)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.most is not None and self.least > self.most:
            raise ValueError(f"The shortest block ({self.least} days) is longer than the longest ({self.most}).")
        return self

    def missed_by(self, days: int) -> int:
        return max(self.least - days, days - (self.most or days), 0)

    @property
    def in_words(self) -> str:
        if self == Block():
            return "any number of days"
        return bounds_in_words(None if self.least == 1 else self.least, self.most, lambda days: counted(days, "day"))


class RotationShift(Shift):
    demand: WeekOfHeads
    """How many of the cycle's weeks have this shift on each weekday: exactly so many."""
    block: Block = Block()


class Forbidden(Frozen):
    first: Code
    then: Code
    across_day_off: bool = False
    """Whether it is about `then` after exactly one day off, rather than on the next day."""

    @property
    def cells(self) -> tuple[str, ...]:
        return (self.first, OFF, self.then) if self.across_day_off else (self.first, self.then)


class Problem(Frozen):
    kind: Literal["rotation"] = "rotation"
    title: str = ""
    weeks: int = Field(ge=1, le=MAX_WEEKS)
    """The length of the cycle, which is also the number of people or groups."""
    shifts: tuple[RotationShift, ...] = Field(min_length=1, max_length=MAX_SHIFTS)
    work: Block = Block(least=2, most=6)
    rest: Block = Block(least=1, most=4)
    forbidden: tuple[Forbidden, ...] = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_distinct("shift", (shift.id for shift in self.shifts), "shifts")
        for index, sequence in enumerate(self.forbidden):
            for code in sequence.cells:
                self.require_code(code, f"forbidden[{index}]")
        if not self.duties:
            raise InputError("No shift has any demand. Give at least one a head count.", "shifts")
        return self

    def require_code(self, code: str, place: str = "") -> None:
        if code != OFF and code not in self.shift:
            known = ", ".join(self.shift)
            raise InputError(f'"{code[:40]}" is not a shift of this rotation ({known}). Correct it, or add it.', place)

    @cached_property
    def shift(self) -> dict[str, RotationShift]:
        return {shift.id: shift for shift in self.shifts}

    @cached_property
    def forbidden_cells(self) -> frozenset[tuple[str, ...]]:
        return frozenset(sequence.cells for sequence in self.forbidden)

    @property
    def duties(self) -> int:
        return sum(sum(shift.demand) for shift in self.shifts)

    def at_work(self, weekday: int) -> int:
        return sum(shift.demand[weekday] for shift in self.shifts)

    def demand(self, code: str, weekday: int) -> int:
        """For a shift, or for `OFF`."""
        return self.weeks - self.at_work(weekday) if code == OFF else self.shift[code].demand[weekday]

    def in_words(self, cells: tuple[str, ...]) -> str:
        return ", then ".join(self.shift[code].title if code else "one day off" for code in cells)
