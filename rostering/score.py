"""How good a plan is, and why: the same for every kind of plan."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rostering.frozen import Frozen


@dataclass(frozen=True, order=True, slots=True)
class Score:
    """Lower is better, and any hard point outweighs all soft points."""

    hard: int = 0
    soft: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.hard + other.hard, self.soft + other.soft)

    def __sub__(self, other: "Score") -> "Score":
        return Score(self.hard - other.hard, self.soft - other.soft)

    def __str__(self) -> str:
        return f"hard {self.hard} soft {self.soft}"


def total(scores: Iterable[Score]) -> Score:
    return sum(scores, Score())


class Place(NamedTuple):
    """A cell of a plan's grid, such as a person and a day. Columns count from 0; a row of "" is a whole column."""

    row: str
    column: int


@dataclass(frozen=True, slots=True)
class Violation:
    rule: str
    """The heading that the score is broken down by."""
    cost: Score
    amount: int
    sentence: str
    people: tuple[str, ...] = ()
    cells: tuple[Place, ...] = ()
    source: int | None = None
    """The rule's position in its problem, for kinds whose problems list their rules."""


class Breakdown(Frozen):
    """A score and its parts by rule."""

    score: Score
    by_rule: dict[str, Score]


@dataclass(frozen=True)
class Report:
    """A checker's verdict."""

    violations: tuple[Violation, ...]

    @cached_property
    def score(self) -> Score:
        return total(violation.cost for violation in self.violations)

    @cached_property
    def breakdown(self) -> Breakdown:
        by_rule: dict[str, Score] = defaultdict(Score)
        for violation in self.violations:
            by_rule[violation.rule] += violation.cost
        return Breakdown(score=self.score, by_rule=dict(by_rule))
