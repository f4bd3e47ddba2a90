"""Staffing problems as the thesis of Van der Veen describes them. All of it is synthetic."""

from random import Random

from rostering.staffing.employee import Employee
from rostering.staffing.problem import Problem

CASE_CONTRACTS = {36: 9, 32: 10, 34.11: 2, 30.32: 4, 28.8: 1, 26.53: 1, 25.36: 1, 24.63: 1, 24: 1, 16: 2}
"""Table 4.1: how many people have each number of hours a week."""
CASE_WEEKS, CASE_DEMAND = 52, 693


def generated_staffing(seed: int, people: int, weeks: int, tightness: float, band: float) -> Problem:
    """Section 5.6.1: a multidimensional knapsack, with a band around each weight."""
    random = Random(seed)
    weights = [tuple(random.randint(0, 1000) for _ in range(weeks)) for _ in range(people)]
    employees = tuple(
        Employee(
            id=f"p{number + 1}",
            skills=("work",),
            fixed_cost=sum(hours) / weeks + 500 * random.random(),
            contract_hours=hours,
        )
        for number, hours in enumerate(weights)
    )
    demand = tuple(tightness * sum(week) for week in zip(*weights, strict=True))
    return Problem(demand={"work": demand}, employees=employees, band=band)


def emergency_department(seed: int = 0) -> Problem:
    """The case of section 4.6, at a cost of 1 a contract hour. Its absences are not published, so these are made up.

    Everybody has three weeks of summer leave, three single weeks of leave, and loses a part of every other week.
    """
    random = Random(seed)
    employees: list[Employee] = []
    for hours in (hours for hours, people in CASE_CONTRACTS.items() for _ in range(people)):
        summer, lost = random.randint(18, 38), random.uniform(0.1, 0.22)
        away = {*range(summer, summer + 3), *random.sample(range(CASE_WEEKS), 3)}
        employees.append(
            Employee(
                id=f"p{len(employees) + 1}",
                contract="full-time" if hours == max(CASE_CONTRACTS) else "part-time",
                contract_hours=hours,
                absences=tuple(hours if week in away else round(lost * hours, 1) for week in range(CASE_WEEKS)),
                fixed_cost=round(CASE_WEEKS * hours, 2),
            )
        )
    agency = Employee(id="agency", contract="subcontractor", hourly_cost=1.7)
    return Problem(demand={"nurse": (CASE_DEMAND,) * CASE_WEEKS}, employees=(*employees, agency))
