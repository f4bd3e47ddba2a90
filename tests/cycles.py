"""Tiny rotations, written as they look, and every legal one by brute force."""

from datetime import time
from itertools import permutations, product

from rostering.rotation.checker import check
from rostering.rotation.problem import Block, Forbidden, Problem, RotationShift
from rostering.rotation.rotation import Rotation

STARTS = {"D": 6, "A": 14, "N": 22}


def cycle(text):
    return tuple("" if code == "-" else code for code in text.replace(" ", ""))


def fitting(text, never=(), blocks=None, **fields):
    """The problem whose demand a rotation such as "DDD--NN NN--DD-" meets, and that rotation."""
    days = cycle(text)
    shifts = tuple(
        RotationShift(
            id=code,
            start=time(hour),
            minutes=480,
            demand=tuple(days[day::7].count(code) for day in range(7)),
            block=(blocks or {}).get(code, Block()),
        )
        for code, hour in STARTS.items()
        if code in days
    )
    forbidden = tuple(Forbidden(first=each[0], then=each[-1], across_day_off="-" in each) for each in never)
    usual = {"weeks": len(days) // 7, "shifts": shifts, "forbidden": forbidden, "work": Block(), "rest": Block()}
    return Problem(**usual | fields), Rotation.of(days)


def random_problem(random, weeks=2):
    """Demand from a random cycle under random limits, so that some can be solved and some cannot."""
    text = ""
    while len(text) < 7 * weeks:
        text += "".join(random.choice("DN") * random.randint(1, 3) for _ in range(2)) + "-" * random.randint(1, 3)
    text = text[: 7 * weeks]

    def block(most):
        return Block(least=random.choice((1, 1, 2)), most=random.choice(most))

    never = [each for each in ("ND", "N-D", "N-N", "D-N") if set(each) <= set(text) and random.random() < 0.25]
    blocks = {code: block((None, 3, 5)) for code in "DN"}
    return fitting(text, never, blocks, work=block((5, 6, 7)), rest=block((None, 2, 3, 4)))[0]


def all_legal(problem):
    columns = (
        set(permutations([code for code in ("", *problem.shift) for _ in range(problem.demand(code, day))]))
        for day in range(7)
    )
    cycles = (tuple(code for week in zip(*chosen, strict=True) for code in week) for chosen in product(*columns))
    return [each for each in cycles if not check(problem, Rotation.of(each)).violations]
