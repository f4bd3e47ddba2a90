"""Which of the ward's people a name in a sheet is. Only a name or ID that is the same, and only theirs, is sure."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz import fuzz

from rostering.roster.employee import Employee
from rostering.sheets.calendar_words import folded
from rostering.sheets.people_rows import SheetRow

ALIKE = 80


class Match(NamedTuple):
    sure: str | None
    similar: list[str]
    """Keys, the likeliest first."""


def match_people(rows: Sequence[SheetRow], employees: Sequence[Employee]) -> list[Match]:
    same = [_same(row, employees) for row in rows]
    claims = Counter(keys[0] for keys in same if len(keys) == 1)
    sure = [keys[0] if len(keys) == 1 and claims[keys[0]] == 1 else None for keys in same]
    free = [each for each in employees if each.id not in sure]
    return [
        Match(key, [] if key else keys or _similar(row.name, free))
        for row, key, keys in zip(rows, sure, same, strict=True)
    ]


def look_alikes(rows: Sequence[SheetRow]) -> list[tuple[SheetRow, SheetRow]]:
    """Pairs of rows that may be one person in two spellings."""
    return [
        (first, second)
        for index, first in enumerate(rows[:300])
        for second in rows[index + 1 : 300]
        if folded(first.name) != folded(second.name) and _likeness(first.name, second.name) > 90
    ]


def _same(row: SheetRow, employees: Sequence[Employee]) -> list[str]:
    return (
        [each.id for each in employees if each.id == row.identifier and each.name in ("", row.name)]
        or [each.id for each in employees if each.id == row.name]
        or [each.id for each in employees if each.name == row.name]
    )


def _similar(name: str, employees: Sequence[Employee]) -> list[str]:
    scores = {each.id: _likeness(name, each.name or each.id) for each in employees}
    return sorted((key for key in scores if scores[key] >= ALIKE), key=lambda key: -scores[key])[:3]


def _likeness(first: str, second: str) -> float:
    one, other = sorted((sorted(re.findall(r"\w+", folded(name))) for name in (first, second)), key=len)
    if re.findall(r"\d+", first) != re.findall(r"\d+", second):
        return 0
    is_short_form = one and all(any(word.startswith(part) for word in other) for part in one)
    return max(fuzz.ratio("".join(one), "".join(other)), ALIKE if is_short_form else 0)
