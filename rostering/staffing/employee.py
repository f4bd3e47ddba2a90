"""Somebody who could be employed, with their contract."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rostering.frozen import Frozen, Key

Amount = Annotated[float, Field(ge=0, le=10**9)]
Weekly = tuple[Amount, ...] | Amount
"""Hours for each week, or one number for all of them."""
Band = Annotated[float, Field(ge=0, le=1)]
Contract = Literal["full-time", "part-time", "min-max", "subcontractor"]


class Limit(Frozen):
    """Bounds on the hours of a part of the year."""

    first: int = Field(default=1, ge=1)
    last: int | None = Field(default=None, ge=1)
    """Weeks count from 1, and both ends are included."""
    every: int | None = Field(default=None, ge=1)
    """Makes it hold for each block of so many weeks. A last block that is shorter has no least."""
    least: Amount | None = None
    most: Amount | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.least is None and self.most is None:
            raise ValueError('Give "least", "most" or both.')
        if self.least is not None and self.most is not None and self.least > self.most:
            raise ValueError(f"The least ({self.least:g}) is more than the most ({self.most:g}).")
        if self.last is not None and self.last < self.first:
            raise ValueError(f"The last week ({self.last}) is before the first ({self.first}).")
        return self


class Account(Frozen):
    """A working-time account: the hours worked so far, less the net hours so far, at the end of each week."""

    behind: Amount | None = None
    ahead: Amount | None = None
    opening: float = Field(default=0, ge=-(10**9), le=10**9)


class Employee(Frozen):
    id: Key
    name: str = ""
    skills: tuple[Key, ...] = ()
    contract: Contract | None = None
    """Without one, `contract_hours` makes it a contract for fixed hours, and otherwise only the bounds given hold."""
    contract_hours: Weekly | None = None
    absences: Weekly = 0
    band: Band | None = None
    """How far a week may be from its net hours, as a fraction, if not as far as the problem says."""
    fixed_cost: Amount = 0
    hourly_cost: Amount = 0
    """For each hour beyond the least total."""
    min_hours: Weekly | None = None
    max_hours: Weekly | None = None
    min_total: Amount | None = None
    max_total: Amount | None = None
    limits: tuple[Limit, ...] = Field(default=(), max_length=500)
    account: Account | None = None
    must_stay: bool = False
    min_factor: float | None = Field(default=None, gt=0, le=1)
    """Frees the part-time factor: the contract, with its cost and all its bounds, may be scaled down this far."""
    skill_costs: dict[Key, Amount] = Field(default_factory=dict)
    """How much the person would rather not work an hour on a skill. It steers the hours, never the workforce."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.contract in ("full-time", "part-time") and self.contract_hours is None:
            raise ValueError(f'A {self.contract} contract needs "contract_hours", the hours a week.')
        if self.contract in ("min-max", "subcontractor") and self.contract_hours is not None:
            raise ValueError(f'A {self.contract} contract has no "contract_hours". Give "min_hours" and "max_hours".')
        if self.contract == "min-max" and self.max_hours is None:
            raise ValueError('A min-max contract needs "max_hours", the most hours a week.')
        if self.min_total is not None and self.max_total is not None and self.min_total > self.max_total:
            raise ValueError(f"The least total ({self.min_total:g}) is more than the most ({self.max_total:g}).")
        return self
