"""A sheet into a ward: first a preview of how it is read, then the plan that results from the planner's choices."""

import secrets
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import Literal

from pydantic import Field

from rostering.decoding import guessed_encoding
from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, options, undecided
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Leave, Request
from rostering.roster.shift import Absence, Shift
from rostering.score import Place
from rostering.sheets.finding import Grid, find_grid, likeliest_first
from rostering.sheets.matching import Match, look_alikes, match_people
from rostering.sheets.meanings import Meaning, Source, suggest, wish_in
from rostering.sheets.people_rows import SheetRow
from rostering.sheets.reading import read_sheets, sheet_named
from rostering.ward.priorities import WEIGHTS, Priority
from rostering.wording import counted

NEW, SKIP = "+", ""


class Choices(Frozen):
    """What the planner has said about a sheet. Whatever is left out is as the preview suggests."""

    sheet: str | None = None
    first_day: date | None = None
    holds: Literal["roster", "proposals", "requests"] = "roster"
    codes: dict[str, Meaning] = Field(default_factory=dict)
    people: dict[int, str] = Field(default_factory=dict)
    """For a row of the sheet: a person's key, "+" for a new person, or "" to leave the row out."""
    also_rows: tuple[int, ...] = ()
    """Rows that were skipped but are people."""
    priority: Priority = "medium"
    """That of requests."""
    pin: bool = False
    """Whether the filled cells of a roster are pinned."""


class SheetImport:
    """Without a ward, the sheet goes into an empty one that has the sheet's own period."""

    def __init__(
        self, content: bytes, ward: Problem | None, choices: Choices, remembered: Mapping[str, Meaning]
    ) -> None:
        self.content, self._ward, self.choices, self.remembered = content, ward, choices, remembered
        self.sheets = likeliest_first(read_sheets(content))
        self.sheet = self.sheets[0] if choices.sheet is None else sheet_named(self.sheets, choices.sheet)

    @cached_property
    def grid(self) -> Grid:
        known = [text for each in self._ward.employees for text in (each.id, each.name)] if self._ward else []
        return find_grid(self.sheet, known, self.choices.also_rows).dated(self.choices.first_day)

    @cached_property
    def ward(self) -> Problem:
        with reading("The sheet's period"):
            return self._ward or Problem(start=self.grid.first, days=self.grid.days, shifts=(), employees=())

    @cached_property
    def matches(self) -> dict[int, Match]:
        found = match_people(self.grid.people, self.ward.employees)
        return {person.row: match for person, match in zip(self.grid.people, found, strict=True)}

    @cached_property
    def uses(self) -> Counter[str]:
        """How often each code occurs in the rows that are taken."""
        texts = [text for person in self.grid.people if self.chosen(person) != SKIP for text in person.filled]
        if self.choices.holds == "requests":
            return Counter(code for text in texts for code in wish_in(text, self.ward).codes)
        return Counter(texts)

    @cached_property
    def suggestions(self) -> dict[str, tuple[Meaning, Source]]:
        return suggest((text for text, _ in self.uses.most_common()), self.ward, self.remembered, self.sheets)

    @cached_property
    def meanings(self) -> dict[str, Meaning]:
        return {text: self.choices.codes.get(text, meaning) for text, (meaning, _) in self.suggestions.items()}

    def chosen(self, person: SheetRow) -> str | None:
        """None while the planner has to say whether this is somebody with a similar name."""
        match = self.matches[person.row]
        return self.choices.people.get(person.row, match.sure or (None if match.similar else NEW))

    def notes(self) -> Iterator[str]:
        yield from self.grid.notes
        if encoding := guessed_encoding(self.content):
            yield f"The text was taken to be in {encoding}. If names look wrong, save it as xlsx."
        for first, second in look_alikes(self.grid.people):
            yield f'"{first.name}" and "{second.name}" look alike. They are kept apart.'
        outside = sum(not 0 <= self.ward.day_of(day) < self.ward.days for day in self.grid.dates)
        if outside and self.choices.holds != "requests":
            yield (
                f"Outside the plan's period: {counted(outside, 'day')}. Days that lead up to it become its history, "
                "and the others are left out."
            )

    def applied_to(self, roster: Roster) -> tuple[Problem, Roster]:
        """Pinned cells, and the people and days that the sheet does not have, stay as they are."""
        with reading(""):
            rows, ward = self._with_people(self._with_codes())
            roster = roster.carried_over(self.ward, ward)
            if self.choices.holds == "requests":
                return self._with_requests(ward, rows), roster
            return self._with_cells(ward, roster, rows)

    def _with_codes(self) -> Problem:
        shifts, absences = dict(self.ward.shift), {each.id: each for each in self.ward.absences}
        for text, meaning in self.meanings.items():
            with reading(f'Code "{text}"'):
                if meaning.code in shifts or meaning.code in absences:
                    continue
                if meaning.means == "shift":
                    shifts[meaning.code] = Shift(id=meaning.code, **meaning.model_dump(exclude={"means", "code"}))
                elif meaning.means == "absence":
                    absences[meaning.code] = Absence(id=meaning.code, name=meaning.name, paid_minutes=meaning.minutes)
        return self.ward.replace(shifts=tuple(shifts.values()), absences=tuple(absences.values()))

    def _with_people(self, ward: Problem) -> tuple[dict[str, SheetRow], Problem]:
        rows: dict[str, SheetRow] = {}
        added = []
        for person in self.grid.people:
            place, key = self.grid.line_name(person.row), self.chosen(person)
            if key is None:
                raise InputError(f'"{person.name}" looks like somebody in the ward. Say who it is.', place)
            if key == NEW:
                key = f"p{secrets.token_hex(4)}"  # Keys outlive an erased name, so they must not be made from it.
                added.append(Employee(id=key, name=person.name))
            elif key in rows:
                raise InputError(f'"{person.name}" and "{rows[key].name}" are one person. Leave one row out.', place)
            elif key != SKIP:
                ward.require("person", [key], ward.employee, place)
            rows |= {key: person} if key != SKIP else {}
        return rows, ward.replace(employees=(*ward.employees, *added))

    def _cell(self, text: str, ward: Problem) -> str:
        meaning = self.meanings.get(text)
        if meaning is None or meaning.means == "off":
            return OFF
        if meaning.means == "undecided" and not (meaning.code and options(meaning.code) <= ward.codes):
            return undecided({OFF, *ward.working})
        return meaning.code

    def _with_cells(self, ward: Problem, roster: Roster, rows: dict[str, SheetRow]) -> tuple[Problem, Roster]:
        offset = ward.day_of(self.grid.first)
        if offset >= ward.days or offset + self.grid.days < 0:
            raise InputError(
                f"The sheet runs from {self.grid.first} to {self.grid.dates[-1]}, and the plan from {ward.start} to "
                f"{ward.date_of(ward.days - 1)}. Choose another sheet, or another first day."
            )
        changed, pins, employees = {}, set(roster.pins), dict(ward.employee)
        for key, person in rows.items():
            cells = {day: self._cell(text, ward) for day, text in enumerate(person.cells, offset)}
            free = {day: cell for day, cell in cells.items() if (key, day) not in roster.pinned}
            changed[key] = [free.get(day, old) for day, old in enumerate(roster.rows[key])]
            if self.choices.pin:
                pins |= {Place(key, day) for day in range(ward.days) if day in cells and person.cells[day - offset]}
            if offset < 0:
                history = [cells[day] if cells[day] in ward.codes else OFF for day in range(offset, 0)]
                employees[key] = employees[key].replace(history=(*employees[key].history[:offset], *history))
        return ward.replace(employees=tuple(employees.values())), roster.with_rows(changed).replace(pins=tuple(pins))

    def _with_requests(self, ward: Problem, rows: dict[str, SheetRow]) -> Problem:
        """A wish replaces the same person's earlier wish for that day, so a sheet can be imported again."""
        wishes = [
            rule
            for key, person in rows.items()
            for day, text in zip(self.grid.dates, person.cells, strict=True)
            if text and (rule := self._request(ward, key, day, text))
        ]
        replaced = {(rule.people, rule.day if isinstance(rule, Request) else rule.first) for rule in wishes}
        kept = (
            rule
            for rule in ward.rules
            if rule not in wishes
            and not (isinstance(rule, Request) and not rule.hard and (rule.people, rule.day) in replaced)
        )
        return ward.replace(rules=(*kept, *wishes))

    def _request(self, ward: Problem, key: str, day: date, text: str) -> Request | Leave | None:
        against, parts = wish_in(text, self.ward)
        cells = {self._cell(part, ward) for part in parts}
        shifts, free = tuple(sorted(cells & ward.working)), cells & ward.free
        weight = WEIGHTS[self.choices.priority]
        if not cells <= ward.codes:
            return None
        if not against and not shifts and OFF not in free:
            return Leave(people=(key,), first=day, last=day, absence=min(free), weight=weight)
        if against and shifts and free:
            shifts, against, free = tuple(sorted(ward.working - cells)), False, set()
        work = bool(shifts) != against
        return Request(people=(key,), day=day, work=work, shifts=shifts, or_off=bool(shifts and free), weight=weight)
