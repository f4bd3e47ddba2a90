"""Settles which dates a header's days are, from the title and the weekdays, or asks."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta

from rostering.errors import InputError
from rostering.sheets.calendar_words import folded, month_named, months_in
from rostering.sheets.day_headers import Mark, marks
from rostering.wording import WEEKDAYS, listed

_FULL_DATE = re.compile(r"(?<![\d.])\d{1,4}([./-]) ?\d{1,2}\1 ?\d{1,4}(?!\d)|\d{4} ?[년年] ?\d+ ?[월月] ?\d+ ?[일日]")
_SPELT_DATE = re.compile(
    r"\b\d{1,2}(?:st|nd|rd|th|er|\.)?[ -](?:de |of )?[^\W\d_]{3,}\.?(?:[ ,-]+(?:de )?\d{4})?"
    r"|[^\W\d_]{3,}\.? \d{1,2}(?:st|nd|rd|th)?,? \d{4}"
)
_WARD_NUMBER = re.compile(r"\b(ward|unit|team|station|floor|afdeling|oddzial|no\.?|nr\.?) ?\d{1,2}(?= )")
_STAMP = re.compile(r"\b(draft|printed|updated|issued|revised|version|entwurf|stand|erstellt|gedruckt)\W*$")
_NUMBERED_MONTH = re.compile(
    r"(?<!\d)(\d\d?) ?[월月]|\b(?:month|monat|mois|mese?|maand|miesiac|thang)\W*(\d\d?)\b"
    r"|(?<![\d.])(\d\d?)(?: ?/ ?|[.-])20\d\d(?!\d)|(?<!\d)20\d\d(?: ?[./] ?|[_-])(\d\d?)(?!\d)"
)


class DateQuestion(InputError):
    """The sheet does not settle its dates. Naming its first day does."""

    def __init__(self, cause: str, place: str) -> None:
        super().__init__(f"{cause} Give the first day (--first-day on the command line).", place)
        self.doubt = cause


@dataclass
class Title:
    """What the text around a grid says about its period."""

    months: set[int] = field(default_factory=set)
    years: set[int] = field(default_factory=set)
    days: set[Mark] = field(default_factory=set)
    """Whole dates. One may be the period's first day, or only the day on which the sheet was drafted."""
    short_years: set[int] = field(default_factory=set)
    """As in "May 27", which may also be a day."""


def read_title(lines: Sequence[str]) -> Title:
    title, loose = Title(), set()

    def take_date(found: re.Match[str]) -> str:
        named = [mark for mark in marks(found[0]) if mark.month]
        if _STAMP.search(found.string[: found.start()]):
            return " " if named else found[0]
        title.days.update(named)
        if found.re is _SPELT_DATE and named:
            loose.add(named[0].month)
        return " " if named else found[0]

    for line in lines:
        text = re.sub(r"\b(20\d\d)(0[1-9]|1[0-2])\b", r"\1-\2", _WARD_NUMBER.sub(" ", folded(line)))
        text = _SPELT_DATE.sub(take_date, _FULL_DATE.sub(take_date, text))
        years = {int(year) for year in re.findall(r"(?<!\d)(?:19[89]|20\d)\d(?!\d)", text)}
        years |= {2018 + int(year) for year in re.findall(r"(?:令和|\br) ?(\d\d?) ?年", text)}
        title.years |= years
        numbered = {int("".join(groups)) for groups in _NUMBERED_MONTH.findall(text)} & set(range(1, 13))
        (title.months if years else loose).update(months_in(text) or numbered)
        for word, year in re.findall(r"([^\W\d_]+)[ .'’-]*(\d\d)\b", text):
            title.short_years |= {2000 + int(year)} if month_named(word) else set()
    title.months = title.months or loose
    # A cell that shows "May 2027" holds the date 2027-05-01.
    firsts = [found for line in lines for found in re.findall(r"\b(\d{4})-(\d\d)-01\b", line)]
    if len(firsts) == 1 and not title.months:
        title.months, title.years = {int(firsts[0][1])}, title.years or {int(firsts[0][0])}
    return title


def fits(cells: Sequence[str], first: date) -> bool:
    return all(any(mark.fits(first + timedelta(day)) for mark in marks(cell)) for day, cell in enumerate(cells))


def first_day(cells: Sequence[str], weekdays: set[int], title: Title, place: str, given: date | None = None) -> date:
    """`weekdays` are those that the sheet allows for its first day, or none if it shows no weekdays."""
    if given is not None:
        if not date(1900, 1, 1) <= given < date(2200, 1, 1) or not fits(cells, given):
            raise DateQuestion(f'The days run from "{cells[0]}" to "{cells[-1]}", which does not fit {given}.', place)
        if weekdays and given.weekday() not in weekdays:
            raise DateQuestion(f"{_clash(given, weekdays)}.", place)
        return given
    own_years = {mark.year for cell in cells for mark in marks(cell) if mark.year}
    weak_years = {mark.year for mark in title.days if mark.year} | (title.short_years if weekdays else set())
    possible = [first for first in _starts(cells[0], own_years or title.years or weak_years) if fits(cells, first)]
    if not own_years:
        possible = _named_by(title, possible, cells, is_checked=bool(weekdays))
    agreed = [first for first in possible if not weekdays or first.weekday() in weekdays]
    if len(agreed) > 1 and title.months:
        agreed = [first for first in agreed if _share(first, len(cells), title.months) >= 0.75] or agreed
    if len(agreed) == 1:
        return agreed[0]
    if agreed:
        raise DateQuestion(f"The days could start on {listed(map(str, agreed[:4]), 'or')}.", place)
    if possible:
        raise DateQuestion(f"{_clash(possible[0], weekdays)}.", place)
    raise DateQuestion(f'No month and year on the sheet fit the days "{cells[0]}" to "{cells[-1]}".', place)


def _clash(first: date, weekdays: set[int]) -> str:
    return f"The sheet starts on a {WEEKDAYS[min(weekdays)]}, but {first} is a {WEEKDAYS[first.weekday()]}"


def _starts(cell: str, years: set[int]) -> Iterator[date]:
    for year in sorted(years | {year - 1 for year in years}):
        for month in range(1, 13):
            for day in sorted({mark.day for mark in marks(cell)}):
                with suppress(ValueError):
                    yield date(year, month, day)


def _named_by(title: Title, possible: list[date], cells: Sequence[str], *, is_checked: bool) -> list[date]:
    """The periods that agree best with the title."""
    has_months = any(mark.month for cell in cells for mark in marks(cell))
    stamped = {mark.year for mark in title.days} | title.short_years
    years = title.years or (stamped if is_checked else set())

    def agreement(first: date) -> tuple[int, int, int]:
        period = [first + timedelta(day) for day in range(len(cells))]
        ends = sum(any(mark.fits(end) for mark in title.days) for end in (first, period[-1]))
        starts = any(mark.fits(first) and (mark.year or ends == 2 or first.year in years) for mark in title.days)
        if starts and not (title.months and title.months.isdisjoint(day.month for day in period)):
            return ends, 1, 1
        months = {day.month for day in period} & title.months
        dated = {day.year for day in period if has_months or day.month in months} & years
        return (0, 0 if has_months else len(months), len(dated)) if dated else (0, 0, 0)

    scores = {first: agreement(first) for first in possible}
    return [first for first, score in scores.items() if any(score) and score == max(scores.values())]


def _share(first: date, days: int, months: set[int]) -> float:
    return sum((first + timedelta(day)).month in months for day in range(days)) / days
