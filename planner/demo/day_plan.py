"""A synthetic day in a radiology department, in half hours from 07:00 to 19:00."""

from datetime import time

from planner.demo.roster import KEYS
from rostering.day_plan.day import Day
from rostering.day_plan.problem import Employee, Problem, Span, Template
from rostering.files import Plan

LEVELS = {
    "CT": "111122222211222222111111",
    "MRI": "001122222222222211111100",
    "Ultrasound": "000011222211112222110000",
    "X-ray": "112233332222223322221111",
}
MORNING, AFTERNOON = Span(first=1, last=14), Span(first=9, last=24)


def plan() -> Plan:
    problem = Problem(
        title="Demo radiology day (synthetic)",
        start=time(7),
        slot_minutes=30,
        demand={skill: tuple(map(int, levels)) for skill, levels in LEVELS.items()},
        employees=(
            _person("Mara", "CT MRI X-ray", 12, 16).replace(must_work=True),
            _person("Jonas", "CT X-ray", 12, 16).replace(preferred=(MORNING,)),
            _person("Amira", "MRI Ultrasound", 12, 18),
            _person("Tomas", "CT MRI", 14, 18).replace(skill_costs={"MRI": 1}),
            _person("Ingrid", "Ultrasound X-ray", 8, 12).replace(available=(Span(first=5, last=17),)),
            _person("Kofi", "X-ray", 12, 16).replace(preferred=(AFTERNOON,)),
            _person("Lucia", "CT Ultrasound X-ray", 12, 16),
            _person("Wei", "MRI X-ray", 12, 16).replace(available=(AFTERNOON,)),
            _person("Priya", "Ultrasound", 8, 14),
            _person("Daan", "CT X-ray", 8, 16).replace(preferred=(AFTERNOON,)),
            _person("Noor", "MRI X-ray", 8, 12).replace(available=(MORNING,)),
            _person("Mateo", "CT MRI X-ray", 8, 16).replace(slot_cost=2),
        ),
        templates=(
            Template(name="Early", first=1, last=16),
            Template(name="Morning", first=1, last=12),
            Template(name="School hours", first=5, last=16),
            Template(name="Short day", first=3, last=14),
            Template(name="Day", first=5, last=20),
            Template(name="Middle", first=7, last=22),
            Template(name="Late", first=9, last=24),
            Template(name="Afternoon", first=13, last=24),
        ),
    )
    return Plan(problem, Day.empty(problem))


def _person(name: str, skills: str, shortest: int, longest: int) -> Employee:
    return Employee(id=KEYS[name], name=name, skills=tuple(skills.split()), min_slots=shortest, max_slots=longest)
