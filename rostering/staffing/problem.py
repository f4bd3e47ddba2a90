"""A staffing problem: the hours needed by week and skill, and the people who could work them."""

from datetime import date
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rostering.errors import reading
from rostering.frozen import Frozen, Key
from rostering.levels.problem import require_consistent, skills_by_person
from rostering.staffing.employee import Amount, Band, Employee
from rostering.staffing.terms import Terms, terms_of

MAX_WEEKS = 366
MAX_PEOPLE = 1000
MAX_SKILLS = 50


class Problem(Frozen):
    kind: Literal["staffing"] = "staffing"
    title: str = ""
    start: date | None = Field(default=None, ge=date(1900, 1, 1), le=date(2190, 1, 1))
    """The first day of week 1."""
    band: Band = 0
    """How far a week of somebody with fixed hours may be from its net hours, as a fraction."""
    demand: dict[Key, Annotated[tuple[Amount, ...], Field(min_length=1, max_length=MAX_WEEKS)]] = Field(
        min_length=1, max_length=MAX_SKILLS
    )
    employees: tuple[Employee, ...] = Field(max_length=MAX_PEOPLE)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_consistent(self.employees, self.demand, "weeks")
        _ = self.terms
        return self

    @cached_property
    def weeks(self) -> int:
        return len(next(iter(self.demand.values())))

    @cached_property
    def employee(self) -> dict[str, Employee]:
        return {employee.id: employee for employee in self.employees}

    @cached_property
    def weekly_demand(self) -> tuple[float, ...]:
        return tuple(map(sum, zip(*self.demand.values(), strict=True)))

    @cached_property
    def skills_of(self) -> dict[str, tuple[str, ...]]:
        return skills_by_person(self.employees, self.demand)

    @cached_property
    def terms(self) -> dict[str, Terms]:
        terms = {}
        for index, employee in enumerate(self.employees):
            with reading(f"employees[{index}]"):
                terms[employee.id] = terms_of(employee, self.weekly_demand, self.band)
        return terms

    def is_subcontractor(self, key: str) -> bool:
        """Whether the person is paid for the hours worked and nothing else."""
        employee = self.employee[key]
        if employee.contract is not None:
            return employee.contract == "subcontractor"
        return employee.hourly_cost > 0 and not employee.fixed_cost and not self.terms[key].paid
