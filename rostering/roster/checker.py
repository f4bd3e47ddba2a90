"""The authority on a roster's score. Everything that a solver returns is rescored here."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain

from rostering.errors import InputError
from rostering.roster.breaches import Breach, HeadCounts, RowDays, cover_breaches, row_breaches
from rostering.roster.cells import Row
from rostering.roster.primitives import Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place, Report, Score, Violation, total

MAX_VIOLATIONS = 200_000
MAX_CELLS_AT_FAULT = 2_000_000


def check(problem: Problem, roster: Roster) -> Report:
    in_rows = (found for key, row in roster.rows.items() for found in _remembered(problem, key, row))
    in_covers = (violation_of(problem, *found) for found in _cover_breaches(problem, roster))
    violations, cells = [], 0
    for violation in chain(in_rows, in_covers):
        violations.append(violation)
        cells += len(violation.cells)
        if len(violations) > MAX_VIOLATIONS or cells > MAX_CELLS_AT_FAULT:
            raise InputError("The roster breaks its rules in too many places to list. Plan a shorter period.")
    return Report(tuple(violations))


def row_violations(problem: Problem, employee: str, cells: Sequence[str]) -> list[Violation]:
    """What one person's row breaks, leaving aside the rules that are about several people."""
    return [violation_of(problem, *found) for found in _row_breaches(problem, employee, cells)]


def violations_touching(
    problem: Problem, roster: Roster, people: Iterable[str], days: Collection[int]
) -> list[Violation]:
    """Every violation that a change to these people's cells on these days could end, or that it could have begun."""
    heads = HeadCounts(roster.rows)
    in_covers = (
        violation_of(problem, breach, source)
        for cover, source in problem.lowered.covers
        if cover.day in days or (cover.overnight and cover.day - 1 in days)
        for breach in cover_breaches(cover, heads)
    )
    return [*(found for key in people for found in row_violations(problem, key, roster.rows[key])), *in_covers]


def row_score(problem: Problem, employee: str, cells: Sequence[str]) -> Score:
    """The cost of `row_violations`, without the work of putting them into words."""
    return total(breach.cost for breach, _ in _row_breaches(problem, employee, cells))


def is_legal(problem: Problem, employee: str, cells: Sequence[str]) -> bool:
    row = RowDays(cells)
    hard = (primitive for primitive, _ in problem.lowered.rows[employee] if primitive.cost.hard)
    return not any(breach for primitive in hard for breach in row_breaches(primitive, row))


def score(problem: Problem, roster: Roster) -> Score:
    in_rows = total(row_score(problem, key, row) for key, row in roster.rows.items())
    return in_rows + total(breach.cost for breach, _ in _cover_breaches(problem, roster))


def _remembered(problem: Problem, employee: str, cells: Row) -> Iterator[Violation]:
    """From one check to the next, most rows stay as they are."""
    row, violations = problem.checked_rows.get(employee, (None, []))
    if row == cells:
        yield from violations
        return
    violations = []
    for found in _row_breaches(problem, employee, cells):
        violations.append(violation_of(problem, *found))
        yield violations[-1]
    problem.checked_rows[employee] = cells, violations


def _row_breaches(problem: Problem, employee: str, cells: Sequence[str]) -> Iterator[tuple[Breach, int]]:
    row = RowDays(cells)
    for primitive, source in problem.lowered.rows[employee]:
        for breach in row_breaches(primitive, row):
            yield breach, source


def _cover_breaches(problem: Problem, roster: Roster) -> Iterator[tuple[Breach, int]]:
    heads = HeadCounts(roster.rows)
    for cover, source in problem.lowered.covers:
        for breach in cover_breaches(cover, heads):
            yield breach, source


def violation_of(problem: Problem, breach: Breach, source: int) -> Violation:
    rule, primitive = problem.rules[source], breach.primitive
    if isinstance(primitive, Cover):
        people = (*primitive.group, *primitive.against) if rule.is_personal else ()
    else:
        people = (primitive.employee,)
    return Violation(
        rule=rule.heading(breach),
        cost=breach.cost,
        amount=breach.amount,
        sentence=rule.explain(problem, breach),
        people=people,
        cells=tuple(Place(key, day) for key in people or ("",) for day in breach.days),
        source=source,
    )
