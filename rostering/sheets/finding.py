"""Finds the roster in a sheet as a planner laid it out. docs/guide/spreadsheets.md says what is understood."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from rostering.errors import InputError
from rostering.sheets.blocks import Block
from rostering.sheets.calendar_words import first_weekdays, folded
from rostering.sheets.dating import DateQuestion, first_day, read_title
from rostering.sheets.day_headers import Header, follows, header_in, marks
from rostering.sheets.outline import column_name
from rostering.sheets.people_rows import SECOND_TABLE, SheetRow, Sorter, holds_names
from rostering.sheets.reading import Sheet
from rostering.sheets.vocabulary import NAME_WORDS, is_number, is_word
from rostering.wording import listed

LONGER_THAN_WEEKS = 21
WANTED = "Give a sheet with a row for each person and a column for each day."


@dataclass
class Grid:
    """People by days, with the codes as typed."""

    sheet: Sheet
    is_turned: bool
    """Whether the days run down the sheet. Rows and columns here are then the other way round."""
    header: Header
    people: list[SheetRow] = field(default_factory=list)
    weekdays: set[int] = field(default_factory=set)
    title: list[str] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)
    """What each row that is no person was taken for."""
    named_rows: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    first: date = date.min

    @property
    def days(self) -> int:
        return len(self.header.cells)

    @property
    def dates(self) -> list[date]:
        return [self.first + timedelta(day) for day in range(self.days)]

    def place(self, row: int, column: int) -> str:
        return self.sheet.place(*((column, row) if self.is_turned else (row, column)))

    def line_name(self, row: int) -> str:
        return f"Column {column_name(row)}" if self.is_turned else f"Row {row + 1}"

    def skipped_lines(self) -> list[str]:
        def text(row: int) -> str:
            cells = [each[row] for each in self.sheet.rows] if self.is_turned else self.sheet.rows[row]
            return " ".join(filter(None, cells))[:50].strip()

        return [f'{self.line_name(row)}, {what}: "{text(row)}"' for row, what in sorted(self.skipped.items())]

    def dated(self, given: date | None = None) -> "Grid":
        """Raises `DateQuestion` if the dates are in doubt."""
        title = read_title([*self.title, self.sheet.name])
        place = self.place(self.header.row, self.header.columns[0])
        try:
            return replace(self, first=first_day(self.header.cells, self.weekdays, title, place, given))
        except DateQuestion as question:
            # A form for any month has columns up to 31, which stay empty in a shorter one.
            last = self.header.cells[-1]
            if last in ("29", "30", "31") and not any(person.cells[-1] for person in self.people):
                try:
                    return self._without_last_day().dated(given)
                except DateQuestion:
                    pass
            raise question from None

    def _without_last_day(self) -> "Grid":
        header = Header(self.header.row, self.header.columns[:-1], self.header.cells[:-1])
        return replace(self, header=header, people=[replace(each, cells=each.cells[:-1]) for each in self.people])


def likeliest_first(sheets: Iterable[Sheet]) -> list[Sheet]:
    """Sheets that hold a roster, visible before hidden and filled in before blank, and then the others."""

    def likelihood(sheet: Sheet) -> tuple[bool, bool, int]:
        try:
            return True, not sheet.hidden, sum(len(person.filled) for person in find_grid(sheet).people)
        except InputError:
            return False, not sheet.hidden, 0

    sheets = list(sheets)
    return sorted(sheets, key=likelihood, reverse=True) if len(sheets) > 1 else sheets


def find_grid(sheet: Sheet, known: Collection[str] = (), also: Collection[int] = ()) -> Grid:
    """The grid, still undated. `known` are names or IDs to expect, and `also` rows to take as people in any case."""
    known = {folded(name) for name in known if name}
    rows, headers, is_turned = _oriented(sheet)
    grid = Grid(sheet, is_turned, headers[0])
    _spread_merged(grid, rows)
    ends = [header.row for header in headers[1:]] + [len(rows)]
    for header, end in zip(headers, ends, strict=True):
        block = Block(rows, header, end, known)
        found = list(block.sheet_rows())
        is_plain = block.side == [0] and folded(rows[header.row][0]) == "employee"
        sorter = Sorter(found, known, is_plain=is_plain)
        skipped = sorter.sort()
        people = [row for row in found if row.row not in skipped or (row.row in also and row.name)]
        if header is headers[0]:
            _begin(grid, block, people)
        elif not _extend(grid, header, people):
            skipped, people = dict.fromkeys([header.row, *block.body], SECOND_TABLE), []
        grid.skipped |= skipped
        grid.named_rows |= {row.row for row in found if row.name and people}
        for person in people:
            grid.skipped.pop(person.row, None)
    where = grid.place(grid.header.row, grid.header.columns[0])
    if not grid.people:
        raise InputError(f"The days start here, but no names stand beside them. {WANTED}", where)
    if not any(folded(person.name) in known for person in grid.people) and holds_names(grid.people):
        layout = "one row a day and a column for each shift" if is_turned else "shifts by days"
        raise InputError(f"The layout is {layout}, with names in the cells. {WANTED}", where)
    grid.notes += _doubts(grid)
    return grid


def _oriented(sheet: Sheet) -> tuple[list[list[str]], list[Header], bool]:
    turned = [list(column) for column in zip(*sheet.rows, strict=True)]
    across, down = _headers(sheet.rows), _headers(turned[:12])

    def strength(headers: list[Header]) -> tuple[bool, bool]:
        return (len(headers[0].cells) > 1, headers[0].has_months) if headers else (False, False)

    for column, cells in enumerate(turned[:12]):
        dates = Counter(cell for cell in cells if any(mark.year for mark in marks(cell)))
        if not strength(across)[0] and len(dates) > 1 and dates.total() >= 1.5 * len(dates):
            raise InputError(f"The layout is a list with one row for each shift. {WANTED}", sheet.place(0, column))
    if down and strength(down) > strength(across):
        return turned, down[:1], True
    if not across or (len(across[0].cells) == 1 and not is_word(sheet.rows[across[0].row][0], NAME_WORDS)):
        cause = "No row of days, such as 1 2 3 or 2027-05-03 2027-05-04, was found."
        raise InputError(f"{cause} {WANTED}", f'Sheet "{sheet.name}"' if sheet.name else "Line 1")
    return [list(row) for row in sheet.rows], across, False


def _headers(rows: list[list[str]]) -> list[Header]:
    """Of rows of days that touch, such as day numbers over dates, the one that says most."""
    found = [header for row, cells in enumerate(rows) if (header := header_in(row, cells))]
    longest = max((len(header.cells) for header in found), default=0)
    headers: list[Header] = []
    for header in found:
        if not headers or header.row > headers[-1].row + 1:
            if _is_another(header, headers[-1], rows) if headers else len(header.cells) >= longest / 2:
                headers.append(header)
        elif (header.has_months, len(header.cells)) >= (headers[-1].has_months, len(headers[-1].cells)):
            headers[-1] = header
    return headers


def _is_another(header: Header, before: Header, rows: list[list[str]]) -> bool:
    """Codes such as 1 2 3 or D1 D2 D3 may run like days by chance, but seldom fill a row and carry on its dates."""
    if len(header.cells) < 0.9 * sum(bool(rows[header.row][column]) for column in before.columns):
        return False
    is_related = header.cells == before.cells or follows(header.cells[0], before.cells[-1])
    return is_related or len(header.cells) > LONGER_THAN_WEEKS or (header.has_months and len(header.cells) > 1)


def _spread_merged(grid: Grid, rows: list[list[str]]) -> None:
    """An entry that is merged over several days, such as a week's leave, holds on each."""
    days = grid.header.columns
    for corners in grid.sheet.merged:
        (top, left), (bottom, right) = (corner[::-1] if grid.is_turned else corner for corner in corners)
        if grid.header.row < top < len(rows) and left in days and any(rows[top][: days[0]]):
            for row in rows[top : bottom + 1]:
                for column in (column for column in days if left <= column <= right):
                    row[column] = rows[top][left]


def _begin(grid: Grid, block: Block, people: list[SheetRow]) -> None:
    rows, header = block.rows, block.header
    _require_unbroken(grid, block, people)
    grid.people = people
    top = people[0].row if people else header.row + 1
    near = (row for row in range(max(header.row - 2, 0), top) if row != header.row)
    lines = {row: [rows[row][column] for column in header.columns] for row in (header.row, *near)}
    weekdays = {row: found for row, cells in lines.items() if (found := first_weekdays(cells))}
    grid.weekdays = next(iter(weekdays.values()), set())
    for row in range(top):
        is_days = row == header.row or row in weekdays
        grid.title.append(" ".join(cell for at, cell in enumerate(rows[row]) if not is_days or at in block.side))
        if row < header.row and any(rows[row]) and not is_days:
            grid.skipped[row] = "a title"
    if grid.is_turned:
        above = range(min(block.name_columns, default=0))
        grid.title += [" ".join(row[column] for row in rows) for column in above]
        grid.notes.append("The sheet has one row a day and a column for each person.")
    others = [at for at in block.side if at not in block.name_columns and any(rows[each.row][at] for each in people)]
    if others:
        names = (str(at + 1) if grid.is_turned else column_name(at) for at in others)
        grid.notes.append(f"Not days, and left out: {'row' if grid.is_turned else 'column'} {listed(names)}.")


def _require_unbroken(grid: Grid, block: Block, people: list[SheetRow]) -> None:
    """Codes beside the days mean that a heading is wrong or missing, and that those days would be lost."""
    header, codes = block.header, {cell for person in people for cell in person.filled if not is_number(cell)}
    for column in set(block.side) - set(block.name_columns):
        heading = block.rows[header.row][column]
        entries = [cell for person in people if (cell := block.rows[person.row][column])]
        has_codes = sum(cell in codes for cell in entries) > len(entries) / 2
        is_near = header.columns[0] - 2 <= column <= header.columns[-1] + block.day_width + 1
        is_dated = header.has_months and any(mark.month for mark in marks(heading))
        is_day = marks(heading) and (has_codes or (is_near and is_dated))
        is_next = column == header.columns[-1] + block.day_width and not any(map(str.isalpha, heading))
        if is_day or (has_codes and is_next):
            raise InputError(
                f'The days run from "{header.cells[0]}" to "{header.cells[-1]}", and '
                + (f'"{heading}" does not continue them.' if heading else "this column has entries but no day.")
                + " Give every day once, in order.",
                grid.place(header.row, column),
            )


def _extend(grid: Grid, header: Header, people: list[SheetRow]) -> bool:
    """Takes in what stands under a later header, if that is more people or the days that follow."""
    seen = {folded(person.name): person for person in grid.people}
    later = {folded(person.name): person for person in people}
    if header.cells == grid.header.cells:
        if seen.keys() & later.keys():
            return False
        grid.people += people
        grid.skipped[header.row] = "the header again"
        return True
    is_new_month = not header.has_months and grid.days > LONGER_THAN_WEEKS
    is_clear = len(seen) == len(grid.people) and len(later) == len(people) and seen.keys() & later.keys()
    if is_new_month or not is_clear or not follows(header.cells[0], grid.header.cells[-1]):
        return False
    before, after = ("",) * grid.days, ("",) * len(header.cells)
    grid.people = [
        replace(
            seen.get(name, person),
            cells=(seen[name].cells if name in seen else before) + (later[name].cells if name in later else after),
        )
        for name, person in (seen | later).items()
    ]
    grid.header = Header(grid.header.row, grid.header.columns + header.columns, grid.header.cells + header.cells)
    return True


def _doubts(grid: Grid) -> Iterable[str]:
    names = Counter(folded(person.name) for person in grid.people)
    for person in grid.people:
        where = f'{grid.line_name(person.row)}, "{person.name}",'
        if not grid.is_turned and person.row in grid.sheet.hidden_rows:
            yield f"{where} is hidden in the sheet. It was read all the same."
        if names[folded(person.name)] > 1:
            yield f"{where} has the same name as another row. They are kept apart."
        if not person.filled and any(each.filled for each in grid.people):
            yield f"{where} has no entries. It was taken for a person."
