from datetime import timedelta

import pytest

from rostering.roster.checker import check
from rostering.roster.rules import Demand, FairShare, WeekendRequest
from tests.wards import MONDAY, violations, ward


@pytest.mark.parametrize("named", [2, 5, 6])
@pytest.mark.parametrize(("weekend", "worked"), [("- -", False), ("- E", True), ("E E", True)])
def test_a_weekend_request_costs_its_weight_once(named, weekend, worked):
    for work in (True, False):
        rule = WeekendRequest(day=MONDAY + timedelta(named), work=work, weight=7)
        assert [found.cost.soft for found in violations(rule, f"E E E E E {weekend} E")] == [7] * (work != worked)


@pytest.mark.parametrize("load", ["shifts", "minutes"])
def test_weekend_nights_can_be_shared_apart_from_the_other_nights(load):
    rules = [Demand(shifts=("N",), least=1), FairShare(of=load, shifts=("N",), weekends_only=True, weight=1)]
    assert not check(*ward(rules, "N N N N N N -", "- - - - - - N")).violations
    too_many, _ = check(*ward(rules, "N N - - - N N", "- - N N N - -")).violations
    assert "at weekends" in too_many.sentence
