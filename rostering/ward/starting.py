"""A new ward, from nothing or from what a sheet shows."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, time
from statistics import median_low

from pydantic import Field

from rostering.frozen import Frozen
from rostering.roster import rules
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Absence, Shift
from rostering.sheets.importing import SheetImport
from rostering.ward.priorities import COVER_WEIGHT, WEIGHTS
from rostering.ward.public_holidays import public_holidays

HIGH, MEDIUM, LOW = WEIGHTS["high"], WEIGHTS["medium"], WEIGHTS["low"]
STARTER_RULES: tuple[rules.AnyRule, ...] = (
    rules.RequiredSkills(),
    rules.MinRest(minutes=11 * 60),
    rules.ConsecutiveShifts(most=6),
    rules.Hours(most=60 * 60, per="week"),
    rules.Hours(most=48 * 60, per="week", weight=MEDIUM),
    rules.WeekendCount(most=3, out_of=4, weight=HIGH),
    rules.CompleteWeekends(weight=LOW),
    rules.FairShare(of="minutes", weight=LOW, shape="linear"),
    rules.FairShare(of="nights", weight=LOW),
    rules.FairShare(of="weekends", weight=LOW),
    rules.FairShare(of="holidays", weight=LOW),
)
"""Common working-time rules. They are a starting point, and not legal advice."""
USUAL_SHIFTS = (
    Shift(id="E", name="Early", start=time(7), minutes=480),
    Shift(id="L", name="Late", start=time(15), minutes=480),
    Shift(id="N", name="Night", start=time(23), minutes=480),
)
USUAL_ABSENCES = (Absence(id="AL", name="Annual leave"), Absence(id="SL", name="Sick"))


class WardBasics(Frozen):
    title: str = Field(default="", max_length=200)
    zone: str = "UTC"
    holiday_calendar: str = ""
    starter_rules: bool = True


def new_ward(basics: WardBasics, start: date, days: int) -> Problem:
    """Three usual shifts that want one person each, and nobody yet."""
    demand = tuple(_demand(shift.id, 1, ()) for shift in USUAL_SHIFTS)
    return _set_up(basics, Problem(start=start, days=days, shifts=USUAL_SHIFTS, employees=(), rules=demand))


def ward_from_sheet(basics: WardBasics, sheet: SheetImport) -> tuple[Problem, Roster]:
    """The sheet's people, shifts and roster, with the demand that it shows: each weekday's middle head count."""
    ward, roster = sheet.applied_to(Roster.empty(sheet.ward))
    demand = () if sheet.choices.holds == "requests" else tuple(_usual_demand(ward, roster))
    return _set_up(basics, ward.replace(rules=(*demand, *ward.rules))), roster


def _set_up(basics: WardBasics, ward: Problem) -> Problem:
    calendar, names = basics.holiday_calendar, {absence.name for absence in ward.absences}
    absences = [each for each in USUAL_ABSENCES if each.id not in ward.codes and each.name not in names]
    return ward.replace(
        title=basics.title,
        zone=basics.zone,
        holiday_calendar=calendar,
        holidays=tuple(public_holidays(calendar, ward.start, ward.days) if calendar else ()),
        absences=(*ward.absences, *absences)[:20],
        rules=(*ward.rules, *(starter_rules(ward) if basics.starter_rules else ())),
    )


def starter_rules(ward: Problem) -> tuple[rules.AnyRule, ...]:
    if not (nights := tuple(sorted(ward.nights))):
        return STARTER_RULES
    return (
        *STARTER_RULES,
        rules.ConsecutiveShifts(shifts=nights, most=4, weight=HIGH),
        rules.MinRest(minutes=36 * 60, shifts=nights, after_run=True, weight=HIGH),
    )


def _usual_demand(ward: Problem, roster: Roster) -> Iterator[rules.Demand]:
    for code in ward.shift:
        heads = [sum(row[day] == code for row in roster.rows.values()) for day in range(ward.days)]
        weekdays = defaultdict(list)
        for weekday in range(7):
            seen = [count for day, count in enumerate(heads) if ward.weekday(day) == weekday]
            weekdays[median_low(seen or heads)].append(weekday)
        for count, days in weekdays.items():
            yield _demand(code, count, tuple(days) if len(days) < 7 else ())


def _demand(code: str, heads: int, weekdays: tuple[int, ...]) -> rules.Demand:
    return rules.Demand(
        shifts=(code,), weekdays=weekdays, least=heads, most=heads, weight=COVER_WEIGHT, excess_weight=MEDIUM
    )
