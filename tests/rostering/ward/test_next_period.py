from datetime import date, timedelta

import pytest

from rostering.errors import InputError
from rostering.roster import rules
from rostering.roster.checker import check
from rostering.roster.roster import Roster
from rostering.roster.shift import Absence
from rostering.ward.next_period import next_period, usual_length
from rostering.ward.starting import WardBasics, new_ward
from tests.random_wards import random_ward
from tests.wards import MONDAY, ward


@pytest.mark.parametrize(
    ("start", "days", "then"),
    [
        ("2027-01-01", 31, 28),
        ("2027-02-01", 28, 31),
        ("2027-03-21", 31, 30),
        ("2027-02-08", 28, 28),
        ("2027-05-05", 10, 10),
    ],
)
def test_a_month_is_followed_by_a_month_and_anything_else_by_its_own_length(start, days, then):
    assert usual_length(new_ward(WardBasics(), date.fromisoformat(start), days)) == then


def test_the_rules_see_the_last_period():
    following = next_period(*ward([rules.MinRest(minutes=660)], "- ?E|L N"))
    assert (following.start, following.employee["a"].history) == (MONDAY + timedelta(3), ("", "", "N"))
    assert check(following, Roster(rows={"a": ("E", "", "")})).score.hard == 1


def test_nights_weekends_and_hours_carry_over_and_add_up():
    problem, roster = ward([], "N N - - - E E", "- - E E - - -")
    second = next_period(problem, roster)
    assert second.employee["a"].balances == {"shifts": 1, "minutes": 480, "nights": 1}
    third = next_period(second, roster)
    third = next_period(third, roster)
    assert third.employee["a"].balances["nights"] == -third.employee["b"].balances["nights"] == 3


def test_absence_puts_nobody_in_debt():
    following = next_period(*ward([], "N N N N", "AL AL AL AL", absences=[Absence(id="AL")]))
    assert [each.balances for each in following.employees] == [{}, {}]


def test_hours_are_balanced_against_the_contract():
    contract = rules.Hours(least=8 * 60, most=24 * 60, with_balance=True)
    following = next_period(*ward([contract], "E E E", "E - -"))
    assert [each.balances["minutes"] for each in following.employees] == [480, -480]


def test_past_rules_go_and_bounds_on_the_period_follow_its_length():
    later = MONDAY + timedelta(8)
    kept = [
        rules.Leave(first=MONDAY, last=later),
        rules.Request(day=later, work=True),
        rules.Hours(most=60, per="week"),
    ]
    gone = [rules.Request(day=MONDAY, work=True), rules.Demand(dates=[MONDAY], least=1)]
    following = next_period(*ward([*gone, *kept, rules.ShiftCount(least=2, most=5)], "- " * 7), days=14)
    assert following.rules == (*kept, rules.ShiftCount(least=4, most=10))


def test_holidays_come_from_the_country_or_region():
    december = new_ward(WardBasics(holiday_calendar="DE-BY"), date(2026, 12, 1), 31)
    assert december.holidays == (date(2026, 12, 25), date(2026, 12, 26))
    assert next_period(december, Roster.empty(december)).holidays == (date(2027, 1, 1), date(2027, 1, 6))
    with pytest.raises(InputError, match="no list of public holidays"):
        new_ward(WardBasics(holiday_calendar="DE-XX"), MONDAY, 7)


@pytest.mark.parametrize("seed", range(25))
def test_any_ward_has_a_next_period(seed):
    problem, roster = random_ward(seed)
    following = next_period(problem, roster)
    assert following.start == problem.date_of(problem.days)
    assert following.lowered.rows.keys() == problem.employee.keys()
