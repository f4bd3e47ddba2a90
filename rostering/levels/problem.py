"""The part of a problem that staffing and day plans have in common."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from typing import Protocol

from rostering.errors import InputError, require_distinct


class Skilled(Protocol):
    @property
    def id(self) -> str: ...
    @property
    def skills(self) -> Sequence[str]: ...
    @property
    def skill_costs(self) -> Mapping[str, float]: ...


def skills_by_person(employees: Iterable[Skilled], demand: Mapping[str, Sized]) -> dict[str, tuple[str, ...]]:
    """Somebody who names no skill has the only one there is, if there is only one."""
    only = tuple(demand) if len(demand) == 1 else ()
    return {each.id: tuple(dict.fromkeys(each.skills)) or only for each in employees}


def require_consistent(employees: Sequence[Skilled], demand: Mapping[str, Sized], unit: str) -> None:
    """`unit` is what the demand has a figure for, such as "weeks"."""
    (first, length), *others = ((skill, len(levels)) for skill, levels in demand.items())
    for skill, other in others:
        if other != length:
            raise InputError(f'"{skill}" has {other} {unit} and "{first}" has {length}. Give each the same.', "demand")
    require_distinct("person", (each.id for each in employees), "employees")
    skills = skills_by_person(employees, demand)
    for index, employee in enumerate(employees):
        require_own(employee.skill_costs, skills[employee.id], f"employees[{index}].skill_costs")


def require_own(skills: Iterable[str], own: Sequence[str], place: str) -> None:
    for skill in skills:
        if skill not in own:
            raise InputError(f'"{skill}" is not one of this person\'s skills ({", ".join(own) or "none"}).', place)
