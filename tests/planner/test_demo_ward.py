from datetime import date

import pytest

from planner.demo.roster import plan
from rostering.roster.checker import check

CLOCK_CHANGES = [date(2027, 3, 8), date(2027, 3, 22), date(2027, 10, 4), date(2027, 10, 25)]


@pytest.mark.parametrize("start", [None, *CLOCK_CHANGES])
def test_the_proposals_are_legal_and_leave_gaps(start):
    demo = plan(start)
    by_rule = check(demo.problem, demo.solution).breakdown.by_rule
    assert not any(score.hard for score in by_rule.values())
    assert by_rule["Open shifts"].soft > 0


def test_the_period_starts_on_a_coming_monday():
    start = plan().problem.start
    assert start.weekday() == 0
    assert start > date.today()
