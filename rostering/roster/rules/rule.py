"""What every rule has: whom it is for, what breaking it costs, its sentence and its primitives."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from rostering.frozen import Frozen, Key
from rostering.roster.breaches import Breach
from rostering.roster.cells import Codes, options
from rostering.roster.employee import Employee
from rostering.roster.primitives import Cost, Cover, Primitive, RowPrimitive, Shape
from rostering.wording import day_span, listed, mention

if TYPE_CHECKING:
    from rostering.roster.problem import Problem


def _consecutive(weekdays: tuple[int, ...]) -> tuple[int, ...]:
    if any((first + 1) % 7 != second for first, second in pairwise(weekdays)):
        raise ValueError("The days of a weekend must follow each other, such as [5, 6] for Saturday and Sunday.")
    return weekdays


MAX_WEIGHT = 10**7
Weight = Annotated[int, Field(ge=1, le=MAX_WEIGHT)] | Literal["hard"]
Bound = Annotated[int, Field(ge=0, le=10**7)]
Weekday = Annotated[int, Field(ge=0, le=6, description="Monday is 0.")]
Weekend = Annotated[tuple[Weekday, ...], Field(min_length=1, max_length=4), AfterValidator(_consecutive)]


class Rule(Frozen):
    title: ClassVar[str]
    is_personal: ClassVar[bool] = True
    """Whether a violation belongs to the people concerned rather than to the day."""

    weight: Weight = "hard"
    shape: Shape = "linear"
    people: tuple[Key, ...] = ()
    contracts: tuple[Key, ...] = ()
    """With `people`, whom the rule is for. It is for everybody if both are empty."""
    label: str = ""
    """A heading to show in place of the usual one."""

    @abstractmethod
    def primitives(self, problem: Problem) -> Iterator[Primitive]: ...

    @abstractmethod
    def sentence(self, problem: Problem) -> str:
        """The rule in a planner's words, without its subject or a full stop: "at most 5 shifts in a row"."""

    def finding(self, problem: Problem, breach: Breach) -> str:
        """What the roster has instead: "has 6 shifts in a row"."""
        return "breaks a rule"

    def explain(self, problem: Problem, breach: Breach) -> str:
        assert not isinstance(breach.primitive, Cover)
        when = f" {day_span(problem.date_of(breach.days[0]), problem.date_of(breach.days[-1]))}" if breach.days else ""
        who = mention(breach.primitive.employee)
        return f"{who} {self.finding(problem, breach)}{when}. Rule: {self.sentence(problem)}."

    def in_words(self, problem: Problem, people: Sequence[str] = ()) -> str:
        """The rule as a whole sentence with whom it is for, or as it holds for some of those `people`."""
        contracts = () if people else (problem.contract[key] for key in self.contracts)
        named = [*map(mention, people or self.people), *(f"the contract {each.name or each.id}" for each in contracts)]
        whom = f" for {listed(named)}" if named else ""
        return f"{self.label or self.title}{whom}: {self.sentence(problem)}."

    def heading(self, breach: Breach) -> str:
        return self.label or self.title

    @property
    def hard(self) -> bool:
        return self.weight == "hard"

    def cost(self, weight: Weight | None = None, per: int = 1) -> Cost:
        weight = weight or self.weight
        return Cost(hard=True, per=per) if weight == "hard" else Cost(weight, shape=self.shape, per=per)

    def concerns(self, problem: Problem) -> list[Employee]:
        if not self.contracts:
            return [problem.employee[key] for key in dict.fromkeys(self.people)] or list(problem.employees)
        return [each for each in problem.employees if each.id in self.people or each.contract in self.contracts]

    def named_codes(self) -> Iterable[str]:
        """The shift and absence codes that must exist for the rule to make sense."""
        return getattr(self, "shifts", ())

    def require_known(self, problem: Problem, place: str) -> None:
        problem.require("person", self.people, problem.employee, place)
        problem.require("contract", self.contracts, problem.contract, place)
        problem.require("shift", self.named_codes(), problem.codes, place)


class RowRule(Rule):
    """A rule that each person's row meets or breaks by itself."""

    def primitives(self, problem: Problem) -> Iterator[Primitive]:
        for employee in self.concerns(problem):
            yield from self.lower(problem, employee)

    @abstractmethod
    def lower(self, problem: Problem, employee: Employee) -> Iterator[RowPrimitive]: ...


class Bounds(Frozen):
    least: Bound | None = None
    most: Bound | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.least is None and self.most is None:
            raise ValueError('Give "least", "most" or both.')
        if self.least is not None and self.most is not None and self.least > self.most:
            raise ValueError(f"The least ({self.least}) is more than the most ({self.most}).")
        return self

    def bounds(self, quantity: Callable[[int], str]) -> str:
        return bounds_in_words(self.least, self.most, quantity)


def bounds_in_words(least: int | None, most: int | None, quantity: Callable[[int], str]) -> str:
    if most is None:
        return f"at least {quantity(least or 0)}"
    if not least:
        return f"at most {quantity(most)}"
    return f"exactly {quantity(most)}" if least == most else f"{quantity(least).split()[0]} to {quantity(most)}"


def shifts_or_all(problem: Problem, shifts: Iterable[str]) -> Codes:
    return frozenset(shifts) or problem.working


def doing(problem: Problem, breach: Breach) -> str:
    """What a breach's cells hold: "works Early" or "is off"."""
    shifts = dict.fromkeys(problem.cell_name(cell) for cell in breach.cells if not options(cell) <= problem.free)
    return f"works {listed(shifts)}" if shifts else "is off"


def shift_noun(problem: Problem, shifts: tuple[str, ...]) -> str:
    return f"{problem.codes_name(shifts)} shift" if shifts and set(shifts) != problem.working else "shift"
