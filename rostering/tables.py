"""CSV, read as spreadsheets save it and written so that a spreadsheet takes no text for a formula."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from rostering.decoding import decode
from rostering.errors import InputError

MAX_CELLS = 2_000_000
MAX_LINES = 200_000
_SAMPLE = 500_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a"))


class Line(NamedTuple):
    number: int
    cells: list[str]


def read_csv(content: bytes) -> list[Line]:
    """The lines that hold anything, with their cells trimmed."""
    return [line for line in csv_rows(content) if any(line.cells)]


def csv_rows(content: bytes) -> list[Line]:
    """Every row as a spreadsheet would show it, empty ones too."""
    text = decode(content)
    if "\0" in text or text.startswith("%PDF"):
        raise InputError("This is not a table of text. Save it from the spreadsheet as xlsx or CSV.", "Line 1")
    declared = re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(text[:_SAMPLE])
    if text.count("\n") > MAX_LINES or text.count(separator) > MAX_CELLS:
        raise InputError(f"A table may have {MAX_LINES:,} lines and {MAX_CELLS:,} cells. Delete the empty ones.")
    reader = _reader(text, separator)
    try:
        lines = [Line(reader.line_num, [_unguarded(tidy(cell)) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(f"Not valid CSV: {error}.", f"Line {reader.line_num}") from None
    return lines


def tidy(cell: str) -> str:
    """Composed accents, single plain spaces and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """The one that cuts most lines into equally many cells. Commas come last, since they may be decimal marks."""

    def regularity(separator: str) -> tuple[int, int]:
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            widths.update(len(cells) for cells in islice(_reader(text, separator), 200) if len(cells) > 1)
        return max(((lines * (width - 1), lines) for width, lines in widths.items()), default=(0, 0))

    scores = {separator: regularity(separator) for separator in "\t;,|"}
    best = max(scores, key=scores.__getitem__)
    rivals = (each for each in "\t;" if best == "," and scores[each][1] >= scores[best][1] > 0)
    return next(rivals, best if scores[best][0] else ",")


def write_csv(rows: Iterable[Sequence[str | int | float]]) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs whenever there is more than ASCII."""
    out = io.StringIO()
    csv.writer(out).writerows([_guarded(cell) for cell in row] for row in rows)
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _guarded(cell: str | int | float) -> str | int | float:
    return (
        f"'{cell}" if isinstance(cell, str) and cell != "-" and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
    )


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
