"""A solution as a table with numbered columns: a CSV file, or the sheet "Plan" of an exported workbook."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import dropwhile
from typing import Any

from rostering.decoding import is_workbook
from rostering.errors import InputError
from rostering.levels.book import book_in
from rostering.sheets.writing import Table
from rostering.tables import read_csv


def plan_sheet(table: Table, names: Mapping[str, str], headings: Sequence[Any] = ()) -> dict[str, Table]:
    """The CSV's table with people's names, and with `headings` in place of the last columns' numbers."""
    (first, *others), *rows = table
    header = [first, "name", *others[: len(others) - len(headings)], *headings]
    return {"Plan": [header, *([key, names[str(key)], *cells] for key, *cells in rows)]}


def numbered_lines(content: bytes, labels: Sequence[str], columns: int) -> Iterator[tuple[str, list[str]]]:
    """The place and the cells of each line under the header `labels,1,...,columns`. Titles above it are skipped."""
    if is_workbook(content):
        if (book := book_in(content, "Plan")) is None:
            raise InputError('This workbook has no sheet "Plan". Give an exported plan.')
        for line in book.lines("Plan", [*labels, "name"], columns):
            yield line.where, [*map(line.text, labels), *(cell.text for cell in line.rest)]
        return
    header = [*labels, *map(str, range(1, columns + 1))]
    lines = read_csv(content)
    lines = list(dropwhile(lambda line: line.cells[0].lower() != labels[0], lines)) or lines
    if not lines or [cell.lower() for cell in lines[0].cells if cell] != header:
        cause = f'The header should be "{",".join(labels)}", then the numbers 1 to {columns}.'
        raise InputError(cause, f"Line {lines[0].number if lines else 1}")
    for number, cells in lines[1:]:
        if any(cells[len(header) :]):
            raise InputError(f"There are more cells than the header's {len(header)}.", f"Line {number}")
        yield f"Line {number}", (cells + [""] * len(header))[: len(header)]
