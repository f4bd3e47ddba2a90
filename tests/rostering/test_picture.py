from datetime import timedelta

import pytest

from rostering.roster.picture import picture
from rostering.roster.rules import Demand, Hours, Leave, Request, ShiftCount
from tests.wards import MONDAY, ward

FORTNIGHT = " ".join("-" * 14)


def cover(rules, *rows):
    return {line["title"]: line["days"] for line in picture(*ward(rules, *rows))["cover"]}


def test_cover_has_a_line_for_each_shift_and_a_date_replaces_the_usual_demand():
    rules = [Demand(shifts=("E",), least=2, most=3), Demand(shifts=("E",), dates=(MONDAY,), preferred=1)]
    lines = cover(rules, "E E", "L ?E|L")
    assert list(lines) == ["Early", "Late", "Night"]
    assert lines["Early"] == [[1, None, None, 1], [1, 2, 3, None]]
    assert lines["Late"] == [[1, None, None, None], [0, None, None, None]]


def test_cover_says_how_many_undecided_cells_could_still_fill_it():
    lines = picture(*ward([], "E ?E|L", "?L|N ?E|N"))["cover"]
    assert [line["undecided"] for line in lines] == [[0, 2], [1, 1], [1, 1]]


def test_cover_by_a_group_counts_the_night_before_from_history():
    lines = cover([Demand(shifts=("E",), overnight=("N",), people=("a", "b"), least=1)], "N / - -", "E -", "E E")
    assert [heads for heads, *_ in lines["Early or Night, some people"]] == [2, 0]


@pytest.mark.parametrize(
    ("rules", "target"),
    [
        ([Hours(least=600, most=6000), Hours(most=2400, per="week")], ("minutes", 600, 4800)),
        ([ShiftCount(least=2, most=5, per=7)], ("shifts", 4, 10)),
        ([ShiftCount(most=5), Hours(most=600)], ("minutes", None, 600)),
        ([Hours(most=600, per=5), Hours(most=600, shifts=("N",)), Hours(most=600, last=MONDAY)], None),
    ],
)
def test_the_target_beside_a_person_is_what_the_rules_say_of_the_whole_period(rules, target):
    [person] = picture(*ward(rules, FORTNIGHT))["people"]
    assert (person["target"] and tuple(person["target"].values())) == target


def test_a_person_has_their_hours_with_paid_leave_and_their_wishes():
    rules = [
        Leave(first=MONDAY, last=MONDAY, paid_minutes=300),
        Request(day=MONDAY + timedelta(1), work=False, weight=1),
    ]
    [person] = picture(*ward(rules, "- E ?E|L ?-|N"))["people"]
    assert (person["minutes"], person["shifts"], person["leave"]) == (780, 2, {"0": ""})
    assert person["wishes"] == {"1": ["Asked to be off on Tue 4 May."]}
