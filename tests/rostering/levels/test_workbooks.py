import io
from datetime import date, time

import pytest
import xlsxwriter

from planner.demo import day_plan, staffing
from rostering.day_plan.day import Day
from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.staffing.workforce import Workforce
from tests import workforces
from tests.days import day, day_problem, random_day


def typed(**sheets):
    """A workbook as somebody makes it, with real dates and times."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        looks = {date: book.add_format({"num_format": "d-m-yyyy"}), time: book.add_format({"num_format": "hh:mm"})}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name.replace("_", " "))
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    sheet.write(row, column, cell, looks.get(type(cell)))
    return out.getvalue()


def round_trip(plan):
    content = write_plan(plan, "xlsx")
    assert read_plan(content).problem == plan.problem
    return content


@pytest.mark.parametrize("demo", [staffing, day_plan])
def test_the_demos_survive_their_workbooks(demo):
    round_trip(demo.plan())


@pytest.mark.parametrize("seed", range(8))
def test_random_problems_survive_their_workbooks(seed):
    problem = workforces.random_staffing(seed)
    people = [each.replace(fixed_cost=round(each.fixed_cost, 2)) for each in problem.employees]
    round_trip(Plan(problem.replace(employees=people), Workforce()))
    problem = random_day(seed, 6, "xyz", 12).replace(start=time(20, 30), slot_minutes=[20, 45, 120, 180][seed % 4])
    round_trip(Plan(problem, Day.empty(problem)))


def test_a_solution_comes_back_and_text_stays_text():
    odd = {"name": "=1+1", "skills": ["a, b", "NA"], "skill_costs": {"a, b": 2}}
    problem = workforces.staffing({"a, b": [1, 2], "NA": [0, 0]}, odd, odd | {"band": 0.005})
    solution = Workforce(employed={"a": 1}, hours={"a": {"a, b": (1.5, 2)}})
    assert read_solution(problem, round_trip(Plan(problem, solution))) == solution
    problem = day_problem({"x": "011"}, {"name": "007"}, {})
    assert read_solution(problem, round_trip(Plan(problem, day("-xx", "---")))) == day("-xx", "---")


DEMAND = [["Skill", 1, 2], ["Nurse", 70, "60,5"]]
PEOPLE = [["Name", "Contract hours"], ["Ann", 36]]


def test_a_staffing_workbook_typed_by_hand():
    problem = read_plan(
        typed(
            demand=[["Ward 4, next year"], [], ["skill", "wk 1", "wk 2", "Total"], ["Nurse", 70, "60,5", 130.5]],
            Settings=[["Setting", "Value"], ["Band in %", 0.1], ["First day of week 1", date(2027, 1, 4)]],
            People=[
                ["Contract hours", "Name ", "Skills", "Contract", "Notes"],
                [36, " Ann", "nurse", "Full time", "?"],
            ],
            Hours_by_week=[["Person", "What", 1, 2], ["ann", "absence", None, 8]],
        )
    ).problem
    [ann] = problem.employees
    assert (problem.demand, problem.band, problem.start) == ({"Nurse": (70, 60.5)}, 0.1, date(2027, 1, 4))
    assert (ann.id, ann.name, ann.skills, ann.contract, ann.absences) == ("p1", "Ann", ("Nurse",), "full-time", (0, 8))


def test_a_day_typed_by_hand_runs_past_midnight():
    problem = read_plan(
        typed(
            Staffing_levels=[["Skill", time(23), time(23, 30), time(0), time(0, 30)], ["Desk", 1, 2, None, 1]],
            People=[["Name", "Most hours", "Available"], ["Ann", 1.5, "23.30 - 1"]],
        )
    ).problem
    [ann] = problem.employees
    assert (problem.start, problem.slot_minutes, problem.demand) == (time(23), 30, {"Desk": (1, 2, 0, 1)})
    assert (ann.max_slots, ann.available[0].slots) == (3, range(1, 4))


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"Demand": [DEMAND[0], ["Nurse", 70, "many"]]}, 'Sheet "Demand", cell C2: "many" is not a number'),
        ({"Demand": [*DEMAND, DEMAND[1]]}, 'cell A3: "Nurse" has a line already'),
        ({"Demand": DEMAND[:1]}, "at least one skill"),
        ({"People": [["Name", "Salary"], ["Ann", 1]]}, 'Sheet "People", cell B1: "Salary" is not a column'),
        ({"People": [["Name", "Fixed cost"], ["Ann", -1]]}, 'Sheet "People", cell B2, fixed_cost'),
        ({"People": [["Name", "Fixed cost"], ["Ann", "1,872"]]}, "could mean two numbers"),
        ({"People": [["Name", "Least hours", "Most hours"], ["Ann", 9, 8]]}, 'Sheet "People", row 2: In week 1'),
        ({"People": [["ID"], ["a"], ["a"]]}, "more than one person"),
        ({"Limits": [["Person", "Most hours"], ["Bob", 1]]}, 'Sheet "Limits", cell A2: "Bob" is not the name'),
        (
            {"Hours_by_week": [["Person", "What", 1], ["Ann", "Absence", 1]]},
            "1 columns of figures, and the demand has 2",
        ),
        ({"Settings": [["Setting", "Value"], ["Band in %", 150]]}, 'Sheet "Settings", cell B2, band'),
    ],
)
def test_a_fault_in_a_staffing_workbook_is_named(sheets, message):
    with pytest.raises(InputError, match=message):
        read_plan(typed(**{"Demand": DEMAND, "People": PEOPLE} | sheets))


@pytest.mark.parametrize(
    ("times", "available", "message"),
    [
        (["08:00", "09:00", "09:30"], "", "cell D1: 09:30 is out of step"),
        (["08:00", "09:00", "10:00"], "08:30-10:00", "cell B2: .* must begin and end with a slot"),
        (["08:00", "09:00", "10:00"], "mornings", "not a stretch of time"),
    ],
)
def test_a_fault_in_a_days_workbook_is_named(times, available, message):
    levels, people = [["Skill", *times], ["Desk", 1, 1, 1]], [["Name", "Available"], ["Ann", available]]
    with pytest.raises(InputError, match=message):
        read_plan(typed(Staffing_levels=levels, People=people))
