"""The XML of the first International Nurse Rostering Competition (2010), scored as its evaluator scores it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import Any

from rostering.errors import InputError
from rostering.roster.employee import Contract, Employee
from rostering.roster.formats.limits import paired
from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import Ward, minutes_between, requests, weight_in
from rostering.roster.problem import Problem
from rostering.roster.rules import (
    AnyRule,
    CompleteWeekends,
    ConsecutiveDaysOff,
    ConsecutiveShifts,
    ConsecutiveWeekends,
    Demand,
    ForbiddenSequence,
    IdenticalWeekendShifts,
    PatternCount,
    RequiredSkills,
    ShiftCount,
    WeekendCount,
)
from rostering.roster.rules.sequences import Pattern
from rostering.roster.shift import Shift

RuleMaker = Callable[..., AnyRule]

_WEEKENDS = {
    "SaturdaySunday": None,
    "FridaySaturdaySunday": (4, 5, 6),
    "FridaySaturdaySundayMonday": (4, 5, 6, 0),
    "SaturdaySundayMonday": (5, 6, 0),
}


def recognises(root: Node) -> bool:
    marks = ("SingleAssignmentPerDay", "WeekendDefinition", "MaxNumAssignments", "UnwantedPatterns")
    contracts = root.within("Contracts", "Contract")
    return "competition" in root.text_of("@schema") or any(contract.has(*marks) for contract in contracts)


def read_problem(root: Node) -> Problem:
    ward = Ward.of(root)
    root.notes("@OrganisationID")
    skills = tuple(skill.text for skill in root.within("Skills", "Skill"))
    contracts = root.by_id("Contracts", "Contract")
    for code, node in root.by_id("ShiftTypes", "Shift").items():
        with node.blamed():
            start = node.one("StartTime").as_time()
            minutes = minutes_between(start, node.one("EndTime").as_time())
            name = node.text_of("Description")
            ward.shifts[code] = Shift(id=code, name=name, start=start, minutes=minutes, skills=_skills(node))
    for key, node in root.by_id("Employees", "Employee").items():
        with node.blamed():
            contract = node.one("ContractID").key("contract", contracts)
            ward.employees[key] = Employee(id=key, name=node.text_of("Name"), contract=contract, skills=_skills(node))
    patterns = {key: _unwanted(node, ward) for key, node in root.by_id("Patterns", "Pattern").items()}
    rules = [rule for key, node in contracts.items() for rule in paired(_contract_rules(key, node, ward, patterns))]
    with root.blamed():
        return Problem(
            title=root.text_of("@ID"),
            start=ward.start,
            days=ward.days,
            skills=skills,
            shifts=tuple(ward.shifts.values()),
            contracts=tuple(Contract(id=key, name=node.text_of("Description")) for key, node in contracts.items()),
            employees=tuple(ward.employees.values()),
            rules=(*rules, *requests(root, ward), *_cover(root, ward)),
        )


def _skills(node: Node) -> tuple[str, ...]:
    return tuple(skill.text for skill in node.within("Skills", "Skill"))


def _contract_rules(key: str, contract: Node, ward: Ward, patterns: dict[str, RuleMaker | None]) -> Iterator[AnyRule]:
    definition = contract.optional("WeekendDefinition")
    weekend = _WEEKENDS[definition.among(_WEEKENDS)] if definition else None
    limits: dict[str, RuleMaker] = {
        "NumAssignments": ShiftCount,
        "ConsecutiveWorkingDays": partial(ConsecutiveShifts, edges="closed"),
        "ConsecutiveFreeDays": partial(ConsecutiveDaysOff, edges="closed"),
        "ConsecutiveWorkingWeekends": partial(ConsecutiveWeekends, edges="closed", weekend=weekend),
        "WorkingWeekendsInFourWeeks": partial(WeekendCount, out_of=4, weekend=weekend),
    }
    switches: dict[str, RuleMaker] = {
        "CompleteWeekends": partial(CompleteWeekends, weekend=weekend),
        "IdenticalShiftTypesDuringWeekend": partial(IdenticalWeekendShifts, weekend=weekend, free_days_differ=True),
        "TwoFreeDaysAfterNightShifts": partial(_two_free_days_after_nights, ward),
        "AlternativeSkillCategory": RequiredSkills,
    }
    for subject, make in limits.items():
        for prefix, side in (("Min", "least"), ("Max", "most")):
            if node := contract.optional(prefix + subject):
                on, weight = node.optional("@on"), weight_in(node.optional("@weight"))
                if (on is None or on.flag()) and weight:
                    with node.blamed():
                        yield make(contracts=(key,), weight=weight, **{side: node.number()})
    for tag, make in switches.items():
        if (node := contract.optional(tag)) and (weight := weight_in(node.optional("@weight"))) and node.flag():
            with node.blamed():
                yield make(contracts=(key,), weight=weight)
    for reference in contract.within("UnwantedPatterns", "Pattern"):
        if unwanted := patterns[reference.key("pattern", patterns)]:
            with reference.blamed():
                yield unwanted(contracts=(key,))
    if (single := contract.optional("SingleAssignmentPerDay")) and not single.flag():
        raise single.fault("<SingleAssignmentPerDay> must be true: a roster has one shift a person a day.")
    # The evaluator never scored nights before a free weekend, so no published penalty includes them.
    contract.notes("SingleAssignmentPerDay", "NoNightShiftBeforeFreeWeekend")


def _two_free_days_after_nights(ward: Ward, **terms: Any) -> PatternCount:
    nights = tuple(code for code, shift in ward.shifts.items() if shift.is_night)
    if not nights:
        raise InputError("<TwoFreeDaysAfterNightShifts> is on, but no shift is under way at 03:00. Set it to false.")
    too_soon = ((nights, ward.other_shifts(nights)), (nights, ("-",), ("$",)))
    patterns = tuple(Pattern(days=days) for days in too_soon if all(days))
    return PatternCount(patterns=patterns, most=0, label="Two free days after nights", **terms)


def _unwanted(node: Node, ward: Ward) -> RuleMaker | None:
    """The rule that a pattern becomes in a contract that names it, or None if it has no weight."""
    entries = node.within("PatternEntries", "PatternEntry")
    entries.sort(key=lambda entry: index.number() if (index := entry.optional("@index")) else 0)
    wild = {"Any": "$", "None": "-"}
    named = [entry.one("ShiftType") for entry in entries]
    days = tuple((wild.get(shift.text) or ward.shift(shift),) for shift in named)
    anchors = ((offset, entry.one("Day")) for offset, entry in enumerate(entries))
    weekdays = {(day.weekday() - offset) % 7 for offset, day in anchors if day.text != "Any"}
    if len(weekdays) > 1:
        raise node.fault("The days of this <Pattern> do not follow each other.")
    weekday = min(weekdays, default=None)
    if not (weight := weight_in(node.optional("@weight"))):
        return None
    with node.blamed():
        if len(days) < 3 or days != (("-",), *[("$",)] * (len(days) - 1)):
            return partial(ForbiddenSequence, pattern=Pattern(days=days, weekday=weekday), weight=weight)
        # A free day and then work: the evaluator is content with work on any one of the days that follow.
        first_work = ((*[("-",)] * day, ("$",), *[("*",)] * (len(days) - day - 1)) for day in range(1, len(days)))
        patterns = tuple(Pattern(days=variant, weekday=weekday) for variant in first_work)
    label = "Free Friday before a working weekend" if (weekday, len(days)) == (4, 3) else "Free day before work"
    return partial(PatternCount, patterns=patterns, most=0, weight=weight, label=label)


def _cover(root: Node, ward: Ward) -> Iterator[Demand]:
    """Cover is hard and exact, so a shift that a weekday does not mention is worked by nobody."""
    weekly = {(code, weekday): 0 for code in ward.shifts for weekday in range(7)}
    dated: dict[tuple[str, date], int] = defaultdict(int)
    for block in root.within("CoverRequirements", "DayOfWeekCover", "DateSpecificCover"):
        when = block.one("Day").weekday() if block.tag == "DayOfWeekCover" else ward.date_in(block.one("Date"))
        for cover in block.all("Cover"):
            code, heads = ward.shift(cover.one("Shift")), cover.one("Preferred").number()
            if isinstance(when, date):
                dated[code, when] += heads
            else:
                weekly[code, when] += heads
    alike: dict[tuple[str, int], list[int]] = defaultdict(list)
    for (code, weekday), heads in weekly.items():
        alike[code, heads].append(weekday)
    for (code, heads), weekdays in alike.items():
        yield Demand(shifts=(code,), weekdays=tuple(weekdays) if len(weekdays) < 7 else (), least=heads, most=heads)
    for (code, day), heads in dated.items():
        yield Demand(shifts=(code,), dates=(day,), least=heads, most=heads)
