"""Tiny staffing problems, and random ones with every feature."""

from random import Random

from benchmarks.harness import run
from rostering.files import Plan
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce


def staffing(demand, *people, **fields):
    """People a, b, c ... from their fields. A list of demand is for the one skill "nurse"."""
    employees = [{"id": chr(ord("a") + index)} | person for index, person in enumerate(people)]
    return Problem(demand=demand if isinstance(demand, dict) else {"nurse": demand}, employees=employees, **fields)


def working(**rows):
    return Workforce(employed=dict.fromkeys(rows, 1), hours={key: {"nurse": hours} for key, hours in rows.items()})


def salaried(hours, cost, **fields):
    return {"contract_hours": hours, "fixed_cost": cost} | fields


AGENCY = {"contract": "subcontractor", "hourly_cost": 3}


def solved(problem, method="", start=None, **params):
    return run(Plan(problem, start or Workforce()), method, params=params)


def random_staffing(seed):
    random = Random(seed)
    weeks, skills = random.randint(1, 6), ["x", "y", "z"][: random.randint(1, 3)]

    def person():
        fields = random.choice(
            [
                salaried(random.randint(10, 36), weeks * random.randint(10, 50)),
                salaried(36, weeks * random.randint(30, 50), min_factor=random.choice([0.3, 0.8])),
                salaried([random.randint(0, 36) for _ in range(weeks)], weeks * random.uniform(10, 40)),
                {"contract": "min-max", "min_hours": 8, "max_hours": 30, "fixed_cost": 10 * weeks, "hourly_cost": 2},
                AGENCY | {"max_hours": random.choice([None, 20])},
            ]
        )
        extras = {
            "absences": [random.choice([0, 0, 8, 40]) for _ in range(weeks)],
            "limits": [{"every": 2, "most": random.randint(30, 70)}],
            "account": {"behind": 3, "ahead": random.randint(0, 9)},
            "must_stay": random.random() < 0.4,
        }
        own = random.sample(skills, random.randint(1, len(skills)))
        extras["skill_costs"] = {own[0]: 2}
        return fields | {"skills": own} | {key: value for key, value in extras.items() if random.random() < 0.3}

    demand = {skill: [random.randint(0, 90 // len(skills)) for _ in range(weeks)] for skill in skills}
    return staffing(demand, *(person() for _ in range(random.randint(4, 8))), band=random.choice([0, 0.1, 0.5]))
