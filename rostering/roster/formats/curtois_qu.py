"""The text format of Curtois and Qu's benchmark: sections of comma-separated lines."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date, timedelta

from rostering.errors import InputError, reading
from rostering.roster.employee import Employee
from rostering.roster.problem import MAX_DAYS, Problem
from rostering.roster.rules import (
    AnyRule,
    ConsecutiveDaysOff,
    ConsecutiveShifts,
    Demand,
    ForbiddenSequence,
    Hours,
    Request,
    ShiftCount,
    Unavailable,
    WeekendCount,
)
from rostering.roster.rules.sequences import Pattern
from rostering.roster.shift import Shift
from rostering.tables import Line, tidy
from rostering.wording import listed

FIRST_DAY = date(2014, 1, 6)
"""The files have no dates. Their XML twins start on this Monday."""

_FIELDS = {
    "HORIZON": ("days",),
    "SHIFTS": ("ID", "minutes", "shifts that cannot follow"),
    "STAFF": (
        *("ID", "most shifts", "most minutes", "least minutes"),
        *("longest run", "shortest run", "shortest break", "most weekends"),
    ),
    "DAYS_OFF": ("person",),
    "SHIFT_ON_REQUESTS": ("person", "day", "shift", "weight"),
    "SHIFT_OFF_REQUESTS": ("person", "day", "shift", "weight"),
    "COVER": ("day", "shift", "people", "weight for under", "weight for over"),
}


def recognises(text: str) -> bool:
    return re.search(r'^[ \t"]*SECTION_[A-Z]', text, re.MULTILINE | re.IGNORECASE) is not None


def read_problem(text: str) -> Problem:
    return _Reader(_sections(text)).problem()


def _sections(text: str) -> dict[str, list[Line]]:
    sections: dict[str, list[Line]] = {}
    name = ""
    number = 1
    lines = text.rstrip().split("\n")
    separator = _separator(lines)
    for number, line in enumerate(lines, 1):
        cells = [tidy(cell).strip('"') for cell in line.split(separator)]
        if not any(cells) or cells[0].startswith("#"):
            continue
        with reading(f"Line {number}"):
            if cells[0].upper().startswith("SECTION_"):
                name = cells[0].upper().removeprefix("SECTION_")
                if name not in _FIELDS:
                    raise InputError(f"{cells[0]} is not a section. The sections are {listed(_FIELDS)}.")
                sections.setdefault(name, [])
            elif not name:
                raise InputError(f'"{line.strip()[:40]}" comes before the first section. Start a comment with "#".')
            else:
                sections[name].append(Line(number, _fitted(name, cells)))
    for needed in ("HORIZON", "SHIFTS", "STAFF", "COVER"):
        if not sections.get(needed):
            raise InputError(f"The file ends without anything under SECTION_{needed}.", f"Line {number}")
    return sections


def _separator(lines: list[str]) -> str:
    """A comma, unless a spreadsheet has saved the file with something else."""
    values = "".join(line for line in lines if not line.lstrip('" ').startswith("#"))
    return next((separator for separator in ",;\t" if separator in values), ",")


def _fitted(section: str, cells: list[str]) -> list[str]:
    fields = _FIELDS[section]
    while len(cells) > len(fields) and not cells[-1]:
        cells.pop()
    if section == "SHIFTS" and len(cells) == 2:
        cells.append("")
    if len(cells) != len(fields) and section != "DAYS_OFF":
        raise InputError(f"Expected {len(fields)} values ({', '.join(fields)}) and found {len(cells)}.")
    return cells


def _number(text: str, meaning: str) -> int:
    if not re.fullmatch(r"\+?[0-9]{1,9}|-0", text):
        raise InputError(f'"{text[:40]}" is not a whole number of 0 or more, as the {meaning} must be.')
    return int(text)


class _Reader:
    def __init__(self, sections: dict[str, list[Line]]) -> None:
        self.sections = sections
        self.days = 0
        self.shifts: dict[str, Shift] = {}
        self.employees: dict[str, Employee] = {}
        self.rules: list[AnyRule] = []
        self.followers: dict[tuple[str, ...], list[str]] = defaultdict(list)

    def problem(self) -> Problem:
        self._each("HORIZON", self._horizon)
        self._each("SHIFTS", self._shift)
        self._each("SHIFTS", self._succession)
        for banned, firsts in self.followers.items():
            self.rules.append(ForbiddenSequence(pattern=Pattern(days=(tuple(firsts), banned))))
        self._each("STAFF", self._person)
        self._each("DAYS_OFF", self._days_off)
        self._each("SHIFT_ON_REQUESTS", lambda *cells: self._request(True, *cells))
        self._each("SHIFT_OFF_REQUESTS", lambda *cells: self._request(False, *cells))
        self._each("COVER", self._cover)
        return Problem(
            start=FIRST_DAY,
            days=self.days,
            shifts=tuple(self.shifts.values()),
            employees=tuple(self.employees.values()),
            rules=tuple(self.rules),
        )

    def _each(self, section: str, read: Callable[..., None]) -> None:
        for number, cells in self.sections.get(section, []):
            with reading(f"Line {number}"):
                read(*cells)

    def _horizon(self, days: str) -> None:
        if self.days:
            raise InputError("The horizon is given twice.")
        self.days = _number(days, "horizon")
        if not 1 <= self.days <= MAX_DAYS:
            raise InputError(f"The horizon is {self.days} days. It must be 1 to {MAX_DAYS}.")

    def _shift(self, code: str, minutes: str, _: str) -> None:
        if code in self.shifts:
            raise InputError(f'The shift "{code}" is given twice.')
        self.shifts[code] = Shift(id=code, minutes=_number(minutes, "shift's length"))

    def _succession(self, code: str, _: str, banned: str) -> None:
        if following := tuple(self._code(other.strip()) for other in banned.split("|") if other.strip()):
            self.followers[following].append(code)

    def _person(self, key: str, limits: str, *numbers: str) -> None:
        if key in self.employees:
            raise InputError(f'The person "{key}" is given twice.')
        self.employees[key] = Employee(id=key)
        most, least, longest, shortest, rest, weekends = map(_number, numbers, _FIELDS["STAFF"][2:])
        people = (key,)
        most_shifts = dict(self._limits(limits))
        if never := tuple(code for code, limit in most_shifts.items() if limit == 0):
            self.rules.append(Unavailable(people=people, shifts=never))
        self.rules += [
            *(
                ShiftCount(people=people, shifts=(code,), most=n)
                for code, n in most_shifts.items()
                if 0 < n < self.days
            ),
            Hours(people=people, least=least, most=most),
            ConsecutiveShifts(people=people, least=shortest, most=longest),
            ConsecutiveDaysOff(people=people, least=rest),
            WeekendCount(people=people, most=weekends),
        ]

    def _limits(self, text: str) -> Iterator[tuple[str, int]]:
        for limit in filter(None, text.split("|")):
            code, equals, most = limit.partition("=")
            if not equals:
                raise InputError(f'"{limit}" is not a limit on a shift. Write it like "E=14".')
            yield self._code(code.strip()), _number(most.strip(), "most shifts")

    def _days_off(self, key: str, *days: str) -> None:
        people = self._people(key)
        self.rules += [Request(people=people, day=self._date(day), work=False) for day in days if day]

    def _request(self, work: bool, key: str, day: str, code: str, weight: str) -> None:
        people, on, shifts = self._people(key), self._date(day), (self._code(code),)
        if points := _number(weight, "weight"):
            self.rules.append(Request(people=people, day=on, work=work, shifts=shifts, weight=points))

    def _cover(self, day: str, code: str, *numbers: str) -> None:
        dates, shifts = (self._date(day),), (self._code(code),)
        heads, under, over = map(_number, numbers, _FIELDS["COVER"][2:])
        if under or over:
            least, most = heads if under else None, heads if over else None
            self.rules.append(
                Demand(dates=dates, shifts=shifts, least=least, most=most, weight=under or 1, excess_weight=over or 1)
            )

    def _code(self, code: str) -> str:
        Problem.require("shift", [code], self.shifts, "")
        return code

    def _people(self, key: str) -> tuple[str]:
        Problem.require("person", [key], self.employees, "")
        return (key,)

    def _date(self, text: str) -> date:
        if (day := _number(text, "day")) >= self.days:
            raise InputError(f"Day {day} is outside the horizon, whose days are 0 to {self.days - 1}.")
        return FIRST_DAY + timedelta(day)
