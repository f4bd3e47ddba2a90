import json
from dataclasses import replace
from datetime import timedelta
from functools import cache

import pytest

from planner.demo.roster import plan as demo
from rostering.errors import InputError
from rostering.files import read_plan
from rostering.roster.cells import is_undecided
from rostering.roster.checker import is_legal, row_score, score
from rostering.roster.roster import Roster
from rostering.roster.rules import ConsecutiveShifts, Demand, Request, ShiftCount
from rostering.score import Score, total
from solvers.improve.method import METHOD
from solvers.method import Turn
from solvers.step import changes_of
from solvers.unattended import run_through
from solvers.watch import Watch
from tests.random_wards import random_ward
from tests.required import benchmark_folder
from tests.wards import MONDAY, ward

demo = cache(demo)


def turn(problem, roster, **params):
    return Turn(problem, roster, METHOD.read_parameters({"threads": 2} | params))


def steps(problem, roster, **params):
    return list(run_through(METHOD, turn(problem, roster, **params)))


def short_ward():
    rules = [Demand(shifts=("E",), least=1, most=1, weight=100, excess_weight=1), ShiftCount(most=2)]
    return ward(rules, "E E - - -", "E E - - -")


def test_the_first_step_from_an_empty_ward_is_a_legal_roster_with_a_move_for_each_person():
    problem = demo().problem
    step = METHOD.propose(turn(problem, Roster.empty(problem)))
    assert (step.title, step.after.score.hard) == ("Legal rows", 0)
    assert [{change.row for change in move.changes} for move in step.moves] == [{key} for key in problem.employee]


def test_it_stops_by_itself_when_the_bound_is_met_and_says_so():
    *_, (last, roster) = steps(*short_ward())
    assert (last.finished.cause, last.bound, score(short_ward()[0], roster)) == ("optimal", 100, Score(0, 100))


def test_it_stops_by_itself_when_gains_dry_up_and_says_so():
    *_, (last, _) = steps(*ward([Demand(shifts=("E",), least=2)], "- - -"))
    assert (last.finished.cause, last.after.score.hard) == ("stalled", 3)
    assert "hard violation" in last.finished.reason


@pytest.mark.parametrize("seed", range(20))
def test_steps_keep_pins_and_legal_rows_and_never_lose(seed):
    problem, roster = random_ward(seed, people=4, days=9, open_cells=0.1 * (seed % 2))
    before = roster
    for step, after in steps(problem, roster, passes=4):
        for key, row in after.rows.items():
            assert all(cell in before.choices(problem, key, day) for day, cell in enumerate(row))
            if not any(map(is_undecided, before.rows[key])):
                assert row_score(problem, key, row).hard <= row_score(problem, key, before.rows[key]).hard
        if not before.has_undecided:
            assert step.after.score <= step.before.score
        assert after.pins == roster.pins
        before = after


def test_a_seed_and_a_number_of_passes_repeat_a_run_also_through_stored_state():
    problem, _ = random_ward(3, people=12, days=21, rule_count=25, hard=0)
    start = turn(problem, Roster.empty(problem), passes=2, seed=3)
    first, second = (step for step, _ in run_through(METHOD, start))
    assert METHOD.propose(start) == first
    roster = start.solution.changed(start.problem, changes_of(first.moves))
    assert METHOD.propose(replace(start, solution=roster, state=json.loads(json.dumps(first.state)))) == second
    assert (second.finished.cause, bool(first.moves)) == ("limit", True)


def test_a_step_can_be_limited_to_some_people_and_days():
    problem, roster = demo().problem, demo().solution
    people, days = problem.everybody[:8], [problem.date_of(day) for day in range(7, 14)]
    step = METHOD.propose(turn(problem, roster, people=people, days=days, passes=2))
    assert step.after.score < step.before.score
    assert all(change.row in people and 7 <= change.column < 14 for change in changes_of(step.moves))
    assert step.bound is None


def test_few_changes_come_as_separate_moves_that_each_gain_and_say_why():
    problem, roster = demo().problem, demo().solution
    step = METHOD.propose(turn(problem, roster, max_changes=6))
    gains = [score(problem, roster.changed(problem, move.changes)) - step.before.score for move in step.moves]
    assert len(step.moves) > 1
    assert len(changes_of(step.moves)) <= 6
    assert all(gain < Score() for gain in gains)
    assert total(gains) == step.after.score - step.before.score
    assert all("It gains on" in move.reason for move in step.moves)


def test_a_reason_tells_the_move_and_what_it_mends():
    rules = [Demand(shifts=("E",), dates=(MONDAY + timedelta(1),), least=1, weight=50), ShiftCount(most=1)]
    problem, roster = ward([*rules, Request(day=MONDAY, work=True, weight=2)], "L -")
    [move] = METHOD.propose(turn(problem, roster, max_changes=2)).moves
    assert move.reason == (
        "⟦a⟧ moves from Late on Mon 3 May to Early on Tue 4 May. It gains on open shifts (50 points) and gives up "
        "some on requests (2 points). Before: Tue 4 May has 0 people on Early: 1 short."
    )


def test_a_rejected_move_does_not_come_back():
    start = turn(*short_ward(), max_changes=2)
    rejected = METHOD.propose(start).moves
    again = METHOD.propose(replace(start, rejected=rejected)).moves
    assert again
    assert not set(changes_of(again)) & set(changes_of(rejected))


def test_a_bound_is_forgotten_when_a_pin_is_lifted():
    problem, roster = ward([Demand(shifts=("E",), least=1, weight=7)], "L E")
    *_, (pinned, _) = steps(problem, roster.replace(pins=(("a", 0),)))
    freed = METHOD.propose(replace(turn(problem, roster), state=pinned.state))
    assert (pinned.bound, freed.bound, freed.after.score) == (7, 0, Score())


def test_a_row_that_pins_make_illegal_is_kept_and_the_rest_improved():
    rules = [ConsecutiveShifts(most=2), Demand(shifts=("L",), least=1, weight=1)]
    problem, roster = ward(rules, "E E E - -", "- - - - -", "- - - - -")
    *_, (last, after) = steps(problem, roster.replace(pins=tuple(("a", day) for day in range(3))))
    assert last.after.score == Score(1, 0)
    assert is_legal(problem, "b", after.rows["b"])


def test_cancelling_keeps_the_best_so_far():
    watch = Watch(listener=lambda text, _: text.startswith("Choosing") and watch.cancel.set())
    step = METHOD.propose(replace(turn(demo().problem, demo().solution), watch=watch))
    assert watch.cancelled
    assert step.after.score <= step.before.score
    assert step.finished is None


@pytest.mark.parametrize(
    ("params", "words"), [({"people": ["z"]}, '"z" is not a person'), ({"days": ["2020-01-01"]}, "outside")]
)
def test_limits_must_name_what_is_there(params, words):
    with pytest.raises(InputError, match=words):
        METHOD.propose(turn(*short_ward(), **params))


def test_a_ward_with_nobody_in_it_has_nothing_to_improve():
    problem = short_ward()[0].replace(employees=())
    [(step, _)] = steps(problem, Roster.empty(problem))
    assert (step.moves, step.finished.cause) == ((), "optimal")


@pytest.mark.parametrize(
    ("name", "best"),
    [("curtois-qu/Instance4.txt", 1716), ("inrc2010/sprint01.xml", 56), ("scheduling-period/GPost.ros", 5)],
)
def test_small_published_optima_are_found_and_proved(name, best):
    plan = read_plan((benchmark_folder() / name).read_bytes())
    *_, (last, _) = steps(plan.problem, plan.solution)
    assert (last.after.score, last.bound, last.finished.cause) == (Score(0, best), best, "optimal")
