"""A minimal set of requirements that no roster meets."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from solvers.cpsat.cells import Choices
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import Status, solve
from solvers.diagnose.requirements import Requirement
from solvers.watch import Watch

_CORE_EFFORT = 1.0
_TRIAL_EFFORT = 5.0
"""In CP-SAT's deterministic seconds, so that one hard trial does not take the time of all the others."""


class Conflict(NamedTuple):
    requirements: list[Requirement]
    minimal: bool
    """Whether each was shown to be needed. The conflict itself is proved either way."""


class ConflictSearch:
    def __init__(self, choices: Choices, requirements: Sequence[Requirement], watch: Watch, seed: int) -> None:
        self._watch, self._seed = watch, seed
        rosters = RosterModel(choices)
        self._model = rosters.model
        self._switches = {each: self._model.new_bool_var("") for each in requirements}
        for each, switch in self._switches.items():
            for primitive in () if watch.over else each.primitives:
                rosters.add(primitive, only_if=switch)

    def status(self, kept: Sequence[Requirement] | None = None, effort: float | None = None) -> Status:
        """Switches are fixed rather than assumed, which lets CP-SAT simplify the model first."""
        trial, on = self._model.clone(), set(self._switches if kept is None else kept)
        trial.add_bool_and(switch if each in on else ~switch for each, switch in self._switches.items())
        return solve(trial, self._watch, seed=self._seed, workers=1, effort=effort, linearization_level=2).status

    def smallest(self) -> Conflict:
        """Whole rules are dropped first, so that few rules are named. Call it only if the status is infeasible."""
        ordered = sorted(self._core(), key=lambda each: -1 if each.source is None else each.source)
        rules = [list(alike) for _, alike in groupby(ordered, key=lambda each: each.source)]
        return self._without_needless([[each] for each in self._without_needless(rules).requirements])

    def _core(self) -> list[Requirement]:
        trial = self._model.clone()
        trial.add_assumptions(self._switches.values())
        solved = solve(trial, self._watch, seed=self._seed, effort=_CORE_EFFORT)
        core = set(solved.solver.sufficient_assumptions_for_infeasibility()) if solved.status == "infeasible" else ()
        return [each for each, switch in self._switches.items() if not core or switch.index in core]

    def _without_needless(self, groups: list[list[Requirement]]) -> Conflict:
        """Tries to drop ever smaller batches of groups, which takes few trials when few are needed."""
        needed: list[Requirement] = []
        minimal, size = True, max(len(groups) // 2, 1)
        while groups:
            self._watch.progress(f"Narrowing the conflict down: {len(groups)} left to try")
            rest = [each for group in groups[size:] for each in group]
            status = "unknown" if self._watch.over else self.status(needed + rest, _TRIAL_EFFORT)
            if status == "infeasible":
                groups, size = groups[size:], size * 2
            elif size > 1:
                size = max(min(size, len(groups)) // 2, 1)
            else:
                needed += groups.pop(0)
                minimal &= status != "unknown"
        return Conflict(needed, minimal)
