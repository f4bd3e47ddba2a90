from xml.etree.ElementTree import fromstring

import pytest

from rostering.errors import InputError
from rostering.files import Plan, read_solution, write_plan
from rostering.roster.rules import ShiftCount
from tests.wards import cells, ward

PROBLEM, ROSTER = ward([ShiftCount(most=1, weight=4)], "E - N", "- - -", title="<7> & 8")


@pytest.mark.parametrize("suffix", ["roster", "xml"])
def test_what_is_written_is_read_back(suffix):
    assert read_solution(PROBLEM, write_plan(Plan(PROBLEM, ROSTER), suffix)) == ROSTER


def test_an_inrc_solution_has_the_competitions_elements():
    root = fromstring(write_plan(Plan(PROBLEM, ROSTER), "xml"))
    assert [(child.tag, child.text) for child in root][:3] == [
        ("SchedulingPeriodID", "<7> & 8"),
        ("Competitor", "Steproster"),
        ("SoftConstraintsPenalty", "4"),
    ]
    assert {child.tag: child.text for child in root[-1]} == {"Date": "2027-05-05", "Employee": "a", "ShiftType": "N"}


def test_the_people_under_violations_are_not_rows():
    content = b"""<Roster><Employee ID="b"><Assign><Date>2027-05-04</Date><Shift>L</Shift></Assign></Employee>
    <Violations><Employee ID="a"><Assign><Day>0</Day><Shift>E</Shift></Assign></Employee></Violations></Roster>"""
    assert read_solution(PROBLEM, content).rows == {"a": cells("- - -"), "b": cells("- L -")}


@pytest.mark.parametrize(
    ("inner", "words"),
    [
        ("<Assign><Day>3</Day><Shift>E</Shift></Assign>", "outside the period"),
        ("<Assign><Day>0</Day><Shift>X</Shift></Assign>", '"X" is not a shift'),
        ("<Assign><Day>0</Day><Shift>E</Shift></Assign>" * 2, "second shift"),
        ("<Swap/>", "<Swap> in <Employee>"),
        ('</Employee><Employee ID="z">', '"z" is not a person'),
    ],
)
def test_a_faulty_roster_is_refused_with_its_line(inner, words):
    with pytest.raises(InputError, match=f"Line 2: .*{words}"):
        read_solution(PROBLEM, f'<Roster><Employee ID="a">\n{inner}</Employee></Roster>'.encode())


@pytest.mark.parametrize("suffix", ["roster", "xml"])
def test_an_undecided_cell_is_not_written_as_something_else(suffix):
    with pytest.raises(InputError, match="undecided"):
        write_plan(Plan(*ward([], "E ?E|L")), suffix)
