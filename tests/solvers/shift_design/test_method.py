from dataclasses import replace
from itertools import product
from random import Random
from threading import Event

import numpy as np
import pytest

from benchmarks.paper_shifts import MATRIX, TABLE_3, TABLES_1_AND_2
from planner.demo.shift_design import plan as demo
from rostering.files import read_plan
from rostering.shift_design.checker import figures, surplus, variation, workload
from rostering.shift_design.design import Design
from rostering.shift_design.kind import KIND
from rostering.shift_design.problem import Period, Problem, Template
from solvers.method import Turn
from solvers.shift_design.flow import reference
from solvers.shift_design.method import METHOD
from solvers.shift_design.pool import Pool
from solvers.unattended import run_through
from solvers.watch import Watch
from tests.required import benchmark_folder

HOURLY = TABLES_1_AND_2.replace(slot_minutes=60)


def turn_on(problem, design=None, **params):
    return Turn(problem, design or Design(), METHOD.read_parameters({"seconds": 3600, "iterations": 4} | params))


def designed(problem, design=None, **params):
    return list(run_through(METHOD, turn_on(problem, design, **params)))[-1]


def sunday_night(random):
    """Six possible shifts, all of which cross the end of the week."""
    night = Template(id="N", earliest_start="21:00", latest_start="23:00", shortest=240, longest=300, weekdays=(6,))
    days = [(hour, 6 if hour > 12 else 0) for hour in (21, 22, 23, 0, 1, 2, 3)]
    demand = [
        Period(start=60 * hour, end=60 * hour + 60, people=[random.randint(0, 2) * (day == on) for day in range(7)])
        for hour, on in days
    ]
    weights = {"shortage": random.randint(1, 3), "excess": random.randint(1, 3), "shift": random.choice((0, 50, 200))}
    return Problem(slot_minutes=60, demand=demand, templates=(night,), weights=weights)


@pytest.mark.parametrize("seed", range(8))
def test_the_bound_and_the_optimum_agree_with_brute_force(seed):
    pool = Pool(problem := sunday_night(Random(seed)), Design())
    designs = [np.outer(people, np.arange(7) == 6) for people in product(range(3), repeat=6)]
    assert reference(pool, Watch()).bound == min(map(pool.misfit, designs))
    step, _ = designed(problem)
    assert (step.finished.cause, step.after.score.soft) == ("optimal", min(map(pool.cost, designs)))


def test_the_searchs_cost_is_the_checkers():
    problem, random = demo().problem, np.random.default_rng(0)
    pool = Pool(problem, Design())
    for _ in range(10):
        counts = random.integers(4, size=pool.low.shape) * (random.random((len(pool.spans), 1)) < 0.04)
        assert pool.cost(counts) == KIND.check(problem, Design().with_heads(pool.heads(counts))).score.soft


def test_the_papers_matrix_is_covered_exactly():
    step, design = designed(MATRIX)
    assert not any(surplus(MATRIX, design.heads))
    assert len(design.heads) <= 5
    assert step.finished.cause == "optimal"


def test_tables_1_and_2_give_a_design_at_least_as_good_as_table_3():
    steps = list(run_through(METHOD, turn_on(HOURLY)))
    assert steps[0][0].title.startswith("Reference")
    assert steps[1][0].title.startswith("Tabu search")
    assert steps[-1][0].after.score <= KIND.check(HOURLY, TABLE_3).score
    _, few = designed(HOURLY.replace(weights={"shift": 600}))
    assert len(few.heads) <= 5
    assert sum(map(abs, surplus(HOURLY, few.heads))) <= 16


def test_tabu_search_alone_reaches_the_proven_optimum():
    assert designed(HOURLY, exact=False, iterations=15)[0].after.score == designed(HOURLY)[0].after.score


def test_pins_and_bans_hold_through_every_step():
    pins = [(key, day) for key in ("07:00+540", "14:00+480") for day in range(7)] + [("22:00+480", 6)]
    start = Design(shifts={"07:00+540": (1,) * 7, "22:00+480": (9,) * 7, "03:00+60": (1,) * 7}, pins=pins)
    for step, design in run_through(METHOD, turn_on(HOURLY, start)):
        assert design.pinned == start.pinned
        assert step.after.score.hard == 0
        assert step.bound <= step.after.score.soft


def test_a_good_design_is_not_replaced_by_the_reference():
    step = METHOD.propose(turn_on(HOURLY.replace(weights={"shift": 600}), TABLE_3))
    assert (step.moves, step.finished) == ((), None)


def test_a_rejected_design_does_not_come_back():
    turn = turn_on(HOURLY)
    for _ in range(3):
        moves = METHOD.propose(turn).moves
        assert moves
        assert moves[0] not in turn.rejected
        turn = replace(turn, rejected=(*turn.rejected, *moves))


def test_the_weights_on_variation_and_duties_are_heeded():
    _, steady = designed(HOURLY.replace(weights={"variation": 10_000}), exact=False, patience=1)
    assert not any(map(variation, steady.heads.values()))
    problem = HOURLY.replace(weights={"duties": 100_000}, duties={"least": 4, "most": 4.6})
    assert problem.duties.average(*workload(designed(problem, patience=1)[1].heads)) < 4.61
    assert float(figures(HOURLY, designed(HOURLY)[1].heads)["Duties a week"]) > 4.8


def test_more_candidates_than_a_pass_can_look_at():
    step, _ = designed(TABLES_1_AND_2.replace(slot_minutes=12), exact=False, patience=1, iterations=1)
    assert step.after.score <= KIND.check(HOURLY, TABLE_3).score


def test_no_demand_needs_no_shifts_and_a_cancelled_step_changes_nothing():
    step, design = designed(Problem(slot_minutes=60, demand=()))
    assert (step.finished.cause, design) == ("optimal", Design())
    (cancel := Event()).set()
    assert not METHOD.propose(replace(turn_on(HOURLY, TABLE_3), watch=Watch(cancel=cancel))).moves


def test_a_benchmark_instance_beats_its_generator():
    problem = read_plan((benchmark_folder() / "shift-design" / "set1-26.txt").read_bytes()).problem
    assert designed(problem)[0].after.score.soft == 600
