"""CSV, read as spreadsheets save it and written so that a spreadsheet takes no text for a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rostering.decoding import decode
from rostering.errors import InputError

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class Line(NamedTuple):
    number: int
    cells: list[str]


def read_csv(content: bytes) -> list[Line]:
    """The lines that hold anything, with their cells trimmed."""
    text = decode(content)
    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t", key=text.count))
    try:
        lines = [Line(reader.line_num, [_unguarded(cell.strip()) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(f"Not valid CSV: {error}.", f"Line {reader.line_num}") from None
    return [line for line in lines if any(line.cells)]


def write_csv(rows: Iterable[Sequence[str | int | float]]) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs whenever there is more than ASCII."""
    out = io.StringIO()
    csv.writer(out).writerows([_guarded(cell) for cell in row] for row in rows)
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _guarded(cell: str | int | float) -> str | int | float:
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
