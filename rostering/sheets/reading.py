"""The bytes of an xlsx, xls, ods or CSV file as sheets of text."""

import io
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from rostering.decoding import is_workbook
from rostering.errors import InputError
from rostering.sheets.outline import Outline, outlines, place_of
from rostering.tables import Line, csv_rows, tidy


@dataclass(frozen=True)
class Sheet:
    """Every cell is trimmed text: `7.5`, `2027-05-03`, `07:30`, or "" if it is empty. Rows and columns count from 0."""

    name: str
    """Empty for a CSV file."""
    rows: list[list[str]]
    """A rectangle from A1 to the last filled row and column."""
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    merged: tuple[tuple[tuple[int, int], tuple[int, int]], ...] = ()
    """The first and last cell of each merged range. Only the first holds the text."""

    @cached_property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def place(self, row: int, column: int | None = None) -> str:
        """For an error: `Sheet "May", cell F12`."""
        return place_of(self.name, row, column)

    def lines(self) -> list[Line]:
        """The rows that hold anything, as `rostering.tables.read_csv` gives them."""
        return [Line(index + 1, cells) for index, cells in enumerate(self.rows) if any(cells)]


def read_sheets(content: bytes) -> list[Sheet]:
    """The sheets that hold anything, in the file's order. There is at least one."""
    if is_workbook(content):
        sheets = _workbook(content)
    else:
        sheets = [Sheet("", _rectangle("", [line.cells for line in csv_rows(content)]))]
    if not any(sheet.rows for sheet in sheets):
        raise InputError("The file is empty.")
    return [sheet for sheet in sheets if sheet.rows]


def sheet_named(sheets: list[Sheet], name: str) -> Sheet:
    for sheet in sorted(sheets, key=lambda sheet: sheet.name != name):
        if tidy(sheet.name).casefold() == tidy(name).casefold():
            return sheet
    names = ", ".join(f'"{sheet.name}"' for sheet in sheets if sheet.name)
    raise InputError(
        f'There is no filled sheet "{name}". ' + (f"There are {names}." if names else "CSV has no sheets.")
    )


def _workbook(content: bytes) -> list[Sheet]:
    try:
        return _load(content)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A damaged file fails in many ways, and a panic in the library is not an Exception.
        raise InputError(
            "The workbook cannot be opened: it is damaged or has a password. Save it again as xlsx, without one."
        ) from None


def _load(content: bytes) -> list[Sheet]:
    known = outlines(content) if content.startswith(b"PK") else {}
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        source = workbook.get_sheet_by_name(about.name)
        outline = known.get(about.name) or Outline(about.name)
        if source.end is not None:
            outline.reach(source.end[0] + 1, source.end[1] + 1)
            rows = [[_as_text(value) for value in row] for row in source.to_python(skip_empty_area=False)]
            hidden, merged = (
                about.visible != SheetVisibleEnum.Visible,
                tuple(source.merged_cell_ranges or outline.merged),
            )
            sheets.append(
                Sheet(about.name, _rectangle(about.name, rows), hidden, frozenset(outline.hidden_rows), merged)
            )
    return sheets


def _rectangle(name: str, rows: list[list[str]]) -> list[list[str]]:
    outline = Outline(name)
    for index, row in enumerate(rows):
        if any(row):
            outline.reach(index + 1, max(column for column, cell in enumerate(row) if cell) + 1)
    return [(row + [""] * outline.columns)[: outline.columns] for row in rows[: outline.rows]]


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return tidy(str(value))
