"""Every reader, given damaged files, reads them or raises `InputError`. Nothing else may come out."""

import json
import re
from contextlib import suppress
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planner.demo import day_plan, rotation, shift_design, staffing
from rostering.errors import InputError
from rostering.files import Plan, read_plan, read_solution, write_plan
from tests.random_wards import random_filling, random_ward
from tests.rostering.formats import test_inrc as inrc
from tests.rostering.formats import test_scheduling_period as ros
from tests.rostering.roster import test_files as curtois_qu
from tests.rostering.rotation import test_files as rotation_text
from tests.rostering.shift_design import test_files as design_text

TEXTS = {
    "curtois-qu": curtois_qu.WARD,
    "scheduling-period": ros.text(
        everybody='<MinRestTime>660</MinRestTime><MaxSeq value="5" shift="$"/>',
        contract=ros.match("<StartDay>Friday</StartDay>" + ros.shifts("N-"), region="<RegionEnd>5</RegionEnd>"),
        rest=ros.cover('<Shift>E</Shift><Skill>senior</Skill><Min weight="5">1</Min><Max>2</Max>')
        + '<DayOffRequests><DayOff weight="2"><EmployeeID>a</EmployeeID><Day>3</Day></DayOff></DayOffRequests>',
    ),
    "inrc": inrc.WARD.format(
        patterns="",
        weekend="SaturdaySunday",
        contract='<MaxNumAssignments on="1" weight="3">5</MaxNumAssignments>',
        rest="<CoverRequirements><DayOfWeekCover><Day>Monday</Day><Cover><Shift>E</Shift><Preferred>1</Preferred>"
        "</Cover></DayOfWeekCover></CoverRequirements>",
    ),
    "rotation": rotation_text.TEXT,
    "shift-design": design_text.TEXT,
}
KINDS = ("roster", "rotation", "shift-design", "staffing", "day-plan")
WORDS = ["", "0", "-1", "1", "2.5", "99999999999999999999", "1e999", "nan", "x", "é", "\0", "?", "25:61", "9999-12-31"]
VALUES = [None, True, 0, -1, 2.5, 10**20, "", "x", "?", "0001-01-01", "9999-12-31", [], [0], [[]], {}, {"x": 1}]
few = settings(max_examples=60, deadline=None, derandomize=True, database=None)


@cache
def plan_of(kind):
    if kind == "roster":
        problem, roster = random_ward(1, rule_count=30)
        return Plan(problem, random_filling(problem, roster, 1))
    return {"rotation": rotation, "shift-design": shift_design, "staffing": staffing, "day-plan": day_plan}[kind].plan()


def damaged(content, random):
    """Cut short, or with a word replaced, a line dropped or doubled, or a byte changed."""
    way = random.randrange(6)
    at = random.randrange(len(content))
    if way == 0:
        return content[:at]
    if way == 1:
        return content[:at] + bytes([random.randrange(256)]) + content[at + 1 :]
    if way == 2:
        lines = content.split(b"\n")
        line = random.randrange(len(lines))
        return b"\n".join(lines[:line] + [lines[line]] * random.choice([0, 2]) + lines[line + 1 :])
    word = random.choice(list(re.finditer(rb"(?<![</\w])[\w.:-]+(?![\w=])", content)))
    return content[: word.start()] + random.choice(WORDS).encode() + content[word.end() :]


def use(plan):
    plan.kind.check(plan.problem, plan.solution)
    json.dumps(plan.kind.picture(plan.problem, plan.solution))
    write_plan(plan, "csv")


@pytest.mark.parametrize("name", TEXTS)
@few
@given(random=st.randoms(use_true_random=True))
def test_problems_as_text(name, random):
    with suppress(InputError):
        use(read_plan(damaged(TEXTS[name].encode(), random)))


@pytest.mark.parametrize("kind", KINDS)
@few
@given(random=st.randoms(use_true_random=True))
def test_plans_as_json(kind, random):
    node = document = json.loads(write_plan(plan_of(kind), "json"))
    while True:
        key = random.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (isinstance(node[key], dict | list) and node[key]) or random.random() < 0.1:
            break
        node = node[key]
    node[key] = random.choice(VALUES)
    with suppress(InputError):
        use(read_plan(json.dumps(document).encode()))


@pytest.mark.parametrize("kind", KINDS)
@few
@given(random=st.randoms(use_true_random=True))
def test_solutions_in_every_format(kind, random):
    plan = plan_of(kind)
    content = damaged(written(kind, random.choice(sorted(plan.kind.writers()))), random)
    with suppress(InputError):
        use(Plan(plan.problem, read_solution(plan.problem, content)))


@cache
def written(kind, suffix):
    return write_plan(plan_of(kind), suffix)


@pytest.mark.parametrize("name", TEXTS)
def test_the_undamaged_texts_are_read(name):
    plan = read_plan(TEXTS[name].encode())
    assert read_plan(write_plan(plan, "json")) == plan
