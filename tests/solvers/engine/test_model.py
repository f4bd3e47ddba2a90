"""The compiled model, whole and move by move, against the checker."""

import numpy as np
import pytest

from rostering.roster.checker import score
from rostering.roster.rules import ForbiddenSequence, Hours, PatternCount
from rostering.roster.rules.sequences import Pattern
from solvers.engine.annealing import BEHIND, Climate, anneal, record_of
from solvers.engine.compiler import compiled
from solvers.engine.draft import cost_of, draft_of, total
from solvers.engine.moves import scope_of
from solvers.engine.points import HARD, as_score
from solvers.engine.warming import warm_up
from tests.random_wards import random_filling, random_ward
from tests.wards import ward


def assert_annealing_tracks_the_checker(problem, roster, seed):
    warm_up()
    model = compiled(problem)
    choices = model.choices(roster)
    grid = model.grid(random_filling(problem, roster, seed), choices)
    scope = scope_of(choices, grid)._replace(change_price=0.5 * (seed % 3 == 0))
    draft = draft_of(model.model, grid)
    record, dice = record_of(draft, scope), np.array([seed], np.int64)
    for _ in range(6):
        assert as_score(total(model.model, draft)) == score(problem, model.roster(draft.grid, roster))
        assert total(model.model, draft) - record.totals[BEHIND] == cost_of(model.model, record.grid)
        assert np.take_along_axis(choices, draft.grid[:, :, None], axis=2).all()
        rows_hard = draft.row_cost // HARD
        anneal(model.model, draft, scope, record, dice, Climate(50.0, 20.0), 40_000)
        assert (draft.row_cost // HARD <= rows_hard).all()
    assert (draft.grid != grid).any()


@pytest.mark.parametrize("seed", range(150))
def test_the_incremental_score_is_the_checkers_for_every_rule(seed):
    assert_annealing_tracks_the_checker(*random_ward(seed, people=4, days=10 + seed % 14), seed)


@pytest.mark.parametrize("seed", range(5))
def test_patterns_too_long_for_an_automaton_are_matched_directly(seed):
    far_apart = Pattern(days=(("N",), *[("*",)] * 14, ("E", "L")))
    rules = [ForbiddenSequence(pattern=far_apart, weight=3), PatternCount(patterns=(far_apart,), least=2, weight=2)]
    problem, roster = ward(rules, "- " * 40, "- " * 40)
    assert len(compiled(problem).model.loose)
    assert_annealing_tracks_the_checker(problem, roster, seed)


def test_a_rolling_week_goes_into_the_automaton_and_a_rolling_month_does_not():
    week, month = (compiled(ward([Hours(most=2400, per=days)], "- " * 35)[0]).model for days in (7, 28))
    assert (week.counters[0], month.counters[0]) == (0, 8)


def test_a_year_takes_no_more_arcs_than_a_few_weeks():
    rule = ForbiddenSequence(pattern=Pattern(days=(("N",), ("-",), ("E",)), weekday=4))
    short, long = (compiled(ward([rule], "- " * days)[0]).model for days in (28, 364))
    assert len(long.arc_next) == len(short.arc_next)
