"""Every shift that each person may work, and the pricing problem over them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rostering.day_plan.day import OFF, Day
from rostering.day_plan.problem import Employee, Problem

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]

DAY_OFF = 0
"""The number of the shift that has no slots. It starts and stops after the day, so branching needs no case for it."""


@dataclass(frozen=True)
class Shifts:
    demand: Ints
    """By skill and slot."""
    start: Ints
    stop: Ints
    """By shift, as the ends of a range of slots."""
    cost: Floats
    """By person and shift, with the person's cheapest skill in each slot. Infinite where it is not allowed."""
    surcharge: Floats
    """By person, skill and slot: what the skill costs beyond the cheapest. Infinite where it is not allowed."""

    @property
    def slots(self) -> int:
        return self.demand.shape[1]

    @cached_property
    def allowed(self) -> Mask:
        return np.isfinite(self.cost)

    @cached_property
    def unit(self) -> int:
        """Every plan's cost is a multiple of it, so a bound can be rounded up to one."""
        amounts = np.concatenate([self.cost[self.allowed], self.surcharge[np.isfinite(self.surcharge)]])
        return int(np.gcd.reduce(amounts.astype(np.int64))) or 1

    @cached_property
    def ceiling(self) -> int:
        """More than any plan costs."""
        surcharges = np.where(np.isfinite(self.surcharge), self.surcharge, 0).max(axis=1).sum()
        return int(np.where(self.allowed, self.cost, 0).max(axis=1).sum() + surcharges) + self.unit

    def at_work(self, chosen: Ints) -> Mask:
        """By person and slot, given each person's shift."""
        slots = np.arange(self.slots)
        return (self.start[chosen, None] <= slots) & (slots < self.stop[chosen, None])

    def net_costs(self, prices: Floats) -> Floats:
        """By person and shift: its cost less what its slots earn, each on the person's best-paid skill."""
        earnings = np.maximum((prices - self.surcharge).max(axis=1), 0)
        earned = np.pad(earnings.cumsum(axis=1), ((0, 0), (1, 0)))
        return self.cost - earned[:, np.minimum(self.stop, self.slots)] + earned[:, self.start]


def shifts_of(problem: Problem, day: Day, templates_only: bool, refused: Mapping[str, Collection[range]]) -> Shifts:
    """Those that agree with the day's pins and have not been refused. An empty range refuses the day off."""
    slots = problem.slots
    if templates_only:
        spans = sorted({(template.first - 1, template.last) for template in problem.templates})
    else:
        lengths = {length for employee in problem.employees for length in _lengths(employee, slots)}
        spans = [(first, first + length) for length in sorted(lengths) for first in range(slots - length + 1)]
    start, stop = np.array([(slots, slots + 1), *spans]).T
    end = np.minimum(stop, slots)

    def within(by_slot: Floats | Mask) -> Floats:
        running = np.concatenate([[0], np.cumsum(by_slot)])
        return running[end] - running[start]

    cost = np.empty((len(problem.employees), len(start)))
    surcharge = np.empty((len(problem.employees), len(problem.skills), slots))
    for person, employee in enumerate(problem.employees):
        pinned = {slot: day.rows[key][slot] for key, slot in day.pins if key == employee.id}
        by_skill = _slot_costs(problem, employee, pinned)
        barred = np.isinf(by_skill.min(axis=0))
        cheapest = np.where(barred, 0, by_skill.min(axis=0))
        surcharge[person] = by_skill - cheapest
        needed = np.array([pinned.get(slot, OFF) != OFF for slot in range(slots)])
        allowed = np.isin(end - start, _lengths(employee, slots))
        allowed[DAY_OFF] = not employee.must_work
        allowed &= (within(barred) == 0) & (within(needed) == needed.sum())
        for span in refused.get(employee.id, ()):
            allowed &= (start != span.start) | (stop != span.stop) if span else start != slots
        cost[person] = np.where(allowed, within(cheapest) + employee.shift_cost * (start < slots), np.inf)
    demand = np.array([problem.demand.get(skill, (0,) * slots) for skill in problem.skills])
    return Shifts(demand, start, stop, cost, surcharge)


def _lengths(employee: Employee, slots: int) -> range:
    longest = slots if employee.max_slots is None else min(employee.max_slots, slots)
    return range(max(employee.min_slots, 1), longest + 1)


def _slot_costs(problem: Problem, employee: Employee, pinned: Mapping[int, str]) -> Floats:
    costs = np.full((len(problem.skills), problem.slots), np.inf)
    for slot in filter(employee.is_available, range(problem.slots)):
        pay = employee.slot_cost + (0 if employee.prefers(slot) else employee.preference_cost)
        for skill in problem.skills_of[employee.id]:
            if pinned.get(slot, skill) == skill:
                costs[problem.skills.index(skill), slot] = pay + employee.skill_costs.get(skill, 0)
    return costs
