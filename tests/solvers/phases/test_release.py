from itertools import product

import pytest

from rostering.roster.cells import options
from rostering.roster.checker import score
from rostering.roster.rules import Demand, Request
from rostering.score import Place
from solvers.method import Turn
from solvers.phases.parameters import PhaseParameters
from solvers.phases.release import Hold, release_step
from solvers.step import changes_of
from tests.random_wards import random_filling, random_ward
from tests.solvers.phases.stepping import EFFORT
from tests.wards import MONDAY, cells, ward

ONE_EARLY = [Demand(shifts=("E",), least=1, most=1), Demand(shifts=("L", "N"), most=0)]


def holding(roster, days):
    held = {Place(key, day): options(row[day]) for key, row in roster.rows.items() for day in days}
    return Hold("the first days", held, lambda _: {})


def offer(problem, roster, hold, rejected=(), **params):
    return release_step(
        Turn(problem, roster, PhaseParameters(effort=EFFORT, **params), {"rejections": 0}, rejected), hold
    )


def wishes(*weights):
    days = (MONDAY.replace(day=MONDAY.day + day) for day in range(len(weights)))
    return [Request(people=("a",), day=day, work=False, weight=w) for day, w in zip(days, weights, strict=True)]


def test_the_offer_releases_the_few_cells_that_cost_most_and_can_also_release_all():
    problem, roster = ward([*ONE_EARLY, *wishes(1, 100, 1)], "E E E", "- - -")
    step = offer(problem, roster, holding(roster, range(3)))
    assert step.offer
    assert step.facts["figures"]["Cost of holding"] == "102 points"
    assert [choice.title for choice in step.choices] == [
        "Release 2 cells to win back 100 points",
        "Release 6 cells to win back 102 points",
    ]
    assert roster.changed(problem, changes_of(step.choices[0].moves)).rows["a"] == cells("E - E")


def test_a_pin_is_never_released():
    problem, roster = ward([*ONE_EARLY, *wishes(1, 100)], "E E", "- -")
    step = offer(problem, roster.replace(pins=(("a", 1),)), holding(roster, range(2)))
    assert {change.column for choice in step.choices for change in changes_of(choice.moves)} == {0}


def test_there_is_no_offer_when_holding_costs_nothing_or_it_was_turned_down():
    problem, roster = ward([*ONE_EARLY, *wishes(5)], "E", "-")
    best = roster.with_rows({"a": [""], "b": ["E"]})
    turned_down = offer(problem, roster, holding(roster, [0])).choices[0].moves
    for step in offer(problem, best, holding(best, [0])), offer(problem, roster, holding(roster, [0]), turned_down):
        assert (step.offer, step.moves, step.choices) == (False, (), ())
        assert step.finished


@pytest.mark.parametrize("seed", range(6))
def test_no_fewer_cells_would_win_back_as_much(seed):
    problem, roster = random_ward(seed, people=2, days=3, shifts=2, hard=0, pins=0, open_cells=0)
    roster = random_filling(problem, roster, seed)
    hold = holding(roster, range(2))
    rows = (product(*(sorted(roster.choices(problem, key, day)) for day in range(3))) for key in roster.rows)
    rosters = [roster.with_rows(dict(zip(roster.rows, each, strict=True))) for each in product(*rows)]
    now, scores = score(problem, roster).soft, [score(problem, each).soft for each in rosters]
    enough = [each for each, soft in zip(rosters, scores, strict=True) if now - soft >= 0.7 * (now - min(scores))]
    taken = roster.changed(problem, changes_of(offer(problem, roster, hold, win_back=70).taking(0).moves))
    assert taken in enough
    assert len(hold.released(taken)) == min(len(hold.released(each)) for each in enough)
