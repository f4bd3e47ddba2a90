from random import Random

import pytest

from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.hand_over import hand_over
from rostering.rotation.problem import Block
from rostering.rotation.rotation import Rotation
from tests.cycles import cycle, fitting
from tests.required import benchmark_folder, judge

TEXT = """#Length of the schedule
7
#Number of Employees
2
##Number of Shifts
2
1 1 1 0 0 0 0
0 0 0 1 1 1 0
D  360 480 2 6
N 1320 480 1 4
# days off, then work
1 7
2 6
1 1
N D
N - N
"""
LIMITS = {"work": Block(least=2, most=6), "rest": Block(most=7), "never": ["ND", "N-N"]}
PLAN = Plan(*fitting("DDD---- ---NNN-", blocks={"D": Block(least=2, most=6), "N": Block(most=4)}, **LIMITS))


@pytest.mark.parametrize("text", [TEXT, TEXT.replace("\n", " \r\n"), TEXT.replace("#Length of the schedule\n", "")])
def test_the_benchmark_format(text):
    assert read_plan(text.encode()).problem == PLAN.problem


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\n7\n", "\n5\n", "Line 2: The demand repeats after 5 days"),
        ("1 1 1 0 0 0 0", "1 1 x 0 0 0 0", 'Line 7: "x" is not a whole number'),
        ("1 1 1 0 0 0 0", "1 1 1", "Line 7: Expected 7"),
        ("480 1 4", "480 5 4", "Line 10: The shortest block"),
        ("N 1320", "D 1320", 'Line 10: The shift "D" is given twice'),
        ("N - N", "N - X", 'Line 16: "X" is not a shift'),
        ("N - N\n", "", "Line 15: The file ends before"),
        ("N - N\n", "N - N\nD N\n", "Line 17: "),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        read_plan(TEXT.replace(old, new).encode())


def test_csv_workbook_and_json_come_back_as_they_went():
    assert write_plan(PLAN, "csv") == b"week,Mon,Tue,Wed,Thu,Fri,Sat,Sun\r\n1,D,D,D,,,,\r\n2,,,,N,N,N,\r\n"
    assert read_solution(PLAN.problem, write_plan(PLAN, "csv")) == PLAN.solution
    assert read_solution(PLAN.problem, write_plan(PLAN, "xlsx")) == PLAN.solution
    assert read_plan(write_plan(PLAN, "json")) == PLAN
    with pytest.raises(InputError, match="has 1 weeks"):
        read_solution(PLAN.problem, write_plan(PLAN, "csv").rsplit(b"2,", 1)[0])


def test_the_checker_counts_what_the_judge_counts(tmp_path):
    path, random = benchmark_folder() / "rotating" / "Example4.txt", Random(1)
    plan = read_plan(path.read_bytes())
    for _ in range(3):
        plan = Plan(plan.problem, Rotation.of(random.choices(["", "D", "A", "N"], k=91)))
        (tmp_path / "plan.csv").write_bytes(write_plan(plan, "csv"))
        hard = plan.kind.check(plan.problem, plan.solution).score.hard
        assert judge("rotation.py", path, tmp_path / "plan.csv").stdout.endswith(f"hard {hard}\n")


def test_rolled_out_from_a_wednesday_everybody_carries_on_into_the_next_row():
    roster = hand_over(PLAN, "roster", {"start": "2027-05-05", "days": 14, "groups": [["Ann", "Bo"], ["Cy", "Di"]]})
    assert roster.kind.people(roster.problem) == {"p1": "Ann", "p2": "Bo", "p3": "Cy", "p4": "Di"}
    assert roster.solution.rows["p2"] == cycle("D---- ---NNN- DD")
    assert roster.solution.rows["p3"] == cycle("-NNN- DDD---- --")
    assert roster.problem.employee["p1"].history[-3:] == ("", "D", "D")
    assert not roster.kind.check(roster.problem, roster.solution).violations


def test_the_roster_keeps_the_limits_and_shows_a_vacancy_as_open_shifts():
    roster = hand_over(PLAN, "roster", {"start": "2027-05-03", "days": 7, "groups": ["Ann", []]})
    assert set(roster.kind.check(roster.problem, roster.solution).breakdown.by_rule) == {"Open shifts"}
    broken = roster.solution.with_rows({"p1": cycle("DDD-N-N")})
    assert roster.kind.check(roster.problem, broken).breakdown.by_rule["Forbidden sequences"].hard == 1


@pytest.mark.parametrize(
    ("to", "options", "message"),
    [
        ("roster", {"start": "2027-05-03", "groups": ["Ann"]}, "needs 2 people or groups"),
        ("roster", {"start": "2027-05-03", "zone": "Mars"}, "not a time zone"),
        ("roster", {}, "start"),
        ("rotation", {}, "can become a roster plan"),
    ],
)
def test_a_hand_over_that_cannot_be_made_says_why(to, options, message):
    with pytest.raises(InputError, match=message):
        hand_over(PLAN, to, options)
