from random import Random

import pytest

from benchmarks.paper_shifts import TABLE_3, TABLES_1_AND_2
from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.sheets.reading import read_sheets, sheet_named
from rostering.shift_design.problem import Span, Weights
from rostering.shift_design.tables import demand_table
from rostering.tables import write_csv
from tests.required import benchmark_folder, judge

PLAN = Plan(TABLES_1_AND_2, TABLE_3)
CURVE = [0] * 6 + [2] * 8 + [0] * 153 + [1]
TEXT = f"""#MinuteInterval:
60
7
yes
{" ".join(map(str, CURVE))}
2
F Früh 6:0 120 60 480 60 0 *
N Late night 23:0 120 0 480 0 0 Sun
4.8 5
38.5
3
2
1000
60
#Fitness of assumed optimal Solution:
# 60
"""
HEADER = "Start,End,Mon,Tue,Wed,Thu,Fri,Sat,Sun\n"


def test_the_benchmark_format_gives_plus_before_minus_and_leaves_the_duties_unweighted():
    problem = read_plan(TEXT.encode("latin-1")).problem
    assert list(problem.curve) == CURVE
    mornings = {Span(60 * hour, minutes) for hour in (5, 6, 7, 8) for minutes in (480, 540)}
    assert problem.candidates.keys() == mornings | {Span(1380, 480), Span(0, 480), Span(60, 480)}
    assert problem.candidates[Span(60, 480)] == {0}
    assert problem.weights == Weights(shortage=3, excess=2, shift=60)
    assert problem.duties.weekly_hours == 38.5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace("\n60\n7", "\n7\n7"), "Line 2: A slot cannot be 7"),
        (TEXT.replace("yes", "no"), "Line 4: The cyclic flag"),
        (TEXT.replace(" 1\n2\n", "\n2\n"), "Line 5: Expected 168"),
        (TEXT.replace("6:0", "26:0"), 'Line 7: "26:0" is not a time'),
        (TEXT.replace("1000\n60\n", "1000\n"), "Line 13: The file ends"),
        (HEADER, "Line 1: There is no demand"),
        (HEADER + "6:00,14:00,1,1,x,1,1,1,1", 'Line 2: "x" is not a whole number'),
        (HEADER + "6:00,14:00,1,1", "Line 2: The line has 4 cells"),
        (HEADER + "6:02,14:00,1,1,1,1,1,1,1", "Line 2: 06:02–14:00 is not on a grid"),
        (HEADER + "6:00,14:00,1,1,1,1,1,1,1\n22:00,7:00,1,0,0,0,0,0,0", "22:00–07:00 on Monday overlaps"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read_plan(text.encode())


def test_table_2_is_read_as_the_paper_prints_it():
    content = write_csv(demand_table(TABLES_1_AND_2)).replace(b",", b"\t").replace(b"Wed", b"Wen")
    assert read_plan(content).problem == TABLES_1_AND_2


def test_a_period_may_be_one_cell_or_last_until_the_next():
    days = "Sunday;Monday;Tuesday;Wednesday;Thursday;Friday;Saturday"
    ranged = read_plan(f"Ward 3\nTime;{days}\n7:10 - 7 pm;1;2;;;;;\n".encode()).problem
    starts = read_plan(f"From;{days}\n07.10;1;2;0;0;0;0;0\n19:00;0;0;0;0;0;0;0\n".encode()).problem
    assert (ranged.slot_minutes, ranged.demand[0].people) == (10, (2, 0, 0, 0, 0, 0, 1))
    assert ranged.curve == starts.curve


def test_csv_and_json_come_back_as_they_went():
    content = write_plan(PLAN, "csv")
    assert content.startswith(b"start,minutes,Mon,Tue,Wed,Thu,Fri,Sat,Sun\r\n06:00,480,2,2,2,6,2,0,0\r\n")
    assert read_solution(PLAN.problem, content) == TABLE_3
    assert read_solution(PLAN.problem, content + b"6:00,480,1,,,,,,\r\n").shifts["06:00+480"][0] == 3
    assert read_plan(write_plan(PLAN, "json")) == PLAN


def test_the_workbook_holds_the_shifts_the_demand_and_where_they_differ():
    content = write_plan(PLAN, "xlsx")
    assert read_plan(content).problem == PLAN.problem
    assert read_solution(PLAN.problem, content) == TABLE_3
    fit = {slot: days for slot, *days in sheet_named(read_sheets(content), "Short and over").rows}
    assert (fit["09:00"], fit["10:45"]) == (["", "", "", "2", "", "", ""], ["-2"] * 7)


def test_the_checker_scores_as_the_judge_does(tmp_path):
    random = Random(2)
    for name in ("set1-8", "set3-2", "set4-1"):
        plan = read_plan((path := benchmark_folder() / "shift-design" / f"{name}.txt").read_bytes())
        spans = list(plan.problem.candidates)
        heads = {span: random.choices(range(5), k=7) for span in [*random.sample(spans, 8), spans[0], spans[-1]]}
        plan = Plan(plan.problem, plan.solution.with_heads(heads))
        (tmp_path / "plan.csv").write_bytes(write_plan(plan, "csv"))
        fitness = int(judge("shift_design.py", path, tmp_path / "plan.csv").stdout)
        assert str(plan.kind.check(plan.problem, plan.solution).score) == f"hard 0 soft {fitness}"
