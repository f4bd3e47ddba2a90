"""A day's moves, one a person, and why there is no plan when there is none."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from rostering.change import Change
from rostering.day_plan.checker import cover
from rostering.day_plan.day import Day, shifts_in, stretches
from rostering.day_plan.problem import Problem
from rostering.wording import counted, listed, mention
from solvers.branch_and_price.matching import match
from solvers.branch_and_price.shifts import Shifts
from solvers.step import Move


def moves_to(problem: Problem, before: Day, after: Day) -> Iterator[Move]:
    """A move lists every slot of the new shift, changed or not, so that `refused_shifts` can read the shift back."""
    present = {skill: cover(problem, after, skill) for skill in problem.demand}
    for key in problem.employee:
        old, new = before.rows[key], after.rows[key]
        if old != new:
            slots = [slot for slot in range(problem.slots) if old[slot] or new[slot]]
            changes = tuple(Change(row=key, column=slot, before=old[slot], after=new[slot]) for slot in slots)
            yield Move(changes=changes, reason=_reason(problem, key, new, present))


def refused_shifts(rejected: Sequence[Move]) -> dict[str, set[range]]:
    refused = defaultdict(set)
    for move in rejected:
        slots = [change.column for change in move.changes if change.after]
        refused[move.changes[0].row].add(range(min(slots), max(slots) + 1) if slots else range(0))
    return refused


def _reason(problem: Problem, key: str, row: Sequence[str], present: dict[str, list[int]]) -> str:
    if not any(row):
        return f"{mention(key)} is off: the others cover the staffing levels at no more cost."
    employee, [shift], parts = problem.employee[key], shifts_in(row), list(stretches(row))
    skills = listed(f"{skill} until {problem.clock(slots.stop)}" for slots, skill in parts[:-1])
    needed = sum(row[slot] in present and present[row[slot]][slot] <= problem.demand[row[slot]][slot] for slot in shift)
    sentences = [
        f"{mention(key)} works {problem.times(shift)}, on {skills + ', then ' if skills else ''}{parts[-1][1]}.",
        f"Without this shift {needed} of its {counted(len(shift), 'slot')} would be short.",
    ]
    if employee.preferred:
        outside = sum(not employee.prefers(slot) for slot in shift)
        sentences.append(f"It has {counted(outside, 'slot') if outside else 'no slot'} outside the preferred times.")
    return " ".join(sentences)


def obstacles(problem: Problem, shifts: Shifts) -> list[str]:
    """What rules out every plan without any search: somebody with no choice left, or a slot with too few people."""
    stuck = [key for key, allowed in zip(problem.employee, shifts.allowed, strict=True) if not allowed.any()]
    found = [f"{mention(key)} has to work, but no shift fits their lengths, availability and pins." for key in stuck]
    slots = np.arange(problem.slots)
    within = (shifts.start[:, None] <= slots) & (slots < shifts.stop[:, None])
    could_work = shifts.allowed.astype(np.float32) @ within > 0
    for skill, short in zip(problem.skills, match(shifts, could_work).short.tolist(), strict=True):
        for span, people in stretches(short):
            gap = f"{skill} is {counted(people, 'person', 'people')} short {problem.times(span)}"
            found.append(f"Even with everybody who can work then, {gap}.")
    return found
