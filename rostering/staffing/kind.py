"""Staffing as a kind of plan."""

from collections.abc import Callable, Mapping
from typing import Any

from rostering.hand_over import HandOver
from rostering.kind import Kind
from rostering.score import Report
from rostering.staffing import grid, workbook
from rostering.staffing.checker import check
from rostering.staffing.hour_targets import HourTargets, hour_targets
from rostering.staffing.picture import picture
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce


class StaffingKind(Kind[Problem, Workforce]):
    name = "staffing"
    title = "Staffing"
    question = "Whom to employ, and how many hours in which week"
    default_method = "staffing-milp"
    problem_type = Problem
    solution_type = Workforce

    def check(self, problem: Problem, solution: Workforce) -> Report:
        return check(problem, solution)

    def picture(self, problem: Problem, solution: Workforce) -> dict[str, Any]:
        return picture(problem, solution)

    def table(self, problem: Problem, solution: Workforce) -> list[list[str | float]]:
        return grid.table(problem, solution)

    def read_problem(self, content: bytes) -> Problem | None:
        return workbook.read(content)

    def writers(self) -> Mapping[str, Callable[[Problem, Workforce], bytes]]:
        return {**super().writers(), "xlsx": workbook.write}

    def read_solution(self, problem: Problem, content: bytes) -> Workforce:
        return grid.read(problem, content)

    def hand_overs(self) -> Mapping[str, HandOver]:
        return {"roster": HandOver(HourTargets, hour_targets)}


KIND = StaffingKind()
