from itertools import combinations

import numpy as np
import pytest

from benchmarks.generated_staffing import generated_staffing
from benchmarks.plain_programmes import plain_staffing
from rostering.errors import InputError
from rostering.staffing.workforce import Workforce
from solvers.cross_entropy.flow import Candidates
from solvers.cross_entropy.method import METHOD
from solvers.method import Turn
from tests.workforces import AGENCY, salaried, solved, staffing

THREE = staffing([30, 30], salaried(30, 100), salaried(30, 110), salaried(30, 120))


@pytest.mark.parametrize("band", [0.1, 0.4])
def test_it_finds_the_optimum_of_a_small_instance(band):
    problem = generated_staffing(2, 10, 6, 0.5, band)
    result = solved(problem, "cross-entropy", samples=1000)
    assert (result.score.hard, result.score.soft) == (0, round(plain_staffing(problem).cost))


@pytest.mark.parametrize("seed", range(5))
def test_every_step_is_feasible_even_with_few_samples(seed):
    result = solved(generated_staffing(seed, 30, 12, 0.25, 0.1), "cross-entropy", samples=10, generations=3)
    assert {step.after.score.hard for step in result.steps} == {0}


def test_repair_adds_whoever_is_cheapest_an_hour_in_the_week_that_is_short():
    hours = np.array([[10.0, 0], [0, 5], [0, 20], [30, 0]])
    total, nobody = hours.sum(axis=1), np.zeros(4, dtype=bool)
    people = Candidates(np.array([10.0, 5]), np.array([1.0, 6, 8, 1]), hours, hours, total, total, nobody)
    assert people.repaired(np.array([True, False, False, False])).tolist() == [True, False, True, False]


def test_the_chances_start_at_the_share_needed_and_settle_on_the_workforce():
    problem = generated_staffing(0, 20, 6, 0.25, 0.5)
    first = solved(problem, "cross-entropy", smoothing=0.01, max_generations=1).steps[0].facts["chances"]
    assert list(first.values()) == pytest.approx([0.25] * 20, abs=0.01)
    result = solved(problem, "cross-entropy")
    last = result.steps[-1].facts["chances"]
    assert {key for key, chance in last.items() if chance > 0.5} == result.plan.solution.employed.keys()


def test_the_size_of_a_step_does_not_change_the_search():
    problem = generated_staffing(3, 30, 10, 0.5, 0.2)
    runs = [solved(problem, "cross-entropy", samples=200, generations=size) for size in (1, 7, 100)]
    assert all(one.steps[-1].state == other.steps[-1].state for one, other in combinations(runs, 2))


def test_the_flow_check_catches_what_the_penalties_miss():
    early = {"max_hours": [10, 10, 0, 0], "max_total": 10, "fixed_cost": 1}
    late = {"max_hours": [0, 0, 10, 10], "max_total": 20, "fixed_cost": 1}
    result = solved(staffing([10, 10, 5, 5], early, late, early | {"fixed_cost": 5}), "cross-entropy")
    assert (result.score.hard, result.score.soft) == (0, 7)
    assert result.steps[-1].state["search"]["cuts"] == [[0, 1]]


def test_pins_and_rejections_hold():
    assert solved(THREE, "cross-entropy", Workforce(pins=[("a", 0)])).plan.solution.employed == {"b": 1}
    kept = Workforce(employed={"c": 1}, pins=[("c", 0)])
    assert solved(THREE, "cross-entropy", kept).plan.solution.employed == {"c": 1}
    rejected = solved(THREE, "cross-entropy").steps[0].moves
    assert METHOD.propose(Turn(THREE, Workforce(), METHOD.read_parameters({}), {}, rejected)).after.score.soft == 110


@pytest.mark.parametrize("people", [[salaried(30, 1)], []])
def test_it_says_when_demand_cannot_be_met(people):
    ending = solved(staffing([0, 40], *people), "cross-entropy").steps[-1].finished
    assert (ending.cause, ending.details[0][:6]) == ("impossible", "Week 2")


@pytest.mark.parametrize(
    ("problem", "named"),
    [
        (staffing({"x": [1], "y": [1]}), r"several skills \(x and y\)"),
        (staffing([1], AGENCY), r"hourly costs \(a\)"),
        (staffing([1], salaried(9, 1, limits=[{"most": 9}])), "limits over sub-periods"),
        (staffing([1], salaried(9, 1, account={"ahead": 9})), "working-time accounts"),
        (staffing([1], salaried(9, 1, min_factor=0.5)), "a free part-time factor"),
    ],
)
def test_what_is_outside_its_model_is_refused_by_name(problem, named):
    with pytest.raises(InputError, match=named):
        solved(problem, "cross-entropy")
