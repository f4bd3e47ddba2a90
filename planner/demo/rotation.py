"""A synthetic police station with twelve patrol teams, and no rotation yet."""

from datetime import time

from rostering.files import Plan
from rostering.rotation.kind import KIND
from rostering.rotation.problem import Block, Forbidden, Problem, RotationShift


def plan() -> Plan:
    shifts = (
        ("E", "Early", 6, (3, 3, 3, 3, 3, 2, 2), Block(least=2, most=5)),
        ("L", "Late", 14, (3, 3, 3, 3, 3, 3, 2), Block(least=2, most=5)),
        ("N", "Night", 22, (2, 2, 2, 2, 3, 3, 2), Block(least=2, most=4)),
    )
    problem = Problem(
        title="Patrol rotation (synthetic)",
        weeks=12,
        shifts=tuple(
            RotationShift(id=code, name=name, start=time(hour), minutes=480, demand=demand, block=block)
            for code, name, hour, demand, block in shifts
        ),
        work=Block(least=3, most=6),
        rest=Block(least=1, most=4),
        forbidden=(
            *(Forbidden(first=first, then=then) for first, then in ("LE", "NE", "NL")),
            *(Forbidden(first="N", then=then, across_day_off=True) for then in "ELN"),
        ),
    )
    return Plan(problem, KIND.empty(problem))
