"""Tells the rows of people from the counts, headings and notes among and below them."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from rostering.sheets import vocabulary as words
from rostering.sheets.calendar_words import WORD, first_weekdays, folded
from rostering.sheets.vocabulary import has_word, is_number, is_word, times_in

NOTE, COUNT, HEADING, SECOND_TABLE = "a note", "a row of counts", "a heading", "a legend or a second table"


@dataclass(frozen=True)
class SheetRow:
    row: int
    name: str
    cells: tuple[str, ...]
    """One for each day, as typed."""
    identifier: str = ""
    """What a column headed "ID" holds."""
    beside: int = 0
    """How many cells other than the name and the days are filled."""

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def is_sparse(self) -> bool:
        return len(self.filled) < 0.4 * len(self.cells)

    @cached_property
    def is_numeric(self) -> bool:
        return any(map(is_number, self.filled)) and all(is_number(cell) or cell == "-" for cell in set(self.filled))


class Sorter:
    """Goes down the rows under one header. `known` are the folded names and IDs that are certain to be people."""

    def __init__(self, rows: Sequence[SheetRow], known: Collection[str], *, is_plain: bool) -> None:
        self.rows, self.known, self.is_plain = rows, known, is_plain
        self.has_ids = any(folded(row.identifier) in known for row in rows)
        named = [row for row in rows if row.name and row.filled and not has_word(row.name, words.TOTAL_WORDS)]
        self.uses = Counter(cell for row in named if not row.is_numeric for cell in set(row.filled))
        labelled = [row for row in named if row.name not in self.uses and len(row.filled) > len(row.cells) / 4]
        self.codes_are_numbers = sum(not row.is_numeric for row in labelled) < len(labelled) / 4
        solid = [row for row in named if not row.is_sparse and self._is_like_the_rest(row)]
        self.last_solid = solid[-1].row if len(solid) > len(labelled) / 2 and len(solid) > len(named) / 3 else None
        """The last well-filled row, or None in a sheet of few entries, such as requests."""
        self.people: list[SheetRow] = []
        self.widest_gap = 1

    def sort(self) -> dict[int, str]:
        """Fills `people`, and gives what each other row is."""
        skipped: dict[int, str] = {}
        ended = False
        for row in self.rows:
            what = self._other_than_a_person(row)
            ended = ended or what == SECOND_TABLE
            if ended or what:
                skipped[row.row] = SECOND_TABLE if ended else what
                continue
            if self.people:
                self.widest_gap = max(self.widest_gap, row.row - self.people[-1].row)
            self.people.append(row)
        return skipped

    def _other_than_a_person(self, row: SheetRow) -> str:
        is_counting = row.is_numeric and row.name in self.uses and not self.codes_are_numbers
        if not is_counting and folded(row.identifier if self.has_ids else row.name) in self.known:
            return ""
        if first_weekdays(row.cells) and len(set(row.cells)) > 3:
            return "the weekdays"
        if not any(map(str.isalnum, row.name)):
            return COUNT if row.is_numeric else "a row without a name" if row.filled else NOTE
        if self.people and is_word(row.name, words.LEGEND_WORDS):
            return SECOND_TABLE
        if is_word(row.name, words.NAME_WORDS):
            return SECOND_TABLE if self.people and row.filled and not self._is_like_the_rest(row) else HEADING
        if is_word(row.name, words.HEADING_WORDS) or is_word(row.name, words.LEGEND_WORDS):
            return HEADING
        if row.is_numeric:
            return COUNT if self._is_count(row) else ""
        if _is_prose(row.name) and not self._is_like_the_rest(row):
            return NOTE
        if self.is_plain and not self._stands_apart(row):
            return ""
        if self._names_start_again(row):
            return SECOND_TABLE
        if not row.filled:
            return self._empty(row)
        if row.is_sparse and row.name in self.uses and len(self.people) > 1 and not self._is_like_the_rest(row):
            return SECOND_TABLE
        if has_word(row.name, words.TOTAL_WORDS) and not self._is_like_the_rest(row):
            return COUNT
        is_below = self.last_solid is not None and row.row > self.last_solid
        return NOTE if is_below and len(row.filled) <= 4 and self._is_remark(row) else ""

    def _names_start_again(self, row: SheetRow) -> bool:
        """From this row, or from under it if it is a caption."""
        seen = {each.name for each in self.people}
        coming = [each.name for each in self.rows if each.name and each.row >= row.row]
        is_caption = not row.filled and row.name not in seen
        return len(set(coming[is_caption:][:2]) & seen) == 2 and not (is_caption and self.last_solid is None)

    def _stands_apart(self, row: SheetRow) -> bool:
        return bool(self.people) and row.row - self.people[-1].row > self.widest_gap

    def _is_like_the_rest(self, row: SheetRow) -> bool:
        return sum(self.uses[cell] > 1 for cell in row.filled) > len(row.filled) / 2

    def _is_remark(self, row: SheetRow) -> bool:
        if _is_shift(row.name) and len(row.name) > 2:
            return True
        strange = [cell for cell in row.filled if self.uses[cell] < 2 and not _is_code(cell) and len(cell) > 2]
        return len(strange) >= len(row.filled) / 2

    def _is_count(self, row: SheetRow) -> bool:
        is_shift = folded(row.name) in words.USUAL_TIMES and len(row.filled) == len(row.cells)
        if has_word(row.name, words.TOTAL_WORDS) or row.name in self.uses or is_shift:
            return True
        if self.codes_are_numbers or all(cell in self.uses for cell in row.filled):
            others = {cell for each in self.people for cell in each.filled}
            is_unlike = len(self.people) > 2 and sum(cell in others for cell in row.filled) < len(row.filled) / 4
            return (self._stands_apart(row) or is_unlike) and len(row.filled) == len(row.cells)
        # Somebody on office hours may have nothing but hours in their row, though not on every day.
        is_inside = self.people and any(not each.is_numeric and each.filled for each in self.rows if each.row > row.row)
        return not (is_inside and 0.3 < len(row.filled) / len(row.cells) < 0.8 and "0" not in row.filled)

    def _empty(self, row: SheetRow) -> str:
        """A name without entries is somebody who is off throughout, unless it looks unlike the other names."""
        working = [each for each in self.rows if each.name and each.filled and not each.is_numeric]
        if row.beside or not working:
            return ""
        if self._stands_apart(row) and row.row > working[-1].row and self.last_solid is not None:
            return NOTE
        shouts = _is_in_capitals(row.name) and not any(_is_in_capitals(each.name) for each in working)
        lacks_figures = all(each.beside for each in working)
        return HEADING if shouts or lacks_figures or has_word(row.name, words.TOTAL_WORDS) else ""


def _is_in_capitals(text: str) -> bool:
    return text.isupper() and len(text) > 3


def _is_prose(text: str) -> bool:
    return len(text.split()) > 6 or any(mark in text for mark in ":=※") or text.startswith(("*", "#"))


def _is_shift(text: str) -> bool:
    """Such as "Night", "Day shift", "N" or times, but not an initial."""
    first, *others = WORD.findall(folded(text)) or [""]
    is_named = first in words.USUAL_TIMES and (
        len(text) < 3 or ((len(first) > 2 or not first.isascii()) and set(others) <= {"shift", "duty"})
    )
    return is_named or bool(times_in(text, whole=False))


def _is_code(text: str) -> bool:
    return _is_shift(text) or folded(text) in words.LEAVE_WORDS | words.SICK_WORDS | words.OFF_WORDS


def _is_name(text: str) -> bool:
    return not _is_code(text) and sum(map(str.isalpha, text)) >= 3 and (not text.isupper() or len(text) > 4)


def holds_names(people: Sequence[SheetRow]) -> bool:
    """Whether the rows are shifts or posts, and the cells say who works them."""
    values = Counter(cell for row in people for cell in row.filled if folded(cell) not in words.OFF_WORDS)
    names = [text for text in values if _is_name(text)]
    shift_rows = [row.name for row in people if _is_shift(row.name)]
    is_all_shifts = len(values) > len(shift_rows) == len(people) > 1
    if is_all_shifts or sum(len(name) > 2 for name in shift_rows) > len(people) / 2:
        return sum(map(_is_shift, values)) < len(values) / 2
    if sum(values[text] for text in names) <= 0.7 * values.total():
        return False
    days = ([cell for cell in day if cell in names] for day in zip(*(row.cells for row in people), strict=True))
    repeats = sum(len(day) - len(set(day)) for day in days)
    return len(shift_rows) > len(people) / 2 or (len(names) > max(len(people), 3) and repeats < 0.1 * values.total())
