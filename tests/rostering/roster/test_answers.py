from datetime import timedelta

import pytest

from rostering.change import Change
from rostering.roster import rules
from rostering.roster.answers.differences import set_up_differences
from rostering.roster.answers.shortages import beyond_capacity, shortages
from rostering.roster.answers.trials import who_can_take, why_not
from rostering.roster.checker import score
from rostering.roster.employee import Employee
from rostering.roster.shift import Absence
from rostering.score import Place, Score
from tests.random_wards import random_ward
from tests.wards import MONDAY, ward

TUESDAY = MONDAY + timedelta(1)
REST = rules.MinRest(minutes=660)


def test_why_not_names_the_rule_and_the_cost():
    plan = ward([REST, rules.Request(day=TUESDAY, work=False, weight=3), rules.Demand(least=1, weight=10)], "L -")
    early, late, _ = why_not(*plan, "a", 1)
    assert (early.possible, [each.rule for each in early.breaks]) == (False, ["Rest between shifts", "Requests"])
    assert (late.possible, late.change, [each.rule for each in late.mends]) == (True, Score(0, -7), ["Open shifts"])


@pytest.mark.parametrize("seed", range(22))
def test_a_trial_costs_what_the_checker_says_of_the_edited_roster(seed):
    problem, roster = random_ward(seed)
    for trial in why_not(problem, roster, "p1", seed % problem.days):
        edited = roster.changed(problem, [Change(row="p1", column=trial.day, after=trial.after)])
        assert trial.change == score(problem, edited) - score(problem, roster)
        assert not (trial.possible and trial.change.hard > 0)


def test_candidates_are_ranked_and_each_who_cannot_has_a_reason():
    wish = rules.Request(people=("a",), day=TUESDAY, work=False, weight=3)
    problem, roster = ward(
        [REST, wish], "- -", "- -", "L -", "- S", "- L", "- E", absences=(Absence(id="S", name="Sick"),)
    )
    trials = who_can_take(problem, roster.replace(pins=(Place("e", 1),)), 1, "E")
    assert [(each.employee, each.possible) for each in trials[:3]] == [("b", True), ("a", True), ("c", False)]
    assert "only 8 hours of rest" in trials[2].breaks[0].sentence
    assert [each.hindrance for each in trials[3:]] == ["⟦d⟧ is absent: Sick.", "⟦e⟧ is pinned to Late."]


def test_a_shortage_says_where_by_how_much_and_whether_anybody_is_left():
    leave = rules.Leave(people=("b",), first=TUESDAY, last=TUESDAY)
    plan = ward([rules.Demand(shifts=("E",), least=2, preferred=3, weight=9), leave], "- E", "- -")
    assert [(each.day, each.short, each.available) for each in shortages(*plan)] == [(0, 2, 2), (1, 1, 1)]
    assert beyond_capacity(*plan)[0] == "Tue 4 May needs 2 people, and only 1 can work: 1 short."


@pytest.mark.parametrize(("most", "sentences"), [(3 * 480, 0), (3 * 480 - 1, 1)])
def test_hours_that_cannot_meet_the_demand_are_counted(most, sentences):
    found = beyond_capacity(*ward([rules.Demand(least=1, weight=9), rules.Hours(most=most)], "- - -"))
    assert [each.endswith("at most 2: 1 short.") for each in found] == [True] * sentences


def test_differences_in_the_set_up_are_put_into_words():
    before, _ = ward([REST], "-")
    people = (Employee(id="a", skills=("senior",)), Employee(id="b"))
    after = before.replace(employees=people, rules=(REST.replace(weight=5, people=("b",)),), zone="Europe/Oslo")
    assert list(set_up_differences(before, after)) == [
        "Added ⟦b⟧.",
        "Added a rule (weight 5). Rest between shifts for ⟦b⟧: at least 11 hours of rest after each shift.",
        "Removed a rule (must). Rest between shifts: at least 11 hours of rest after each shift.",
        "Changed the skills of ⟦a⟧.",
        "Changed the zone.",
    ]
