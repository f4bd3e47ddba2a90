"""A shift design's tables: its demand, with a period on each line, and its shifts, with one on each line."""

from collections import Counter
from collections.abc import Sequence
from math import gcd

from rostering.errors import InputError, reading
from rostering.shift_design.design import Design, span_of
from rostering.shift_design.problem import Period, Problem, Span
from rostering.tables import Line, read_csv
from rostering.week import DAY_MINUTES, DAY_NAMES, clock, minute_of, weekday_columns, whole_number

Table = list[list[str | int]]


def design_table(design: Design) -> Table:
    rows: Table = [[clock(span.start), span.minutes, *week] for span, week in design.heads.items()]
    return [["start", "minutes", *DAY_NAMES], *rows]


def demand_table(problem: Problem) -> Table:
    rows: Table = [[clock(period.start), clock(period.end), *period.people] for period in problem.demand]
    return [["Start time", "End time", *DAY_NAMES], *rows]


def read_design(problem: Problem, content: bytes) -> Design:
    """Lines with the same start and length add up."""
    lines = read_csv(content)
    if not lines or not (days := weekday_columns(lines[0].cells)) or min(days) != 2:
        raise InputError(f"The header must be start,minutes,{','.join(DAY_NAMES)}.", "Line 1")
    shifts: dict[str, Counter[int]] = {}
    for number, cells in lines[1:]:
        with reading(f"Line {number}"):
            week = _people(cells, days)
            key = Span(minute_of(cells[0]) % DAY_MINUTES, whole_number(cells[1], "length in minutes")).key
            Design(shifts={span_of(key).key: week}).require_fit(problem)
            shifts.setdefault(key, Counter()).update(dict(enumerate(week)))
    return Design(shifts={key: tuple(week[day] for day in range(7)) for key, week in shifts.items()})


def read_demand(content: bytes) -> Problem | None:
    """A table of periods under a header with the weekdays, with the usual templates. None without such a header."""
    lines = read_csv(content)
    for index, header in enumerate(lines[:20]):
        if (days := weekday_columns(header.cells)) and _is_about_times(header.cells[: min(days)]):
            return _problem(lines[index + 1 :], header, days)
    return None


def _is_about_times(headings: Sequence[str]) -> bool:
    words = [heading.lower().split()[0] for heading in headings if heading.strip()]
    return bool(words) and words[0] in ("start", "from", "begin", "time", "period") and "minutes" not in words


def _problem(lines: list[Line], header: Line, days: list[int]) -> Problem:
    columns = [column for column in range(min(days)) if header.cells[column]][:2]
    rows = []
    for number, cells in lines:
        with reading(f"Line {number}"):
            week = _people(cells, days)
            texts = [part for column in columns for part in cells[column].replace("–", "-").split("-")]
            rows.append((number, [minute_of(text) for text in texts], week))
    if not rows:
        raise InputError("There is no demand under the header. Add a line for each period.", f"Line {header.number}")
    periods = []
    for (number, times, week), (_, following, _) in zip(rows, [*rows[1:], rows[0]], strict=True):
        with reading(f"Line {number}"):
            start, end = (*times, following[0])[:2]
            if start % 5 or end % 5:
                raise InputError(f"{clock(start)}–{clock(end)} is not on a grid of 5 minutes. Round it.")
            periods.append(Period(start=start, end=end, people=week))
    slot = gcd(30, *(time for period in periods for time in (period.start, period.end)))
    return Problem(slot_minutes=15 if slot == 30 else slot, demand=tuple(periods))


def _people(cells: Sequence[str], days: Sequence[int]) -> tuple[int, ...]:
    if len(cells) <= max(days):
        raise InputError(f"The line has {len(cells)} cells, and the header has {max(days) + 1}.")
    return tuple(
        whole_number(cells[column] or "0", f"head count on {DAY_NAMES[day]}") for day, column in enumerate(days)
    )
