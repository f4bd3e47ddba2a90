"""The text format of Musliu, Schaerf and Slany's shift-design benchmark."""

import re
from collections.abc import Sequence
from itertools import groupby

from rostering.errors import InputError
from rostering.shift_design.problem import Duties, Period, Problem, Template, Weights, require_slot
from rostering.spaced_text import SpacedText
from rostering.week import DAY_MINUTES, MAX_HEADS, minute_of, weekday_of, whole_number


def recognises(text: str) -> bool:
    """By its first heading, or by the "yes" or "no" on its third line."""
    if re.match(r"\s*#+\s*MinuteInterval", text, re.IGNORECASE):
        return True
    opening = " ".join(" ".join(line.cells) for line in SpacedText(text[:4000]).lines[:3])
    return re.fullmatch(r"\d+ \d+ (yes|no)", opening, re.IGNORECASE) is not None


def read_problem(text: str) -> Problem:
    lines = SpacedText(text)
    with lines.line("minutes in a slot", 1) as [minutes]:
        require_slot(slot := whole_number(minutes, "minutes in a slot"))
    lines.require_week()
    with lines.line("cyclic flag", 1) as [cyclic]:
        if cyclic.lower() != "yes":
            raise InputError(f'The cyclic flag is "{cyclic[:40]}". Only a week that repeats ("yes") can be planned.')
    curve = lines.numbers("requirements", 7 * DAY_MINUTES // slot, MAX_HEADS)
    templates = tuple(_template(lines) for _ in range(*lines.numbers("number of templates", 1, 100)))
    with lines.line("fewest and most duties a week", 2) as (least, most):
        duties = Duties(least=_decimal(least), most=_decimal(most))
    with lines.line("hours a week", 1) as [weekly_hours]:
        duties = duties.replace(weekly_hours=_decimal(weekly_hours))
    # The benchmark's published fitness leaves the duties out, whatever weight a file gives them.
    shortage, excess, _, shift = (
        lines.numbers(f"weight of {what}", 1, 10**6)[0] for what in ("shortage", "excess", "duties", "a shift")
    )
    lines.require_end()
    weights = Weights(shortage=shortage, excess=excess, shift=shift)
    return Problem(slot_minutes=slot, demand=periods(curve), templates=templates, weights=weights, duties=duties)


def periods(curve: Sequence[int]) -> tuple[Period, ...]:
    """A week's curve as the shortest table whose periods stay within their day."""
    day_slots = len(curve) // 7
    found: list[Period] = []
    for people, slots in groupby(tuple(curve[slot::day_slots]) for slot in range(day_slots)):
        start = found[-1].end if found else 0
        found.append(Period(start=start, end=start + len(list(slots)) * DAY_MINUTES // day_slots, people=people))
    return tuple(found)


def _template(lines: SpacedText) -> Template:
    with lines.line("last shift template") as cells:
        if len(cells) < 8:
            raise InputError(
                "A template has a code, a name, a start, + and - minutes, a length, + and - minutes, days."
            )
        start = minute_of(cells[-7])
        later, earlier, length, longer, shorter = (whole_number(cell, "template's minutes") for cell in cells[-6:-1])
        earliest = (start - earlier) % DAY_MINUTES
        latest = earliest + min(earlier + later, DAY_MINUTES - 1)
        return Template(
            id=cells[0],
            name=" ".join(cells[1:-7]),
            earliest_start=earliest,
            latest_start=latest - DAY_MINUTES * (latest > DAY_MINUTES),
            shortest=length - shorter,
            longest=length + longer,
            weekdays=_weekdays(cells[-1]),
        )


def _weekdays(text: str) -> tuple[int, ...]:
    days = list(range(7)) if text == "*" else [weekday_of(name) for name in text.split(",")]
    if None in days:
        raise InputError(f'"{text[:40]}" is not a list of days. Write "*" for all, or such as "Mon,Tue".')
    return tuple(day for day in days if day is not None)


def _decimal(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,3}([.,][0-9]+)?", text):
        raise InputError(f'"{text[:40]}" is not a number such as 38.5.')
    return float(text.replace(",", "."))
