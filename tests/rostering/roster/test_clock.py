"""Rest and hours by the clock: across midnight, both clock changes, the period's boundary and a pin."""

from datetime import date, time

import pytest

from rostering.change import Change
from rostering.roster import rules
from rostering.roster.checker import check
from rostering.roster.shift import Shift
from rostering.score import Place
from tests.wards import SHIFTS, violations, ward

SPRING = {"start": date(2027, 3, 27), "zone": "Europe/Amsterdam"}
AUTUMN = {"start": date(2027, 10, 30), "zone": "Europe/Amsterdam"}
"""Both start on the Saturday of the night in which the clocks change."""


def rest(hours, **fields):
    return rules.MinRest(minutes=int(hours * 60), **fields)


@pytest.mark.parametrize(("row", "hours"), [("L E", 8), ("N L", 8), ("N N", 16), ("N - E", 24), ("E - - E", 64)])
def test_rest_runs_from_the_end_of_one_shift_to_the_start_of_the_next(row, hours):
    assert not violations(rest(hours), row)
    [violation] = violations(rest(hours + 0.5), row)
    assert f"only {hours} hours of rest" in violation.sentence


def test_a_shift_of_24_hours_overlaps_the_next_morning():
    shifts = (*SHIFTS, Shift(id="D", name="Duty", start=time(8), minutes=1440))
    [violation] = violations(rest(0), "D E", shifts=shifts)
    assert "no rest between Duty on Mon 3 May and Early on Tue 4 May" in violation.sentence
    assert not violations(rest(6), "D L", shifts=shifts)


@pytest.mark.parametrize(("change", "hours"), [(SPRING, 7), (AUTUMN, 9)])
def test_the_night_of_a_clock_change_has_its_true_length(change, hours):
    assert not violations(rules.Hours(least=hours * 60, most=hours * 60), "N -", **change)
    assert not violations(rules.Hours(least=480, most=480), "- N", **change)
    assert not violations(rest(hours), "L E", **change)
    assert violations(rest(hours + 0.5), "L E", **change)


def test_paid_minutes_that_are_set_ignore_the_clock_change():
    shifts = (SHIFTS[2].replace(paid_minutes=450),)
    assert not violations(rules.Hours(least=450, most=450), "N", shifts=shifts, **AUTUMN)


def test_a_night_counts_for_the_week_in_which_it_starts():
    [violation] = violations(rules.Hours(most=479, per="week"), "- - - - - - N - - - - - - -")
    assert violation.cells == (Place("a", 6),)


def test_rest_after_a_run_of_nights_is_owed_only_at_its_end():
    rule = rest(46, shifts=("N",), after_run=True)
    assert not violations(rule, "N N - - E")
    assert len(violations(rule, "N N - L")) == 1


def test_rest_is_owed_across_the_start_of_the_period():
    [violation] = violations(rest(11), "L / E E")
    assert "between Late on Sun 2 May and Early on Mon 3 May" in violation.sentence
    assert violation.cells == (Place("a", 0),)
    assert violations(rest(30), "N / - E")


def test_a_clock_change_just_before_the_period_counts():
    sunday = {"start": date(2027, 3, 28), "zone": "Europe/Amsterdam"}
    assert violations(rest(8), "L / E", **sunday)
    [violation] = violations(rules.Hours(most=14 * 60, per=2), "N / N", **sunday)
    assert violation.amount == 60


def test_a_pinned_shift_and_one_edited_by_hand_are_scored_like_any_other():
    problem, roster = ward([rest(11), rules.Hours(most=480)], "L -")
    edits = [Change(row="a", column=0, pinned=True), Change(row="a", column=1, after="E")]
    found = check(problem, roster.changed(problem, edits)).violations
    assert found == check(*ward(problem.rules, "L E")).violations
    assert [each.rule for each in found] == ["Rest between shifts", "Hours"]
