from datetime import time, timedelta

import pytest

from rostering.errors import InputError
from rostering.roster.employee import Employee
from rostering.roster.rules import Demand
from rostering.sheets.importing import Choices, SheetImport
from rostering.sheets.meanings import Meaning
from rostering.sheets.preview import preview
from rostering.ward.starting import WardBasics, ward_from_sheet
from tests.required import benchmark_folder
from tests.rostering.sheets.look_alikes import DATES
from tests.wards import MONDAY, cells, ward

NAMES = {"a": "Ann Müller", "b": "Bo Müller"}
PROBLEM, ROSTER = ward([], *["- " * 7] * 2, employees=[Employee(id=key, name=name) for key, name in NAMES.items()])


def sheet(body, problem=PROBLEM, remembered=None, **choices):
    return SheetImport(f"Name,{DATES}\n{body}".encode(), problem, Choices(**choices), remembered or {})


def test_every_usual_way_to_write_off_is_off_and_a_question_mark_is_undecided():
    problem, roster = sheet("Ann Müller, ,\xa0,-,(/),OFF,off,休\nBo Müller,e,?").applied_to(ROSTER)
    assert problem == PROBLEM
    assert roster.rows == {"a": ("",) * 7, "b": cells("E ?-|E|L|N - - - - -")}


def test_a_remembered_code_beats_a_guess_and_the_planner_beats_both():
    remembered = {"X": Meaning(means="shift", code="L")}
    assert sheet("Ann Müller,X").meanings["X"].means == "off"
    assert sheet("Ann Müller,X", remembered=remembered).applied_to(ROSTER)[1].rows["a"][0] == "L"
    chosen = sheet("Ann Müller,X", remembered=remembered, codes={"X": Meaning(means="shift", code="N")})
    assert chosen.applied_to(ROSTER)[1].rows["a"][0] == "N"


def test_times_in_cells_become_shifts():
    problem, roster = sheet("Ann Müller,1430-0000,15:00-23:45,7-7,7pm-7am,22:00-06:00,14:30-24:00").applied_to(ROSTER)
    times = [(problem.shift[code].start, problem.shift[code].minutes) for code in roster.rows["a"][:4]]
    assert times == [(time(14, 30), 570), (time(15), 525), (time(7), 1440), (time(19), 720)]
    assert roster.rows["a"][4:6] == ("N", "1430-0000")


def test_a_request_sheet_gives_requests_and_no_assignments():
    body = "Ann Müller,,not N,E/OFF,OFF,L,AL,E or L"
    problem, roster = sheet(body, holds="requests").applied_to(ROSTER)
    assert roster == ROSTER
    assert [rule.sentence(problem) for rule in problem.rules] == [
        "asked to stay off Night on Tue 4 May",
        "asked to work Early or be off on Wed 5 May",
        "asked to be off on Thu 6 May",
        "asked to work Late on Fri 7 May",
        "away on Sat 8 May",
        "asked to work Early or Late on Sun 9 May",
    ]
    assert sheet(body, problem, holds="requests").applied_to(ROSTER)[0] == problem


@pytest.mark.parametrize(
    ("name", "similar"),
    [("ANN MÜLLER", "a"), ('"Mueller, Ann"', "a"), ("AnnMüller", "a"), ("B. Müller", "b"), ("Müller", "ab")],
)
def test_a_similar_name_is_suggested_and_never_merged(name, similar):
    [person] = preview(sheet(f"{name},E")).people
    assert person.chosen is None
    assert set(person.similar[: len(similar)]) == set(similar)
    with pytest.raises(InputError, match="Say who it is"):
        sheet(f"{name},E").applied_to(ROSTER)
    assert sheet(f"{name},E", people={1: "b"}).applied_to(ROSTER)[1].rows["b"][0] == "E"


def test_two_rows_cannot_be_one_person():
    with pytest.raises(InputError, match="are one person"):
        sheet("Ann Müller,E\nAnn Mueller,L", people={2: "a"}).applied_to(ROSTER)


def test_pins_stay_and_earlier_days_become_history():
    later = PROBLEM.replace(start=MONDAY + timedelta(2))
    pinned = ROSTER.replace(pins=[("a", 0)])
    problem, roster = sheet("Ann Müller,N,N,E,L", later, pin=True).applied_to(pinned)
    assert problem.employee["a"].history == ("N", "N")
    assert (roster.rows["a"], roster.pins) == (cells("- L - - - - -"), (("a", 0), ("a", 1)))


def test_a_sheet_alone_suggests_people_shifts_and_demand():
    body = "Ann,D,D,D,D,D,,\nBo,D,D,D,D,D,N,N\n\nD = Day 07:00-19:00,N = Night 19:00-07:00"
    problem, _ = ward_from_sheet(WardBasics(), sheet(body, None))
    assert [each.name for each in problem.employees] == ["Ann", "Bo"]
    assert "Ann" not in str(problem.everybody)
    assert [(s.id, s.name, s.start, s.minutes) for s in problem.shifts] == [
        ("D", "Day", time(7), 720),
        ("N", "Night", time(19), 720),
    ]
    demand = {(*rule.shifts, rule.weekdays): rule.least for rule in problem.rules if isinstance(rule, Demand)}
    assert demand == {("D", (0, 1, 2, 3, 4)): 2, ("D", (5, 6)): 0, ("N", (0, 1, 2, 3, 4)): 0, ("N", (5, 6)): 1}


def test_a_workbooks_own_list_of_shifts_gives_their_times():
    content = (benchmark_folder() / "sheets" / "pl-care-home-2021-03.xlsx").read_bytes()
    meanings = SheetImport(content, None, Choices(), {}).meanings
    assert meanings["DN"] == Meaning(means="shift", code="DN", name="dzień, noc", start=time(7), minutes=1440)
    assert meanings["U"] == Meaning(means="absence", code="U", name="urlop wypoczynkowy")
