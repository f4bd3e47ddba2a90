"""A day plan's solution: the skill that each person works on in each slot."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import Self, TypeVar

from rostering.change import Change, Value
from rostering.day_plan.problem import Problem
from rostering.errors import InputError
from rostering.frozen import Key
from rostering.score import Place
from rostering.solution import Pins, Solution, repin

OFF = ""
T = TypeVar("T")


def stretches(values: Sequence[T]) -> Iterator[tuple[range, T]]:
    """Each stretch of equal values, but for those that are empty, zero or false."""
    for value, group in groupby(range(len(values)), key=values.__getitem__):
        if value:
            slots = list(group)
            yield range(slots[0], slots[-1] + 1), value


def shifts_in(row: Sequence[Value]) -> list[range]:
    return [slots for slots, _ in stretches([bool(skill) for skill in row])]


class Day(Solution):
    rows: dict[Key, tuple[str, ...]]
    pins: Pins = ()

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls(rows=dict.fromkeys(problem.employee, (OFF,) * problem.slots))

    def require_fit(self, problem: Problem) -> None:
        for key in problem.employee:
            if len(self.rows.get(key, ())) != problem.slots:
                raise InputError(f"The row needs a cell for each of the {problem.slots} slots.", f'"{key}"')
        for key, row in self.rows.items():
            for slot, skill in enumerate(row or [OFF]):
                require_cell(problem, Place(key, slot), skill)
        for place in self.pins:
            require_cell(problem, place, OFF)

    def changes_to(self, after: Self) -> tuple[Change, ...]:
        return tuple(self._changes_to(after))

    def _changes_to(self, other: Self) -> Iterator[Change]:
        repinned = set(self.pins) ^ set(other.pins)
        for key in self.rows | other.rows:
            pairs = zip_longest(self.rows.get(key, ()), other.rows.get(key, ()), fillvalue=OFF)
            for slot, (before, after) in enumerate(pairs):
                pinned = (key, slot) in other.pins if (key, slot) in repinned else None
                if before != after or pinned is not None:
                    yield Change(row=key, column=slot, before=before, after=after, pinned=pinned)

    def changed(self, problem: Problem, changes: Iterable[Change]) -> Self:
        rows, pins = {key: list(row) for key, row in self.rows.items()}, set(self.pins)
        for change in changes:
            require_cell(problem, change.place, OFF if change.after is None else change.after)
            if change.after is not None:
                rows[change.row][change.column] = str(change.after)
            repin(pins, change)
        return self.replace(rows=rows, pins=tuple(pins))

    def carried_over(self, before: Problem, after: Problem) -> Self:
        """Cells keep their time of day when the day's start moves. Slots of another length start afresh."""
        moved = (before.start.hour - after.start.hour) * 60 + before.start.minute - after.start.minute
        offset, rest = divmod(moved, after.slot_minutes)
        if rest or before.slot_minutes != after.slot_minutes:
            return self.empty(after)
        kept = (
            Change(row=key, column=slot + offset, after=skill, pinned=(key, slot) in self.pins)
            for key, row in self.rows.items()
            for slot, skill in enumerate(row)
            if key in after.employee and 0 <= slot + offset < after.slots and skill in (OFF, *after.skills)
        )
        return self.empty(after).changed(after, kept)


def require_cell(problem: Problem, place: Place, skill: Value) -> None:
    if place.row not in problem.employee:
        raise InputError(f'"{place.row}" is not a person of this plan. Correct the ID, or add the person.')
    if not 0 <= place.column < problem.slots:
        raise InputError(f"There is no slot {place.column + 1}. The day has {problem.slots}.", f'"{place.row}"')
    if skill != OFF and skill not in problem.skills:
        cause = f'"{skill}" is not a skill of this plan ({", ".join(problem.skills[:12])}).'
        raise InputError(cause, f'"{place.row}", slot {place.column + 1}')
