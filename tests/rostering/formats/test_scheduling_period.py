import pytest

from rostering.errors import InputError
from rostering.files import read_plan
from rostering.roster.checker import check
from rostering.roster.roster import Roster
from rostering.score import Score
from tests.wards import cells

WARD = """<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="Ward 7" xmlns:xsi="x" xsi:noNamespaceSchemaLocation="SchedulingPeriod-3.0.xsd">
<StartDate>2027-05-03</StartDate><EndDate>2027-05-09</EndDate>
<Skills><Skill ID="senior"><Label>Senior</Label></Skill><Skill ID="aide"/></Skills>
<SkillGroups><SkillGroup ID="any"><Skill>senior</Skill><Skill>aide</Skill></SkillGroup></SkillGroups>
<ShiftTypes>
<Shift ID="E"><Name>Early</Name><StartTime>6:0</StartTime><Duration>480</Duration>{E}</Shift>
<Shift ID="L"><Color>#aabbcc</Color><StartTime>12:00:00</StartTime><EndTime>22:00:00</EndTime>{L}</Shift>
<Shift ID="N"><Color>Navy</Color><StartTime>22:00:00</StartTime><EndTime>07:00:00</EndTime>{N}</Shift>
</ShiftTypes>
<ShiftGroups><ShiftGroup ID="N"><Shift>E</Shift><Shift>L</Shift></ShiftGroup></ShiftGroups>
<Contracts><Contract ID="all">{everybody}</Contract><Contract ID="own">
{contract}
</Contract></Contracts>
<Employees>
<Employee ID="a"><ContractID>all</ContractID><ContractID>own</ContractID><Name>Zoë</Name>
<Skills><Skill>senior</Skill></Skills></Employee>
<Employee ID="b"><ContractID>all</ContractID><Skills><Skill>aide</Skill></Skills></Employee>
</Employees>
{rest}
</SchedulingPeriod>"""
FREE = "- - - - - - -"


def text(**parts):
    return WARD.format(**dict.fromkeys(("E", "L", "N", "everybody", "contract", "rest"), "") | parts)


def read(**parts):
    return read_plan(text(**parts).encode()).problem


def report(a, b=FREE, **parts):
    return check(read(**parts), Roster(rows={"a": cells(a), "b": cells(b)}))


def match(*patterns, limit="<Max><Count>0</Count><Weight>10</Weight></Max>", region=""):
    inner = "".join(f"<Pattern>{pattern}</Pattern>" for pattern in patterns)
    return f"<Patterns><Match>{limit}{region}{inner}</Match></Patterns>"


def shifts(codes):
    return "".join(f"<Shift>{code}</Shift>" for code in codes)


def cover(monday, more="", weights=""):
    days = f"<DayOfWeekCover><Day>Monday</Day><Cover>{monday}</Cover></DayOfWeekCover>{more}"
    return f"<CoverRequirements>{days}</CoverRequirements><CoverWeights>{weights}</CoverWeights>"


def at_most(count, function):
    return f'<Max><Count>{count}</Count><Weight function="{function}">10</Weight></Max>'


def test_the_ward_is_read():
    problem = read(N="<AutoAllocate>false</AutoAllocate>")
    assert (problem.title, problem.days, problem.employee["a"].name) == ("Ward 7", 7, "Zoë")
    assert [(s.title, s.minutes, s.colour, s.manual) for s in problem.shifts] == [
        ("Early", 480, "", False),
        ("L", 600, "#aabbcc", False),
        ("N", 540, "", True),
    ]


@pytest.mark.parametrize(
    ("contract", "row", "hard", "soft"),
    [
        (match(shifts("EE")), "E E E - - - -", 0, 20),
        (match(shifts("$-*")), "E - - L - N -", 0, 20),
        (match("<NotShift>N</NotShift><Shift>N</Shift>"), "N - N E N N -", 0, 20),
        (match("<NotGroup>N</NotGroup>"), "E L N - E E E", 0, 20),
        (match("<ShiftGroup>N</ShiftGroup>"), "E L N - - - -", 0, 20),
        (match("<StartDay>Tuesday</StartDay>" + shifts("E")), "E E E E E E E", 0, 10),
        (match("<Start>2</Start>" + shifts("EE")), "E E E E E E E", 0, 10),
        (match("<StartDate>2027-05-09</StartDate>" + shifts("EE")), "E E E E E E E", 0, 0),
        (match(shifts("EE"), region="<RegionStart>1</RegionStart><RegionEnd>3</RegionEnd>"), "E E E E E E E", 0, 20),
        (match(shifts("E"), region="<RegionStartDate>2027-05-08</RegionStartDate>"), "E E E E E E E", 0, 20),
        (match(shifts("E"), region="<RegionStart>6</RegionStart><RegionEnd>7</RegionEnd>"), "E E E E E E E", 0, 10),
        (match(shifts("E"), shifts("L"), limit=at_most(1, "Quadratic")), "E E L L - - -", 0, 90),
        (match(shifts("EE"), limit=at_most(0, "Constant")), "E E E E - - -", 0, 10),
        (match(shifts("E"), limit=at_most(1, "Constraint")), "E E E - - - -", 2, 0),
        (match(shifts("-"), limit="<Min><Count>3</Count></Min>"), "E E E E E E -", 2, 0),
        (match(shifts("E"), limit="<Max><Count>0</Count><Weight>0</Weight></Max>"), "E E E E E E -", 0, 0),
        ('<MaxSeq value="2" shift="$"/>', "E L N E - E E", 2, 0),
        ('<MaxSeq value="1" shift="E,L" weight="3"/>', "E L N E - - -", 0, 3),
        ('<MaxSeq value="2" shift="-,N" weight="3"/>', "E - N - N E -", 0, 6),
        ('<MaxSeq value="2" shift="$" start="2" weight="3"/>', "E E E E E - -", 0, 3),
        ('<MinSeq value="3" shift="-"/>', "- E - E - - -", 2, 0),
        ('<MinSeq value="3" shift="-,N" weight="1"/>', "- E N E - N E", 0, 3),
        ('<MaxTot value="1" shift="N"/>', "N N E E E - -", 1, 0),
        ('<MaxTot value="1" shiftGroup="N"/>', "N N E E E - -", 2, 0),
        ('<MinTot value="3" shift="-" weight="2" end="2027-05-06"/>', "N N E - - - -", 0, 4),
        ('<MaxWeekends value="0" weight="7"/>', "- - - - - E E", 0, 7),
        ('<ValidShifts shift="E,L,"/>', "E L N - - - -", 1, 0),
        ("<MinRestTime>660</MinRestTime>", "L E - N L - -", 2, 0),
        ('<MinRestTime shift="N" weight="4">1440</MinRestTime>', "L E - N - E -", 0, 4),
        (f"<Workload><TimeUnits>{at_most(1000, 'Linear')}</TimeUnits></Workload>", "E L - - - - -", 0, 800),
    ],
)
def test_a_contract_charges_what_the_format_says(contract, row, hard, soft):
    assert report(row, row, contract=contract).score == Score(hard, soft)


def test_a_person_is_bound_by_all_their_contracts():
    limit = '<MaxTot value="0" shift="E" weight="{}"/>'
    assert (
        report("E - - - - - -", "E - - - - - -", everybody=limit.format(1), contract=limit.format(10)).score.soft == 12
    )


def test_time_units_in_hours_are_charged_as_units_and_shown_as_hours():
    units = {code: f"<TimeUnits>{n}</TimeUnits>" for code, n in {"E": 8, "L": 9, "N": 9}.items()}
    inner = f"{at_most(15, 'Quadratic')}<RegionEnd>2</RegionEnd><ShiftGroup>N</ShiftGroup>"
    [over] = report(
        "E L N E - - -", contract=f"<Workload><TimeUnits>{inner}</TimeUnits></Workload>", **units
    ).violations
    assert over.cost.soft == 40
    assert "has 17 hours" in over.sentence


def test_headings_are_the_files_labels_or_say_what_is_counted():
    labelled = "<Max><Count>0</Count><Label>No early after late</Label></Max>"
    weekend = ("<StartDay>Saturday</StartDay>" + shifts(codes) for codes in ("$-", "-$", "$$"))
    contract = match(shifts("LE"), limit=labelled) + match(*weekend) + match(shifts("E")) + match(shifts("E-"))
    assert set(report("L E - - - E E", contract=contract).breakdown.by_rule) == {
        *("No early after late", "Weekends worked", "Number of shifts", "Forbidden sequences")
    }


def test_a_least_and_a_most_become_one_rule():
    [rule] = read(contract='<MaxSeq value="5" shift="$"/><MinSeq value="2" shift="$"/>').rules
    assert (rule.least, rule.most) == (2, 5)


PREFERENCES = "<PrefUnderStaffing>5</PrefUnderStaffing><PrefOverStaffing>2</PrefOverStaffing>"
ON_MONDAY = "<DateSpecificCover><Day>0</Day><Cover>{}</Cover></DateSpecificCover>"


def period(start, end):
    return f"<TimePeriod><Start>{start}:00:00</Start><End>{end}:00:00</End></TimePeriod>"


@pytest.mark.parametrize(
    ("rest", "hard", "soft"),
    [
        (cover("<Shift>E</Shift><Min>3</Min>"), 2, 0),
        (cover("<Shift>E</Shift><Min>3</Min>", weights="<MinUnderStaffing>7</MinUnderStaffing>"), 0, 14),
        (cover('<Shift>E</Shift><Min weight="2" function="Quadratic">4</Min>'), 0, 18),
        (cover('<Shift>E</Shift><Min weight="2" function="Constant">4</Min>'), 0, 2),
        (cover('<Shift>E</Shift><Min weight="2" function="Constraint">4</Min>'), 3, 0),
        (cover('<Shift>E</Shift><Min weight="100">2</Min><Preferred>3</Preferred>', weights=PREFERENCES), 0, 110),
        (cover("<ShiftGroup>N</ShiftGroup><Preferred>0</Preferred>", weights=PREFERENCES), 0, 4),
        (cover('<Skill>senior</Skill><Shift>L</Shift><Min weight="1">1</Min>'), 0, 1),
        (cover('<SkillGroup>any</SkillGroup><ShiftGroup>N</ShiftGroup><Max weight="1">0</Max>'), 0, 2),
        (cover(period(12, 14) + '<Max weight="1">0</Max>'), 0, 2),
        (cover(period(12, 15) + '<Max weight="1">0</Max>'), 0, 1),
        (cover("<Shift>E</Shift><Min>3</Min>", ON_MONDAY.format('<Shift>E</Shift><Min weight="0">5</Min>')), 0, 0),
        (cover("<Shift>E</Shift><Min>3</Min>", ON_MONDAY.format("<Shift>L</Shift><Min>1</Min>")), 2, 0),
        (cover(period(8, 9) + "<Min>3</Min>", ON_MONDAY.format(period(9, 10) + "<Min>1</Min>")), 2, 0),
    ],
)
def test_cover_charges_what_the_format_says(rest, hard, soft):
    assert report("E - - - - - -", "L - - - - - -", rest=rest).score == Score(hard, soft)


def test_last_nights_shift_covers_the_early_hours():
    rest = cover(period(6, 7) + '<Max weight="1">0</Max>').replace("Monday", "Tuesday")
    assert report("N - - - - - -", "- E - - - - -", rest=rest).score.soft == 2


@pytest.mark.parametrize(
    ("tag", "what", "costly"),
    [
        ("DayOff", "", "ELN"),
        ("DayOn", "", "-"),
        ("ShiftOff", "<ShiftTypeID>E</ShiftTypeID>", "E"),
        ("ShiftOn", "<Shift>E</Shift>", "LN-"),
        ("ShiftOn", "<ShiftGroupID>N</ShiftGroupID>", "N-"),
        ("ShiftOn", f"<ShiftGroup>{shifts('LN')}</ShiftGroup>", "E-"),
    ],
)
def test_a_request_costs_its_weight_once(tag, what, costly):
    rest = f'<{tag}Requests><{tag} weight="4">{what}<EmployeeID>a</EmployeeID><Day>0</Day></{tag}></{tag}Requests>'
    costs = {code: report(f"{code} - - - - - -", rest=rest).score.soft for code in "ELN-"}
    assert costs == {code: 4 * (code in costly) for code in "ELN-"}


def fixed(*assignments):
    inner = "".join(f"<Assign><Shift>{code}</Shift><Day>{day}</Day></Assign>" for code, day in assignments)
    return f"<FixedAssignments><Employee><EmployeeID>a</EmployeeID>{inner}</Employee></FixedAssignments>"


def test_fixed_assignments_are_hard_and_the_only_way_to_a_manual_shift():
    parts = {"rest": fixed(("N", 0), ("-", 1)), "N": "<AutoAllocate>false</AutoAllocate>"}
    assert report("E E - - - - -", **parts).score == Score(2, 0)
    assert ["N" in read(**parts).lowered.offered("a", day) for day in (0, 2)] == [True, False]


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (text(contract="<Conditionals/>"), 13, "<Conditionals> in <Contract> is not understood"),
        (text(contract='<MaxSeq value="2" shift="$" var="x"/>'), 13, '"var" in <MaxSeq>'),
        (text(contract=match("<Any/>" + shifts("E"))), 13, "<Any> in <Pattern>"),
        (text(contract=match(shifts("X"))), 13, '"X" is not a shift'),
        (text(contract=match("")), 13, "at least 1"),
        (text(contract=match(shifts("E"), limit=at_most(1, "Cubic"))), 13, "Cubic"),
        (text(contract='<MaxTot value="two" shift="E"/>'), 13, "whole number"),
        (text(contract='<MaxTot value="2" shift="E" weight="999999999"/>'), 13, "weight"),
        (text(contract='<MaxTot shift="E"/>'), 13, '<MaxTot> needs the attribute "value"'),
        (text(rest="<EmployeePairings/>"), 20, "<EmployeePairings>"),
        (text(rest=fixed(("E", 7))), 20, "outside the period"),
        (text(rest=fixed(("E", 1), ("L", 1))), 20, "second fixed assignment"),
        (text(rest=cover(period(5, 23) + "<Min>1</Min>")), 20, "No shift lasts"),
        (text(rest="<EndDate>2027-05-10</EndDate>"), 20, "already"),
        (text(rest="<Open>"), 21, "Not valid XML"),
        (text(rest="<a>" * 5000), 20, "nested too deeply"),
        (text().replace('Employee ID="b"', 'Employee ID="a"'), 18, "more than one"),
        (text().replace("2027-05-09", "2027-05-01"), 3, "must have 1 to"),
        (text().replace("3.0.xsd", "2.4.xsd"), 2, "version 2.4"),
        (text().replace("\n", '\n<!DOCTYPE x [<!ENTITY e "more">]>\n', 1), 2, "<!DOCTYPE> is refused"),
        ("<Roster/>", 1, "<Roster> is not a problem"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_not_understood_is_refused_by_name_and_line(content, line, words):
    with pytest.raises(InputError) as refusal:
        read_plan(content.encode())
    assert refusal.value.place.split(",")[0] == f"Line {line}"
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("declared", "saved"),
    [("ISO-8859-1", "latin-1"), ("ISO-8859-1", "utf-8"), ("UTF-8", "utf-16"), ("UTF-8", "utf-8-sig")],
)
def test_a_file_is_read_whatever_an_editor_saved_it_as(declared, saved):
    content = ("\r\n" + text().replace("UTF-8", declared)).encode(saved)
    assert read_plan(content).problem == read()
