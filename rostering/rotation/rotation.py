"""A rotation: its weeks, read one after another and round again, with some cells pinned."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import groupby
from typing import Annotated, NamedTuple, Self

from pydantic import Field

from rostering.change import Change
from rostering.errors import InputError
from rostering.roster.cells import OFF
from rostering.rotation.problem import Problem
from rostering.score import Place
from rostering.solution import Pins, Solution, repin
from rostering.week import DAY_NAMES

Cycle = tuple[str, ...]
"""Every day's code, from the first week's Monday on."""


class Stretch(NamedTuple):
    """Days in a row. It may run past the last week into the first."""

    first: int
    codes: tuple[str, ...]

    @property
    def days(self) -> range:
        return range(self.first, self.first + len(self.codes))


def stretches(cycle: Cycle, alike: Callable[[str], object] = str) -> list[Stretch]:
    """The longest stretches of the same code, or of codes that `alike` does not tell apart."""
    first = next((day for day in range(len(cycle)) if alike(cycle[day]) != alike(cycle[day - 1])), 0)
    found = []
    for _, codes in groupby(cycle[first:] + cycle[:first], alike):
        found.append(Stretch(first, tuple(codes)))
        first += len(found[-1].codes)
    return found


def work_blocks(cycle: Cycle) -> list[Stretch]:
    return [stretch for stretch in stretches(cycle, bool) if stretch.codes[0] != OFF]


def canonical(cycle: Cycle) -> Cycle:
    """The same for all cycles that differ only in which week comes first."""
    return min(cycle[day:] + cycle[:day] for day in range(0, len(cycle), 7))


def place_of(day: int) -> Place:
    return Place(str(day // 7 + 1), day % 7)


def day_in_words(day: int) -> str:
    return f"{DAY_NAMES[day % 7]} of week {day // 7 + 1}"


class Rotation(Solution):
    """A cell's row is its week's number, from "1"."""

    weeks: tuple[Annotated[tuple[str, ...], Field(min_length=7, max_length=7)], ...]
    pins: Pins = ()

    @classmethod
    def of(cls, cycle: Sequence[str], pins: Iterable[Place] = ()) -> Self:
        return cls(weeks=tuple(tuple(cycle[day : day + 7]) for day in range(0, len(cycle), 7)), pins=tuple(pins))

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls.of([OFF] * 7 * problem.weeks)

    @cached_property
    def cycle(self) -> Cycle:
        return tuple(code for week in self.weeks for code in week)

    @cached_property
    def pinned(self) -> dict[int, str]:
        """The pinned codes by day."""
        return {day: self.cycle[day] for day in sorted(map(self._day, self.pins))}

    def changes_to(self, after: Self) -> tuple[Change, ...]:
        before = self.cycle + (OFF,) * len(after.cycle)
        repinned = self.pinned.keys() ^ after.pinned.keys()
        return tuple(
            Change(
                row=place_of(day).row,
                column=day % 7,
                before=before[day],
                after=code,
                pinned=day in after.pinned if day in repinned else None,
            )
            for day, code in enumerate(after.cycle)
            if code != before[day] or day in repinned
        )

    def changed(self, problem: Problem, changes: Iterable[Change]) -> Self:
        cycle, pins = list(self.cycle), set(self.pins)
        for change in changes:
            day = self._day(change.place)
            if change.after is not None:
                cycle[day] = str(change.after)
                problem.require_code(cycle[day], day_in_words(day))
            repin(pins, change)
        return self.of(cycle, pins)

    def require_fit(self, problem: Problem) -> None:
        if len(self.weeks) != problem.weeks:
            raise InputError(f"The rotation has {len(self.weeks)} weeks, and the problem has {problem.weeks}.")
        for day, code in enumerate(self.cycle):
            problem.require_code(code, day_in_words(day))
        for pin in self.pins:
            self._day(pin)

    def carried_over(self, before: Problem, after: Problem) -> Self:
        """The same cells, less those whose week or shift is gone."""
        kept = {day: code for day, code in enumerate(self.cycle[: 7 * after.weeks]) if not code or code in after.shift}
        cycle = [kept.get(day, OFF) for day in range(7 * after.weeks)]
        return self.of(cycle, (place_of(day) for day in self.pinned if day in kept))

    @cached_property
    def _first_days(self) -> dict[str, int]:
        return {str(week + 1): 7 * week for week in range(len(self.weeks))}

    def _day(self, place: Place) -> int:
        if place.row not in self._first_days or not 0 <= place.column < 7:
            cell = f'Week "{place.row[:40]}", day {place.column}'
            raise InputError(f"{cell} is outside the rotation: weeks 1 to {len(self.weeks)}, days 0 to 6.")
        return self._first_days[place.row] + place.column
