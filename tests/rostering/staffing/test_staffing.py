from datetime import date

import pytest

from planner.demo.roster import plan as demo_ward
from rostering.change import Change
from rostering.errors import InputError
from rostering.files import Plan, problem_as_json, read_plan, read_solution, write_plan
from rostering.hand_over import hand_over
from rostering.score import Score
from rostering.staffing.checker import check
from rostering.staffing.kind import KIND
from rostering.staffing.workforce import Workforce
from rostering.wording import with_names
from tests.workforces import AGENCY, salaried, staffing, working

SMALLEST = b"""{"kind": "staffing", "demand": {"nurse": [70, 60]},
 "employees": [{"id": "a", "skills": ["nurse"], "fixed_cost": 1872, "hourly_cost": 0,
                "min_hours": [32, 32], "max_hours": [40, 40], "min_total": 72, "max_total": 72}]}"""


def broken(person, hours, demand=None, **fields):
    report = check(staffing(demand or [0] * len(hours), person, **fields), working(a=hours))
    return [with_names(each.sentence, {}) for each in report.violations if each.cost.hard]


def test_the_smallest_problem_and_its_csv():
    problem = read_plan(SMALLEST).problem
    workforce = read_solution(problem, b"employee,skill,1,2\na,nurse,39.5,32.5\n")
    assert check(problem, workforce).score == Score(hard=31 + 28, soft=1872)
    assert write_plan(Plan(problem, workforce), "csv").split() == [b"employee,skill,1,2", b"a,nurse,39.5,32.5"]


def test_the_band_lies_around_the_hours_net_of_absences():
    person = salaried(30, 1, absences=[0, 10])
    assert broken(person, [32, 18], band=0.1) == []
    assert broken(person, [33, 17], band=0.1) == ["a has 17 hours in week 2. The least is 18."]
    assert broken(person | {"band": 0.2}, [33, 17], band=0.1) == []


def test_the_total_is_the_net_hours():
    assert broken(salaried(30, 1), [33, 28], band=0.1) == ["a has 61 hours in weeks 1 to 2. The most is 60."]


def test_a_limit_holds_for_each_block_and_a_short_last_one_has_no_least():
    person = AGENCY | {"limits": [{"every": 2, "least": 10, "most": 20}]}
    assert broken(person, [10, 11, 4, 6, 0]) == ["a has 21 hours in weeks 1 to 2. The most is 20."]


def test_an_account_starts_from_its_opening_balance():
    person = salaried(30, 1, band=0.5, account={"ahead": 10, "behind": 0, "opening": 4})
    assert broken(person, [36, 20, 34]) == []
    assert broken(person, [37, 20, 33]) == ["After week 1 a is 1 hour further ahead than the account allows."]
    assert broken(person, [30, 24, 36]) == ["After week 2 a is 2 hours further behind than the account allows."]


def test_employment_must_fit_the_contract():
    def rules(person, workforce):
        return [each.rule for each in check(staffing([0], person), workforce).violations if each.cost.hard]

    assert rules(salaried(30, 1, must_stay=True), Workforce()) == ["People who must stay"]
    assert rules(AGENCY, working(a=[5]).replace(employed={})) == ["Employment"]
    half = working(a=[15]).replace(employed={"a": 0.5})
    assert (rules(salaried(30, 1), half), rules(salaried(30, 1, min_factor=0.5), half)) == (["Part-time factor"], [])


def test_the_score_is_the_whole_cost_rounded_once():
    assert check(staffing([1], salaried(1, 10.4), AGENCY), working(a=[1], b=[0.1])).score == Score(soft=11)


def test_a_contract_that_no_hours_fit_is_not_workable():
    terms = staffing([0] * 4, *(salaried(30, 1, band=0.1, limits=[{"last": 2, "most": m}]) for m in (54, 53))).terms
    assert (terms["a"].is_workable, terms["b"].is_workable) == (True, False)


def test_the_chart_leaves_subcontractors_out_of_the_band():
    problem = staffing([40, 40], salaried(30, 1, absences=[0, 10]), AGENCY, band=0.1)
    chart = KIND.picture(problem, working(a=[30, 20], b=[10, 20]))["chart"]
    assert (chart["low"], chart["net"], chart["high"]) == ([27, 18], [30, 20], [33, 22])
    assert (chart["planned"], chart["subcontracted"]) == ([30, 20], [10, 20])


def test_a_difference_applies_and_an_edit_keeps_what_fits():
    problem = staffing([1, 1], AGENCY, AGENCY)
    before, after = working(a=[1, 2]), working(b=[0, 3]).replace(pins=[("a", 0)])
    assert KIND.apply(problem, before, KIND.difference(before, after)) == after
    assert KIND.carry_over(problem, staffing([1], AGENCY), working(a=[1, 2], b=[3, 4])) == working(a=[1])


@pytest.mark.parametrize(
    ("row", "column", "value", "cause"),
    [
        ("z", 0, 1, "not a person"),
        ("a", 0, 2, "not a part-time factor"),
        ("a\tcook", 0, 1, "not one of this person's skills"),
        ("a\tnurse", 2, 1, "no week 3"),
        ("a\tnurse", 0, "many", "not a number of hours"),
    ],
)
def test_a_bad_edit_is_named(row, column, value, cause):
    with pytest.raises(InputError, match=cause):
        KIND.apply(staffing([1, 1], AGENCY), Workforce(), [Change(row=row, column=column, after=value)])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"[32, 32]", b"[32]", r"employees\[0\], min_hours: There are 1 numbers for 2 weeks"),
        (b"[32, 32]", b"[32, 41]", "In week 2 the least hours"),
        (b"[70, 60]", b'[70, 60], "x": [1]', '"x" has 1 weeks'),
        (b"[70, 60]", b"[70, -1]", r"demand.nurse\[1\]"),
        (b'"hourly_cost": 0', b'"contract": "full-time"', "needs .contract_hours"),
        (b'"hourly_cost": 0', b'"limits": [{"last": 3, "most": 1}]', "no week 3"),
    ],
)
def test_a_bad_problem_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        read_plan(SMALLEST.replace(old, new))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("employee,1,2", "Line 1: The header"),
        ("employee,skill,1,2\na,nurse,x,1", 'Line 2: "x" is not a number'),
        ("Ward 4\nemployee,skill,1,2\nTotal,,1,1", 'Line 3: "Total" is not a person'),
        ("employee,skill,1,2\na,nurse,-1,1", "Line 2: -1 is not a number of hours"),
        ("employee,skill,1,2\na,nurse,1,1,1", "Line 2: There are more cells"),
        ("employee,skill,1,2\na,nurse,1,1\na,nurse,1,1", "Line 3: .* already"),
    ],
)
def test_a_bad_csv_is_named(lines, message):
    with pytest.raises(InputError, match=message):
        read_solution(read_plan(SMALLEST).problem, lines.encode())


def targets(plan):
    rules = (rule for rule in plan.problem.rules if rule.label == "Hour targets")
    return [(*rule.people, rule.first.day, rule.last.day, rule.least / 60, rule.most / 60) for rule in rules]


def test_weekly_hours_become_the_targets_of_a_new_roster():
    plan = Plan(staffing([0] * 3, AGENCY, AGENCY, start=date(2027, 5, 3)), working(a=[8, 32, 24]))
    roster = hand_over(plan, "roster", {"first_week": 2})
    assert (roster.problem.start, roster.problem.days, roster.problem.everybody) == (date(2027, 5, 10), 14, ("a",))
    assert targets(roster) == [("a", 10, 16, 28, 36), ("a", 17, 23, 20, 28), ("a", 10, 23, 52, 60)]
    assert roster.kind.check(roster.problem, roster.solution).score == Score(soft=10 * (28 + 20 + 52))


def test_targets_go_to_a_wards_people_by_name_and_replace_older_ones():
    plan = Plan(staffing([0] * 2, AGENCY | {"name": "mara"}, start=date(2027, 4, 30)), working(a=[14, 28]))
    once = hand_over(plan, "roster", {"ward": demo_ward(date(2027, 5, 3)).problem.as_json(), "margin": 0})
    assert targets(once) == [("p01", 3, 6, 8, 8), ("p01", 7, 13, 28, 28), ("p01", 3, 13, 36, 36)]
    assert hand_over(plan, "roster", {"ward": problem_as_json(once.problem), "margin": 0}) == once


def test_a_hand_over_needs_a_workforce_and_a_date():
    with pytest.raises(InputError, match="Nobody is employed"):
        hand_over(Plan(staffing([0], AGENCY), Workforce()), "roster", {})
    with pytest.raises(InputError, match="first day"):
        hand_over(Plan(staffing([0], AGENCY), working(a=[8])), "roster", {})
