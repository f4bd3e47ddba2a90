"""The week and the clock, for plans that repeat every week and have no dates."""

import re
from collections.abc import Iterable
from typing import Annotated

from pydantic import BeforeValidator, Field, PlainSerializer

from rostering.errors import InputError
from rostering.wording import WEEKDAYS

DAY_MINUTES = 24 * 60
DAY_NAMES = tuple(name[:3] for name in WEEKDAYS)
MAX_HEADS = 10_000


def clock(minute: int) -> str:
    """Such as "06:30". The end of the day is "24:00", and anything later is on the next day's clock."""
    return "24:00" if minute == DAY_MINUTES else f"{minute // 60 % 24:02}:{minute % 60:02}"


def minute_of(text: str) -> int:
    """Reads "6", "6:30", "06.30", "06:30:00", "6:30 pm" and "24:00"."""
    found = re.fullmatch(r"([0-9]{1,2})(?:[:.h]([0-5]?[0-9])(?::00)?)? ?(?:([ap])\.?m\.?)?", text.strip().lower())
    if found and not (found[3] and int(found[1]) > 12):
        hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
        if (minute := 60 * hour + int(found[2] or 0)) <= DAY_MINUTES:
            return minute
    raise InputError(f'"{text[:40]}" is not a time of day. Write it like 06:30.')


def whole_number(text: str, meaning: str) -> int:
    if not (found := re.fullmatch(r"\+?([0-9]{1,9})(?:[.,]0+)?", text)):
        raise InputError(f'"{text[:40]}" is not a whole number of 0 or more, as the {meaning} must be.')
    return int(found[1])


def weekday_of(text: str) -> int | None:
    """Monday is 0. Any start of the English name will do, from two letters on, and the usual slips for Wednesday."""
    start = text.strip().rstrip(".").lower()
    if start in ("wen", "weds"):
        return 2
    return next((day for day, name in enumerate(WEEKDAYS) if start[1:] and name.lower().startswith(start)), None)


def weekday_columns(header: Iterable[str]) -> list[int] | None:
    """The columns of Monday to Sunday in a table's header, or None unless each is there exactly once."""
    days = [weekday_of(cell) for cell in header]
    return [days.index(day) for day in range(7)] if all(days.count(day) == 1 for day in range(7)) else None


Clock = Annotated[
    int,
    Field(ge=0, le=DAY_MINUTES),
    BeforeValidator(lambda given: minute_of(given) if isinstance(given, str) else given),
    PlainSerializer(clock, when_used="json"),
]
"""Minutes since midnight, written as "06:30"."""

WeekOfHeads = Annotated[tuple[Annotated[int, Field(ge=0, le=MAX_HEADS)], ...], Field(min_length=7, max_length=7)]
"""A number of people for each day from Monday to Sunday."""
