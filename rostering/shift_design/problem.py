"""A shift-design problem: a week's demand curve, the shifts that may be used, and what each misfit costs."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.cells import Code
from rostering.roster.rules.rule import Weekday
from rostering.week import DAY_MINUTES, Clock, WeekOfHeads, clock
from rostering.wording import WEEKDAYS

MAX_CANDIDATES = 12_000

Minutes = Annotated[int, Field(ge=5, le=DAY_MINUTES)]
Weight = Annotated[int, Field(ge=0, le=1_000_000)]


class Span(NamedTuple):
    """A shift: its start in minutes after midnight, and its length."""

    start: int
    minutes: int

    def __str__(self) -> str:
        return f"{clock(self.start)}–{clock(self.start + self.minutes)}"

    @property
    def key(self) -> str:
        """Its row in the plan's grid, such as "06:30+450"."""
        return f"{clock(self.start)}+{self.minutes}"


class Period(Frozen):
    """A line of the demand table. One that ends at or before its start runs into the next day."""

    start: Clock
    end: Clock
    people: WeekOfHeads

    @property
    def span(self) -> Span:
        return Span(self.start, (self.end - self.start - 1) % DAY_MINUTES + 1)


class Template(Frozen):
    """A family of shifts. If `latest_start` is before `earliest_start`, the starts run past midnight."""

    id: Code
    name: str = ""
    earliest_start: Clock
    latest_start: Clock
    shortest: Minutes
    longest: Minutes
    weekdays: tuple[Weekday, ...] = Field(default=tuple(range(7)), min_length=1)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.shortest > self.longest:
            raise ValueError(f"The shortest shift ({self.shortest} minutes) exceeds the longest ({self.longest}).")
        return self

    def shifts(self, slot: int) -> Iterator[tuple[Span, list[int]]]:
        """Its shifts and their weekdays. A start at or after midnight falls on the day after the template's."""
        latest = self.latest_start + DAY_MINUTES * (self.latest_start < self.earliest_start)
        for start in range(-(-self.earliest_start // slot) * slot, latest + 1, slot):
            weekdays = [(day + start // DAY_MINUTES) % 7 for day in self.weekdays]
            for minutes in range(-(-self.shortest // slot) * slot, self.longest + 1, slot):
                yield Span(start % DAY_MINUTES, minutes), weekdays


USUAL_TEMPLATES = tuple(
    Template(id=name[0], name=name, earliest_start=60 * hour, latest_start=60 * hour + 120, shortest=420, longest=540)
    for name, hour in (("Morning", 6), ("Day", 9), ("Afternoon", 13), ("Night", 22))
)


class Weights(Frozen):
    shortage: Weight = 1
    """For each person and minute below the demand."""
    excess: Weight = 1
    """For each person and minute above it."""
    shift: Weight = 60
    """For each distinct shift."""
    duties: Weight = 0
    """For each duty a week by which the average person is outside the limits."""
    variation: Weight = 0
    """For each person by which a shift's head count changes from one day to the next, from Monday to Friday."""


class Duties(Frozen):
    """How often somebody who works `weekly_hours` should have to come in each week, on average."""

    least: float = Field(default=4, ge=0, le=21)
    most: float = Field(default=5, ge=0, le=21)
    weekly_hours: float = Field(default=40, ge=1, le=168)

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.least > self.most:
            raise ValueError(f"The fewest duties ({self.least:g}) are more than the most ({self.most:g}).")
        return self

    def average(self, duties: float, minutes: float) -> float:
        return 60 * self.weekly_hours * duties / minutes if minutes else 0.0

    def missed_by(self, duties: float, minutes: float) -> float:
        average = self.average(duties, minutes)
        return max(self.least - average, average - self.most, 0.0) if minutes else 0.0


class Problem(Frozen):
    kind: Literal["shift-design"] = "shift-design"
    title: str = ""
    slot_minutes: int = 15
    demand: tuple[Period, ...] = Field(max_length=2016)
    """Nobody is needed at a time that no period covers."""
    templates: tuple[Template, ...] = Field(default=USUAL_TEMPLATES, min_length=1, max_length=100)
    weights: Weights = Weights()
    duties: Duties = Duties()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_slot(slot := self.slot_minutes, "slot_minutes")
        for index, template in enumerate(self.templates):
            if not any(template.shifts(slot)):
                cause = f'"{template.id}" has no start and length on the grid of {slot} minutes. Widen it.'
                raise InputError(cause, f"templates[{index}]")
        # Working these out is what finds periods that overlap and templates that allow too much.
        _ = self.curve, self.candidates
        return self

    @property
    def day_slots(self) -> int:
        return DAY_MINUTES // self.slot_minutes

    def slots(self, span: Span, weekday: int) -> list[int]:
        """The slots that a span covers when it starts on a weekday. The week wraps round."""
        first, week = weekday * self.day_slots + span.start // self.slot_minutes, 7 * self.day_slots
        return [slot % week for slot in range(first, first + span.minutes // self.slot_minutes)]

    @cached_property
    def curve(self) -> tuple[int, ...]:
        """How many people are needed in each slot, from Monday 00:00."""
        curve = [0] * 7 * self.day_slots
        for period in self.demand:
            if period.start % self.slot_minutes or period.end % self.slot_minutes:
                cause = f"{period.span} is not on the grid of {self.slot_minutes} minutes. Use shorter slots."
                raise InputError(cause, "demand")
            for weekday, people in enumerate(period.people):
                for slot in self.slots(period.span, weekday) if people else ():
                    if curve[slot]:
                        cause = f"{period.span} on {WEEKDAYS[weekday]} overlaps another period. Give each time once."
                        raise InputError(cause, "demand")
                    curve[slot] = people
        return tuple(curve)

    @cached_property
    def candidates(self) -> dict[Span, frozenset[int]]:
        """Every shift that a template allows, with the weekdays on which it may start."""
        allowed: dict[Span, set[int]] = defaultdict(set)
        for template in self.templates:
            for span, weekdays in template.shifts(self.slot_minutes):
                allowed[span].update(weekdays)
            if len(allowed) > MAX_CANDIDATES:
                cause = f"They allow more than {MAX_CANDIDATES} shifts. Narrow them, or use longer slots."
                raise InputError(cause, "templates")
        return {span: frozenset(allowed[span]) for span in sorted(allowed)}


def require_slot(minutes: int, place: str = "") -> None:
    if not 5 <= minutes <= 60 or DAY_MINUTES % minutes:
        raise InputError(f"A slot cannot be {minutes} minutes. Use 5 to 60 that divide the day, such as 15.", place)
