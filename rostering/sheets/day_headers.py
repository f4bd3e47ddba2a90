"""Finds the days in a row of cells, however they are spelt."""

import re
from calendar import monthrange
from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from rostering.sheets.calendar_words import WORD, folded, month_named, weekdays_named

REACH = 4
"""How many columns on the next day may stand: days may be several columns wide, or have weekly totals between."""
FEWEST_BARE_DAYS = 5
_SERIAL_ZERO = date(1899, 12, 30)
_FILLER = re.compile(r"(?<=\d)(st|nd|rd|th|er)\b|[t ]\d\d?:00(:00(\.0+)?)?( ?am|z)?$|\b(de|of|day|tag|dia|jour)\b")


class Mark(NamedTuple):
    """One way to read a heading as a day. 0 is a month or year that it does not give."""

    day: int
    month: int = 0
    year: int = 0

    def fits(self, when: date) -> bool:
        return self.day == when.day and self.month in (0, when.month) and self.year in (0, when.year)

    def follows(self, before: "Mark") -> bool:
        if self.day == before.day + 1:
            return not (self.month and before.month) or self.month == before.month
        turns = not (self.month and before.month) or self.month == before.month % 12 + 1
        return self.day == 1 and before.day >= 28 and turns


class Header(NamedTuple):
    row: int
    columns: tuple[int, ...]
    cells: tuple[str, ...]

    @property
    def has_months(self) -> bool:
        return all(any(mark.month for mark in marks(cell)) for cell in self.cells)


@lru_cache(maxsize=8192)
def marks(cell: str) -> tuple[Mark, ...]:
    """Every way to read a cell as a day: `1`, `SA 01`, `1일`, `31-Oct`, `03/05/27`, a date or its serial number."""
    if len(cell) > 40 or not re.search(r"\d", cell):
        return ()
    text = re.sub(r"(?<=\d) ?[년월일年月日号]", " ", _FILLER.sub(" ", folded(cell)))
    text = re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    words = WORD.findall(text)
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    if re.search(r"[:%+]|^-", text):
        return ()
    if not all(month_named(word) or weekdays_named(word) for word in words):
        is_day_and_remark = re.fullmatch(r"\d\d?\W+\D{4,}", text) and 1 <= numbers[0] <= 31  # "1 New Year"
        return (Mark(numbers[0]),) if is_day_and_remark else ()
    found = [mark for word in words if (month := month_named(word)) for mark in _with_month(numbers, month)]
    if all(map(weekdays_named, words)):
        found += _numeric(numbers)
    return tuple(mark for mark in found if _exists(mark))


def follows(cell: str, before: str) -> bool:
    return any(mark.follows(earlier) for mark in marks(cell) for earlier in marks(before))


def header_in(row: int, cells: Sequence[str]) -> Header | None:
    """The longest run of days in a row, if it is long enough not to be chance."""
    runs: dict[int, tuple[int, ...]] = {}
    for column, cell in enumerate(cells):
        if marks(cell):
            earlier = (runs[at] for at in range(column - REACH, column) if at in runs and follows(cell, cells[at]))
            runs[column] = (*max(earlier, key=len, default=()), column)
    columns = max(runs.values(), key=len, default=())
    if not columns or "32" in cells[columns[-1] + 1 : columns[-1] + 2]:
        return None
    header = Header(row, columns, tuple(cells[column] for column in columns))
    is_dated = all(any(mark.year for mark in marks(cell)) for cell in header.cells)
    return header if len(columns) >= FEWEST_BARE_DAYS or is_dated else None


def _with_month(numbers: list[int], month: int) -> list[Mark]:
    if len(numbers) == 2:
        return [Mark(day, month, _year(year)) for day, year in (numbers, numbers[::-1])]
    return [Mark(numbers[0], month)] if len(numbers) == 1 else []


def _numeric(numbers: list[int]) -> list[Mark]:
    match numbers:
        case [serial] if 30_000 < serial < 80_000:
            when = _SERIAL_ZERO + timedelta(serial)
            return [Mark(when.day, when.month, when.year)]
        case [packed] if packed > 19_000_000:
            return [Mark(packed % 100, packed // 100 % 100, packed // 10_000)]
        case [day]:
            return [Mark(day)]
        case [first, second] if first and second:
            return [Mark(first, second), Mark(second, first)]
        case [year, month, day] if year > 31 and month:
            return [Mark(day, month, _year(year))]
        case [first, second, third] if first and second:
            year = _year(third)
            return [Mark(first, second, year), Mark(second, first, year), Mark(third, second, _year(first))]
    return []


def _year(number: int) -> int:
    return 2000 + number if number < 100 else number


def _exists(mark: Mark) -> bool:
    if mark.month > 12 or (mark.year and not (mark.month and 1900 <= mark.year < 2200)):
        return False
    return 1 <= mark.day <= monthrange(mark.year or 2000, mark.month or 1)[1]
