"""A workbook of headed tables, read so that every fault names its sheet and cell."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from rostering.decoding import is_workbook
from rostering.errors import InputError, reading
from rostering.levels.columns import Columns, labels_of, number_in
from rostering.sheets.reading import Sheet, read_sheets

M = TypeVar("M", bound=BaseModel)

_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments", "total")
"""Headings of columns that are for people to read."""


class Cell(NamedTuple):
    place: str
    text: str


@dataclass(frozen=True)
class Line:
    where: str
    cells: dict[str, Cell]
    """By the label of their column."""
    rest: list[Cell] = field(default_factory=list)
    """Those under the weeks or slots."""

    def text(self, label: str) -> str:
        return self.cells[label].text if label in self.cells else ""

    def place(self, label: str) -> str:
        return self.cells[label].place if label in self.cells else self.where

    def fields(self, columns: Columns) -> dict[str, Any]:
        """An empty cell leaves its field at the default."""
        fields = {}
        for name, (label, form) in columns.items():
            if text := self.text(label):
                with reading(self.place(label)):
                    fields[name] = form.read(text)
        return fields

    def series(self, blank: float = 0) -> list[float]:
        numbers = []
        for place, text in self.rest:
            with reading(place):
                numbers.append(number_in(text) if text else blank)
                if numbers[-1] < 0:
                    raise InputError(f"{text} is below 0.")
        return numbers

    def validated(self, model: type[M], fields: Mapping[str, Any], columns: Columns) -> M:
        try:
            return model.model_validate(fields)
        except ValidationError as error:
            name = str(next(iter(error.errors()[0]["loc"]), ""))
            with reading(self.place(columns[name].label) if name in columns else self.where):
                raise


class Book:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = {_plain(sheet.name): sheet for sheet in sheets}

    def __contains__(self, sheet: str) -> bool:
        return _plain(sheet) in self._sheets

    def rows(self, sheet: str, labels: Sequence[str]) -> list[tuple[str, list[Cell]]]:
        """The place and cells of each row that holds anything, from the header on. Titles above it are passed over."""
        found, known = self._sheets.get(_plain(sheet), Sheet(sheet, [])), set(map(_plain, labels))
        rows = [
            (found.place(number), [Cell(found.place(number, at), text) for at, text in enumerate(row)])
            for number, row in enumerate(found.rows)
            if any(row)
        ]
        for index, (_, cells) in enumerate(rows):
            if any(_plain(cell.text) in known for cell in cells):
                return rows[index:]
        if rows:
            raise InputError(f'The table needs a header, with "{labels[0]}" in it.', f'Sheet "{found.name}"')
        return []

    def lines(self, sheet: str, labels: Sequence[str], series: int = 0) -> Iterator[Line]:
        """A sheet that is not there has none. `series` is the number of further columns, for weeks or slots."""
        if not (rows := self.rows(sheet, labels)):
            return
        labelled, others = _layout(rows, labels)
        header = rows[0][1]
        if others and not series:
            cause = f'"{header[others[0]].text[:60]}" is not a column of this sheet ({", ".join(labels)}).'
            raise InputError(cause, header[others[0]].place)
        if len(others) != series and rows[1:]:
            raise InputError(f"There are {len(others)} columns of figures, and the demand has {series}.", rows[0][0])
        for where, cells in rows[1:]:
            yield Line(where, {label: cells[at] for label, at in labelled.items()}, [cells[at] for at in others])

    def settings(self, columns: Columns) -> Line:
        """The sheet "Settings", which has a label and a value on each row, as one line."""
        labels, cells = {_plain(label): label for label in labels_of(columns)}, {}
        for line in self.lines("Settings", ["Setting", "Value"]):
            if (label := labels.get(_plain(line.text("Setting")))) is None:
                cause = f'"{line.text("Setting")[:60]}" is not a setting ({", ".join(labels.values())}).'
                raise InputError(cause, line.place("Setting"))
            cells[label] = Cell(line.place("Value"), line.text("Value"))
        return Line("", cells)

    def demand(self, sheet: str) -> tuple[list[Cell], dict[str, list[float]]]:
        """The headings of the weeks or slots, and the figures of each skill."""
        rows = self.rows(sheet, ["Skill"])
        if len(rows) < 2 or not (others := _layout(rows, ["Skill"])[1]):
            raise InputError("Give the demand of at least one skill.", f'Sheet "{sheet}"')
        demand = {}
        for line in self.lines(sheet, ["Skill"], len(others)):
            if not (skill := line.text("Skill")) or skill in demand:
                cause = f'"{skill}" has a line already. Keep one.' if skill else "Name the skill."
                raise InputError(cause, line.place("Skill"))
            if _plain(skill) != "total":
                demand[skill] = line.series()
        return [rows[0][1][at] for at in others], demand


def book_in(content: bytes, *sheets: str) -> Book | None:
    """None unless the content is a workbook with all of these sheets."""
    if not is_workbook(content):
        return None
    book = Book(read_sheets(content))
    return book if all(sheet in book for sheet in sheets) else None


def _layout(rows: list[tuple[str, list[Cell]]], labels: Sequence[str]) -> tuple[dict[str, int], list[int]]:
    """Where each label is, and the other columns that hold anything."""
    known, others = {_plain(label): label for label in labels}, []
    labelled: dict[str, int] = {}
    for at, (place, heading) in enumerate(rows[0][1]):
        if label := known.get(_plain(heading)):
            if label in labelled:
                raise InputError(f'There are two columns "{label}". Keep one.', place)
            labelled[label] = at
        elif not heading and any(cells[at].text for _, cells in rows):
            raise InputError("This column has no heading. Give it one, or clear it.", place)
        elif heading and _plain(heading) not in _REMARKS:
            others.append(at)
    return labelled, others


def _plain(label: str) -> str:
    return " ".join(label.casefold().split())
