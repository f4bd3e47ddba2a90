"""The rows under one header of days: which column has the names, and what each row holds for each day."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from rostering.sheets import vocabulary as words
from rostering.sheets.calendar_words import folded
from rostering.sheets.day_headers import Header
from rostering.sheets.people_rows import SheetRow
from rostering.sheets.vocabulary import has_word, is_number, is_word, times_in

Rows = Sequence[Sequence[str]]


class Block:
    def __init__(self, rows: Rows, header: Header, end: int, known: Collection[str]) -> None:
        self.rows, self.header, self.known = rows, header, known
        self.body = [row for row in range(header.row + 1, end) if any(rows[row])]
        self.day_width = min((after - before for before, after in pairwise(header.columns)), default=1)
        inside = {column + offset for column in header.columns for offset in range(self.day_width)}
        self.side = [column for column in range(len(rows[0])) if column not in inside]
        self.name_columns = self._name_columns()

    def headings(self, column: int) -> list[str]:
        near = range(max(self.header.row - 2, 0), min(self.header.row + 3, len(self.rows)))
        return [self.rows[row][column] for row in near if self.rows[row][column]]

    def sheet_rows(self) -> Iterator[SheetRow]:
        identifiers = [column for column in self.side if folded(self.rows[self.header.row][column]) == "id"]
        for row in self.body:
            cells = self.rows[row]
            yield SheetRow(
                row,
                " ".join(filter(None, (cells[column] for column in self.name_columns))),
                tuple(_entry(cells[column : column + self.day_width]) for column in self.header.columns),
                cells[identifiers[0]] if identifiers else "",
                sum(bool(cells[column]) for column in self.side if column not in self.name_columns),
            )

    def _name_columns(self) -> list[int]:
        left = [column for column in self.side if column < self.header.columns[0]]
        surnames, forenames = (
            [column for column in left if any(is_word(text, names) for text in self.headings(column))]
            for names in (words.SURNAME_WORDS | {"name"}, words.FORENAME_WORDS)
        )
        if surnames and forenames:
            return sorted({surnames[-1], forenames[0]})
        usable = [column for column in self.side if self._may_hold_names(column)]
        columns = [column for column in usable if column in left] or usable
        return [max(columns, key=self._likeness)] if columns else []

    def _values(self, column: int) -> set[str]:
        return {self.rows[row][column] for row in self.body} - {""}

    def _may_hold_names(self, column: int) -> bool:
        """Whole numbers may be IDs, but hours and balances are not."""
        values = self._values(column)
        return sum(is_number(text) and not text.isdecimal() for text in values) < len(values) / 2

    def _likeness(self, column: int) -> tuple[int, bool, float]:
        """Names are words, differ from row to row, and hold few digits."""
        values = self._values(column)
        letters = [
            sum(map(str.isalpha, text)) / len(text) * min(len(text), 4) for text in values if not is_number(text)
        ]
        is_headed = any(has_word(text, words.NAME_WORDS) and len(text) < 25 for text in self.headings(column))
        is_headed = is_headed and len(letters) > len(self.body) / 4
        return sum(folded(text) in self.known for text in values), is_headed, sum(letters) + len(values) / 100


def _entry(cells: Sequence[str]) -> str:
    """A day that is several columns wide holds a start and an end, or a code and its hours, or several codes."""
    if len(cells) == 1:
        return cells[0]
    filled = [cell for cell in cells if cell]
    if len(filled) > 1 and times_in(span := "-".join(filled[:2])):
        return span
    return " ".join(dict.fromkeys([cell for cell in filled if not is_number(cell)] or filled))
