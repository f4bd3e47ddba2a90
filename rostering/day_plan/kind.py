"""Day plans as a kind of plan."""

from collections.abc import Callable, Mapping
from typing import Any

from rostering.day_plan import grid, workbook
from rostering.day_plan.checker import check
from rostering.day_plan.day import Day
from rostering.day_plan.picture import picture
from rostering.day_plan.problem import Problem
from rostering.kind import Kind
from rostering.score import Report


class DayPlanKind(Kind[Problem, Day]):
    name = "day-plan"
    title = "Day plan"
    question = "Who works which hours on which skill, straight from staffing levels"
    default_method = "branch-and-price"
    problem_type = Problem
    solution_type = Day

    def check(self, problem: Problem, solution: Day) -> Report:
        return check(problem, solution)

    def picture(self, problem: Problem, solution: Day) -> dict[str, Any]:
        return picture(problem, solution)

    def table(self, problem: Problem, solution: Day) -> list[list[str | int]]:
        return grid.table(problem, solution)

    def read_problem(self, content: bytes) -> Problem | None:
        return workbook.read(content)

    def writers(self) -> Mapping[str, Callable[[Problem, Day], bytes]]:
        return {**super().writers(), "xlsx": workbook.write}

    def read_solution(self, problem: Problem, content: bytes) -> Day:
        return grid.read(problem, content)


KIND = DayPlanKind()
