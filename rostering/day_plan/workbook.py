"""A day plan as a workbook, with a sheet for each table of the Set-up tab. It speaks in times and hours."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import time
from typing import Any

from rostering.day_plan import grid
from rostering.day_plan.day import Day
from rostering.day_plan.problem import Employee, Problem, Span, Template
from rostering.errors import InputError, reading
from rostering.levels import columns
from rostering.levels.book import Cell, book_in
from rostering.levels.columns import Column, Columns, Form, cells_of, labels_of, number_in
from rostering.levels.grid import plan_sheet
from rostering.levels.people import NAMING, People
from rostering.sheets.writing import write_workbook
from rostering.week import DAY_MINUTES

_SETTINGS = {
    "title": Column("Title", columns.TEXT),
    "slot_minutes": Column("Slot length in minutes"),
    "templates_only": Column("Use template shifts only", columns.YES),
}


@dataclass(frozen=True)
class _Clock:
    """Between slots and times. On a day of more than 24 hours a time is ambiguous, so the hours count on: 25:00."""

    start: int
    length: int
    slots: int

    @classmethod
    def of(cls, problem: Problem) -> "_Clock":
        return cls(problem.start.hour * 60 + problem.start.minute, problem.slot_minutes, problem.slots)

    def time(self, slot: int) -> str:
        hour, minute = divmod(self.start + slot * self.length, 60)
        return f"{hour if self.slots * self.length > DAY_MINUTES else hour % 24:02}:{minute:02}"

    def spans_text(self, spans: Sequence[Span]) -> str:
        return ", ".join(f"{self.time(span.first - 1)}-{self.time(span.last)}" for span in spans)

    def spans_in(self, text: str) -> list[dict[str, int]]:
        return [self._span_in(part.strip()) for part in re.split("[,;]", text) if part.strip()]

    def _span_in(self, text: str) -> dict[str, int]:
        if len(ends := re.split(r"\s*(?:-|–|to)\s*", text)) != 2:
            raise InputError(f'"{text[:60]}" is not a stretch of time, such as 08:00-16:30.')
        begin, end = map(_minutes_in, ends)
        begin += DAY_MINUTES * (begin < self.start)
        end += DAY_MINUTES * (end <= begin)
        (before, early), (last, late) = divmod(begin - self.start, self.length), divmod(end - self.start, self.length)
        if early or late or last > self.slots:
            raise InputError(
                f'"{text}" must begin and end with a slot, between {self.time(0)} and {self.time(self.slots)}.'
            )
        return {"first": before + 1, "last": last}

    def people(self) -> Columns:
        def hours(rounding: Any) -> Form:
            return Form(
                lambda text: rounding(round(_hours_in(text) * 60 / self.length, 2)),
                lambda slots: round(slots * self.length / 60, 4),
            )

        spans = Form(self.spans_in, self.spans_text)
        return {
            **NAMING,
            "min_slots": Column("Least hours", hours(math.ceil)),
            "max_slots": Column("Most hours", hours(math.floor)),
            "available": Column("Available", spans),
            "preferred": Column("Preferred", spans),
            "skill_costs": Column("Rather not", columns.COSTS),
            "slot_cost": Column("Cost a slot"),
            "shift_cost": Column("Cost a shift"),
            "preference_cost": Column("Cost a slot not preferred"),
            "must_work": Column("Must work", columns.YES),
        }


def write(problem: Problem, day: Day) -> bytes:
    clock = _Clock.of(problem)
    times, own = [clock.time(slot) for slot in range(problem.slots)], clock.people()
    names = {employee.id: employee.name for employee in problem.employees}
    return write_workbook(
        {
            **(plan_sheet(grid.table(problem, day), names, times) if any(map(any, day.rows.values())) else {}),
            "Settings": [["Setting", "Value"], *zip(labels_of(_SETTINGS), cells_of(problem, _SETTINGS), strict=True)],
            "Staffing levels": [["Skill", *times], *([skill, *levels] for skill, levels in problem.demand.items())],
            "People": [labels_of(own), *(cells_of(employee, own) for employee in problem.employees)],
            "Template shifts": [
                ["Name", "Times"],
                *([each.name, clock.spans_text([each])] for each in problem.templates),
            ],
        }
    )


def read(content: bytes) -> Problem | None:
    if (book := book_in(content, "Staffing levels", "People")) is None:
        return None
    headings, demand = book.demand("Staffing levels")
    line = book.settings(_SETTINGS)
    settings = line.fields(_SETTINGS) | _times_in(headings)
    problem = line.validated(
        Problem, settings | {"demand": demand, "employees": (), "templates_only": False}, _SETTINGS
    )
    clock = _Clock.of(problem)
    times = {"times": Column("Times", Form(clock.spans_in))}
    templates = [
        Template(name=each.text("Name"), **span)
        for each in book.lines("Template shifts", ["Name", "Times"])
        for span in each.fields(times).get("times", ())
    ]
    with reading('Sheet "Template shifts"'):
        problem = problem.replace(templates=templates, templates_only=settings.get("templates_only", False))
    own = clock.people()
    return People(book.lines("People", labels_of(own)), own, demand).added_to(problem, Employee, own)


def _times_in(headings: list[Cell]) -> dict[str, Any]:
    """The day's start and the slots' length, unless the slots are only numbered."""
    if [text for _, text in headings] == [str(slot + 1) for slot in range(len(headings))]:
        return {}
    minutes: list[int] = []
    for place, text in headings:
        with reading(place):
            minutes.append(_minutes_in(re.split(r"\s*[-–]\s*", text)[0]))
            if len(minutes) > 2 and (minutes[-1] - minutes[-2] - minutes[1] + minutes[0]) % DAY_MINUTES:
                raise InputError(f"{text} is out of step. The slots must all have the same length.")
    start = {"start": time(*divmod(minutes[0] % DAY_MINUTES, 60))}
    return start | ({"slot_minutes": (minutes[1] - minutes[0]) % DAY_MINUTES or DAY_MINUTES} if minutes[1:] else {})


def _minutes_in(text: str) -> int:
    if not (found := re.fullmatch(r"(\d{1,4})(?:[:.]([0-5]\d)(?::00)?)?", text)):
        raise InputError(f'"{text[:60]}" is not a time, such as 08:30.')
    return 60 * int(found[1]) + int(found[2] or 0)


def _hours_in(text: str) -> float:
    return _minutes_in(text) / 60 if ":" in text else number_in(text)
