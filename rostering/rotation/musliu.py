"""The text format of Musliu's rotating workforce benchmark."""

import re
from datetime import time

from rostering.errors import InputError
from rostering.rotation.problem import MAX_SHIFTS, MAX_WEEKS, Block, Forbidden, Problem, RotationShift
from rostering.spaced_text import SpacedText
from rostering.week import DAY_MINUTES, MAX_HEADS, whole_number


def recognises(text: str) -> bool:
    """By its first heading, or by opening with three lines of one number each."""
    if re.match(r"\s*#+\s*Length of the schedule", text, re.IGNORECASE):
        return True
    opening = [" ".join(line.cells) for line in SpacedText(text[:4000]).lines[:3]]
    return len(opening) == 3 and all(line.isdigit() for line in opening)


def read_problem(text: str) -> Problem:
    lines = SpacedText(text)
    lines.require_week()
    [weeks] = lines.numbers("number of employees", 1, MAX_WEEKS)
    [count] = lines.numbers("number of shifts", 1, MAX_SHIFTS)
    demands = [lines.numbers(f"demand of shift {number + 1}", 7, MAX_HEADS) for number in range(count)]
    shifts: dict[str, RotationShift] = {}
    for demand in demands:
        with lines.line("shift (code, start, length, shortest and longest block)", 5) as (code, *numbers):
            if code in shifts:
                raise InputError(f'The shift "{code}" is given twice.')
            start, minutes = whole_number(numbers[0], "start") % DAY_MINUTES, whole_number(numbers[1], "length")
            shifts[code] = RotationShift(
                id=code,
                start=time(*divmod(start, 60)),
                minutes=minutes,
                demand=tuple(demand),
                block=_block(numbers[2:]),
            )
    with lines.line("shortest and longest rest block", 2) as cells:
        rest = _block(cells)
    with lines.line("shortest and longest work block", 2) as cells:
        problem = Problem(weeks=weeks, shifts=tuple(shifts.values()), rest=rest, work=_block(cells))
    forbidden = [_forbidden(problem, lines) for _ in range(sum(lines.numbers("counts of forbidden sequences", 2)))]
    lines.require_end()
    return problem.replace(forbidden=tuple(forbidden))


def _block(cells: list[str]) -> Block:
    least, most = (whole_number(cell, "length of a block") for cell in cells)
    return Block(least=max(least, 1), most=most)


def _forbidden(problem: Problem, lines: SpacedText) -> Forbidden:
    with lines.line("last forbidden sequence") as cells:
        if len(cells) < 2 or cells[1:-1] not in ([], ["-"]):
            raise InputError(f'"{" ".join(cells)[:40]}" is not a sequence. Write it like "N D" or "N - D".')
        problem.require_code(cells[0])
        problem.require_code(cells[-1])
        return Forbidden(first=cells[0], then=cells[-1], across_day_off=len(cells) == 3)
