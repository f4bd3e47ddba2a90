"""Where a roster falls outside a primitive's bounds.

An undecided cell gets the benefit of the doubt: a breach is reported only if no way of deciding could avoid it.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from rostering.roster.cells import Codes, is_undecided, options
from rostering.roster.primitives import Cell, Count, Cover, Primitive, RowPrimitive, Run, Term
from rostering.score import Score


class Breach(NamedTuple):
    primitive: Primitive
    days: Sequence[int]
    found: int
    bound: int
    cells: Sequence[str] = ()
    """What `days` hold, for a cell, and for a count with too many matches."""

    @property
    def amount(self) -> int:
        return abs(self.found - self.bound)

    @property
    def cost(self) -> Score:
        return self.primitive.cost.of(self.amount)

    def is_within(self, earlier: "Breach") -> bool:
        """Whether this is an earlier breach of the same primitive, or what is left of it."""
        if self.primitive is not earlier.primitive or self.bound != earlier.bound or self.amount > earlier.amount:
            return False
        if isinstance(self.primitive, Count):
            return not self.primitive.forbids or self.days == earlier.days
        return set(self.days) <= set(earlier.days) or set(self.days) >= set(earlier.days)


class RowDays:
    """A row read as sets of days. Bit d of a result stands for day d."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        by_cell: dict[str, int] = {}
        for day, cell in enumerate(cells):
            by_cell[cell] = by_cell.get(cell, 0) | 1 << day
        self._by_options = [(options(cell), days) for cell, days in by_cell.items()]
        self._known: dict[Codes, tuple[int, int]] = {}

    def holding(self, codes: Codes) -> tuple[int, int]:
        """The days that surely hold one of `codes`, and the days that may."""
        if (known := self._known.get(codes)) is None:
            surely = sum(days for held, days in self._by_options if held <= codes)
            maybe = sum(days for held, days in self._by_options if not held.isdisjoint(codes))
            known = self._known[codes] = surely, maybe
        return known

    def matching(self, term: Term) -> tuple[int, int]:
        """The days on which a match surely starts, and the days on which one may."""
        surely = maybe = term.start_bits
        for offset, codes in enumerate(term.pattern):
            sure, possible = self.holding(codes)
            surely &= sure >> offset
            maybe &= possible >> offset
        return surely, maybe


def row_breaches(primitive: RowPrimitive, row: RowDays) -> Iterable[Breach]:
    if isinstance(primitive, Cell):
        held = options(row.cells[primitive.day]) <= primitive.of
        return [Breach(primitive, (primitive.day,), 1, 0, (row.cells[primitive.day],))] if held else ()
    return _count_breaches(primitive, row) if isinstance(primitive, Count) else _run_breaches(primitive, row)


def _days_in(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _count_breaches(count: Count, row: RowDays) -> Iterator[Breach]:
    if count.forbids:
        for term in count.terms:
            for day in _days_in(row.matching(term)[0]):
                end = day + len(term.pattern)
                yield Breach(count, range(day, end), term.weight, 0, row.cells[day:end])
        return
    fewest = most = count.carried
    for term in count.terms:
        surely, maybe = row.matching(term)
        fewest += term.weight * surely.bit_count()
        most += term.weight * maybe.bit_count()
    if count.most is not None and fewest > count.most:
        matches = ((term, day) for term in count.terms for day in _days_in(row.matching(term)[0]))
        days = sorted({day + offset for term, day in matches for offset in range(len(term.pattern))})
        yield Breach(count, days, fewest, count.most, [row.cells[day] for day in days])
    if count.least is not None and most < count.least:
        yield Breach(count, counted_days(count), most, count.least)


def counted_days(count: Count) -> range:
    """From the first day that a count looks at to the last."""
    first = min((term.starts[0] for term in count.terms), default=0)
    return range(first, max((term.starts[-1] + len(term.pattern) for term in count.terms), default=0))


def _run_breaches(run: Run, row: RowDays) -> Iterator[Breach]:
    slots = run.slots if run.slots is not None else [(day,) for day in range(len(row.cells))]
    surely, maybe = row.holding(run.of)
    if run.slots is not None:
        surely, maybe = (
            sum(any(days >> day & 1 for day in slot) << index for index, slot in enumerate(slots))
            for days in (surely, maybe)
        )

    def breach(first: int, end: int, length: int, bound: int) -> Breach:
        return Breach(run, [day for slot in slots[first : max(end, 1)] for day in slot], length, bound)

    if run.most is not None:
        for first, end, length in _stretches(surely, run.carried):
            if length > (bound := max(run.most, run.carried if first == 0 else 0)):
                yield breach(first, end, length, bound)
    if run.least is not None:
        for first, end, length in _stretches(maybe, run.carried):
            exists = length > end - first or surely >> first & ((1 << end - first) - 1)
            excused = (first == 0 and run.open_start) or (end == len(slots) and run.open_end)
            if length < run.least and exists and not excused:
                yield breach(first, end, length, run.least)


def _stretches(slots: int, carried: int) -> Iterator[tuple[int, int, int]]:
    """The first slot, the slot after the last, and the length with what is carried, of each stretch of set bits."""
    if carried and not slots & 1:
        yield 0, 0, carried
    for first, last in zip(_days_in(slots & ~(slots << 1)), _days_in(slots & ~(slots >> 1)), strict=True):
        yield first, last + 1, last + 1 - first + (carried if first == 0 else 0)


class HeadCounts:
    """Who works what on each day, tallied once for each group."""

    def __init__(self, rows: Mapping[str, Sequence[str]]) -> None:
        self._rows = rows
        self._tallies: dict[tuple[tuple[str, ...], int], tuple[Counter[str], list[tuple[Codes, int]]]] = {}

    def _working(self, group: tuple[str, ...], day: int, codes: Codes) -> tuple[int, int]:
        if not group or not codes:
            return 0, 0
        if (known := self._tallies.get((group, day))) is None:
            tally = Counter(self._rows[key][day] for key in group)
            undecided = [(options(cell), heads) for cell, heads in tally.items() if is_undecided(cell)]
            known = self._tallies[group, day] = tally, undecided
        surely = maybe = sum(known[0][code] for code in codes)
        for held, heads in known[1]:
            surely, maybe = surely + heads * (held <= codes), maybe + heads * (not held.isdisjoint(codes))
        return surely, maybe

    def of(self, cover: Cover) -> tuple[int, int]:
        """The fewest and the most heads that the cover can come to. They differ only through undecided cells."""
        today = self._working(cover.group, cover.day, cover.of)
        overnight = self._working(cover.group, cover.day - 1, cover.overnight)
        against = self._working(cover.against, cover.day, cover.of)
        return (
            cover.carried + today[0] + overnight[0] - against[1],
            cover.carried + today[1] + overnight[1] - against[0],
        )


def cover_breaches(cover: Cover, heads: HeadCounts) -> Iterator[Breach]:
    fewest, most = heads.of(cover)
    if cover.most is not None and fewest > cover.most:
        yield Breach(cover, (cover.day,), fewest, cover.most)
    if cover.least is not None and most < cover.least:
        yield Breach(cover, (cover.day,), most, cover.least)
