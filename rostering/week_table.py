"""Finds a table with a column for each weekday, in CSV or on any sheet of a workbook."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rostering.decoding import is_workbook
from rostering.errors import InputError
from rostering.sheets.reading import read_sheets
from rostering.tables import Line, read_csv
from rostering.week import weekday_columns

_TITLE_LINES = 20


class WeekRow(NamedTuple):
    place: str
    labels: list[str]
    """Its cells under the headings that come before the weekdays."""
    days: list[str]
    """From Monday to Sunday, whatever their order in the file."""


@dataclass(frozen=True)
class WeekTable:
    place: str
    rows: list[WeekRow]


def find_week_table(content: bytes, wanted: Callable[[list[str]], bool]) -> WeekTable | None:
    """The first whose headings before the weekdays, in lower case, are wanted. A line of totals is left out."""
    for where, lines in _sheets(content):
        for index, (number, header) in enumerate(lines[:_TITLE_LINES]):
            days = weekday_columns(header)
            labels = [column for column in range(min(days or [0])) if header[column]]
            if days and wanted([header[column].lower() for column in labels]):
                below = (line for line in lines[index + 1 :] if line.cells != header and not _is_total(line))
                return WeekTable(f"{where} {number}", [_row(where, line, labels, days, len(header)) for line in below])
    return None


def _sheets(content: bytes) -> Iterator[tuple[str, list[Line]]]:
    """CSV is read line by line, since a line that was cut short must not pass for one with empty cells."""
    if not is_workbook(content):
        yield "Line", read_csv(content)
        return
    for sheet in read_sheets(content):
        if not sheet.hidden:
            yield f'Sheet "{sheet.name}", row', sheet.lines()


def _is_total(line: Line) -> bool:
    return next(filter(None, line.cells)).lower().startswith(("total", "sum"))


def _row(where: str, line: Line, labels: list[int], days: list[int], width: int) -> WeekRow:
    place, cells = f"{where} {line.number}", line.cells
    if len(cells) <= max(days) or any(cells[width:]):
        raise InputError(f"The line has {len(cells)} cells, and the header has {width}.", place)
    return WeekRow(place, [cells[column] for column in labels], [cells[column] for column in days])
