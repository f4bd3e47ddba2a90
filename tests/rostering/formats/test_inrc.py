import pytest

from rostering.errors import InputError
from rostering.files import read_plan
from rostering.roster.checker import score
from rostering.roster.roster import Roster
from tests.wards import cells

WARD = """<SchedulingPeriod ID="tiny">
<StartDate>2010-01-01</StartDate><EndDate>2010-01-10</EndDate>
<Skills><Skill>Head</Skill></Skills>
<ShiftTypes>
<Shift ID="E"><StartTime>06:30:00</StartTime><EndTime>14:30:00</EndTime><Description>Early</Description></Shift>
<Shift ID="N"><StartTime>22:30:00</StartTime><EndTime>06:30:00</EndTime><Skills><Skill>Head</Skill></Skills></Shift>
</ShiftTypes>
<Patterns>{patterns}</Patterns>
<Contracts><Contract ID="0"><WeekendDefinition>{weekend}</WeekendDefinition>
{contract}
</Contract></Contracts>
<Employees><Employee ID="a"><ContractID>0</ContractID></Employee></Employees>
{rest}
</SchedulingPeriod>"""


def read(**parts):
    usual = {"patterns": "", "weekend": "SaturdaySunday", "contract": "", "rest": ""}
    return read_plan(WARD.format(**usual | parts).encode()).problem


def scored(row, **parts):
    """The row starts on a Friday."""
    return score(read(**parts), Roster(rows={"a": cells(row)}))


@pytest.mark.parametrize(
    ("tag", "value", "row", "times"),
    [
        ("MaxNumAssignments", 2, "E E E E - - - - - -", 2),
        ("MinNumAssignments", 5, "E E E E - - - - - -", 1),
        ("MaxConsecutiveWorkingDays", 2, "E E E E - - - - - -", 2),
        ("MinConsecutiveWorkingDays", 3, "E - - - - - - - E E", 3),
        ("MaxConsecutiveFreeDays", 5, "E - - - - - - - E E", 2),
        ("MinConsecutiveFreeDays", 2, "- E E E E E E E E -", 2),
        ("MaxConsecutiveWorkingWeekends", 1, "- E - - - - - - - E", 1),
        ("MinConsecutiveWorkingWeekends", 2, "- E - - - - - - - -", 1),
        ("MaxWorkingWeekendsInFourWeeks", 1, "- E - - - - - - E E", 1),
    ],
)
def test_a_limit_counts_only_when_it_is_on(tag, value, row, times):
    costs = [scored(row, contract=f'<{tag} on="{on}" weight="3">{value}</{tag}>').soft for on in (1, 0)]
    assert costs == [3 * times, 0]


@pytest.mark.parametrize(
    ("tag", "weekend", "row", "times"),
    [
        ("CompleteWeekends", "SaturdaySunday", "- E - - - - - - E N", 1),
        ("CompleteWeekends", "FridaySaturdaySunday", "E - E - - - - - - -", 4),
        ("CompleteWeekends", "SaturdaySundayMonday", "- E E - - - - - - -", 1),
        ("CompleteWeekends", "FridaySaturdaySundayMonday", "- E E - - - - - - -", 2),
        ("IdenticalShiftTypesDuringWeekend", "SaturdaySunday", "- E - - - - - - E N", 3),
        ("NoNightShiftBeforeFreeWeekend", "SaturdaySunday", "N - - - - - - - - -", 0),
        ("TwoFreeDaysAfterNightShifts", "SaturdaySunday", "N N - E N E N - - E", 2),
        ("AlternativeSkillCategory", "SaturdaySunday", "N N E - - - - - - -", 2),
    ],
)
def test_a_switch_counts_only_when_it_is_true(tag, weekend, row, times):
    costs = [scored(row, weekend=weekend, contract=f'<{tag} weight="3">{on}</{tag}>').soft for on in ("true", "false")]
    assert costs == [3 * times, 0]


@pytest.mark.parametrize(
    ("entries", "row", "times"),
    [
        ("N Any, E Any", "N E N E - - - - - -", 2),
        ("Any Any, None Any, Any Any", "N - N - - E - E E E", 2),
        ("N Any, E Monday", "N E N E - - - - - -", 1),
        ("None Friday, Any Saturday, Any Sunday", "- - E - - - - - E E", 2),
        ("None Friday, Any Saturday, Any Sunday", "E - E - - - - - - -", 0),
    ],
)
def test_unwanted_patterns(entries, row, times):
    entry = '<PatternEntry index="{}"><ShiftType>{}</ShiftType><Day>{}</Day></PatternEntry>'
    inner = "".join(entry.format(index, *each.split()) for index, each in enumerate(entries.split(",")))
    patterns = f'<Pattern ID="p" weight="2"><PatternEntries>{inner}</PatternEntries></Pattern>'
    contract = "<UnwantedPatterns><Pattern>p</Pattern></UnwantedPatterns>"
    assert scored(row, patterns=patterns, contract=contract).soft == 2 * times


def test_cover_is_hard_and_exact_and_a_date_replaces_its_weekday():
    cover = "<Cover><Shift>E</Shift><Preferred>{}</Preferred></Cover>"
    fridays = f"<DayOfWeekCover><Day>Friday</Day>{cover.format(1)}</DayOfWeekCover>"
    dated = f"<DateSpecificCover><Date>2010-01-08</Date>{cover.format(0)}</DateSpecificCover>"
    rest = f"<CoverRequirements>{fridays}{dated}</CoverRequirements>"
    rows = ("E - - - - - - - - -", "- - - - - - - - - -", "E N - - - - - E - -")
    assert [scored(row, rest=rest).hard for row in rows] == [0, 1, 2]


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"contract": "<MaxOvertime>3</MaxOvertime>"}, "Line 10: <MaxOvertime> in <Contract> is not understood"),
        ({"contract": "<SingleAssignmentPerDay>false</SingleAssignmentPerDay>"}, "Line 10: .* must be true"),
        ({"contract": "<UnwantedPatterns><Pattern>9</Pattern></UnwantedPatterns>"}, 'Line 10: "9" is not a pattern'),
        ({"weekend": "Sunday"}, "Line 9: <WeekendDefinition>"),
    ],
)
def test_what_is_not_understood_is_refused(parts, words):
    with pytest.raises(InputError, match=words):
        read(**parts)
