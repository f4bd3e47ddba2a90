import pytest

from benchmarks.paper_shifts import TABLE_3, TABLES_1_AND_2
from rostering.change import Change
from rostering.errors import InputError
from rostering.files import Plan
from rostering.hand_over import hand_over
from rostering.score import Score
from rostering.shift_design.checker import figures, present
from rostering.shift_design.design import Design
from rostering.shift_design.kind import KIND
from rostering.shift_design.problem import Problem, Span, Template


def test_table_3_has_five_shifts_and_is_14_hours_short_and_2_over():
    assert len(TABLES_1_AND_2.candidates) == 324
    found = figures(TABLES_1_AND_2, TABLE_3.heads)
    assert (found["Shifts"], found["Short"], found["Over"]) == ("5", "14 worker-hours", "2 worker-hours")
    report = KIND.check(TABLES_1_AND_2, TABLE_3)
    assert report.score == Score(soft=60 * (14 + 2 + 5))
    assert [each.sentence for each in report.violations if each.rule == "Excess"] == ["Thu 09:00 to 10:00: 2 too many."]


def test_sunday_night_covers_monday_morning():
    at_work = present(TABLES_1_AND_2.replace(slot_minutes=60), {Span(22 * 60, 480): (0, 0, 0, 0, 0, 0, 3)})
    assert at_work[:7] == [3, 3, 3, 3, 3, 3, 0]
    assert sum(at_work) == 24


def test_duties_and_variation_have_their_weights():
    duties = {"least": 4, "most": 4.5, "weekly_hours": 40}
    problem = TABLES_1_AND_2.replace(weights={"duties": 100, "variation": 7}, duties=duties)
    by_rule = KIND.check(problem, TABLE_3).breakdown.by_rule
    assert by_rule["Duties per week"].soft == 50
    assert by_rule["Weekday variation"].soft == 7 * (8 + 4 + 6)


def test_a_start_at_midnight_belongs_to_the_templates_day_before():
    night = Template(id="N", earliest_start="23:00", latest_start="01:00", shortest=480, longest=480, weekdays=(4,))
    problem = Problem(slot_minutes=60, demand=(), templates=(night,))
    assert problem.candidates == {(0, 480): {5}, (60, 480): {5}, (1380, 480): {4}}
    [violation, *_] = KIND.check(problem, Design(shifts={"00:00+480": (0, 0, 0, 0, 1, 1, 0)})).violations
    assert (violation.cost, violation.sentence) == (Score(hard=1), "No template allows the shift 00:00–08:00 on Fri.")


def test_a_move_and_a_ban_are_cell_changes():
    shifts = {key.replace("09:00", "09:15"): week for key, week in TABLE_3.shifts.items()}
    after = Design(shifts=shifts, pins=[("09:00+480", day) for day in range(7)])
    assert KIND.apply(TABLES_1_AND_2, TABLE_3, KIND.difference(TABLE_3, after)) == after
    [banned] = [shift for shift in KIND.picture(TABLES_1_AND_2, after)["shifts"] if all(shift["pinned"])]
    assert (banned["key"], any(banned["heads"])) == ("09:00+480", False)
    assert len(KIND.carry_over(TABLES_1_AND_2, TABLES_1_AND_2.replace(slot_minutes=60), after).shifts) == 4


@pytest.mark.parametrize(
    "cell", [("6:00+480", 0, 1), ("06:05+480", 0, 1), ("06:00+0", 0, 1), ("06:00+480", 7, 1), ("06:00+480", 0, -1)]
)
def test_a_cell_or_count_that_cannot_be_is_refused(cell):
    with pytest.raises(InputError):
        KIND.apply(TABLES_1_AND_2, TABLE_3, [Change(row=cell[0], column=cell[1], after=cell[2])])


def test_a_design_becomes_a_rotation_that_forbids_short_rests():
    problem = hand_over(Plan(TABLES_1_AND_2, TABLE_3), "rotation", {}).problem
    assert {shift.id: shift.demand for shift in problem.shifts} == dict(
        zip(["M1", "M2", "D", "A", "N"], TABLE_3.shifts.values(), strict=True)
    )
    assert problem.forbidden_cells == {("A", "M1"), ("A", "M2"), ("N", "M1"), ("N", "M2"), ("N", "D"), ("N", "A")}
    assert problem.weeks == 21


def test_a_design_becomes_a_roster_with_its_demand():
    options = {"start": "2027-05-03", "days": 7, "people": ["Ann", "Bo"]}
    roster = hand_over(Plan(TABLES_1_AND_2, TABLE_3), "roster", options).problem
    assert [roster.wanted_heads[day, "A"] for day in range(7)] == [5, 4, 2, 2, 5, 0, 0]
    assert (roster.nights, len(roster.employees)) == ({"N"}, 2)
    with pytest.raises(InputError, match="no shifts yet"):
        hand_over(Plan(TABLES_1_AND_2, Design()), "roster", options)
