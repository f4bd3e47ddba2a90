"""The whole search, against brute force and against CP-SAT's proofs."""

from itertools import product

import pytest

from rostering.roster.checker import row_score, score
from rostering.roster.primitives import HARD, Cell
from rostering.roster.rules import Demand
from solvers.engine.search import search
from solvers.method import Turn
from solvers.methods import method_named
from solvers.unattended import run_through
from solvers.watch import Watch
from tests.random_wards import random_ward
from tests.wards import ward


@pytest.mark.parametrize("seed", range(25))
def test_the_search_reaches_the_brute_force_optimum_and_its_bound_does_not_pass_it(seed):
    problem, roster = random_ward(seed, people=2, days=4, shifts=2, hard=0.1, pins=0.2)
    rows = [
        list(product(*(sorted(roster.choices(problem, key, day)) for day in range(problem.days))))
        for key in roster.rows
    ]
    legal = [
        [row for row in own if not row_score(problem, key, row).hard]
        for key, own in zip(roster.rows, rows, strict=True)
    ]
    scores = [score(problem, roster.with_rows(dict(zip(roster.rows, both, strict=True)))) for both in product(*legal)]
    outcome = search(problem, roster, Watch(), seed=seed, effort=0.15)
    if scores and not min(scores).hard:
        assert outcome.bound <= min(scores).soft
        assert score(problem, outcome.roster) == min(scores)
    else:
        assert score(problem, outcome.roster).hard
        assert not outcome.proved


@pytest.mark.parametrize("seed", range(100, 112))
def test_a_bound_never_passes_the_optimum_that_cp_sat_proves(seed):
    problem, roster = random_ward(seed, people=4, days=9, shifts=2, hard=0, open_cells=0)
    direct = method_named("direct", "roster")
    *_, (step, best) = run_through(direct, Turn(problem, roster, direct.parameters()))
    assert step.finished.cause == "optimal"
    outcome = search(problem, roster, Watch(), effort=0.2)
    assert outcome.bound <= score(problem, best).soft <= score(problem, outcome.roster).soft


def test_extra_primitives_count():
    problem, roster = ward([Demand(shifts=("E",), least=1, weight=5)], "- -")
    outcome = search(problem, roster, Watch(), extra=[Cell("a", 0, problem.working, HARD)])
    assert (outcome.roster.rows["a"], outcome.bound, outcome.proved) == (("", "E"), 5, True)
