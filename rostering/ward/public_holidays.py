"""Public holidays by country ("DE") or by country and region ("DE-BY")."""

import re
from datetime import date, timedelta
from functools import cache

import holidays
from holidays.registry import COUNTRIES

from rostering.errors import InputError


@cache
def countries() -> dict[str, str]:
    """Each country's name by its code."""
    return {entry[1]: re.sub(r"(?<=[a-z])(?=[A-Z])", " ", entry[0]) for entry in COUNTRIES.values()}


def regions(calendar: str) -> dict[str, str]:
    """The names of the regions in the calendar's country, by code."""
    known = _calendar(calendar, range(0))
    names = {code: name for name, code in reversed(known.subdivisions_aliases.items())}
    return {code: names.get(code, code) for code in known.subdivisions}


def public_holidays(calendar: str, first: date, days: int) -> dict[date, str]:
    last = first + timedelta(days - 1)
    found = _calendar(calendar, range(first.year, last.year + 1))
    return {day: name for day, name in sorted(found.items()) if first <= day <= last}


def _calendar(calendar: str, years: range) -> holidays.HolidayBase:
    country, _, region = calendar.partition("-")
    try:
        if country in countries():
            return holidays.country_holidays(country, region or None, years, language="en_US")
    except NotImplementedError:
        pass
    raise InputError(f'"{calendar}" has no list of public holidays. Use a code such as "NL" or "DE-BY".')
