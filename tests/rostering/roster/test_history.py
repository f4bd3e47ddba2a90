"""The days before the period count, but only what the period adds is charged."""

from datetime import timedelta

import pytest

from rostering.roster import rules
from rostering.roster.rules.sequences import Pattern
from tests.wards import MONDAY, violations

SUNDAY = MONDAY - timedelta(1)


@pytest.mark.parametrize(
    ("rule", "row", "amounts"),
    [
        (rules.ConsecutiveShifts(most=3), "E E / E E -", [1]),
        (rules.ConsecutiveShifts(most=3), "E E E E E / - E", []),
        (rules.ConsecutiveShifts(most=3), "E E E E E / E -", [1]),
        (rules.ConsecutiveShifts(least=3), "- E / E - -", [1]),
        (rules.ConsecutiveShifts(least=3), "- E / - - -", [2]),
        (rules.ConsecutiveShifts(least=3), "E / E - -", []),
        (rules.ConsecutiveDaysOff(least=2), "E / - E", [1]),
        (rules.ForbiddenSequence(pattern=Pattern(days=(("N",), ("E",)))), "N E N / E -", [1]),
        (rules.ShiftCount(most=2, per=3), "E E / E -", [1]),
        (rules.ShiftCount(most=1, per=3), "E E / - -", []),
        (rules.ShiftCount(most=1), "E E / E -", []),
        (rules.ShiftCount(most=2, per=3, first=SUNDAY), "E E / E -", []),
        (rules.WeekendCount(most=1, out_of=2), "E E / - - - - - E -", [1]),
        (rules.WeekendCount(most=1), "E E / - - - - - E -", []),
        (rules.ConsecutiveWeekends(most=1), "E - / - - - - - - E", [1]),
        (rules.Demand(shifts=("E",), overnight=("N",), least=1), "N / - -", [1]),
    ],
)
def test_history_counts(rule, row, amounts):
    assert [each.amount for each in violations(rule, row)] == amounts


@pytest.mark.parametrize("rule", [rules.CompleteWeekends(), rules.IdenticalWeekendShifts(free_days_differ=True)])
def test_a_weekend_that_began_before_the_period_is_judged_whole(rule):
    assert not violations(rule, "E / E -", start=SUNDAY)
    assert not violations(rule, "- / - E", start=SUNDAY)
    assert violations(rule, "E / - -", start=SUNDAY)


def test_a_week_that_began_before_the_period_is_counted_whole():
    [violation] = violations(rules.ShiftCount(most=2, per="week"), "E E / E E E", start=SUNDAY)
    assert violation.amount == 1
