"""How a sheet would be read, for the planner to confirm or correct."""

from datetime import date

from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.sheets.dating import DateQuestion
from rostering.sheets.importing import SheetImport
from rostering.sheets.meanings import Meaning, Source

MAX_CODES = 300


class CodePreview(Frozen):
    text: str
    uses: int
    meaning: Meaning
    source: Source


class PersonPreview(Frozen):
    row: int
    name: str
    cells: tuple[str, ...]
    chosen: str | None
    """As in the choices, or null while it is an open question."""
    similar: list[str]


class SkippedRow(Frozen):
    row: int
    text: str
    is_named: bool
    """Whether it can be taken as a person, through `also_rows`."""


class SheetPreview(Frozen):
    sheets: list[str]
    """The likeliest first."""
    sheet: str
    refusal: str = ""
    """Why this sheet cannot be read. Another may be."""
    question: str = ""
    """Why the first day has to be given."""
    days: tuple[date, ...] = ()
    people: tuple[PersonPreview, ...] = ()
    codes: tuple[CodePreview, ...] = ()
    skipped: tuple[SkippedRow, ...] = ()
    notes: tuple[str, ...] = ()


def preview(reading: SheetImport) -> SheetPreview:
    shown = SheetPreview(sheets=[sheet.name for sheet in reading.sheets], sheet=reading.sheet.name)
    try:
        grid = reading.grid
    except DateQuestion as question:
        return shown.replace(question=question.doubt)
    except InputError as error:
        return shown.replace(refusal=str(error))
    if len(reading.uses) > MAX_CODES:
        return shown.replace(refusal=f"The grid has {len(reading.uses)} different entries, too many to be shift codes.")
    return shown.replace(
        days=grid.dates,
        people=[
            PersonPreview(
                row=each.row,
                name=each.name,
                cells=each.cells,
                chosen=reading.chosen(each),
                similar=reading.matches[each.row].similar,
            )
            for each in grid.people
        ],
        codes=[
            CodePreview(text=text, uses=reading.uses[text], meaning=reading.meanings[text], source=source)
            for text, (_, source) in reading.suggestions.items()
        ],
        skipped=[
            SkippedRow(row=row, text=text, is_named=row in grid.named_rows)
            for row, text in zip(sorted(grid.skipped), grid.skipped_lines(), strict=True)
        ],
        notes=list(reading.notes()),
    )
