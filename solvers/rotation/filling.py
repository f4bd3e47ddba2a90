"""The fourth and fifth stage: a sequence of shifts for each work block, once the days of work are settled."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from heapq import nsmallest
from itertools import groupby, pairwise

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from rostering.roster.cells import OFF
from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Cycle, canonical, work_blocks
from solvers.cpsat.solving import Status, solve
from solvers.rotation.automaton import Automaton, BlockCodes, State
from solvers.rotation.brief import Brief
from solvers.rotation.flow import QUICK
from solvers.watch import Watch

MOST_SEQUENCES = 400
"""Of one length. Only many shifts under loose limits have more, and then those with the most changes are left out."""

_EFFORT = 0.05


def changes(sequence: BlockCodes) -> int:
    return sum(before != after for before, after in pairwise(sequence))


def burden(problem: Problem, sequence: BlockCodes) -> int:
    """Each change of shift counts, and twice each night in a row after the third."""
    runs = groupby(sequence, lambda code: problem.shift[code].is_night)
    return changes(sequence) + 2 * sum(len(list(codes)[3:]) for night, codes in runs if night)


def sequences_in(cycle: Cycle) -> set[BlockCodes]:
    return {block.codes for block in work_blocks(cycle)}


def legal_sequences(problem: Problem, longest: int) -> dict[int, list[BlockCodes]]:
    """By length."""
    automaton = Automaton(problem)
    transitions = automaton.transitions()
    begun: list[tuple[BlockCodes, State]] = [((state.code,), state) for state in automaton.first_days]
    legal = {}
    for days in range(1, longest + 1):
        legal[days] = [codes for codes, state in begun if any(after.code == OFF for after in transitions[state])]
        longer = [((*codes, after.code), after) for codes, state in begun for after in transitions[state] if after.code]
        begun = nsmallest(MOST_SEQUENCES, longer, key=lambda each: changes(each[0]))
    return legal


class Filling:
    """Rotations that work on the same days as an example."""

    def __init__(self, brief: Brief, example: Cycle) -> None:
        self.brief, self.days = brief, len(example)
        self.model = cp_model.CpModel()
        self.blocks = work_blocks(example)
        legal = legal_sequences(brief.problem, max(len(block.codes) for block in self.blocks))
        self.takes: list[dict[BlockCodes, IntVar]] = []
        for block in self.blocks:
            fitting = (
                codes
                for codes in dict.fromkeys([*legal[len(block.codes)], block.codes])
                if self._fits(block.days, codes)
            )
            self.takes.append({codes: self.model.new_bool_var("") for codes in fitting})
            self.model.add_exactly_one(self.takes[-1].values())
        if any(bool(code) != bool(example[day]) for day, code in brief.pinned.items()):
            self.model.add_bool_or([])
        self._meet_demand()
        self._mind_single_days_off()

    def using_new(self, known: Collection[BlockCodes], watch: Watch) -> tuple[Status, Cycle]:
        """A rotation with as many sequences beyond the known ones as a little effort finds, and at least one."""
        model = self.model.clone()
        new = {codes: model.new_bool_var("") for takes in self.takes for codes in takes if codes not in known}
        for codes, used in new.items():
            model.add(LinearExpr.sum(self._uses(codes)) >= used)
        model.add_bool_or(new.values())
        return self._solve(model, -LinearExpr.sum(list(new.values())), watch)

    def avoiding(self, unwanted: BlockCodes, watch: Watch) -> tuple[Status, Cycle]:
        model = self.model.clone()
        model.add(LinearExpr.sum(self._uses(unwanted)) == 0)
        return self._solve(model, self._burden(), watch)

    def alternatives(self, shown: Collection[Cycle], watch: Watch) -> Iterator[Cycle]:
        """The lightest first: those with another mix of sequences, and then those that only deal a mix out anew.

        None is one of `shown`, or an earlier one, begun in another week.
        """
        seen = {canonical(cycle): cycle for cycle in shown}
        for exclude in (self._exclude_mix, self._exclude):
            model = self.model.clone()
            for cycle in seen.values():
                exclude(model, cycle)
            while cycle := self._solve(model, self._burden(), watch)[1]:
                exclude(model, cycle)
                if canonical(cycle) not in seen:
                    seen[canonical(cycle)] = cycle
                    yield cycle

    def _fits(self, days: range, codes: BlockCodes) -> bool:
        problem, pinned = self.brief.problem, self.brief.pinned
        return codes not in self.brief.struck and all(
            problem.demand(code, day % 7) and pinned.get(day % self.days, code) == code
            for day, code in zip(days, codes, strict=True)
        )

    def _meet_demand(self) -> None:
        cover = defaultdict(list)
        for block, takes in zip(self.blocks, self.takes, strict=True):
            for codes, taken in takes.items():
                for day, code in zip(block.days, codes, strict=True):
                    cover[day % 7, code].append(taken)
        for shift in self.brief.problem.shifts:
            for weekday, heads in enumerate(shift.demand):
                self.model.add(LinearExpr.sum(cover[weekday, shift.id]) == heads)

    def _mind_single_days_off(self) -> None:
        across = [sequence for sequence in self.brief.problem.forbidden if sequence.across_day_off]
        for index, block in enumerate(self.blocks):
            if (block.first - self.blocks[index - 1].days.stop) % self.days == 1:
                for sequence in across:
                    before = [taken for codes, taken in self.takes[index - 1].items() if codes[-1] == sequence.first]
                    after = [taken for codes, taken in self.takes[index].items() if codes[0] == sequence.then]
                    self.model.add(LinearExpr.sum(before + after) <= 1)

    def _uses(self, codes: BlockCodes) -> list[IntVar]:
        return [takes[codes] for takes in self.takes if codes in takes]

    def _burden(self) -> LinearExpr:
        problem = self.brief.problem
        return LinearExpr.sum(
            [burden(problem, codes) * taken for takes in self.takes for codes, taken in takes.items()]
        )

    def _exclude_mix(self, model: cp_model.CpModel, cycle: Cycle) -> None:
        fewer = []
        for codes, count in Counter(block.codes for block in work_blocks(cycle)).items():
            fewer.append(model.new_bool_var(""))
            model.add(LinearExpr.sum(self._uses(codes)) < count).only_enforce_if(fewer[-1])
        model.add_bool_or(fewer)

    def _exclude(self, model: cp_model.CpModel, cycle: Cycle) -> None:
        sequences = [tuple(cycle[day % self.days] for day in block.days) for block in self.blocks]
        if all(codes in takes for codes, takes in zip(sequences, self.takes, strict=True)):
            model.add_bool_or([~takes[codes] for codes, takes in zip(sequences, self.takes, strict=True)])

    def _solve(self, model: cp_model.CpModel, cost: LinearExpr, watch: Watch) -> tuple[Status, Cycle]:
        model.minimize(cost)
        if (solved := solve(model, watch, seed=self.brief.seed, effort=_EFFORT, **QUICK)).status == "unknown":
            model.clear_objective()
            solved = solve(model, watch, seed=self.brief.seed, workers=1, **QUICK)
        if not solved.found:
            return solved.status, ()
        cycle = [OFF] * self.days
        for block, takes in zip(self.blocks, self.takes, strict=True):
            codes = next(codes for codes, taken in takes.items() if solved.solver.value(taken))
            for day, code in zip(block.days, codes, strict=True):
                cycle[day % self.days] = code
        return solved.status, tuple(cycle)
