"""What the page needs to draw a day as a Gantt chart."""

from typing import Any

from rostering.day_plan.checker import cover
from rostering.day_plan.day import Day
from rostering.day_plan.problem import Problem


def picture(problem: Problem, day: Day) -> dict[str, Any]:
    slots = range(problem.slots)
    return {
        "times": [problem.clock(slot) for slot in range(problem.slots + 1)],
        "slot_minutes": problem.slot_minutes,
        "skills": [
            {
                "id": skill,
                "demand": list(problem.demand.get(skill, [0] * len(slots))),
                "cover": cover(problem, day, skill),
            }
            for skill in problem.skills
        ],
        "people": [
            {
                "id": employee.id,
                "skills": list(problem.skills_of[employee.id]),
                "row": list(day.rows[employee.id]),
                "available": [employee.is_available(slot) for slot in slots],
                "preferred": [employee.prefers(slot) for slot in slots],
            }
            for employee in problem.employees
        ],
        "pins": [list(place) for place in day.pins],
    }
