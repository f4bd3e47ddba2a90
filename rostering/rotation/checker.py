"""The authority on whether a rotation is legal. Every limit is hard, and each breach costs one point."""

from collections.abc import Iterable, Iterator

from rostering.roster.cells import OFF
from rostering.rotation.problem import Block, Problem
from rostering.rotation.rotation import Cycle, Rotation, Stretch, day_in_words, place_of, stretches, work_blocks
from rostering.score import Place, Report, Score, Violation
from rostering.wording import WEEKDAYS, counted

_BREACH = Score(hard=1)


def check(problem: Problem, rotation: Rotation) -> Report:
    cycle = rotation.cycle
    return Report((*_demand(problem, cycle), *_blocks(problem, cycle), *_sequences(problem, cycle)))


def _demand(problem: Problem, cycle: Cycle) -> Iterator[Violation]:
    for weekday, name in enumerate(WEEKDAYS):
        for shift in problem.shifts:
            found = cycle[weekday::7].count(shift.id)
            if over := found - shift.demand[weekday]:
                gap = f"{abs(over)} {'too many' if over > 0 else 'short'}"
                sentence = f"{name} has {found} on {shift.title}: {gap}."
                yield Violation("Demand", _BREACH, abs(over), sentence, cells=(Place("", weekday),))


def _blocks(problem: Problem, cycle: Cycle) -> Iterator[Violation]:
    if OFF not in cycle:
        yield Violation("Work blocks", _BREACH, 1, "The rotation has no day off, so its work never ends.")
        return
    for block in work_blocks(cycle):
        yield from _length(cycle, block, problem.work, "Work blocks", "work")
    for block in stretches(cycle):
        if shift := problem.shift.get(block.codes[0]):
            yield from _length(cycle, block, shift.block, "Shift blocks", shift.title)
        else:
            yield from _length(cycle, block, problem.rest, "Rest blocks", "rest")


def _length(cycle: Cycle, block: Stretch, limits: Block, rule: str, noun: str) -> Iterator[Violation]:
    if missed := limits.missed_by(len(block.codes)):
        found = f"{counted(len(block.codes), 'day')} of {noun} from {day_in_words(block.first)}"
        sentence = f"{found}. Rule: {limits.in_words} in a row."
        yield Violation(rule, _BREACH, missed, sentence, cells=_cells(cycle, block.days))


def _sequences(problem: Problem, cycle: Cycle) -> Iterator[Violation]:
    ring = cycle + cycle[:2]
    for day in range(len(cycle)):
        for cells in (ring[day : day + 2], ring[day : day + 3]):
            if cells in problem.forbidden_cells:
                sentence = f"{problem.in_words(cells)} from {day_in_words(day)}. That sequence is forbidden."
                places = _cells(cycle, range(day, day + len(cells)))
                yield Violation("Forbidden sequences", _BREACH, 1, sentence, cells=places)


def _cells(cycle: Cycle, days: Iterable[int]) -> tuple[Place, ...]:
    return tuple(place_of(day % len(cycle)) for day in days)
