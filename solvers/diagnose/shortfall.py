"""How many places even the fullest legal roster leaves open."""

from dataclasses import replace
from typing import NamedTuple

from rostering.roster.answers.shortages import Shortage, is_minimum, shortages
from rostering.roster.checker import score
from rostering.roster.primitives import Cost, Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.cpsat.cells import choices_in
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import solve
from solvers.watch import Watch


class Shortfall(NamedTuple):
    at_least: int
    """Proved."""
    fullest: list[Shortage]
    """What the fullest roster that was found leaves open."""

    @property
    def found(self) -> int:
        return sum(shortage.short for shortage in self.fullest)


def shortfall(problem: Problem, roster: Roster, watch: Watch, seed: int) -> Shortfall | None:
    """Every minimum of demand may be missed, hard or not. None if no roster was found that meets the other rules."""
    is_decided = not roster.has_undecided
    if is_decided and not shortages(problem, roster) and not score(problem, roster).hard:
        return Shortfall(0, [])
    watch.progress("Looking for the fullest legal roster")
    rosters = RosterModel(choices_in(problem, roster))
    for primitive in problem.lowered.primitives():
        if watch.over:
            return None
        if isinstance(primitive, Cover) and is_minimum(primitive):
            rosters.add(replace(primitive, most=None, cost=Cost()))
            primitive = replace(primitive, least=None)
        if primitive.cost.hard:
            rosters.add(primitive)
    rosters.model.minimize(rosters.soft)
    rosters.cells.hint(roster.rows)
    solved = solve(rosters.model, watch, seed=seed, workers=2, subsolvers=["max_lp"])
    if not solved.found:
        return None
    fullest = roster.with_rows(rosters.cells.rows(solved.solver))
    return Shortfall(max(solved.bound, 0), shortages(problem, fullest))
