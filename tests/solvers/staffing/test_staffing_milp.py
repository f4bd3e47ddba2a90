from dataclasses import replace

import pytest

from benchmarks.generated_staffing import generated_staffing
from benchmarks.plain_programmes import plain_staffing
from planner.demo.staffing import plan as demo
from rostering.change import Change
from rostering.files import read_solution, write_plan
from rostering.staffing.checker import check, total_cost
from rostering.staffing.kind import KIND
from rostering.staffing.workforce import Workforce
from solvers.method import Turn
from solvers.staffing_milp.method import METHOD
from solvers.step import changes_of
from solvers.watch import Watch
from tests.workforces import AGENCY, random_staffing, salaried, solved, staffing, working

THREE = staffing([30, 30], salaried(30, 100), salaried(30, 110), salaried(30, 120))


def first_turn(problem, **fields):
    return Turn(problem, Workforce(), METHOD.read_parameters({}), **fields)


def after(turn, *edits):
    step = METHOD.propose(turn)
    solution = KIND.apply(turn.problem, turn.solution, [*changes_of(step.moves), *edits])
    return replace(turn, solution=solution, state=step.state)


def weekly(result, key):
    return result.plan.solution.weekly(key, result.plan.problem.weeks)


@pytest.mark.parametrize("seed", range(25))
def test_it_equals_the_whole_programme_with_every_feature(seed):
    problem = random_staffing(seed)
    result, plain = solved(problem), plain_staffing(problem)
    assert result.ending == ("impossible" if plain.cost is None else "optimal")
    if plain.cost is not None:
        for workforce in (result.plan.solution, read_solution(problem, write_plan(result.plan, "csv"))):
            assert not check(problem, workforce).score.hard
            assert total_cost(problem, workforce) == pytest.approx(plain.cost, abs=1e-3)


@pytest.mark.parametrize("band", [0.1, 0.3, 1])
def test_it_equals_the_whole_programme_on_the_thesis_instances(band):
    problem = generated_staffing(1, 9, 6, 0.25, band)
    result = solved(problem)
    assert (result.ending, result.score.hard) == ("optimal", 0)
    assert result.score.soft == result.bound == round(plain_staffing(problem).cost)


def test_a_team_that_is_enough_only_when_pooled_is_cut_off():
    flexible = {"max_hours": [10, 10, 0, 0], "max_total": 10, "fixed_cost": 1}
    elsewhere = {"max_hours": [0, 0, 10, 10], "max_total": 20, "fixed_cost": 1}
    result = solved(staffing([10, 10, 5, 5], flexible, elsewhere, flexible | {"fixed_cost": 5}))
    assert (result.ending, result.score.soft) == ("optimal", 7)


def test_a_min_max_contract_pays_by_the_hour_beyond_its_least():
    person = {"contract": "min-max", "min_hours": 10, "max_hours": 20, "fixed_cost": 20, "hourly_cost": 2}
    result = solved(staffing([5, 25], person, AGENCY))
    assert (weekly(result, "a"), weekly(result, "b"), result.score.soft) == ([10, 20], [0, 5], 20 + 20 + 15)


@pytest.mark.parametrize(("demand", "factor"), [(27, 0.75), (9, 0.5)])
def test_a_free_factor_is_as_small_as_the_demand_and_its_least_allow(demand, factor):
    result = solved(staffing([demand] * 2, salaried(36, 100, min_factor=0.5)))
    assert (result.plan.solution.employed, result.score.soft) == ({"a": factor}, 100 * factor)


def test_the_second_step_evens_out_hours_and_spare_capacity_at_the_same_cost():
    result = solved(staffing([40] * 4, salaried(24, 100), salaried(24, 100), band=0.5))
    assert weekly(result, "a") == weekly(result, "b") == [24] * 4
    assert [step.after.score.soft for step in result.steps] == [200, 200]


def test_spare_capacity_can_outweigh_even_hours():
    result = solved(staffing([10, 30], salaried(30, 100), band=0.5), even_hours=0)
    assert weekly(result, "a") == pytest.approx([20, 40])


def test_the_second_step_follows_skill_preferences():
    both = salaried(10, 1, skills=["x", "y"])
    result = solved(staffing({"x": [10], "y": [10]}, both | {"skill_costs": {"x": 1}}, both))
    assert result.plan.solution.hours == {"a": {"y": (10,)}, "b": {"x": (10,)}}


@pytest.mark.parametrize(
    ("pin", "employed"),
    [(Change(row="a", column=0, after=0, pinned=True), "b"), (Change(row="c", column=0, after=1, pinned=True), "c")],
)
def test_excluding_or_keeping_somebody_between_steps_chooses_again(pin, employed):
    turn = after(first_turn(THREE), pin)
    assert METHOD.propose(turn).title == "Choose the workforce"
    assert after(turn).solution.employed == {employed: 1}
    assert after(turn).solution.pins == (pin.place,)


def test_pinned_hours_stay_or_are_named_as_impossible():
    problem = staffing([20, 20], salaried(30, 100), band=0.2)
    assert weekly(solved(problem, start=working(a=[35, 0]).replace(pins=[("a\tnurse", 0)])), "a") == [35, 25]
    assert solved(problem, start=working(a=[50, 0]).replace(pins=[("a\tnurse", 0)])).ending == "impossible"


def test_a_rejected_workforce_gives_way_to_the_next_cheapest():
    rejected = ()
    for cost in (100, 110, 120, 210):
        step = METHOD.propose(first_turn(THREE, rejected=rejected))
        assert step.after.score.soft == cost
        rejected += step.moves


def test_the_present_workforce_can_be_kept():
    result = solved(THREE, start=working(c=[0, 0]), keep_workforce=True)
    assert (result.plan.solution, result.ending) == (working(c=[30, 30]), "done")


def test_unmet_demand_names_the_weeks_and_the_hours():
    ending = solved(staffing([30, 51, 20, 30], salaried(30, 1, absences=[0, 0, 0, 30]), band=0.1)).steps[-1].finished
    assert ending.cause == "impossible"
    assert ending.details == ("Week 2 is 18 hours short for nurse.", "Week 4 is 30 hours short for nurse.")


@pytest.mark.parametrize(("demand", "ending"), [(0, "optimal"), (1, "impossible")])
def test_nobody_is_enough_for_no_demand(demand, ending):
    assert solved(staffing([demand])).ending == ending


def test_a_cancelled_search_claims_nothing():
    watch = Watch()
    watch.cancel.set()
    assert METHOD.propose(first_turn(THREE, watch=watch)).finished.cause == "undecided"


def test_the_demo_is_proved():
    result = solved(demo().problem)
    assert (result.ending, result.score.hard) == ("optimal", 0)
    assert {"p01", "p02", "p08", "agency"} <= result.plan.solution.employed.keys()
