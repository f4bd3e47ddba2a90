"""The four things that every rule lowers to. The checker and the solvers implement only these.

Days count from the period's first. A rule may look back to negative days; `lowering` settles those against the
history, so that nothing downstream sees one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from rostering.roster.cells import Codes
from rostering.score import Score

Shape = Literal["linear", "quadratic", "constant"]


@dataclass(frozen=True, slots=True)
class Cost:
    weight: int = 1
    hard: bool = False
    shape: Shape = "linear"
    per: int = 1
    """The deviation is charged for each `per` begun: 60 charges minutes by the hour."""

    def points(self, deviation: int) -> int:
        units = -(-deviation // self.per)
        if self.shape == "linear":
            return self.weight * units
        return self.weight * (units * units if self.shape == "quadratic" else min(units, 1))

    def of(self, deviation: int) -> Score:
        return Score(hard=self.points(deviation)) if self.hard else Score(soft=self.points(deviation))


HARD = Cost(hard=True)


@dataclass(frozen=True, slots=True)
class Cell:
    """A cost on some codes in one cell."""

    employee: str
    day: int
    of: Codes
    cost: Cost


@dataclass(frozen=True)
class Term:
    """A pattern, one set of codes a day, that adds `weight` for each of `starts` at which a row matches it."""

    pattern: tuple[Codes, ...]
    starts: Sequence[int]
    """A range or a sorted tuple."""
    weight: int = 1
    """Never negative."""

    @cached_property
    def start_bits(self) -> int:
        return sum(1 << day for day in self.starts)


@dataclass(frozen=True, slots=True)
class Count:
    """Bounds on the weighted number of matches in one row."""

    employee: str
    terms: tuple[Term, ...]
    cost: Cost
    least: int | None = None
    most: int | None = None
    carried: int = 0
    """What was counted before the period."""

    @property
    def forbids(self) -> bool:
        """Whether each match costs the same whatever else matches, and so is a violation of its own."""
        return self.most == self.carried == 0 and not self.least and self.cost.shape == "linear" and self.cost.per == 1


@dataclass(frozen=True, slots=True)
class Run:
    """Bounds on the length of each stretch of slots. A slot is in a stretch if any of its days is in `of`."""

    employee: str
    of: Codes
    cost: Cost
    least: int | None = None
    most: int | None = None
    slots: tuple[tuple[int, ...], ...] | None = None
    """Groups of days in order, such as weekends. None means that every day is a slot."""
    open_start: bool = True
    """Whether a stretch that reaches back to the first slot is excused from `least`."""
    open_end: bool = True
    carried: int = 0
    """The length of the stretch that runs into the period. What it alone has over `most` is not charged again."""


@dataclass(frozen=True, slots=True)
class Cover:
    """Bounds on how many of a group work some shifts on one day."""

    group: tuple[str, ...]
    day: int
    of: Codes
    cost: Cost
    least: int | None = None
    most: int | None = None
    against: tuple[str, ...] = ()
    """People who count as minus one, so that "only when she is there too" is a bound."""
    overnight: Codes = frozenset()
    """Shifts of the day before that count as well."""
    carried: int = 0

    def cost_of(self, heads: int) -> Score:
        over = 0 if self.most is None else heads - self.most
        return self.cost.of(max(over, 0 if self.least is None else self.least - heads, 0))


RowPrimitive = Cell | Count | Run
Primitive = RowPrimitive | Cover
