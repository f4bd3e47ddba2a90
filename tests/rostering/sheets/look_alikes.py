"""Small synthetic sheets that look like planners' own."""

import io

from xlsxwriter import Workbook

from rostering.sheets.finding import find_grid, likeliest_first
from rostering.sheets.reading import read_sheets

ZOE, NA = ("E", "E", "L", "L", "N", "", ""), ("", "", "E", "E", "L", "L", "N")
BODY = "Zoë,E,E,L,L,N,,\nNA,,,E,E,L,L,N\n"
DATES = ",".join(f"2027-05-0{day}" for day in range(3, 10))
CLEAN = f"employee,{DATES}\n{BODY}"
WEEK = ("2027-05-03", [("Zoë", ZOE), ("NA", NA)])


def grid_of(content, first=None):
    content = content.encode() if isinstance(content, str) else content
    return find_grid(likeliest_first(read_sheets(content))[0]).dated(first)


def read(content, first=None):
    grid = grid_of(content, first)
    return str(grid.first), [(person.name, person.cells) for person in grid.people]


def workbook(sheets, finish=lambda sheet: None):
    """From CSV-like text for each sheet. `finish` is called with the last."""
    out = io.BytesIO()
    with Workbook(out, {"in_memory": True, "strings_to_numbers": True}) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for row, line in enumerate(text.splitlines()):
                sheet.write_row(row, 0, line.split(","))
        finish(sheet)
    return out.getvalue()
