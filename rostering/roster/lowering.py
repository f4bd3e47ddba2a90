"""Turns a problem's rules into primitives, and settles what they say about days before the period."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from rostering.errors import InputError
from rostering.roster.cells import OFF, Codes, Row
from rostering.roster.primitives import Cell, Count, Cover, Primitive, RowPrimitive, Run, Term

if TYPE_CHECKING:
    from rostering.roster.problem import Problem

T = TypeVar("T", covariant=True)
MAX_CHECKS = 1_000_000
"""A short rule can stand for very many primitives, so it is these that are limited."""


class Sourced(NamedTuple, Generic[T]):
    primitive: T
    source: int
    """The position of its rule in the problem."""


@dataclass(frozen=True)
class Lowered:
    rows: dict[str, list[Sourced[RowPrimitive]]]
    covers: list[Sourced[Cover]]
    automatic: Codes
    fixed: dict[tuple[str, int], Codes]

    def offered(self, employee: str, day: int) -> Codes:
        """Off, the shifts that methods may give, and any manual shift that a hard rule fixes in this cell."""
        return self.fixed.get((employee, day), self.automatic)

    def bans(self, employee: str) -> Iterator[tuple[int, Codes]]:
        """What the hard rules that are about a single day keep out of somebody's cells, by day."""
        for primitive, _ in self.rows[employee]:
            if primitive.cost.hard and isinstance(primitive, Cell):
                yield primitive.day, primitive.of
            elif primitive.cost.hard and isinstance(primitive, Count) and primitive.forbids:
                single = (term for term in primitive.terms if len(term.pattern) == 1)
                yield from ((day, term.pattern[0]) for term in single for day in term.starts)

    def primitives(self) -> Iterator[Primitive]:
        for row in self.rows.values():
            yield from (primitive for primitive, _ in row)
        yield from (cover for cover, _ in self.covers)


def lower(problem: Problem) -> Lowered:
    automatic = frozenset({OFF, *(shift.id for shift in problem.shifts if not shift.manual)})
    lowered = Lowered({employee.id: [] for employee in problem.employees}, [], automatic, {})
    checks = 0
    for source, rule in enumerate(problem.rules):
        for primitive in rule.primitives(problem):
            checks += 1 + (len(primitive.terms) if isinstance(primitive, Count) else 0)
            if checks > MAX_CHECKS:
                cause = f"The rules come to too many checks (over {MAX_CHECKS:,}). Plan a shorter period, or drop some."
                raise InputError(cause, f"rules[{source}]")
            if isinstance(primitive, Cover):
                lowered.covers.append(Sourced(_settled_cover(primitive, problem), source))
                continue
            history = problem.employee[primitive.employee].history
            if isinstance(primitive, Count):
                primitive = _settled_count(primitive, history, problem.days)
            elif isinstance(primitive, Run):
                primitive = _settled_run(primitive, history)
            elif _fixes_manual_shift(primitive, automatic):
                lowered.fixed[primitive.employee, primitive.day] = automatic | (problem.working - primitive.of)
            lowered.rows[primitive.employee].append(Sourced(primitive, source))
    return lowered


def _fixes_manual_shift(cell: Cell, automatic: Codes) -> bool:
    return cell.cost.hard and cell.of >= automatic


def _settled_count(count: Count, history: Row, days: int) -> Count:
    """A match that began in the history becomes its remainder at day 0, or part of `carried`."""
    terms: list[Term] = []
    carried = 0
    for term in (term for term in count.terms if term.weight and all(term.pattern)):
        first, end = bisect_left(term.starts, 0), bisect_left(term.starts, days - len(term.pattern) + 1)
        for start in term.starts[: min(first, end)]:
            if start >= -len(history) and _matches(term.pattern, history[start:]):
                if remainder := term.pattern[-start:]:
                    terms.append(Term(remainder, (0,), term.weight))
                else:
                    carried += term.weight
        if first < end:
            terms.append(term if end - first == len(term.starts) else replace(term, starts=term.starts[first:end]))
    # Nothing can be done about an excess that the history alone has, so only more of it is charged.
    most = count.most if count.most is None or not carried else max(count.most, count.carried + carried)
    return replace(count, terms=tuple(terms), carried=count.carried + carried, most=most)


def _matches(pattern: Sequence[Codes], cells: Row) -> bool:
    return all(cell in codes for codes, cell in zip(pattern, cells, strict=False))


def _settled_run(run: Run, history: Row) -> Run:
    past = []
    slots = []
    for slot in run.slots if run.slots is not None else ((day,) for day in range(-len(history), 0)):
        known = [day for day in slot if day >= -len(history)]
        held = any(history[day] in run.of for day in known if day < 0)
        if known and (held or known[-1] < 0):
            past.append(held)
        elif known:
            slots.append(tuple(day for day in known if day >= 0))
    carried = len(list(takewhile(bool, reversed(past))))
    return replace(
        run,
        slots=None if run.slots is None else tuple(slots),
        carried=carried,
        open_start=run.open_start and carried == len(past),
    )


def _settled_cover(cover: Cover, problem: Problem) -> Cover:
    if cover.day > 0 or not cover.overnight:
        return cover
    last_cells = (problem.employee[key].history[-1:] for key in cover.group)
    carried = sum(cell in cover.overnight for cells in last_cells for cell in cells)
    return replace(cover, overnight=frozenset(), carried=carried)
