"""The illustrative example of the weekend paper (its section 3.3.3, and 7.3.3 of the thesis)."""

from datetime import date

import pytest

from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Demand, IdenticalWeekendShifts, Request
from rostering.roster.shift import Shift
from solvers.phases.open_cells import open_choices
from solvers.watch import Watch
from solvers.weekends_first.assignment import Assignment
from solvers.weekends_first.board import Board
from solvers.weekends_first.combinations import Planned, plan_combinations
from solvers.weekends_first.method import WeekendParameters
from solvers.weekends_first.weekends import weekends_of


def no_b(person, day):
    return Request(people=(person,), day=date(2027, 5, 8 + day), work=False, shifts=("B",))


def board(days):
    """Day 0 is a Saturday. Two like shifts cost one point less than two unlike ones, as in the paper."""
    problem = Problem(
        start=date(2027, 5, 8),
        days=days,
        shifts=(Shift(id="A", minutes=480), Shift(id="B", minutes=480)),
        employees=tuple(Employee(id=key) for key in "1234"),
        rules=(
            *(Demand(shifts=(code,), weekdays=(5, 6), least=1, weight=100) for code in "AB"),
            IdenticalWeekendShifts(weight=1),
            *(no_b(*place) for place in (("1", 0), ("1", 1), ("3", 0), ("2", 7), ("3", 7))),
        ),
    )
    empty = Roster.empty(problem)
    return Board(
        problem, empty, weekends_of(problem, WeekendParameters()), open_choices(problem, empty), Watch(), assigned=False
    )


def combination(saturday, codes):
    return (saturday, codes[0]), (saturday + 1, codes[1])


def test_the_first_weekend_gets_one_a_a_and_one_b_b():
    planned = plan_combinations(board(2), Watch())
    assert [(each.combination, each.times, each.allowed) for each in planned] == [
        (combination(0, "AA"), 1, 4),
        (combination(0, "BB"), 1, 2),
    ]


@pytest.mark.parametrize("seed", range(4))
def test_b_b_goes_first_by_rule_1c_to_employee_2_by_rule_2c(seed):
    table = [(0, "AA", 1, 4), (0, "BB", 1, 2), (7, "BA", 1, 2), (7, "AB", 2, 4)]
    planned = [
        Planned(combination=combination(day, codes), times=times, allowed=allowed, supply="many")
        for day, codes, times, allowed in table
    ]
    two_weekends = board(9)
    first, second, *_ = Assignment(two_weekends, planned, (), seed).moves(Watch())
    assert [(change.row, change.column, change.after) for change in first.changes] == [("2", 0, "B"), ("2", 1, "B")]
    assert "Rule 1c" in first.reason
    assert "Rule 2c" in first.reason
    assert [change.after for change in second.changes] == ["B", "A"]
    assert second.changes[0].row in "14"
    worked = sorted((day, "".join(row[day : day + 2])) for row in two_weekends.rows.values() for day in (0, 7))
    assert [each for each in worked if each[1]] == [(0, "AA"), (0, "BB"), (7, "AB"), (7, "AB"), (7, "BA")]
