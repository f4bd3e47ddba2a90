"""What is still open in a roster before its first phase."""

from collections.abc import Collection

from rostering.roster.cells import Codes, options
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place


def pinning(roster: Roster, places: Collection[tuple[str, int]]) -> Roster:
    """For a search only. A step never passes such pins on, since pins are the planner's."""
    return roster.replace(pins=(*roster.pins, *(Place(*place) for place in places)))


def open_choices(problem: Problem, roster: Roster) -> dict[str, list[Codes]]:
    """What each cell may become, less what a hard rule on that one cell forbids. A manual shift stays where it is."""
    manual = problem.working - problem.lowered.automatic
    choices = {}
    for key, row in roster.rows.items():
        allowed = [
            options(cell) if cell in manual else roster.choices(problem, key, day) for day, cell in enumerate(row)
        ]
        choices[key] = [codes - banned or codes for codes, banned in zip(allowed, _banned(problem, key), strict=True)]
    return choices


def _banned(problem: Problem, key: str) -> list[Codes]:
    banned = [frozenset[str]()] * problem.days
    for day, codes in problem.lowered.bans(key):
        banned[day] |= codes
    return banned
