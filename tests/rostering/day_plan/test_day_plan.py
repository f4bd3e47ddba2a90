from datetime import time

import pytest

from rostering.day_plan.checker import check
from rostering.day_plan.kind import KIND
from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.score import Score
from rostering.wording import with_names
from tests.days import day, day_problem

SMALLEST = b"""{"kind": "day-plan", "demand": {"ct": [1, 1, 2, 1]},
 "employees": [{"id": "a", "skills": ["ct"], "min_slots": 2, "max_slots": 4}]}"""
MIDDLE = [{"first": 2, "last": 3}]


def test_the_smallest_problem_and_its_csv():
    problem, lines = read_plan(SMALLEST).problem, b"employee,1,2,3,4\r\na,,ct,ct,ct\r\n"
    solution = read_solution(problem, lines)
    assert check(problem, solution).score == Score(hard=2, soft=3)
    assert write_plan(Plan(problem, solution), "csv") == lines


@pytest.mark.parametrize(
    ("person", "row", "sentence"),
    [
        ({}, "x-x-", "a has 2 shifts."),
        ({"min_slots": 3}, "xx--", "a works 2 hours. The least is 3 hours."),
        ({"max_slots": 1}, "xx--", "a works 2 hours. The most is 1 hour."),
        ({"available": MIDDLE}, "xxx-", "a is not available from 08:00 to 09:00."),
        ({"must_work": True}, "----", "a must work, but has no shift."),
        ({}, "xy--", "a is on y from 09:00 to 10:00 without that skill."),
    ],
)
def test_each_hard_rule(person, row, sentence):
    problem = day_problem({"x": "0000", "y": "0000"}, {"skills": ["x"]} | person, start=time(8))
    [violation] = (each for each in check(problem, day(row)).violations if each.cost.hard)
    assert (with_names(violation.sentence, {}), violation.cost) == (sentence, Score(hard=1))


def test_only_template_shifts_count_when_the_problem_says_so():
    problem = day_problem({"x": "0000"}, {}, templates=MIDDLE, templates_only=True)
    assert [check(problem, day(row)).score.hard for row in ("-xx-", "xx--", "----")] == [0, 1, 0]


def test_the_cost_has_time_and_preferences():
    person = {"slot_cost": 2, "shift_cost": 5, "preferred": MIDDLE, "preference_cost": 7, "skill_costs": {"x": 1}}
    by_rule = check(day_problem({"x": "1110"}, person), day("xxx-")).breakdown.by_rule
    assert by_rule == {"Time worked": Score(0, 11), "Preferred times": Score(0, 7), "Preferred skills": Score(0, 3)}


def test_a_difference_applies_and_cells_keep_their_time_when_the_day_starts_earlier():
    problem = day_problem({"x": "000"}, {}, start=time(8))
    before, after = day("xx-"), day("-xx", pins=[("a", 1)])
    assert KIND.apply(problem, before, KIND.difference(before, after)) == after
    assert KIND.carry_over(problem, problem.replace(start=time(7)), after) == day("--x", pins=[("a", 2)])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"min_slots": 2', b'"min_slots": 5', r"employees\[0\]: The shortest shift"),
        (b'"min_slots": 2', b'"available": [{"first": 1, "last": 5}]', "no slot 5"),
        (b'"demand"', b'"templates_only": true, "demand"', "there are none"),
        (b"2, 1]", b"2, 1.5]", r"demand.ct\[3\]"),
    ],
)
def test_a_bad_problem_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        read_plan(SMALLEST.replace(old, new))


def test_a_bad_csv_is_named():
    with pytest.raises(InputError, match=r'Line 2, "a", slot 2: "mri" is not a skill'):
        read_solution(read_plan(SMALLEST).problem, b"employee,1,2,3,4\na,ct,mri")
