"""A shift design's tables: its demand, with a period on each line, and its shifts, with one on each line."""

from collections import Counter
from collections.abc import Sequence
from math import gcd

from rostering.errors import InputError, reading
from rostering.sheets.writing import Styled, write_workbook
from rostering.shift_design.checker import figures, surplus
from rostering.shift_design.design import Design
from rostering.shift_design.problem import Period, Problem, Span
from rostering.week import DAY_MINUTES, DAY_NAMES, clock, minute_of, whole_number
from rostering.week_table import WeekRow, find_week_table

Table = list[list[str | int]]
_SHORT, _OVER = "#F8C9C5", "#FDE3B4"


def design_table(design: Design) -> Table:
    rows: Table = [[clock(span.start), span.minutes, *week] for span, week in design.heads.items()]
    return [["start", "minutes", *DAY_NAMES], *rows]


def demand_table(problem: Problem) -> Table:
    rows: Table = [[clock(period.start), clock(period.end), *period.people] for period in problem.demand]
    return [["Start time", "End time", *DAY_NAMES], *rows]


def workbook(problem: Problem, design: Design) -> bytes:
    over, day_slots = surplus(problem, design.heads), problem.day_slots
    fit: list[Sequence[str | Styled]] = [
        (clock(slot * problem.slot_minutes), *(_marked(people) for people in over[slot::day_slots]))
        for slot in range(day_slots)
    ]
    return write_workbook(
        {
            "Shifts": design_table(design),
            "Demand": demand_table(problem),
            "Short and over": [("Slot", *DAY_NAMES), *fit],
            "Summary": [("Figure", "Value"), *figures(problem, design.heads).items()],
        }
    )


def read_design(problem: Problem, content: bytes) -> Design:
    """Lines with the same start and length add up."""
    if (found := find_week_table(content, lambda headings: headings[1:] == ["minutes"])) is None:
        raise InputError(f"The header must be start,minutes,{','.join(DAY_NAMES)}.", "Line 1")
    shifts: dict[str, Counter[int]] = {}
    for place, (start, minutes), days in found.rows:
        with reading(place):
            key, week = Span(minute_of(start) % DAY_MINUTES, whole_number(minutes, "length")).key, _people(days)
            Design(shifts={key: week}).require_fit(problem)
            shifts.setdefault(key, Counter()).update(dict(enumerate(week)))
    return Design(shifts={key: tuple(week[day] for day in range(7)) for key, week in shifts.items()})


def read_demand(content: bytes) -> Problem | None:
    """A table of periods as a problem with the usual templates, or None if there is no such table."""
    if (found := find_week_table(content, _is_about_times)) is None:
        return None
    if not found.rows:
        raise InputError("There is no demand under the header. Add a line for each period.", found.place)
    times = [_times(row) for row in found.rows]
    periods = []
    for row, own, following in zip(found.rows, times, [*times[1:], times[0]], strict=True):
        with reading(row.place):
            start, end, *_ = *own, following[0]
            if start % 5 or end % 5:
                raise InputError(f"{clock(start)}–{clock(end)} is not on a grid of 5 minutes. Round it.")
            periods.append(Period(start=start, end=end, people=_people(row.days)))
    slot = gcd(30, *(time for period in periods for time in (period.start, period.end)))
    return Problem(slot_minutes=15 if slot == 30 else slot, demand=tuple(periods))


def _is_about_times(headings: list[str]) -> bool:
    opens = bool(headings) and headings[0].startswith(("start", "from", "begin", "time", "period"))
    return opens and "minutes" not in headings


def _times(row: WeekRow) -> list[int]:
    with reading(row.place):
        return [minute_of(part) for cell in row.labels[:2] for part in cell.replace("–", "-").split("-")]


def _people(cells: list[str]) -> tuple[int, ...]:
    return tuple(whole_number(cell or "0", f"head count on {day}") for day, cell in zip(DAY_NAMES, cells, strict=True))


def _marked(over: int) -> Styled:
    return Styled(over or None, _SHORT if over < 0 else _OVER if over else "")
