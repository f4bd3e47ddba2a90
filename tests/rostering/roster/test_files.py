"""The Curtois & Qu reader and our own JSON, on good files and bad ones."""

import json

import pytest

from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.roster.checker import check
from rostering.score import Score
from tests.random_wards import random_ward

WARD = """\
# Two people and a week.
SECTION_HORIZON
7
SECTION_SHIFTS
E,480,
L,480,E
SECTION_STAFF
A,E=7|L=2,2400,960,4,2,2,1
B,E=7|L=0,2400,960,4,2,2,0
SECTION_DAYS_OFF
A,6
SECTION_SHIFT_ON_REQUESTS
A,0,E,3
SECTION_SHIFT_OFF_REQUESTS
B,1,E,2
SECTION_COVER
0,E,2,100,1
1,L,-0,100,5
"""
GRID = "employee," + ",".join(f"2014-01-{day:02}" for day in range(6, 13)) + "\nA,L,L,,,,,\nB,E,E,,,,,\n"


def refusal(text):
    with pytest.raises(InputError) as caught:
        read_plan(text.encode())
    return str(caught.value)


def test_requests_and_cover_are_weighted():
    problem = read_plan(WARD.encode()).problem
    assert check(problem, read_solution(problem, GRID.encode())).score == Score(0, 3 + 2 + 100 + 5)


@pytest.mark.parametrize(
    "content",
    [
        WARD.replace("\n", "\r\n").encode(),
        WARD.replace("\n", "\r").encode(),
        WARD.encode("utf-8-sig"),
        WARD.encode("utf-16"),
        WARD.replace("\n", ",,\n\n").encode(),
        WARD.replace(",", " , ").encode(),
        WARD.replace(",", ";").encode(),
        WARD.replace(",", "\t").encode(),
        WARD.replace("SECTION_STAFF", "section_staff").encode(),
        "\n".join(",".join(f'"{cell}"' for cell in line.split(",")) for line in WARD.splitlines()).encode(),
    ],
)
def test_a_file_saved_another_way_reads_the_same(content):
    assert read_plan(content) == read_plan(WARD.encode())


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("# Two", "Two", 1, "before the first section"),
        ("\n7\n", "\nseven\n", 3, '"seven" is not a whole number'),
        ("\n7\n", "\n0\n", 3, "must be 1 to"),
        ("L,480,E", "E,480,E", 6, "given twice"),
        ("L,480,E", "L,480,X", 6, '"X" is not a shift'),
        ("L,480,E", "L,4800,E", 6, "1440"),
        ("L=2,", "L2,", 8, 'like "E=14"'),
        ("2400,960,4,2,2,1", "960,2400,4,2,2,1", 8, "more than the most"),
        ("2,2,0", "2,2", 9, "Expected 8 values"),
        ("A,6", "A,7", 11, "outside the horizon"),
        ("A,0,E,3", "Z,0,E,3", 13, '"Z" is not a person'),
        ("SECTION_COVER", "SECTION_COVERS", 16, "is not a section"),
        ("0,E,2,", "0,E,-2,", 17, "0 or more"),
        (WARD[WARD.index("SECTION_COVER") :], "", 15, "SECTION_COVER"),
    ],
)
def test_a_fault_gets_its_line_and_cause(old, new, line, cause):
    message = refusal(WARD.replace(old, new))
    assert message.startswith(f"Line {line}")
    assert cause in message


@pytest.mark.parametrize("seed", range(22))
def test_a_plan_survives_its_json(seed):
    plan = Plan(*random_ward(seed))
    assert read_plan(write_plan(plan, "json")) == plan


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"format": 2}, "reads format 1"),
        ({"kind": "rota"}, "not a kind of plan"),
        ({"zone": "Mars/Base"}, "not a time zone"),
        ({"days": "many"}, "days: Input should be a valid integer"),
        ({"rules": [{"rule": "hours"}]}, 'Give "least", "most" or both'),
        ({"rules": [{"rule": "unavailable", "people": ["Z"]}]}, 'rules[0]: "Z" is not a person'),
        ({"solution": {"rows": {"A": ["E"], "B": []}}}, 'solution: The row of "A" has 1 days'),
    ],
)
def test_a_fault_in_json_gets_its_field_and_cause(fields, message):
    document = json.loads(write_plan(read_plan(WARD.encode()), "json"))
    assert message in refusal(json.dumps(document | fields))


@pytest.mark.parametrize(("text", "message"), [(" \n", "is empty"), ('{\n"kind": }', "Line 2"), ("[1]", "any format")])
def test_what_is_no_plan_at_all_is_refused(text, message):
    assert message in refusal(text)
