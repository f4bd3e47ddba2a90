"""Scores a day. A hard point is a slot that is short, too many or not allowed, and the soft score is the cost."""

from collections.abc import Iterable, Iterator

from rostering.day_plan.day import Day, shifts_in, stretches
from rostering.day_plan.problem import Employee, Problem
from rostering.score import Place, Report, Score, Violation
from rostering.wording import counted, hours, mention


def check(problem: Problem, day: Day) -> Report:
    personal = (each for employee in problem.employees for each in _personal(problem, employee, day.rows[employee.id]))
    return Report((*_uncovered(problem, day), *personal, *_time_worked(problem, day)))


def cover(problem: Problem, day: Day, skill: str) -> list[int]:
    rows = [row for key, row in day.rows.items() if skill in problem.skills_of[key]]
    return [sum(row[slot] == skill for row in rows) for slot in range(problem.slots)]


def _uncovered(problem: Problem, day: Day) -> Iterator[Violation]:
    for skill, levels in problem.demand.items():
        gaps = [max(wanted - present, 0) for wanted, present in zip(levels, cover(problem, day, skill), strict=True)]
        for slots, short in stretches(gaps):
            sentence = f"{skill} is {counted(short, 'person', 'people')} short {problem.times(slots)}."
            cells = tuple(Place("", slot) for slot in slots)
            yield Violation("Staffing levels", Score(hard=short * len(slots)), short * len(slots), sentence, (), cells)


def _personal(problem: Problem, employee: Employee, row: tuple[str, ...]) -> Iterator[Violation]:
    def broken(rule: str, amount: int, finding: str, slots: Iterable[int], cost: int | None = None) -> Violation:
        score = Score(hard=amount) if cost is None else Score(soft=amount * cost)
        cells = tuple(Place(employee.id, slot) for slot in slots)
        return Violation(rule, score, amount, f"{mention(employee.id)} {finding}.", (employee.id,), cells)

    shifts = shifts_in(row)
    worked = [slot for shift in shifts for slot in shift]
    if not shifts:
        yield from [broken("People who must work", 1, "must work, but has no shift", ())] if employee.must_work else []
        return
    if len(shifts) > 1:
        yield broken("One unbroken shift", len(shifts) - 1, f"has {len(shifts)} shifts", worked)
    elif problem.templates_only and all(shifts[0] != template.slots for template in problem.templates):
        yield broken("Template shifts", 1, f"works {problem.times(shifts[0])}, which is no template shift", worked)
    allowed = min(max(len(worked), employee.min_slots), len(row) if employee.max_slots is None else employee.max_slots)
    if off := max(employee.min_slots - len(worked), len(worked) - allowed):
        word, bound = ("least", employee.min_slots) if len(worked) < employee.min_slots else ("most", allowed)
        length, limit = hours(len(worked) * problem.slot_minutes), hours(bound * problem.slot_minutes)
        yield broken("Shift length", off, f"works {length}. The {word} is {limit}", worked)
    for slots in shifts_in([skill and not employee.is_available(slot) for slot, skill in enumerate(row)]):
        yield broken("Availability", len(slots), f"is not available {problem.times(slots)}", slots)
    for slots in shifts_in([skill and not employee.prefers(slot) for slot, skill in enumerate(row)]):
        if cost := employee.preference_cost:
            yield broken("Preferred times", len(slots), f"would rather not work {problem.times(slots)}", slots, cost)
    for slots, skill in stretches(row):
        if skill not in problem.skills_of[employee.id]:
            yield broken("Skills", len(slots), f"is on {skill} {problem.times(slots)} without that skill", slots)
        elif cost := employee.skill_costs.get(skill, 0):
            finding = f"would rather not be on {skill} {problem.times(slots)}"
            yield broken("Preferred skills", len(slots), finding, slots, cost)


def _time_worked(problem: Problem, day: Day) -> Iterator[Violation]:
    worked = [(each, slots) for each in problem.employees if (slots := sum(map(bool, day.rows[each.id])))]
    if cost := sum(employee.shift_cost + slots * employee.slot_cost for employee, slots in worked):
        total = sum(slots for _, slots in worked)
        sentence = f"{hours(total * problem.slot_minutes)} of work in {counted(len(worked), 'shift')}."
        yield Violation("Time worked", Score(soft=cost), total, sentence)
