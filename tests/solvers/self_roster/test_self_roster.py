from datetime import timedelta
from itertools import pairwise
from operator import ne

import pytest

from benchmarks.harness import load
from planner.demo.roster import plan as demo
from rostering.change import Change
from rostering.errors import InputError
from rostering.roster import rules
from rostering.roster.checker import check, row_score, score
from rostering.roster.employee import Employee
from rostering.score import Place
from rostering.wording import with_names
from solvers.method import Turn
from solvers.self_roster.method import METHOD
from solvers.self_roster.scores import shift_score
from solvers.step import changes_of
from solvers.unattended import run_through
from solvers.watch import Watch
from tests.random_wards import random_ward
from tests.required import benchmark_folder
from tests.wards import MONDAY, SHIFTS, ward

both_ways = pytest.mark.parametrize("look_ahead", [False, True], ids=["plain", "look-ahead"])


def need(shift, day, heads=1, **fields):
    return rules.Demand(shifts=(shift,), dates=(MONDAY + timedelta(day),), **{"least": heads, "weight": 100} | fields)


def never(key, shift):
    return rules.Unavailable(people=(key,), shifts=(shift,))


def turn(plan, rejected=(), state=None, **params):
    return Turn(*plan, METHOD.read_parameters({"keep_percent": 0} | params), state or {}, tuple(rejected))


def run(plan, **options):
    """The steps, and the rows that they leave."""
    taken = list(run_through(METHOD, turn(plan, **options)))
    return [step for step, _ in taken], [" ".join(cell or "-" for cell in row) for row in taken[-1][1].rows.values()]


def open_places(problem, roster):
    return sum(each.amount for each in check(problem, roster).violations if each.rule == "Open shifts")


@both_ways
def test_a_primary_swap_comes_with_a_reason_to_repeat(look_ahead):
    plan = ward([need("E", 1), need("L", 3, 2), never("b", "L")], "- E - - - - - - - -", "- E - - - - - - - -")
    [move] = run(plan, look_ahead=look_ahead, keep_percent=80)[0][0].moves
    assert with_names(move.reason, {"a": "Mara"}) == (
        "Mara moves from Early on Tue 4 May (1 too many) to Late on Thu 6 May (2 short)."
        " Mara had picked the most oversubscribed shifts and keeps 80% of the proposal."
    )


def test_both_score_functions_rise_with_the_shortage():
    assert [shift_score("steps", short, 4) for short in (-2, 0, 2)] == [1, 2, 3]
    assert [shift_score("ratio", short, 4) for short in (-2, 0, 2)] == [0.5, 1, 1.5]
    assert [shift_score("ratio", short, 0) for short in (-2, 0)] == [-1, 1]


@pytest.mark.parametrize(("function", "first"), [("steps", "a"), ("ratio", "b")])
def test_the_lowest_scoring_person_goes_first(function, first):
    """Both picked a crowded shift, but only the ratio sees that nobody at all is wanted on b's."""
    plan = ward([need("E", 0, 2), need("N", 1)], "E -", "L -", "E -", "E -")
    steps, _ = run(plan, look_ahead=False, batch_size=1, score_function=function)
    assert steps[0].moves[0].changes[0].row == first


@both_ways
def test_a_batch_has_at_most_its_size_and_one_swap_a_person(look_ahead):
    steps, rows = run(
        ward([rules.Demand(shifts=("L",), least=3, weight=9)], *["E E"] * 3), batch_size=2, look_ahead=look_ahead
    )
    assert rows == ["L L"] * 3
    for step in steps:
        people = [change.row for change in changes_of(step.moves)]
        assert len(people) == len(set(people)) <= 2
    assert len(steps[0].moves) == 2


def test_of_two_swaps_the_one_that_changes_fewer_days_wins():
    assert run(ward([need("L", 0), need("L", 2)], "E - -"), look_ahead=False)[1] == ["L - -"]


def test_a_heavy_score_weight_outweighs_an_open_shift():
    plan = ward([need("L", 0)], "E")
    [step], _ = run(plan, score_weight=2)
    assert "weight of people's scores" in step.finished.details[0]
    assert run(plan, score_weight=2, understaffing_weight=3)[1] == ["L"]


@both_ways
def test_a_secondary_swap_is_one_move_with_a_partner_even_in_a_batch_of_one(look_ahead):
    plan = ward([need("L", 0), need("N", 0), never("a", "N")], "E", "L")
    [step], rows = run(plan, batch_size=1, look_ahead=look_ahead)
    assert (len(step.moves), rows) == (1, ["L", "N"])
    assert run(plan, secondary_swaps=False, look_ahead=look_ahead)[1] == ["E", "L"]


def test_the_look_ahead_keeps_somebody_for_the_shift_that_only_they_can_take():
    plan = ward([need("L", 0), need("N", 2), never("b", "N")], "E - -", "- E -")
    plain = {"look_ahead": False, "secondary_swaps": False, "batch_size": 1}
    assert run(plan, **plain)[1] == ["L - -", "- E -"]
    assert run(plan, **plain | {"look_ahead": True})[1] == ["- - N", "L - -"]


@both_ways
def test_an_open_shift_says_what_stops_each_person(look_ahead):
    problem, roster = ward(
        [need("N", 0), need("L", 0), never("a", "N"), never("a", "L"), never("f", "L")],
        *("E - - - -", "E - - - -", "E - - - -", "L - - - -", "- - - - -", "- E - - -"),
    )
    plan = problem, roster.replace(pins=(Place("c", 0),))
    [step], _ = run(plan, excluded=["b"], keep_percent=80, look_ahead=look_ahead)
    assert (step.moves, step.finished.cause) == ((), "stalled")
    assert with_names(step.finished.details[0], {}) == (
        "Mon 3 May has 0 people on Night: 1 short. f would keep less than 80% of the proposal;"
        " a would break the rule “Availability”; d would leave another shift short;"
        " e would have no shift to give up for it; c cannot be changed on that day; b must be left alone."
    )


@both_ways
def test_contract_hours_are_kept_whether_a_rule_sets_them_or_not(look_ahead):
    shifts = (SHIFTS[0], SHIFTS[1].replace(minutes=180))
    for contract, row in (([], "E"), ([rules.Hours(least=480, weight=1)], "E"), ([rules.Hours(least=60)], "L")):
        assert run(ward([need("L", 0), *contract], "E", shifts=shifts), look_ahead=look_ahead)[1] == [row]


@both_ways
def test_a_crowded_shift_does_not_lose_its_only_senior(look_ahead):
    people = (Employee(id="a", skills=("senior",)), Employee(id="b"))
    plan = ward([need("E", 0), need("E", 0, skills=("senior",)), need("L", 0)], "E", "E", employees=people)
    assert run(plan, look_ahead=look_ahead)[1] == ["E", "L"]


@both_ways
def test_minimums_come_before_preferred_numbers(look_ahead):
    plan = ward([need("E", 0, preferred=2), need("L", 0), need("N", 1, 0, preferred=1)], "E -", "E -", "- E")
    steps, rows = run(plan, look_ahead=look_ahead, excluded=["a"])
    assert rows == ["E -", "L -", "- N"]
    assert steps[-1].finished.reason.startswith("Every minimum is met.")


@both_ways
def test_an_illegal_proposal_may_swap_but_gets_no_new_violation(look_ahead):
    plan = ward([rules.MinRest(minutes=660), need("N", 3), need("L", 0), need("E", 1)], "L E - E -")
    assert run(plan, look_ahead=look_ahead)[1] == ["L E - N -"]
    plan = ward([rules.MinRest(minutes=660), need("N", 2), need("L", 0), need("E", 3)], "L E - E -")
    assert run(plan, look_ahead=look_ahead)[1] == ["L E - E -"]


@both_ways
def test_a_rejected_move_does_not_come_back(look_ahead):
    plan = ward([need("L", 0)], "E", "E")
    first = METHOD.propose(turn(plan, look_ahead=look_ahead)).moves
    second = METHOD.propose(turn(plan, rejected=first, look_ahead=look_ahead)).moves
    assert {changes_of(first)[0].row, changes_of(second)[0].row} == {"a", "b"}
    assert "rejected" in METHOD.propose(turn(plan, rejected=first + second)).finished.details[0]


def test_the_planners_edits_count_against_the_floor_and_the_run_carries_on():
    problem, roster = ward([rules.Demand(shifts=("L",), least=1, weight=9)], "E E E E", "E E E E")
    step = METHOD.propose(turn((problem, roster), keep_percent=50, batch_size=1))
    edited = roster.changed(problem, [Change(row="a", column=day, after="N", pinned=True) for day in (0, 1)])
    for state in (step.state, METHOD.lasting_state(step.state)):
        _, rows = run((problem, edited), state=state, keep_percent=50)
        assert (rows[0], rows[1].count("L")) == ("N N E E", 2)


def test_an_unknown_person_cannot_be_excluded():
    with pytest.raises(InputError, match='excluded: "z" is not a person'):
        run(ward([], "E"), excluded=["z"])


def test_a_cancelled_step_does_not_claim_that_nothing_can_be_done():
    watch = Watch()
    watch.cancel.set()
    step = METHOD.propose(Turn(*ward([need("L", 0)], "E"), METHOD.read_parameters({}), watch=watch))
    assert (step.moves, step.finished) == ((), None)


@pytest.mark.parametrize("seed", range(30))
def test_on_any_ward_no_step_breaks_a_rule_a_pin_or_the_floor(seed):
    problem, start = random_ward(seed, people=5, days=10, rule_count=5, hard=0.4, open_cells=0.03)
    demand = [rules.Demand(shifts=(shift.id,), least=1, weight=100) for shift in problem.shifts]
    problem = problem.replace(rules=(*problem.rules, *demand))
    taken = list(run_through(METHOD, turn((problem, start), keep_percent=60, look_ahead=seed % 3 > 0)))
    for before, after in pairwise([start, *(roster for _, roster in taken)]):
        assert score(problem, after).hard <= score(problem, before).hard
        for change in before.changes_to(after):
            assert (
                change.after in start.choices(problem, *change.place)
                or change.after == start.rows[change.row][change.column]
            )
        for key, row in after.rows.items():
            assert row_score(problem, key, row).hard <= row_score(problem, key, before.rows[key]).hard
            assert sum(map(ne, row, before.rows[key])) <= 2
            assert sum(map(ne, row, start.rows[key])) <= 4
            assert sum(cell in problem.working for cell in row) == sum(
                cell in problem.working for cell in start.rows[key]
            )
    last, roster = taken[-1]
    assert open_places(problem, roster) <= open_places(problem, start)
    assert bool(last.finished.details) == (last.finished.cause == "stalled")


def fills_everything(plan):
    taken = list(run_through(METHOD, Turn(plan.problem, plan.solution, METHOD.read_parameters({"batch_size": 10}))))
    assert all(step.after.score.hard == 0 for step, _ in taken)
    step, roster = taken[-1]
    assert all(sum(map(ne, row, plan.solution.rows[key])) <= 5 for key, row in roster.rows.items())
    return open_places(plan.problem, roster) == 0 and step.finished.cause == "done"


def test_the_demo_ward_gets_full():
    assert fills_everything(demo(MONDAY))


@pytest.mark.parametrize("name", ["ward5-scattered", "ward8-alternating"])
def test_published_wards_get_full(name):
    path = benchmark_folder() / "self-rostering" / f"{name}.txt"
    assert fills_everything(load(path, path.with_suffix(".csv")))
