"""A shift design: a head count for each shift and weekday, some of them pinned."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self

from pydantic import Field, field_validator

from rostering.change import Change
from rostering.errors import InputError
from rostering.score import Place
from rostering.shift_design.problem import Problem, Span
from rostering.solution import Pins, Solution, repin
from rostering.week import DAY_MINUTES, MAX_HEADS, WeekOfHeads, minute_of, whole_number

NOBODY = (0,) * 7
Heads = Mapping[Span, Sequence[int]]
"""For each shift, how many people start it on each weekday."""


def span_of(key: str) -> Span:
    start, _, minutes = key.partition("+")
    try:
        span = Span(minute_of(start) % DAY_MINUTES, whole_number(minutes, "length"))
    except InputError:
        span = Span(0, 0)
    if span.key != key or not 0 < span.minutes <= DAY_MINUTES:
        raise InputError(
            f'"{key[:40]}" is not a shift of up to 24 hours. Write its start and minutes like "06:30+450".'
        )
    return span


class Design(Solution):
    """A cell's row is its shift's `Span.key`. A shift that is pinned at nobody all week is banned."""

    shifts: dict[str, WeekOfHeads] = Field(default_factory=dict)
    pins: Pins = ()

    @field_validator("shifts")
    @classmethod
    def _in_use(cls, shifts: dict[str, tuple[int, ...]]) -> dict[str, tuple[int, ...]]:
        return {key: shifts[key] for key in sorted(shifts, key=span_of) if any(shifts[key])}

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls()

    @cached_property
    def heads(self) -> dict[Span, tuple[int, ...]]:
        return {span_of(key): week for key, week in self.shifts.items()}

    @cached_property
    def pinned(self) -> dict[tuple[Span, int], int]:
        """The pinned head counts by shift and weekday."""
        return {(span_of(key), day): self.shifts.get(key, NOBODY)[day] for key, day in self.pins}

    def with_heads(self, heads: Heads) -> Self:
        return self.replace(shifts={span.key: tuple(week) for span, week in heads.items()})

    def changes_to(self, after: Self) -> tuple[Change, ...]:
        pins = set(after.pins)
        repinned = set(self.pins) ^ pins
        return tuple(
            Change(row=key, column=day, before=old, after=new, pinned=(key, day) in pins if moved else None)
            for key in sorted({*self.shifts, *after.shifts, *(place.row for place in repinned)}, key=span_of)
            for day, (old, new) in enumerate(
                zip(self.shifts.get(key, NOBODY), after.shifts.get(key, NOBODY), strict=True)
            )
            if (moved := (key, day) in repinned) or old != new
        )

    def changed(self, problem: Problem, changes: Iterable[Change]) -> Self:
        shifts = {key: list(week) for key, week in self.shifts.items()}
        pins = set(self.pins)
        for change in changes:
            _require_place(problem, change.place)
            if change.after is not None:
                if (people := whole_number(str(change.after), "head count")) > MAX_HEADS:
                    raise InputError(f"{people} people are too many for one shift. The most is {MAX_HEADS}.")
                shifts.setdefault(change.row, list(NOBODY))[change.column] = people
            repin(pins, change)
        return self.replace(shifts=shifts, pins=tuple(pins))

    def require_fit(self, problem: Problem) -> None:
        for place in (*(Place(key, 0) for key in self.shifts), *self.pins):
            _require_place(problem, place)

    def carried_over(self, before: Problem, after: Problem) -> Self:
        """The same shifts, less those that are no longer on the grid of slots."""
        shifts = {key: week for key, week in self.shifts.items() if _on_grid(after, span_of(key))}
        return self.replace(shifts=shifts, pins=tuple(pin for pin in self.pins if _on_grid(after, span_of(pin.row))))


def _on_grid(problem: Problem, span: Span) -> bool:
    return not (span.start % problem.slot_minutes or span.minutes % problem.slot_minutes)


def _require_place(problem: Problem, place: Place) -> None:
    if not _on_grid(problem, span := span_of(place.row)):
        raise InputError(f"The shift {span} is not on the grid of {problem.slot_minutes} minutes. Move it onto that.")
    if not 0 <= place.column < 7:
        raise InputError(f"Day {place.column} is outside the week, whose days are 0 to 6.")
