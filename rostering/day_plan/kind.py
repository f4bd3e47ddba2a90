"""Day plans as a kind of plan."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from rostering.change import Change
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

    def empty(self, problem: Problem) -> Day:
        return Day.empty(problem)

    def validate(self, problem: Problem, solution: Day) -> None:
        solution.require_fit(problem)

    def check(self, problem: Problem, solution: Day) -> Report:
        return check(problem, solution)

    def difference(self, before: Day, after: Day) -> tuple[Change, ...]:
        return tuple(before.changes_to(after))

    def apply(self, problem: Problem, solution: Day, changes: Iterable[Change]) -> Day:
        return solution.changed(problem, changes)

    def carry_over(self, before: Problem, after: Problem, solution: Day) -> Day:
        return solution.carried_over(before, after)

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

    def people(self, problem: Problem) -> dict[str, str]:
        return {employee.id: employee.name for employee in problem.employees}

    def with_names(self, problem: Problem, names: Mapping[str, str]) -> Problem:
        return problem.replace(employees=tuple(each.replace(name=names.get(each.id, "")) for each in problem.employees))


KIND = DayPlanKind()
