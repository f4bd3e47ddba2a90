import json
from dataclasses import replace
from itertools import product

import pytest

from benchmarks.generated_days import generated_day
from benchmarks.harness import run
from benchmarks.plain_programmes import plain_day
from planner.demo.day_plan import plan as demo
from rostering.day_plan.checker import check
from rostering.day_plan.day import Day, shifts_in
from rostering.day_plan.kind import KIND
from rostering.errors import InputError
from rostering.files import Plan
from solvers.branch_and_price.method import METHOD
from solvers.method import Turn
from solvers.step import changes_of
from solvers.unattended import run_through
from tests.days import day, day_problem, random_day

BOTH = {"skills": ["x", "y"], "min_slots": 2, "max_slots": 2}


def solved(problem, start=None, **params):
    return run(Plan(problem, start or Day.empty(problem)), params=params)


def optimum(result):
    assert result.ending in ("optimal", "impossible")
    assert result.ending == "impossible" or (result.score.hard, result.score.soft) == (0, result.bound)
    return result.score.soft if result.ending == "optimal" else None


def brute_force(problem):
    """Every row that the checker allows one person, in every combination."""
    choices = []
    for employee in problem.employees:
        alone = problem.replace(employees=(employee,), demand=dict.fromkeys(problem.demand, (0,) * problem.slots))
        rows = product(("", *employee.skills), repeat=problem.slots)
        scores = {row: check(alone, Day(rows={employee.id: row})).score for row in rows}
        choices.append([(score.soft, row) for row, score in scores.items() if not score.hard])
    needs = [(skill, slot, level) for skill, levels in problem.demand.items() for slot, level in enumerate(levels)]
    covering = (
        sum(cost for cost, _ in plan)
        for plan in product(*choices)
        if all(sum(row[slot] == skill for _, row in plan) >= level for skill, slot, level in needs)
    )
    return min(covering, default=None)


def test_example_8_1_gets_whole_skills_from_the_b_matching():
    result = solved(day_problem({"x": "11", "y": "11"}, BOTH, BOTH))
    assert optimum(result) == 4
    assert sorted(result.plan.solution.rows.values()) == [("x", "x"), ("y", "y")]


@pytest.mark.parametrize("templates_only", [False, True])
def test_it_equals_brute_force(templates_only):
    problems = [random_day(seed, 3, "xy", 4).replace(templates_only=templates_only) for seed in range(25)]
    optima = [optimum(solved(problem)) for problem in problems]
    assert optima == [brute_force(problem) for problem in problems]
    assert None in optima and len(set(optima)) > 4


@pytest.mark.parametrize("seed", [0, 1, 4, 11, 60, 81, 89])
def test_it_equals_the_integer_programme(seed):
    """From the third on, the seeds are ones whose first problem needs branching."""
    for problem in (random_day(seed, 12, "xyz", 10), generated_day(seed, 10, 2, 12, 4, 7 + seed % 6)):
        assert optimum(solved(problem)) == pytest.approx(plain_day(problem).cost)


def needs_branching():
    return random_day(53, 12, "xyz", 10)


def test_the_tree_resumes_from_json_after_every_round():
    problem = needs_branching()
    turn, bounds = Turn(problem, Day.empty(problem), METHOD.read_parameters({"rounds": 1})), []
    while not (step := METHOD.propose(turn)).finished:
        bounds.append(step.bound)
        solution = KIND.apply(problem, turn.solution, changes_of(step.moves))
        turn = replace(turn, solution=solution, state=json.loads(json.dumps(step.state)))
    assert step.state["tree"]["nodes"] > 1
    assert step.state["tree"]["rounds"] == len(bounds) + 1
    assert bounds == sorted(bounds)
    assert step.after.score.soft == step.bound == pytest.approx(plain_day(problem).cost)
    assert step.facts["figures"]["Gap"] == "0.0%"


def test_a_node_limit_ends_the_run_without_a_claim():
    assert solved(needs_branching(), rounds=1, max_nodes=1).ending in ("limit", "undecided")


def test_preferences_decide_who_works_when():
    late = {"max_slots": 2, "preferred": [{"first": 3, "last": 4}]}
    assert solved(day_problem({"x": "1111"}, late, {"max_slots": 2})).plan.solution == day("--xx", "xx--")


def test_pins_stay():
    start = day("y--", "---", pins=[("a", 0), ("b", 0)])
    result = solved(day_problem({"x": "011", "y": "000"}, BOTH, BOTH), start)
    assert result.plan.solution.rows["a"][0] == "y"
    assert (result.plan.solution.rows["b"][0], result.plan.solution.pins, optimum(result)) == ("", start.pins, 4)


def test_a_pin_between_steps_starts_a_new_tree():
    problem = day_problem({"x": "11"}, {}, {"slot_cost": 2})
    turn = Turn(problem, Day.empty(problem), METHOD.read_parameters({}))
    state = METHOD.propose(turn).state
    step = METHOD.propose(replace(turn, solution=day("--", "--", pins=[("a", 0)]), state=state))
    assert (step.bound, step.after.score.soft) == (3, 3)


def test_a_rejected_shift_is_not_proposed_again():
    problem = day_problem({"x": "0110"}, {"min_slots": 2})
    turn = Turn(problem, Day.empty(problem), METHOD.read_parameters({}))
    step, solution = list(run_through(METHOD, replace(turn, rejected=METHOD.propose(turn).moves)))[-1]
    assert [len(shift) for shift in shifts_in(solution.rows["a"])] == [3]
    assert "avoids the rejected shifts" in step.finished.reason


def test_an_optimal_plan_of_the_planners_own_is_left_alone():
    [step] = solved(day_problem({"x": "11", "y": "11"}, BOTH, BOTH), day("yx", "xy")).steps
    assert (step.moves, step.finished.cause) == ((), "optimal")


def test_too_few_people_names_the_skill_and_the_time():
    ending = solved(day_problem({"x": "1221"}, {})).steps[-1].finished
    assert ending.cause == "impossible"
    assert ending.details == ("Even with everybody who can work then, x is 1 person short from 01:00 to 03:00.",)


def test_shifts_that_cannot_stretch_are_proved_impossible():
    assert solved(day_problem({"x": "1001"}, {"max_slots": 3})).ending == "impossible"


def test_nobody_is_enough_for_no_demand():
    assert [optimum(solved(day_problem({"x": levels}))) for levels in ("00", "01")] == [0, None]


def test_the_demo_costs_more_with_template_shifts_only():
    problem = demo().problem
    strict = solved(problem, templates_only=True)
    assert strict.ending == "optimal"
    assert strict.score.soft > optimum(solved(problem))
    assert not check(problem.replace(templates_only=True), strict.plan.solution).score.hard


def test_template_shifts_must_exist():
    with pytest.raises(InputError, match="no template shifts"):
        solved(day_problem({"x": "1"}, {}), templates_only=True)
