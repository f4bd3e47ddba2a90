"""A look through a zipped workbook before it is loaded.

The workbook library lays out a full rectangle up to the last filled cell, so one stray cell in a far corner would
exhaust the memory. It also does not tell which rows are hidden.
"""

import io
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from rostering.errors import InputError
from rostering.tables import MAX_CELLS

MAX_UNPACKED_BYTES = 60 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 2_000

Attributes = dict[str, str]


@dataclass
class Outline:
    """The extent of one sheet's filled cells."""

    name: str
    rows: int = 0
    columns: int = 0
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    """In an ods file, whose merged cells the library does not give."""

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
        if self.rows > MAX_ROWS or self.columns > MAX_COLUMNS or self.rows * self.columns > MAX_CELLS:
            raise InputError(
                f"This lies too far out. A sheet may have {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns and "
                f"{MAX_CELLS:,} cells. Delete stray cells, or copy the table to a new file.",
                place_of(self.name, rows - 1, columns - 1),
            )


def column_name(column: int) -> str:
    """Column 0 is "A"."""
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def place_of(sheet: str, row: int, column: int | None = None) -> str:
    """A CSV file has no sheet name, and may be opened in an editor as well as in a spreadsheet."""
    cell = "" if column is None else f", cell {column_name(column)}{row + 1}"
    return f'Sheet "{sheet}"{cell or f", row {row + 1}"}' if sheet else f"Line {row + 1}{cell}"


def outlines(content: bytes) -> dict[str, Outline]:
    """Each sheet of an xlsx or ods file by name. Raises `InputError` past a limit."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.namelist()
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES >> 20} MB. Copy the sheet to a new file."
            )
        if "xl/workbook.xml" in parts:
            found = [_xlsx_outline(name, archive.read(part)) for name, part in _xlsx_parts(archive) if part in parts]
        elif "content.xml" in parts:
            found = _ods_outlines(archive.read("content.xml"))
        else:
            raise InputError("This is not a workbook that can be read. Save it as xlsx, xls, ods or CSV.")
    if sum(each.rows * each.columns for each in found) > 2 * MAX_CELLS:
        raise InputError("The workbook has too many cells. Copy the sheet to a new file.")
    return {each.name: each for each in found}


def _walk(xml: bytes, visit: Callable[[str, Attributes], None]) -> None:
    def refuse(*_: object) -> None:
        raise InputError("The workbook declares XML entities, which no spreadsheet does. Save it again.")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = lambda tag, attributes: visit(
        tag.rpartition(":")[2], {key.rpartition(":")[2]: value for key, value in attributes.items()}
    )
    parser.Parse(xml, True)


def _xlsx_parts(archive: zipfile.ZipFile) -> list[tuple[str, str]]:
    elements: list[tuple[str, Attributes]] = []
    for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
        _walk(archive.read(part), lambda tag, attributes: elements.append((tag, attributes)))
    targets = {each["Id"]: each["Target"] for tag, each in elements if tag == "Relationship"}
    return [
        (each["name"], "xl/" + targets.get(each["id"], "").lstrip("/").removeprefix("xl/"))
        for tag, each in elements
        if tag == "sheet"
    ]


def _xlsx_outline(name: str, xml: bytes) -> Outline:
    outline, row, column = Outline(name), 0, 0

    def visit(tag: str, attributes: Attributes) -> None:
        nonlocal row, column
        if tag == "row":
            row, column = int(attributes.get("r", row + 1)), 0
            if attributes.get("hidden") in ("1", "true"):
                outline.hidden_rows.add(row - 1)
        elif tag == "c":
            column += 1
            if address := re.fullmatch(r"([A-Z]{1,9})(\d+)", attributes.get("r", "").upper()):
                column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(address[1])))
                row = int(address[2])
        elif tag in ("v", "is"):
            outline.reach(row, column)

    _walk(xml, visit)
    return outline


def _ods_outlines(xml: bytes) -> list[Outline]:
    found: list[Outline] = []
    row = column = 0

    def visit(tag: str, attributes: Attributes) -> None:
        nonlocal row, column
        if tag == "table":
            found.append(Outline(attributes.get("name", "")))
            row = 0
        elif tag == "table-row":
            first, row, column = row, row + int(attributes.get("number-rows-repeated", 1)), 0
            if attributes.get("visibility") in ("collapse", "filter"):
                found[-1].hidden_rows.update(range(first, min(row, MAX_ROWS)))
        elif tag in ("table-cell", "covered-table-cell"):
            down, across = (int(attributes.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down * across > 1:
                found[-1].merged.append(((row - 1, column), (row + down - 2, column + across - 1)))
            column += int(attributes.get("number-columns-repeated", 1))
            if any("value" in key for key in attributes):
                found[-1].reach(row, column)

    _walk(xml, visit)
    return found
