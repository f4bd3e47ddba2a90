"""The small integer programme behind both first phases: how many people the cover of a few days needs.

It knows nothing of rows. People who count for the same covers and have the same choices are one variable a shift.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ortools.sat.python import cp_model

from rostering.roster.cells import Codes
from rostering.roster.primitives import Cover
from rostering.roster.problem import Problem
from solvers.cpsat.cells import Choices
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import Solved, solve
from solvers.watch import Watch

Group = tuple[str, ...]

_EFFORT = 1.0


def demand_by_day(problem: Problem) -> dict[int, list[Cover]]:
    """The covers that ask for heads, without those that keep certain people apart or together."""
    covers = defaultdict(list)
    for cover, source in problem.lowered.covers:
        if not problem.rules[source].is_personal:
            covers[cover.day].append(cover)
    return covers


class HeadCountModel:
    def __init__(self, choices: Choices, covers: Sequence[Cover], watch: Watch) -> None:
        self._choices, self._watch = choices, watch
        self._groups = list(dict.fromkeys([tuple(choices), *(cover.group for cover in covers)]))
        self._hardness = {cover.cost.hard for cover in covers}
        self._built = RosterModel({})
        self._days: dict[int, list[tuple[tuple[bool, ...], dict[str, cp_model.IntVar]]]] = {}
        for cover in covers:
            heads = self.heads(cover.group, cover.day, cover.of)
            if cover.overnight:
                heads += self.heads(cover.group, cover.day - 1, cover.overnight)
            self._built.add_heads(cover, heads, len(cover.group) * (1 + bool(cover.overnight)), breakable=True)

    def heads(self, group: Group, day: int, codes: Iterable[str]) -> cp_model.LinearExpr:
        """How many of everybody, or of a cover's group, work one of `codes`."""
        if day not in self._days:
            self._add_day(day)
        index, wanted = self._groups.index(group), sorted(codes)
        alike = (counts for belongs, counts in self._days[day] if belongs[index])
        return cp_model.LinearExpr.sum([counts[code] for counts in alike for code in wanted if code in counts])

    def _add_day(self, day: int) -> None:
        members = [frozenset(group) for group in self._groups]
        kinds: Counter[tuple[tuple[bool, ...], Codes]] = Counter(
            (tuple(key in group for group in members), row[day]) for key, row in self._choices.items()
        )
        self._days[day] = []
        for (belongs, codes), size in kinds.items():
            counts = {code: self._built.model.new_int_var(0, size, "") for code in sorted(codes)}
            self._built.model.add(sum(counts.values()) == size)
            self._days[day].append((belongs, counts))

    def keep_best(self, *, hard: bool) -> None:
        """From now on, allow only head counts with the lowest hard, or soft, cost."""
        cost = self._built.hard if hard else self._built.soft
        if hard in self._hardness and (solved := self.minimising(cost)).found:
            self._built.model.add(cost <= solved.solver.value(cost))

    def extremes(self, heads: cp_model.LinearExpr) -> tuple[int, int] | None:
        """Proven bounds on a head count, or None if the watch is over."""
        fewest, most = self.minimising(heads), self.minimising(-heads)
        return (fewest.bound, -most.bound) if fewest.found and most.found else None

    def minimising(self, objective: cp_model.LinearExprT) -> Solved:
        self._built.model.minimize(objective)
        return solve(self._built.model, self._watch, effort=_EFFORT)
