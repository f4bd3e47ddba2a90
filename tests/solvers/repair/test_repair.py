from datetime import timedelta
from itertools import product

import pytest

from rostering.errors import InputError
from rostering.roster import rules
from rostering.roster.cells import OFF
from rostering.roster.checker import row_score, score
from rostering.roster.employee import Employee
from rostering.roster.shift import Absence
from rostering.score import Place
from rostering.wording import with_names
from solvers.method import Turn
from solvers.repair.method import METHOD
from solvers.step import changes_of
from tests.random_wards import random_ward
from tests.wards import MONDAY, ward

ONE_EARLY = rules.Demand(shifts=("E",), least=1, weight=100)
THURSDAY = MONDAY + timedelta(3)


def repair(plan, rejected=(), state=None, **params):
    params = METHOD.read_parameters({"employee": "a", "first": THURSDAY, "seconds": 600} | params)
    return METHOD.propose(Turn(*plan, params, state or {}, tuple(rejected)))


def rows(plan, moves):
    roster = plan[1].changed(plan[0], changes_of(moves))
    return [" ".join(cell or "-" for cell in row) for row in roster.rows.values()]


def test_three_different_ways_come_as_choices_with_the_cheapest_first():
    wishes = [
        rules.Request(people=(key,), day=THURSDAY, work=False, weight=n) for key, n in (("b", 3), ("c", 2), ("e", 1))
    ]
    plan = ward([ONE_EARLY, *wishes], "E E E E", *["- - - -"] * 4, absences=(Absence(id="S"),))
    step = repair(plan, absence="S")
    assert [with_names(choice.title, {}) for choice in step.choices] == ["Ask d", "Ask e", "Ask c"]
    assert rows(plan, step.choices[0].moves) == ["E E E S", "- - - -", "- - - -", "- - - E", "- - - -"]
    assert step.choices[0].moves[1].reason == "⟦d⟧ works Early on Thu 6 May instead of a day off."


def test_without_an_absence_code_the_days_become_pinned_days_off():
    plan = ward([ONE_EARLY], "- - - E - E", "E E E - E -")
    [choice] = repair(plan, last=THURSDAY + timedelta(1)).choices
    assert plan[1].changed(plan[0], changes_of(choice.moves)).pins == (Place("a", 3), Place("a", 4))


def test_the_past_stays_frozen_even_where_changing_it_would_help():
    plan = ward([ONE_EARLY, rules.MinRest(minutes=660)], "E E E E", "- - L -")
    step = repair(plan)
    assert (step.choices, step.finished.details) == ((), ("Early on Thu 6 May stays 1 short.",))
    assert rows(plan, step.moves) == ["E E E -", "- - L -"]
    assert rows(plan, repair(plan, changes_from=MONDAY).choices[0].moves)[1].endswith("E")


def test_somebody_at_their_hours_gives_up_a_spare_shift_in_the_same_move():
    plan = ward([ONE_EARLY, rules.Hours(people=("b",), most=480)], "E E E E E E E E E E", "- - - - - - - - - L")
    [choice] = repair(plan).choices
    assert (
        choice.moves[1].reason == "⟦b⟧ works Early on Thu 6 May instead of a day off and gives up Late on Wed 12 May."
    )


def test_a_senior_is_replaced_by_a_senior_through_a_chain():
    people = (Employee(id="a", skills=("senior",)), Employee(id="b", skills=("senior",)), Employee(id="c"))
    demand = [ONE_EARLY.replace(skills=("senior",)), ONE_EARLY.replace(shifts=("L",))]
    plan = ward(demand, "E E E E", "L L L L", "- - - -", employees=people)
    assert rows(plan, repair(plan).choices[0].moves) == ["E E E -", "L L L E", "- - - L"]


def test_gaps_that_the_absence_did_not_cause_are_left_alone_unless_nobody_is_absent():
    plan = ward([ONE_EARLY], "E E E E -", "- - - - -")
    assert rows(plan, repair(plan).choices[0].moves) == ["E E E - -", "- - - E -"]
    assert len(repair(plan, employee=None).choices) == 2


def test_a_colleague_who_said_no_is_not_asked_again_once_the_absence_is_in():
    problem, roster = plan = ward([ONE_EARLY], "E E E E", "- - - -", "- - - -")
    first, second = repair(plan).choices
    entered = roster.changed(problem, first.moves[0].changes)
    [choice] = repair((problem, entered), rejected=first.moves[1:], state=first.state).choices
    assert choice.moves == second.moves[1:]


def test_a_rule_that_the_absence_itself_breaks_is_named():
    step = repair(ward([ONE_EARLY, rules.Hours(people=("a",), least=4 * 480)], "E E E E", "- - - -"))
    assert "The absence itself breaks “Hours”" in step.summary
    assert len(step.choices) == 1


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({"employee": "z"}, '"z" is not a person'),
        ({"absence": "E"}, '"E" is not a kind of absence'),
        ({"first": None}, "from which day"),
        ({"first": MONDAY - timedelta(1)}, "outside the period"),
        ({"last": MONDAY}, "before it starts"),
        ({"first": MONDAY}, "pinned Early on Mon 3 May"),
    ],
)
def test_an_absence_that_cannot_be_entered_is_refused(params, message):
    problem, roster = ward([ONE_EARLY], "E E E E")
    with pytest.raises(InputError, match=message):
        repair((problem, roster.replace(pins=(Place("a", 0),))), **params)


@pytest.mark.parametrize("least_run", [1, 2, 3])
@pytest.mark.parametrize("row", ["- - L - - E", "L L - - - -", "- - - L L -", "N N - - - -"])
def test_the_first_way_has_as_few_changes_as_brute_force_finds(least_run, row):
    limits = [rules.MinRest(minutes=660), rules.ConsecutiveShifts(people=("b",), least=least_run, edges="closed")]
    problem, roster = ward([ONE_EARLY, *limits], "E E E E E E", row)
    mine = roster.rows["b"]
    tails = product([OFF, "E", "L", "N"], repeat=2)
    legal = [(*mine[:3], "E", *tail) for tail in tails if not row_score(problem, "b", (*mine[:3], "E", *tail)).hard]
    if not row_score(problem, "b", mine).hard:
        found = [len(changes_of(choice.moves[1:])) for choice in repair((problem, roster)).choices]
        assert found[:1] == sorted(sum(map(str.__ne__, each, mine)) for each in legal)[:1]
    else:
        for choice in repair((problem, roster)).choices:
            assert choice.after.score.hard <= score(problem, roster).hard


@pytest.mark.parametrize("seed", range(22))
def test_on_any_ward_a_way_touches_no_pin_and_no_past_and_breaks_nothing(seed):
    problem, roster = random_ward(seed, people=4, hard=0.4, open_cells=0, rule_count=5)
    problem = problem.replace(rules=(*problem.rules, rules.Demand(shifts=("E",), least=2, weight=100)))
    roster = roster.with_rows({"p0": ["E"] * 10}).replace(pins=tuple(pin for pin in roster.pins if pin.row != "p0"))
    step = repair((problem, roster), employee="p0", first=problem.date_of(4), last=problem.date_of(6))
    assert len({choice.moves for choice in step.choices}) == len(step.choices) <= 3
    assert step.choices or step.finished
    for choice in step.choices:
        entered = roster.changed(problem, choice.moves[0].changes)
        changes = changes_of(choice.moves[1:])
        assert all(each.column >= 4 and each.after in roster.choices(problem, *each.place) for each in changes)
        assert choice.after.score.hard <= score(problem, entered).hard
