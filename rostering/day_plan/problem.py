"""A day-plan problem: how many people each skill needs in each slot, and who can work when."""

from datetime import time
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rostering.errors import InputError
from rostering.frozen import Frozen, Key
from rostering.levels.problem import require_consistent, skills_by_person

MAX_SLOTS = 288
MAX_PEOPLE = 500
MAX_SKILLS = 50
Cost = Annotated[int, Field(ge=0, le=10**5)]
Levels = Annotated[tuple[Annotated[int, Field(ge=0, le=10**4)], ...], Field(min_length=1, max_length=MAX_SLOTS)]


class Span(Frozen):
    """Slots count from 1, and both ends are included."""

    first: int = Field(ge=1)
    last: int = Field(ge=1)

    @model_validator(mode="after")
    def _forwards(self) -> Self:
        if self.last < self.first:
            raise ValueError(f"The last slot ({self.last}) is before the first ({self.first}).")
        return self

    @property
    def slots(self) -> range:
        """Counted from 0."""
        return range(self.first - 1, self.last)


class Template(Span):
    name: str = ""


class Employee(Frozen):
    id: Key
    name: str = ""
    skills: tuple[Key, ...] = ()
    min_slots: int = Field(default=1, ge=0, le=10**4)
    """The shortest shift. Not working at all is allowed too, unless `must_work` is set."""
    max_slots: int | None = Field(default=None, ge=0, le=10**4)
    available: tuple[Span, ...] = ()
    """Empty means all day."""
    must_work: bool = False
    slot_cost: Cost = 1
    shift_cost: Cost = 0
    """For coming in at all."""
    preferred: tuple[Span, ...] = ()
    preference_cost: Cost = 1
    """For each slot worked outside the preferred ones, if there are any."""
    skill_costs: dict[Key, Cost] = Field(default_factory=dict)
    """For each slot on a skill that the person would rather not work on."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.max_slots is not None and self.min_slots > self.max_slots:
            raise ValueError(f"The shortest shift ({self.min_slots}) is longer than the longest ({self.max_slots}).")
        return self

    def is_available(self, slot: int) -> bool:
        return not self.available or any(slot in span.slots for span in self.available)

    def prefers(self, slot: int) -> bool:
        return not self.preferred or any(slot in span.slots for span in self.preferred)


class Problem(Frozen):
    kind: Literal["day-plan"] = "day-plan"
    title: str = ""
    start: time = time(0)
    """When the first slot begins. With `slot_minutes`, it only names the slots."""
    slot_minutes: int = Field(default=60, ge=1, le=24 * 60)
    demand: dict[Key, Levels] = Field(min_length=1, max_length=MAX_SKILLS)
    employees: tuple[Employee, ...] = Field(max_length=MAX_PEOPLE)
    templates: tuple[Template, ...] = Field(default=(), max_length=1000)
    templates_only: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_consistent(self.employees, self.demand, "slots")
        for index, employee in enumerate(self.employees):
            self._require_within((*employee.available, *employee.preferred), f"employees[{index}]")
        self._require_within(self.templates, "templates")
        if self.templates_only and not self.templates:
            raise InputError("Only template shifts are allowed, but there are none. Add some.", "templates")
        return self

    def _require_within(self, spans: tuple[Span, ...], place: str) -> None:
        for span in spans:
            if span.last > self.slots:
                raise InputError(f"There is no slot {span.last}. The day has {self.slots}.", place)

    @cached_property
    def slots(self) -> int:
        return len(next(iter(self.demand.values())))

    @cached_property
    def employee(self) -> dict[str, Employee]:
        return {employee.id: employee for employee in self.employees}

    @cached_property
    def skills_of(self) -> dict[str, tuple[str, ...]]:
        return skills_by_person(self.employees, self.demand)

    @cached_property
    def skills(self) -> tuple[str, ...]:
        """All that are needed or that anybody has, in an order that does not depend on the file's."""
        return tuple(sorted({*self.demand, *(skill for skills in self.skills_of.values() for skill in skills)}))

    def clock(self, slot: int) -> str:
        """When a slot begins, counted from 0."""
        hour, minute = divmod(self.start.hour * 60 + self.start.minute + slot * self.slot_minutes, 60)
        return f"{hour % 24:02}:{minute:02}"

    def times(self, slots: range) -> str:
        return f"from {self.clock(slots.start)} to {self.clock(slots.stop)}"
