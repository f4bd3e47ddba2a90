"""The file formats of roster problems and rosters, told apart by their content."""

from collections.abc import Callable

from rostering.decoding import decode, is_workbook
from rostering.roster.formats import curtois_qu, grid
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

WRITERS: dict[str, Callable[[Problem, Roster], bytes]] = {}


def read_problem(content: bytes) -> Problem | None:
    if is_workbook(content):
        return None
    text = decode(content)
    return curtois_qu.read_problem(text) if curtois_qu.recognises(text) else None


def read_roster(problem: Problem, content: bytes) -> Roster:
    return grid.read_roster(problem, content)
