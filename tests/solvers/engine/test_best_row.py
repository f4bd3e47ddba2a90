"""The best row, against every row there is."""

from itertools import product

import numpy as np
import pytest

from rostering.roster.checker import is_legal, row_score, score
from rostering.roster.rules import ConsecutiveShifts, Demand, ForbiddenSequence, Hours, ShiftCount, WeekendCount
from rostering.roster.rules.sequences import Pattern
from solvers.engine.best_row import WIDEST, Effort, best_row
from solvers.engine.compiler import compiled
from solvers.engine.completion import Completer
from solvers.engine.rows import LEGAL, RowFinder
from solvers.engine.search import search
from solvers.engine.warming import warm_up
from solvers.watch import Watch
from tests.random_wards import random_ward
from tests.wards import ward


@pytest.mark.parametrize("seed", range(70))
def test_the_best_row_is_the_cheapest_legal_one_and_its_floor_is_no_higher(seed):
    warm_up()
    problem, roster = random_ward(seed, people=1, days=7, shifts=2, rule_count=6, hard=0.15)
    model = compiled(problem)
    extra = np.random.default_rng(seed).uniform(-9, 9, model.model.cell_cost.shape[1:])

    def priced(row):
        return row_score(problem, "p0", row).soft + sum(extra[day, model.number[cell]] for day, cell in enumerate(row))

    rows = product(*(sorted(roster.choices(problem, "p0", day)) for day in range(problem.days)))
    cheapest = min((priced(row) for row in rows if is_legal(problem, "p0", row)), default=np.inf)
    cell_cost = model.model.cell_cost[0]
    price = np.where(model.choices(roster)[0] & (cell_cost < LEGAL), cell_cost + extra, np.inf)
    finder = RowFinder(model)
    for budget, width in [(0.0, 1), (0.0, 1), (1e7, 1), (0.0, WIDEST), (1e7, WIDEST)]:
        effort = Effort(LEGAL, LEGAL, budget, width, 2, 10.0)
        cost, floor = best_row(model.model, 0, price, np.inf, effort, finder.memory, finder.desk, finder.row)
        assert floor <= cheapest + 1e-6 <= cost + 2e-6
        if cost < np.inf:
            assert cost == pytest.approx(priced([model.codes[code] for code in finder.row]))
        if width == WIDEST:
            assert cost == floor == np.inf or (cost, floor) == pytest.approx((cheapest, cheapest), abs=1e-4)


def test_a_year_with_tight_hours_and_weekends_gets_a_legal_row():
    rules = [
        Hours(least=228 * 480, most=229 * 480),
        WeekendCount(most=20),
        ShiftCount(shifts=("N",), least=30, most=31),
        ConsecutiveShifts(least=2, most=5),
    ]
    problem, roster = ward(rules, "- " * 364)
    assert is_legal(problem, "a", Completer(problem, roster).row("a", [problem.codes] * 364))


def test_a_row_that_cannot_be_completed_is_none():
    problem, roster = ward([ConsecutiveShifts(most=2)], "- - - -")
    completer = Completer(problem, roster)
    assert completer.row("a", [problem.working] * 3 + [problem.codes]) is None
    assert completer.row("a", [frozenset("E")] * 2 + [problem.codes, frozenset("N")]) == ("E", "E", "", "N")


def test_a_pattern_outside_the_automaton_still_holds():
    problem, roster = ward([ForbiddenSequence(pattern=Pattern(days=(("N",), *[("*",)] * 14, ("N",))))], "- " * 40)
    row = Completer(problem, roster).row("a", [frozenset("N")] * 15 + [frozenset("NL")] * 25)
    assert row[15:30] == ("L",) * 15
    assert is_legal(problem, "a", row)


@pytest.mark.parametrize("seed", range(3))
def test_a_first_roster_for_a_year_is_legal_although_every_shift_is_unwanted(seed):
    rules = [
        Hours(least=228 * 480, most=229 * 480),
        WeekendCount(most=22),
        ConsecutiveShifts(least=2, most=5),
        Demand(most=0, weight=100),
    ]
    problem, roster = ward(rules, "- " * 364, "- " * 364)
    assert not score(problem, search(problem, roster, Watch(), seed=seed, effort=0).roster).hard
