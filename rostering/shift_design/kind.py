"""Shift designs as a kind of plan."""

from collections.abc import Callable, Mapping
from typing import Any

from rostering.decoding import decode, is_workbook
from rostering.hand_over import HandOver
from rostering.kind import Kind
from rostering.score import Report
from rostering.shift_design import musliu, tables
from rostering.shift_design.checker import check, figures
from rostering.shift_design.design import NOBODY, Design
from rostering.shift_design.hand_overs import ToRoster, ToRotation, posts_needed, shift_names, to_roster, to_rotation
from rostering.shift_design.problem import Problem


class ShiftDesignKind(Kind[Problem, Design]):
    name = "shift-design"
    title = "Shift design"
    question = "Which shifts fit a demand curve"
    default_method = "shift-design"
    problem_type = Problem
    solution_type = Design

    def check(self, problem: Problem, solution: Design) -> Report:
        return check(problem, solution)

    def picture(self, problem: Problem, solution: Design) -> dict[str, Any]:
        names = shift_names(problem, solution)
        shifts = [
            {
                "key": span.key,
                "start": span.start,
                "minutes": span.minutes,
                "code": names[span][0] if span in names else "",
                "heads": list(solution.heads.get(span, NOBODY)),
                "pinned": [(span, day) in solution.pinned for day in range(7)],
                "allowed": [day in problem.candidates.get(span, ()) for day in range(7)],
            }
            for span in sorted({*solution.heads, *(span for span, _ in solution.pinned)})
        ]
        return {
            "slot_minutes": problem.slot_minutes,
            "demand": list(problem.curve),
            "shifts": shifts,
            "summary": list(map(list, figures(problem, solution.heads).items())),
            "posts": posts_needed(problem, solution),
        }

    def table(self, problem: Problem, solution: Design) -> list[list[str | int]]:
        return tables.design_table(solution)

    def read_problem(self, content: bytes) -> Problem | None:
        if not is_workbook(content) and musliu.recognises(text := decode(content)):
            return musliu.read_problem(text)
        return tables.read_demand(content)

    def read_solution(self, problem: Problem, content: bytes) -> Design:
        return tables.read_design(problem, content)

    def writers(self) -> Mapping[str, Callable[[Problem, Design], bytes]]:
        return {**super().writers(), "xlsx": tables.workbook}

    def hand_overs(self) -> Mapping[str, HandOver]:
        return {"rotation": HandOver(ToRotation, to_rotation), "roster": HandOver(ToRoster, to_roster)}


KIND = ShiftDesignKind()
