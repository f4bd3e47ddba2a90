"""Rosters as a kind of plan."""

from collections.abc import Callable, Mapping
from typing import Any

from rostering.kind import Kind
from rostering.roster import formats
from rostering.roster.checker import check
from rostering.roster.formats import grid
from rostering.roster.picture import picture
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Report
from rostering.sheets.chart import write_roster_workbook


class RosterKind(Kind[Problem, Roster]):
    name = "roster"
    title = "Roster"
    question = "Who works which shift on which day"
    default_method = "improve"
    problem_type = Problem
    solution_type = Roster

    def check(self, problem: Problem, solution: Roster) -> Report:
        return check(problem, solution)

    def picture(self, problem: Problem, solution: Roster) -> dict[str, Any]:
        return picture(problem, solution)

    def table(self, problem: Problem, solution: Roster) -> list[list[str]]:
        return grid.table(problem, solution)

    def read_problem(self, content: bytes) -> Problem | None:
        return formats.read_problem(content)

    def read_solution(self, problem: Problem, content: bytes) -> Roster:
        return formats.read_roster(problem, content)

    def writers(self) -> Mapping[str, Callable[[Problem, Roster], bytes]]:
        return {**super().writers(), "xlsx": write_roster_workbook, **formats.WRITERS}


KIND = RosterKind()
