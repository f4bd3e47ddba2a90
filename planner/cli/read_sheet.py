"""`steproster read-sheet`."""

import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from planner.cli.plan_files import content_of
from rostering.decoding import guessed_encoding
from rostering.errors import reading
from rostering.sheets.finding import find_grid, likeliest_first
from rostering.sheets.reading import read_sheets, sheet_named
from rostering.tables import write_csv
from rostering.wording import listed


def read_sheet(
    file: Annotated[Path, typer.Argument(help="A roster as xlsx, xls, ods or CSV.")],
    sheet: Annotated[str | None, typer.Option(help="The sheet to read, if not the likeliest.")] = None,
    first_day: Annotated[datetime | None, typer.Option(formats=["%Y-%m-%d"], help="The first day's date.")] = None,
) -> None:
    """Print the roster in a planner's spreadsheet as plain CSV, codes as typed. Remarks go to standard error."""
    with reading(str(file)):
        content = content_of(file)
        sheets = likeliest_first(read_sheets(content))
        chosen = sheets[0] if sheet is None else sheet_named(sheets, sheet)
        grid = find_grid(chosen).dated(first_day.date() if first_day else None)
    remarks = [*(f"Skipped: {line}" for line in grid.skipped_lines()), *grid.notes]
    if others := [f'"{each.name}"' for each in sheets if each is not chosen]:
        remarks.insert(0, f'Read the sheet "{chosen.name}". With --sheet, choose {listed(others, "or")}.')
    if encoding := guessed_encoding(content):
        remarks.append(f"The file does not name its encoding, and was read as {encoding}.")
    sys.stderr.writelines(f"{remark}\n" for remark in remarks)
    header = ["employee", *(day.isoformat() for day in grid.dates)]
    table = write_csv([header, *([person.name, *person.cells] for person in grid.people)])
    sys.stdout.buffer.write(table.decode("utf-8-sig").replace("\r\n", "\n").encode())
