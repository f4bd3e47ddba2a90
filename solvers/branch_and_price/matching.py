"""Once starts and stops are fixed, each slot's skills are a b-matching of the people at work to the demand."""

from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.branch_and_price.shifts import Ints, Mask, Shifts

NO_SKILL = -1


class Matching(NamedTuple):
    skills: Ints
    """By person and slot."""
    short: Ints
    """By skill and slot."""
    surcharge: int


def match(shifts: Shifts, at_work: Mask, liked: Ints | None = None) -> Matching:
    """As much demand as can be met, at least cost. Ties go to the `liked` skill, then to that of the slot before."""
    people, skill_count, slots = shifts.surcharge.shape
    skills = np.full((people, slots), NO_SKILL)
    short = shifts.demand.copy()
    surcharge = 0
    for slot in range(slots):
        present = np.flatnonzero(at_work[:, slot])
        costs = shifts.surcharge[present, :, slot] * (3 * people + 1)
        costs += skills[present, slot - 1, None] != np.arange(skill_count)
        if liked is not None:
            costs += 2 * (liked[present, slot, None] != np.arange(skill_count))
        skills[present, slot] = costs.argmin(axis=1)
        costs -= costs.min(axis=1, keepdims=True)

        who, what = np.nonzero(np.isfinite(costs))
        flow = SimpleMinCostFlow()
        arcs = flow.add_arcs_with_capacity_and_unit_cost(
            who, len(present) + what, np.ones_like(who), costs[who, what].astype(np.int64)
        )
        supplies = np.concatenate([np.ones_like(present), -shifts.demand[:, slot]])
        flow.set_nodes_supplies(np.arange(len(supplies)), supplies)
        if flow.solve_max_flow_with_min_cost() != flow.OPTIMAL:
            raise RuntimeError(f"The skills of slot {slot + 1} could not be matched.")
        used = flow.flows(arcs) > 0
        skills[present[who[used]], slot] = what[used]
        short[:, slot] -= np.bincount(what[used], minlength=skill_count)
        surcharge += int(shifts.surcharge[present, skills[present, slot], slot].sum())
    return Matching(skills, short, surcharge)
