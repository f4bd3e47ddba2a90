from itertools import product
from typing import get_args

import pytest

from rostering.roster.checker import score
from rostering.roster.rules import AnyRule, ConsecutiveShifts, Request
from rostering.score import Score
from solvers.cpsat.cells import choices_in
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import solve
from solvers.watch import Watch
from tests.random_wards import random_filling, random_ward
from tests.wards import MONDAY, ward


def test_the_random_wards_use_every_rule():
    used = {type(random_ward(seed)[0].rules[0]) for seed in range(40)}
    assert used == set(get_args(get_args(AnyRule)[0]))


def whole_model(problem, roster):
    built = RosterModel.in_time(choices_in(problem, roster), problem.lowered.primitives(), Watch())
    built.model.minimize(built.soft)
    return built


def held_to(built, roster):
    for key, row in roster.rows.items():
        built.model.add_bool_and(built.cells.holds(key, day, frozenset({cell})) for day, cell in enumerate(row))
    return solve(built.model, Watch(), workers=1)


@pytest.mark.parametrize("seed", range(150))
def test_the_model_scores_any_roster_as_the_checker_does(seed):
    problem, roster = random_ward(seed, days=3 + seed % 15, rule_count=6, hard=0.1)
    filled = random_filling(problem, roster, seed)
    expected = score(problem, filled)

    breakable = RosterModel(choices_in(problem, roster))
    for primitive in problem.lowered.primitives():
        breakable.add(primitive, breakable=True)
    breakable.model.minimize(breakable.hard + breakable.soft)
    solver = held_to(breakable, filled).solver
    assert Score(solver.value(breakable.hard), solver.value(breakable.soft)) == expected

    strict = held_to(whole_model(problem, roster), filled)
    assert (strict.bound if strict.found else None) == (None if expected.hard else expected.soft)


@pytest.mark.parametrize("seed", range(25))
def test_the_optimum_is_the_one_that_brute_force_finds(seed):
    problem, roster = random_ward(seed, people=2, days=3, shifts=2, rule_count=5, pins=0.2)
    choices = choices_in(problem, roster)
    rosters = product(*(product(*map(sorted, row)) for row in choices.values()))
    best = min(score(problem, roster.with_rows(dict(zip(choices, rows, strict=True)))) for rows in rosters)
    built = whole_model(problem, roster)
    solved = solve(built.model, Watch(), workers=1)
    assert solved.status == ("infeasible" if best.hard else "optimal")
    assert best.hard or score(problem, roster.with_rows(built.cells.rows(solved.solver))) == best


def test_a_literal_switches_a_rule_off():
    problem, roster = ward([ConsecutiveShifts(most=0), Request(day=MONDAY, work=True)], "- -")
    built = RosterModel(choices_in(problem, roster))
    switches = [built.model.new_bool_var("") for _ in problem.rules]
    for primitive, source in problem.lowered.rows["a"]:
        built.add(primitive, only_if=switches[source])
    built.model.maximize(sum(switches))
    assert solve(built.model, Watch(), workers=1).solver.objective_value == 1
