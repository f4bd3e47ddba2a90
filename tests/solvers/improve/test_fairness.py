import pytest

from rostering.roster import rules
from solvers.improve.method import METHOD
from solvers.method import Turn
from solvers.unattended import run_through
from tests.wards import ward


@pytest.mark.parametrize("days", [10, 16])
def test_seven_interchangeable_people_get_loads_within_one_shift_of_each_other(days):
    demand = [rules.Demand(shifts=(code,), least=1, most=1, weight=1000) for code in "ELN"]
    limits = [rules.MinRest(minutes=660), rules.ConsecutiveShifts(most=5)]
    shares = [rules.FairShare(weight=10), rules.FairShare(of="nights", weight=10)]
    problem, empty = ward([*demand, *limits, *shares], *["- " * days] * 7)
    *_, (_, roster) = run_through(METHOD, Turn(problem, empty, METHOD.read_parameters({"threads": 1})))
    loads = [sum(map(bool, row)) for row in roster.rows.values()]
    nights = [row.count("N") for row in roster.rows.values()]
    assert sum(loads) == 3 * days
    assert max(loads) - min(loads) <= 1
    assert max(nights) - min(nights) <= 1
