"""The things that a legal roster must meet, cut as finely as a planner can let go of them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Codes, is_undecided, options
from rostering.roster.primitives import HARD, Cell, Primitive
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place
from rostering.wording import listed, mention


@dataclass(frozen=True, eq=False)
class Requirement:
    """A hard rule for one person or on one day, or a cell that methods may not change."""

    primitives: Sequence[Primitive]
    source: int | None = None
    employee: str | None = None
    day: int | None = None


class Party(Frozen):
    """One side of a conflict, as the planner sees it."""

    sentence: str
    source: int | None
    """The rule's position in the problem. Null for a pin or an absence."""
    people: tuple[str, ...] = ()
    cells: tuple[Place, ...] = ()


def free_choices(problem: Problem, roster: Roster, key: str) -> list[Codes]:
    """What a row's cells could hold if none were pinned."""
    return [problem.lowered.offered(key, day) | options(cell) for day, cell in enumerate(roster.rows[key])]


def of_person(problem: Problem, roster: Roster, key: str) -> Iterator[Requirement]:
    by_rule = defaultdict(list)
    for primitive, source in problem.lowered.rows[key]:
        if primitive.cost.hard:
            by_rule[source].append(primitive)
    yield from (Requirement(primitives, source, key) for source, primitives in by_rule.items())
    for day, codes in enumerate(free_choices(problem, roster, key)):
        if barred := codes - roster.choices(problem, key, day):
            yield Requirement([Cell(key, day, barred, HARD)], employee=key, day=day)


def of_ward(problem: Problem) -> Iterator[Requirement]:
    by_rule_and_day = defaultdict(list)
    for cover, source in problem.lowered.covers:
        if cover.cost.hard:
            by_rule_and_day[source, cover.day].append(cover)
    return (Requirement(covers, source, day=day) for (source, day), covers in by_rule_and_day.items())


def parties(problem: Problem, roster: Roster, conflict: Sequence[Requirement]) -> Iterator[Party]:
    """One for each rule, with the people or days for which it matters, and then one for each cell."""
    ruled = sorted((each for each in conflict if each.source is not None), key=lambda each: each.source or 0)
    for source, found in groupby(ruled, key=lambda each: each.source or 0):
        alike = list(found)
        people = tuple(each.employee for each in alike if each.employee)
        days = sorted(each.day for each in alike if each.day is not None)
        sentence = problem.rules[source].in_words(problem, people)
        if days:
            when = "every day" if len(days) == problem.days else f"on {listed(map(problem.day_name, days))}"
            sentence += f" It matters {when}."
        elif len(people) == 1 and _looks_back(problem, people[0], source):
            last_days = ", ".join(map(problem.cell_name, problem.employee[people[0]].history[-3:]))
            sentence += f" The days before the period count too, and ended with {last_days}."
        yield Party(sentence=sentence, source=source, people=people, cells=tuple(Place("", day) for day in days))
    for each in conflict:
        if each.source is None and each.employee and each.day is not None:
            place = Place(each.employee, each.day)
            yield Party(sentence=_held(problem, roster, place), source=None, people=(place.row,), cells=(place,))


def _looks_back(problem: Problem, key: str, source: int) -> bool:
    """Whether a rule would ask something else of a person who had no history."""
    if not problem.employee[key].history:
        return False
    fresh = problem.replace(employees=tuple(each.replace(history=()) for each in problem.employees))
    return any(each not in fresh.lowered.rows[key] for each in problem.lowered.rows[key] if each.source == source)


def _held(problem: Problem, roster: Roster, place: Place) -> str:
    cell, who, when = roster.rows[place.row][place.column], mention(place.row), problem.day_name(place.column)
    name = "a day off" if cell == OFF else problem.cell_name(cell)
    if is_undecided(cell):
        return f"{who} is down for {name} on {when}."
    if cell != OFF and cell in problem.free:
        return f"{who} is absent on {when}: {name}."
    return f"{who} is pinned to {name} on {when}."
