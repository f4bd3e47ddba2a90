"""Rotations as a kind of plan."""

from collections.abc import Callable, Mapping
from typing import Any

from rostering.decoding import decode, is_workbook
from rostering.hand_over import HandOver
from rostering.kind import Kind
from rostering.rotation import grid, musliu
from rostering.rotation.checker import check
from rostering.rotation.ergonomics import Weekends, summary
from rostering.rotation.problem import Problem
from rostering.rotation.roll_out import RollOut, roll_out
from rostering.rotation.rotation import Rotation
from rostering.score import Report


class RotationKind(Kind[Problem, Rotation]):
    name = "rotation"
    title = "Rotation"
    question = "Which cycle everybody rotates through"
    default_method = "rotation"
    problem_type = Problem
    solution_type = Rotation

    def check(self, problem: Problem, solution: Rotation) -> Report:
        return check(problem, solution)

    def picture(self, problem: Problem, solution: Rotation) -> dict[str, Any]:
        cycle = solution.cycle
        shifts = [
            shift.as_json()
            | {
                "title": shift.title,
                "night": shift.is_night,
                "cover": [cycle[day::7].count(shift.id) for day in range(7)],
            }
            for shift in problem.shifts
        ]
        return solution.as_json() | {
            "shifts": shifts,
            "free_weekends": list(Weekends.of(cycle).free),
            "summary": list(map(list, summary(problem, cycle).items())) if any(cycle) else [],
        }

    def table(self, problem: Problem, solution: Rotation) -> list[list[str | int]]:
        return grid.table(solution)

    def read_problem(self, content: bytes) -> Problem | None:
        text = "" if is_workbook(content) else decode(content)
        return musliu.read_problem(text) if musliu.recognises(text) else None

    def read_solution(self, problem: Problem, content: bytes) -> Rotation:
        return grid.read_rotation(problem, content)

    def writers(self) -> Mapping[str, Callable[[Problem, Rotation], bytes]]:
        return {**super().writers(), "xlsx": grid.workbook}

    def hand_overs(self) -> Mapping[str, HandOver]:
        return {"roster": HandOver(RollOut, roll_out)}


KIND = RotationKind()
