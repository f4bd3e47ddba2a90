"""Tables as a tidy xlsx workbook. Text stays text, whatever it starts with."""

import io
import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from functools import cache
from typing import Any, NamedTuple

from xlsxwriter import Workbook

Value = str | int | float | date | None
HEADER_FILL = "#EEF1F5"


class Styled(NamedTuple):
    value: Value
    fill: str = ""
    bold: bool = False
    centred: bool = False
    date_format: str = "yyyy-mm-dd"
    ruled: bool = True

    @property
    def ink(self) -> str:
        """The colour of text that reads on the fill."""
        red, green, blue = bytes.fromhex(self.fill[1:] or "ffffff")
        return "#ffffff" if 0.299 * red + 0.587 * green + 0.114 * blue < 140 else "#000000"


Table = Sequence[Sequence[Value | Styled]]


def write_workbook(tables: Mapping[str, Table], *, header_rows: int = 1) -> bytes:
    """One sheet a table, by name. Headers and the first column stay in view, and each prints one A4 page wide."""
    out = io.BytesIO()
    with Workbook(out, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": datetime(2000, 1, 1)})  # The same tables give the same bytes.
        look = cache(lambda style: workbook.add_format(_format(style)))
        for name, table in tables.items():
            sheet = workbook.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", name)[:31])
            widths: dict[int, int] = {}
            for row, cells in enumerate(table):
                for column, given in enumerate(cells):
                    cell = given if isinstance(given, Styled) else _plain(given, header=row < header_rows)
                    _write(sheet, row, column, cell, look(cell._replace(value=isinstance(cell.value, date))))
                    if cell.ruled:
                        shown = cell.date_format if isinstance(cell.value, date) else str(cell.value or "")
                        widths[column] = max(widths.get(column, 3), len(shown))
            for column, width in widths.items():
                sheet.set_column(column, column, min(width, 50) + 2)
            sheet.freeze_panes(header_rows, 1)
            sheet.repeat_rows(0, header_rows - 1)
            sheet.set_landscape()
            sheet.set_paper(9)
            sheet.fit_to_pages(1, 0)
    return out.getvalue()


def _plain(value: Value, *, header: bool) -> Styled:
    return Styled(value, HEADER_FILL, bold=True) if header else Styled(value)


def _format(style: Styled) -> dict[str, Any]:
    """`style.value` only tells whether the cell holds a date."""
    return {
        "bold": style.bold,
        **({"border": 1, "border_color": "#D0D5DD"} if style.ruled else {}),
        **({"align": "center"} if style.centred else {}),
        **({"num_format": style.date_format} if style.value else {}),
        **({"bg_color": style.fill, "font_color": style.ink} if style.fill else {}),
    }


def _write(sheet: Any, row: int, column: int, cell: Styled, look: Any) -> None:
    if cell.value is None or cell.value == "":
        sheet.write_blank(row, column, None, look)
    elif isinstance(cell.value, str):
        # The library takes text within <r> and </r> for its own markup, and would not escape it.
        sheet.write_string(row, column, cell.value + " " * cell.value.startswith("<r>"), look)
    elif isinstance(cell.value, date):
        sheet.write_datetime(row, column, cell.value, look)
    else:
        sheet.write_number(row, column, cell.value, look)
