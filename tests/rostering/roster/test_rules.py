"""One rule at a time, on a roster that shows the case."""

from datetime import timedelta

import pytest

from rostering.errors import InputError, reading
from rostering.roster import rules
from rostering.roster.checker import check
from rostering.roster.employee import Contract, Employee
from rostering.roster.rules.sequences import Pattern
from rostering.roster.shift import Absence
from rostering.score import Score
from rostering.wording import with_names
from tests.wards import MONDAY, SHIFTS, violations, ward

WEEK_OFF = "- - - - - - -"
WEEKEND_ON = "- - - - - E E"


def on(day):
    return MONDAY + timedelta(day)


def days(violation):
    return sorted({cell.column for cell in violation.cells})


def words(violation):
    return with_names(violation.sentence, {"a": "Ada", "b": "Ben", "c": "Cas"})


def test_nobody_works_during_leave():
    [violation] = violations(rules.Leave(first=on(1), last=on(2)), "E E - E")
    assert words(violation) == "Ada works Early on Tue 4 May. Rule: away from Tue 4 May to Wed 5 May."


def test_leave_cannot_be_shown_as_a_shift():
    with pytest.raises(InputError, match='"E" is not a kind of absence'), reading(""):
        ward([rules.Leave(first=on(0), last=on(0), absence="E")], "-")


def test_somebody_is_unavailable_for_a_shift_on_a_weekday():
    [violation] = violations(rules.Unavailable(shifts=("N",), weekdays=(1,)), "N N N - - - - - E")
    assert words(violation) == "Ada works Night on Tue 4 May. Rule: not available for Night on Tuesdays."


def test_a_shift_needs_all_of_its_skills():
    shifts = (SHIFTS[0].replace(skills=("nurse", "senior")),)
    people = (Employee(id="a", skills=("nurse",)), Employee(id="b", skills=("nurse", "senior")))
    [violation] = violations(rules.RequiredSkills(), "E", "E", shifts=shifts, employees=people)
    assert words(violation).startswith("Ada works Early without the skill senior on Mon 3 May.")


@pytest.mark.parametrize(
    ("wish", "met", "unmet", "sentence"),
    [
        ({"work": False}, "-", "E", "Ada asked to be off on Mon 3 May, but works Early."),
        ({"work": True}, "N", "-", "Ada asked to work on Mon 3 May, but is off."),
        ({"work": True, "shifts": ("L",)}, "L", "E", "Ada asked to work Late on Mon 3 May, but works Early."),
        ({"work": False, "shifts": ("L",)}, "E", "L", "Ada asked to stay off Late on Mon 3 May, but works Late."),
    ],
)
def test_a_request_costs_its_weight_once(wish, met, unmet, sentence):
    rule = rules.Request(day=MONDAY, weight=7, **wish)
    [violation] = violations(rule, unmet)
    assert (violation.cost, words(violation)) == (Score(soft=7), sentence)
    assert not violations(rule, met)


def test_each_departure_from_the_published_roster_costs():
    rule = rules.KeepPublished(first=on(-1), rows={"a": ("N", "E", "", "L")}, weight=2)
    first, second = violations(rule, "E E - N")
    assert (days(first), days(second)) == ([1], [2])
    assert words(first).startswith("Ada works Early (published: off) on Tue 4 May.")
    assert words(second).startswith("Ada is off (published: Late) on Wed 5 May.")


def test_a_forbidden_sequence_is_found_wherever_it_occurs():
    first, second = violations(rules.ForbiddenSequence(pattern=Pattern(days=(("N",), ("-",), ("$",)))), "N - N - E")
    assert words(first).startswith("Ada has Night, then off, then Night from Mon 3 May to Wed 5 May.")
    assert days(second) == [2, 3, 4]


def test_a_pattern_is_counted_with_overlaps():
    rule = rules.PatternCount(patterns=(Pattern(days=(("E",), ("E",))),), most=1)
    assert [each.amount for each in violations(rule, "E E E E")] == [2]


def test_a_sixth_day_in_a_row_is_one_too_many():
    [violation] = violations(rules.ConsecutiveShifts(most=5), "E E E L L N -")
    assert (days(violation), violation.amount) == ([0, 1, 2, 3, 4, 5], 1)


def test_a_run_of_one_shift_ignores_the_others():
    [violation] = violations(rules.ConsecutiveShifts(shifts=("N",), least=2), "E N E N N E")
    assert days(violation) == [1]


@pytest.mark.parametrize(("edges", "broken"), [("open", [[2]]), ("closed", [[0], [2], [4]])])
def test_a_short_break_at_an_open_edge_may_go_on_beyond_it(edges, broken):
    found = violations(rules.ConsecutiveDaysOff(least=2, edges=edges), "- E - E -")
    assert [days(each) for each in found] == broken


@pytest.mark.parametrize(("per", "amounts"), [("period", [3]), ("week", []), (7, [1, 2, 3, 3, 2, 1])])
def test_shifts_are_counted_by_period_week_or_rolling_window(per, amounts):
    found = violations(rules.ShiftCount(most=3, per=per), "- - - - E E E E E E - - - -")
    assert [each.amount for each in found] == amounts


def test_a_week_that_the_period_cuts_short_has_no_minimum():
    [violation] = violations(rules.ShiftCount(least=2, per="week", shifts=("N",)), "N E - - - - - - -")
    assert days(violation) == list(range(7))


def test_hours_are_charged_for_each_hour_begun():
    [violation] = violations(rules.Hours(most=14 * 60 + 30, weight=3), "E E")
    assert (violation.amount, violation.cost) == (90, Score(soft=6))


def test_paid_leave_and_paid_absences_count_as_hours_but_not_twice():
    leave = rules.Leave(first=on(0), last=on(1), paid_minutes=400)
    problem, roster = ward([leave, rules.Hours(least=1300)], "V - V", absences=(Absence(id="V", paid_minutes=450),))
    assert [each.amount for each in check(problem, roster).violations] == [1300 - 400 - 400 - 450]


def test_a_balance_counts_towards_the_hours():
    behind = (Employee(id="a", balances={"minutes": -480}),)
    assert not violations(rules.Hours(most=480, with_balance=True), "E E", employees=behind)
    assert violations(rules.Hours(most=480), "E E", employees=behind)


def test_one_day_makes_a_weekend_worked():
    [violation] = violations(rules.WeekendCount(most=1), f"- - - - - - E {WEEKEND_ON}")
    assert violation.amount == 1


def test_weekends_are_counted_in_every_window():
    rule = rules.WeekendCount(most=1, out_of=2)
    assert not violations(rule, f"{WEEKEND_ON} {WEEK_OFF} {WEEKEND_ON}")
    assert len(violations(rule, f"{WEEKEND_ON} {WEEKEND_ON} {WEEKEND_ON}")) == 2


def test_weekends_in_a_row():
    [violation] = violations(rules.ConsecutiveWeekends(most=1), f"{WEEKEND_ON} - - - - - E - {WEEK_OFF} {WEEKEND_ON}")
    assert days(violation) == [5, 6, 12, 13]


def test_a_wish_for_a_free_weekend_costs_once():
    [violation] = violations(rules.WeekendRequest(day=on(5), work=False, weight=4), WEEKEND_ON)
    assert violation.cost == Score(soft=4)


@pytest.mark.parametrize(("end", "cost"), [("E E E", 0), ("- - -", 0), ("- E E", 1), ("- E -", 2), ("E - E", 4)])
def test_a_long_weekend_is_worked_whole(end, cost):
    found = violations(rules.CompleteWeekends(weight=1), f"- - - - {end}", weekend=(4, 5, 6))
    assert sum(each.cost.soft for each in found) == cost


@pytest.mark.parametrize(("end", "broken"), [("E E", False), ("E -", False), ("E L", True)])
def test_a_weekend_has_one_shift(end, broken):
    assert bool(violations(rules.IdenticalWeekendShifts(), f"- - - - - {end}")) == broken


@pytest.mark.parametrize(("end", "broken"), [("N - -", True), ("N N -", False), ("L - -", False)])
def test_no_night_before_a_free_weekend(end, broken):
    assert bool(violations(rules.NoNightBeforeFreeWeekend(), f"- - - - {end}")) == broken


def test_least_most_and_preferred_are_charged_apart():
    rule = rules.Demand(shifts=("E",), least=1, preferred=2, most=2, weight=100, excess_weight=10)
    assert [(words(each), each.cost.soft) for each in violations(rule, "- E", "- E", "- E")] == [
        ("Mon 3 May has 0 people on Early: 1 short.", 100),
        ("Mon 3 May has 0 people on Early: 2 under the preferred 2.", 2),
        ("Tue 4 May has 3 people on Early: 1 too many.", 10),
        ("Tue 4 May has 3 people on Early: 1 over the preferred 2.", 1),
    ]


def test_demand_for_a_skill_counts_only_those_who_have_it():
    people = (Employee(id="a"), Employee(id="b", skills=("senior",)))
    [violation] = violations(rules.Demand(skills=("senior",), least=1), "E E", "L -", employees=people)
    assert days(violation) == [1]


def test_a_date_replaces_a_holiday_which_replaces_the_weekday():
    demand = [rules.Demand(least=3), rules.Demand(holidays=True, least=2), rules.Demand(dates=(on(2),), least=1)]
    report = check(*ward(demand, "- - -", holidays=(on(1), on(2))))
    assert [each.amount for each in report.violations] == [3, 2, 1]


def test_people_are_kept_apart():
    [violation] = violations(rules.KeepApart(people=("a", "b")), "E E", "L E", "E E")
    assert words(violation) == "Ada and Ben share Early on Tue 4 May. Rule: never on the same shift."


def test_somebody_works_only_with_a_partner():
    [violation] = violations(rules.KeepTogether(people=("a",), partners=("b", "c")), "E E -", "E L N", "- - -")
    assert words(violation).startswith("Ada has no partner on Early on Tue 4 May.")


def fair_shares(demand, *rows, rule=None, **fields):
    report = check(*ward([rule or rules.FairShare(weight=1), *demand], *rows, **fields))
    return [words(each) for each in report.violations if each.rule == "Fair shares"]


def test_shares_follow_the_contract():
    people = (Employee(id="a"), Employee(id="b", contract="half"))
    halves = {"employees": people, "contracts": (Contract(id="half", percent=50),)}
    assert fair_shares([rules.Demand(shifts=("E",), least=1)], "E E E - - -", "- - - E E E", **halves) == [
        "Ada has 3 shifts. A fair share is exactly 4 shifts.",
        "Ben has 3 shifts. A fair share is exactly 2 shifts.",
    ]


def test_somebody_who_is_ahead_gets_fewer_nights():
    people = (Employee(id="a", balances={"nights": 1}), Employee(id="b", balances={"nights": -1}))
    nights = {"rule": rules.FairShare(of="nights", weight=1), "employees": people}
    assert not fair_shares([rules.Demand(shifts=("N",), least=1)], "N - - -", "- N N N", **nights)
    assert fair_shares([rules.Demand(shifts=("N",), least=1)], "N N - -", "- - N N", **nights)


def test_demand_on_any_shift_is_shared_too():
    assert not fair_shares([rules.Demand(least=1)], "E L - -", "- - N E")
    assert fair_shares([rules.Demand(least=1)], "E L L -", "- - - E")


def test_demands_for_separate_skills_add_up_to_the_load():
    people = (Employee(id="a", skills=("nurse",)), Employee(id="b", skills=("aide",)))
    demand = [rules.Demand(shifts=("E",), skills=(skill,), least=1) for skill in ("nurse", "aide")]
    assert not fair_shares(demand, "E E", "E E", employees=people)


def test_without_demand_there_is_nothing_to_share():
    assert not fair_shares([], "E E", "E E")


@pytest.mark.parametrize(("shape", "cost"), [("linear", 15), ("quadratic", 45), ("constant", 5)])
def test_a_cost_has_a_shape(shape, cost):
    [violation] = violations(rules.ShiftCount(most=1, weight=5, shape=shape), "E E E E")
    assert violation.cost == Score(soft=cost)


def test_a_rule_is_for_its_people_and_its_contracts():
    people = (Employee(id="a"), Employee(id="b", contract="half"), Employee(id="c"))
    rule = rules.Unavailable(people=("a",), contracts=("half",))
    found = violations(rule, "E", "E", "E", employees=people, contracts=(Contract(id="half"),))
    assert [each.people for each in found] == [("a",), ("b",)]
