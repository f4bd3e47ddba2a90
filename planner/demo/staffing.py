"""A synthetic care home's coming year, with every kind of contract and a winter peak."""

import math
from datetime import date
from random import Random

from planner.demo.roster import KEYS
from rostering.files import Plan
from rostering.staffing.employee import Account, Employee, Limit
from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce

WEEKS = 52
NURSING, CARE = "Nursing", "Care"
STAFF = (
    ("Mara", 36, NURSING, 33),
    ("Jonas", 36, NURSING, 32),
    ("Amira", 32, NURSING, 31),
    ("Tomas", 32, NURSING, 30),
    ("Ingrid", 28, NURSING, 34),
    ("Kofi", 24, NURSING, 30),
    ("Lucia", 36, CARE, 23),
    ("Wei", 36, CARE, 24),
    ("Priya", 32, CARE, 22),
    ("Daan", 32, CARE, 25),
    ("Noor", 24, CARE, 22),
    ("Mateo", 24, CARE, 26),
    ("Elif", 16, CARE, 23),
)
"""Each with their hours a week, their skill, and their pay an hour."""


def plan() -> Plan:
    random = Random(2)
    winter = [math.cos(2 * math.pi * (week - 3) / WEEKS) for week in range(WEEKS)]
    problem = Problem(
        title="Demo care home, the year's workforce (synthetic)",
        start=date.fromisocalendar(date.today().year + 1, 1, 1),
        band=0.15,
        demand={
            NURSING: tuple(round(130 + 14 * peak) for peak in winter),
            CARE: tuple(round(165 + 12 * peak) for peak in winter),
        },
        employees=(
            *(_salaried(*person, random) for person in STAFF),
            Employee(
                id="vacancy",
                name="Vacancy",
                skills=(CARE,),
                contract="part-time",
                contract_hours=36,
                absences=4,
                fixed_cost=WEEKS * 36 * 23,
                min_factor=0.4,
            ),
            Employee(
                id=KEYS["Sven"],
                name="Sven",
                skills=(CARE,),
                contract="min-max",
                min_hours=8,
                max_hours=24,
                limits=(Limit(every=4, most=80),),
                fixed_cost=WEEKS * 8 * 27,
                hourly_cost=30,
            ),
            Employee(id="agency", name="Agency", skills=(NURSING, CARE), contract="subcontractor", hourly_cost=58),
        ),
    )
    return Plan(problem, Workforce())


def _salaried(name: str, hours: int, skill: str, pay: int, random: Random) -> Employee:
    summer = random.randint(25, 33)
    leave = {*range(summer, summer + 3), random.randint(6, 19), random.randint(40, 51)}
    return Employee(
        id=KEYS[name],
        name=name,
        skills=(NURSING, CARE) if skill == NURSING else (CARE,),
        skill_costs={CARE: 1} if skill == NURSING else {},
        contract="full-time" if hours == 36 else "part-time",
        contract_hours=hours,
        absences=tuple(hours if week in leave else 0 for week in range(WEEKS)),
        fixed_cost=WEEKS * hours * pay,
        account=Account(behind=40, ahead=40) if name in ("Mara", "Lucia") else None,
        must_stay=name in ("Mara", "Jonas", "Wei"),
    )
