"""Tiny day plans, and random ones with every feature."""

from random import Random

from rostering.day_plan.day import Day
from rostering.day_plan.problem import Problem


def day_problem(demand, *people, **fields):
    """People a, b, c ... from their fields. Levels are written as digits, such as {"x": "1120"}."""
    employees = [{"id": chr(ord("a") + index)} | person for index, person in enumerate(people)]
    return Problem(demand={skill: list(map(int, row)) for skill, row in demand.items()}, employees=employees, **fields)


def day(*rows, pins=()):
    """One letter a slot, and "-" for off."""
    cells = (tuple(cell.strip("-") for cell in row) for row in rows)
    return Day(rows={chr(ord("a") + index): row for index, row in enumerate(cells)}, pins=pins)


def random_day(seed, people, skills, slots):
    random = Random(seed)

    def span():
        first, last = sorted(random.choices(range(1, slots + 1), k=2))
        return {"first": first, "last": last}

    def person():
        own = random.sample(skills, random.randint(1, len(skills)))
        shortest = random.randint(1, slots // 2 + 1)
        extras = {
            "available": [span(), span()],
            "preferred": [span()],
            "skill_costs": {own[0]: random.randint(1, 3)},
            "slot_cost": random.randint(0, 3),
            "shift_cost": random.randint(1, 5),
            "must_work": random.random() < 0.5,
        }
        fields = {"skills": own, "min_slots": shortest, "max_slots": random.randint(shortest, slots + 1)}
        return fields | {key: value for key, value in extras.items() if random.random() < 0.25}

    most = max(people // len(skills) // 2, 1)
    demand = {skill: [random.randint(0, most) for _ in range(slots)] for skill in skills}
    return day_problem(demand, *(person() for _ in range(people)), templates=[span() for _ in range(6)])
