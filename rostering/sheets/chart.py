"""A roster for the wall: coloured, with totals and a legend. The workbook and the printed page both show this."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from rostering.roster.cells import is_undecided
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Shift
from rostering.sheets.fills import shift_fills
from rostering.sheets.writing import HEADER_FILL, Styled, Table, write_workbook
from rostering.wording import WEEKDAYS

ABSENCE_FILL, WEEKEND_FILL, HOLIDAY_FILL, SHORT_FILL = "#e4e4e4", "#f1f4f6", "#ffe9c7", "#f9c9c4"
TOTALS = ("Shifts", "Hours", "Nights", "Weekends")


@dataclass(frozen=True)
class Line:
    title: str
    cells: list[Styled]
    totals: tuple[float, ...] = ()
    key: str = ""


@dataclass(frozen=True)
class Chart:
    title: str
    days: list[tuple[date, str]]
    """Each date with the fill of its heading."""
    people: list[Line]
    cover: list[Line]
    legend: list[tuple[Styled, str, str]]
    """Each code with its name and its times."""


def chart(problem: Problem, roster: Roster) -> Chart:
    fills = shift_fills(problem.shifts) | {absence.id: ABSENCE_FILL for absence in problem.absences}
    days = [(problem.date_of(day), _day_fill(problem, day)) for day in range(problem.days)]

    def person(key: str) -> Line:
        row = roster.rows[key]
        minutes = sum(problem.minutes(key, day, cell) for day, cell in enumerate(row) if not is_undecided(cell))
        totals = (
            sum(cell in problem.working for cell in row),
            round(minutes / 60, 2),
            sum(cell in problem.nights for cell in row),
            sum(any(row[day] in problem.working for day in weekend) for weekend in problem.weekends()),
        )
        empty = [ABSENCE_FILL if day in problem.leave[key] else fill for day, (_, fill) in enumerate(days)]
        cells = [Styled(cell, fills.get(cell, fill), centred=True) for cell, fill in zip(row, empty, strict=True)]
        return Line(problem.employee[key].name or key, cells, totals, key)

    def cover(code: str) -> Line:
        heads = [sum(row[day] == code for row in roster.rows.values()) for day in range(problem.days)]
        short = [count < problem.wanted_heads.get((day, code), 0) for day, count in enumerate(heads)]
        cells = [Styled(n, SHORT_FILL * is_short, is_short, True) for n, is_short in zip(heads, short, strict=True)]
        return Line(f"Total {code}", cells)

    meanings = [(shift.id, shift.title, _times(shift)) for shift in problem.shifts]
    meanings += [(absence.id, absence.title, "Absence") for absence in problem.absences]
    legend = [(Styled(code, fills[code], centred=True), name, times) for code, name, times in meanings]
    people, counts = [person(key) for key in problem.employee], [cover(code) for code in problem.shift]
    return Chart(problem.title or "Roster", days, people, counts, legend)


def write_roster_workbook(problem: Problem, roster: Roster) -> bytes:
    shown = chart(problem, roster)

    def heading(value: str | date, fill: str = "") -> Styled:
        return Styled(value, fill or HEADER_FILL, bold=True, centred=True, date_format="d")

    grid: Table = [
        [Styled(f"{shown.title}, {shown.days[0][0]} to {shown.days[-1][0]}", bold=True, ruled=False)],
        [heading(""), *(heading(WEEKDAYS[day.weekday()][:3], fill) for day, fill in shown.days)],
        [heading("Name"), *(heading(day, fill) for day, fill in shown.days), *map(heading, (*TOTALS, "ID"))],
        *([Styled(line.title), *line.cells, *map(Styled, line.totals), Styled(line.key)] for line in shown.people),
        [],
        *([Styled(line.title, bold=True), *line.cells] for line in shown.cover),
        [],
        [Styled("Legend", bold=True, ruled=False)],
        *([code, Styled(f"{name}, {times}", ruled=False)] for code, name, times in shown.legend),
    ]
    return write_workbook({"Roster": grid}, header_rows=3)


def _day_fill(problem: Problem, day: int) -> str:
    if problem.date_of(day) in problem.holidays:
        return HOLIDAY_FILL
    return WEEKEND_FILL if problem.weekday(day) in problem.weekend else ""


def _times(shift: Shift) -> str:
    if shift.start is None:
        return f"{shift.minutes / 60:g} h"
    start = datetime.combine(date(2000, 1, 1), shift.start)
    return f"{start:%H:%M}–{start + timedelta(minutes=shift.minutes):%H:%M}"
