"""The small pieces that sentences for planners are made of.

A stored sentence never holds a name. It holds `mention(key)`, and `with_names` fills the name in when it is read,
so that erasing a person leaves nothing behind.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import date, timedelta

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_MENTION = re.compile("⟦([^⟦⟧]*)⟧")


def mention(key: str) -> str:
    return f"⟦{key}⟧"


def with_names(text: str, names: Mapping[str, str]) -> str:
    return _MENTION.sub(lambda found: names.get(found[1]) or found[1], text)


def day_name(day: date) -> str:
    """Such as "Tue 4 May", whatever the machine's locale."""
    return f"{WEEKDAYS[day.weekday()][:3]} {day.day} {_MONTHS[day.month - 1]}"


def day_span(first: date, last: date) -> str:
    return f"on {day_name(first)}" if first == last else f"from {day_name(first)} to {day_name(last)}"


def period_name(first: date, last: date) -> str:
    """Such as "May 2027" or "21 Apr to 20 May 2027"."""
    month = f"{_MONTHS[last.month - 1]} {last.year}"
    if first == last.replace(day=1) and (last + timedelta(1)).day == 1:
        return month
    return f"{first.day} {_MONTHS[first.month - 1]} to {last.day} {month}"


def counted(number: float, noun: str, plural: str = "") -> str:
    return f"{number:.12g} {noun if number == 1 else plural or noun + 's'}"


def hours(minutes: int) -> str:
    return counted(round(minutes / 60, 2), "hour")


def listed(items: Iterable[str], last: str = "and") -> str:
    *others, final = [*items] or [""]
    return f"{', '.join(others)} {last} {final}" if others else final


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
