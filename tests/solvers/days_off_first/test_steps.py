from dataclasses import replace

import pytest

from rostering.errors import InputError
from rostering.files import Plan, read_solution, write_plan
from rostering.roster.cells import options
from rostering.roster.checker import is_legal, score
from rostering.roster.rules import (
    ConsecutiveShifts,
    Demand,
    ForbiddenSequence,
    Hours,
    MinRest,
    Request,
    ShiftCount,
    Unavailable,
)
from rostering.roster.rules.sequences import Pattern
from rostering.score import Score
from solvers.days_off_first.method import METHOD
from solvers.watch import Watch
from tests.random_wards import random_ward
from tests.solvers.phases.stepping import Planner
from tests.wards import MONDAY, SHIFTS, ward

RULES = [
    *(Demand(shifts=(code,), least=1, most=1, weight=100) for code in "ELN"),
    MinRest(minutes=660),
    ConsecutiveShifts(most=4),
]
WEEK = ["- - - - - - -"] * 5


def within(roster, earlier):
    return all(
        cell in options(was)
        for key, row in roster.rows.items()
        for cell, was in zip(row, earlier.rows[key], strict=True)
    )


@pytest.mark.parametrize(
    ("params", "cells"),
    [({"split": "on-off"}, {"", "?E|L|N"}), ({}, {"", "?E|L", "N"}), ({"night_shifts": ["L"]}, {"", "?E|N", "L"})],
)
def test_the_first_phase_leaves_undecided_cells_that_the_second_fills(params, cells):
    planner = Planner(METHOD, *ward(RULES, *WEEK), **params)
    planner.approve()
    first = planner.roster
    assert {cell for row in first.rows.values() for cell in row} == cells
    assert read_solution(planner.problem, write_plan(Plan(planner.problem, first), "csv")) == first
    assert planner.approve().after.score.hard == 0
    assert within(planner.roster, first)
    assert not planner.roster.pins


def test_the_second_phase_keeps_what_the_planner_changed_and_plans_a_row_that_was_left_out():
    planner = Planner(METHOD, *ward(RULES, *WEEK))
    step = planner.propose()
    planner.approve(step, moves=step.moves[1:])
    day = planner.roster.rows["b"].index("")
    planner.edit("b", day, "L")
    tweaked = planner.roster
    planner.approve()
    assert any(planner.roster.rows["a"])
    assert within(planner.roster.with_rows({"a": tweaked.rows["a"]}), tweaked)


def test_a_rejected_first_phase_gives_way_to_another():
    planner = Planner(METHOD, *ward(RULES, *WEEK))
    planner.reject(first := planner.propose())
    second = planner.propose()
    assert second.moves
    assert not {move.changes for move in first.moves} & {move.changes for move in second.moves}


def test_no_row_is_left_that_no_shifts_could_make_legal():
    shifts = (SHIFTS[0].replace(minutes=300), SHIFTS[1].replace(minutes=600))
    rules = [Hours(least=1200, most=1200), ShiftCount(shifts=("E",), most=1), Demand(least=1, weight=1)]
    planner = Planner(METHOD, *ward(rules, "- - - -", shifts=shifts))
    planner.approve()
    assert sorted(planner.roster.rows["a"]) == ["", "", "?E|L", "?E|L"]


def test_what_the_first_phase_cannot_see_is_offered_back():
    rules = [
        Demand(shifts=("E",), least=1, most=1),
        Demand(shifts=("L", "N"), most=0),
        ForbiddenSequence(people=("a",), pattern=Pattern(days=(("E",),)), weight=50),
        Request(people=("b",), day=MONDAY, work=False, weight=1),
    ]
    planner = Planner(METHOD, *ward(rules, "-", "-"), split="on-off", look_ahead=False)
    offer = planner.until("What holding")
    assert (offer.offer, offer.before.score, offer.after.score) == (True, Score(0, 50), Score(0, 1))
    assert planner.approve(offer).finished


@pytest.mark.parametrize(("look_ahead", "soft"), [(False, 50), (True, 5)])
def test_looking_ahead_avoids_days_that_every_shift_would_spoil(look_ahead, soft):
    rules = [
        Demand(least=1, weight=5),
        Unavailable(shifts=("E", "L"), weight=50),
        Unavailable(shifts=("N",), weight=60),
    ]
    planner = Planner(METHOD, *ward(rules, "-"), split="on-off", look_ahead=look_ahead)
    planner.approve()
    assert planner.approve().after.score == Score(0, soft)


def test_a_run_whose_time_is_up_still_ends_with_every_cell_decided():
    planner = Planner(METHOD, *ward(RULES, *WEEK))
    planner.turn = replace(planner.turn, watch=Watch(deadline=0))
    assert planner.approve().finished.cause == "limit"
    assert not planner.roster.has_undecided


@pytest.mark.parametrize("params", [{"split": "day-night-off"}, {"night_shifts": ["X"]}])
def test_a_night_shift_that_the_ward_does_not_have_is_refused(params):
    with pytest.raises(InputError, match="night_shifts"):
        Planner(METHOD, *ward([], "-", shifts=SHIFTS[:2]), **params).propose()


@pytest.mark.parametrize("seed", range(6))
def test_any_ward_is_planned_within_its_pins_and_no_legal_row_is_lost(seed):
    problem, start = random_ward(seed)
    planner = Planner(METHOD, problem, start, split=("auto", "on-off")[seed % 2])
    planner.approve()
    planner.approve()
    assert planner.roster.pins == start.pins
    for key, row in planner.roster.rows.items():
        assert all(cell in start.choices(problem, key, day) for day, cell in enumerate(row))
        if not start.replace(rows={key: start.rows[key]}).has_undecided and is_legal(problem, key, start.rows[key]):
            assert is_legal(problem, key, row)
    assert planner.propose().after.score <= score(problem, planner.roster)
