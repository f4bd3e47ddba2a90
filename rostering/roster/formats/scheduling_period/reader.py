"""The shifts, skills and people of a SchedulingPeriod file, and the problem that its parts add up to."""

import re
from collections.abc import Iterator
from datetime import date

from rostering.roster.employee import Contract, Employee
from rostering.roster.formats.limits import paired
from rostering.roster.formats.scheduling_period.contracts import ContractReader
from rostering.roster.formats.scheduling_period.cover import CoverReader
from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import Ward, minutes_between, requests
from rostering.roster.problem import Problem
from rostering.roster.rules import AnyRule, Request
from rostering.roster.shift import Shift

_MINUTES_IN_A_UNIT = (1, 6, 10, 15, 30, 60)


def require_version_3(root: Node) -> None:
    stated = re.search(r"SchedulingPeriod-?([0-9]+(?:\.[0-9]+)?)", root.text_of("@schema"))
    if (stated and not stated[1].startswith("3")) or root.has("MasterWeights"):
        version = stated[1] if stated and not stated[1].startswith("3") else "2 (it has <MasterWeights>)"
        raise root.fault(f"This is SchedulingPeriod version {version}, another language. Convert it to version 3.0.")


def read_problem(root: Node) -> Problem:
    ward = Ward.of(root)
    root.notes("@OrganisationID", "MetaInformation")
    skills = root.by_id("Skills", "Skill")
    for skill in skills.values():
        skill.notes("Label", "Name")
    unit = _read_shifts(root, ward)
    contracts = root.by_id("Contracts", "Contract")
    holders = _read_employees(root, ward, contracts)
    rules: list[AnyRule] = []
    for key, node in contracts.items():
        rules += paired(ContractReader(ward, unit, **_subjects(ward, key, holders[key])).rules(node))
    known_skills = {*skills, *(skill for employee in ward.employees.values() for skill in employee.skills)}
    rules += [*_fixed_assignments(root, ward), *requests(root, ward), *CoverReader(root, ward, known_skills).rules()]
    with root.blamed():
        return Problem(
            title=root.text_of("@ID"),
            start=ward.start,
            days=ward.days,
            skills=tuple(skills),
            shifts=tuple(ward.shifts.values()),
            contracts=tuple(Contract(id=key, name=node.text_of("Label")) for key, node in contracts.items()),
            employees=tuple(ward.employees.values()),
            rules=tuple(rules),
        )


def _read_shifts(root: Node, ward: Ward) -> int:
    """Returns the minutes in one of the file's time units, which are often hours or tenths of an hour."""
    nodes = root.by_id("ShiftTypes", "Shift")
    units = {code: given.number() for code, node in nodes.items() if (given := node.optional("TimeUnits"))}
    for code, node in nodes.items():
        with node.blamed():
            ward.shifts[code] = _shift(code, node, unpaid=units.get(code) == 0)
    units = {code: units.get(code, shift.minutes) for code, shift in ward.shifts.items()}
    unit = min(_MINUTES_IN_A_UNIT, key=lambda n: sum(abs(ward.shifts[c].minutes - n * units[c]) for c in units))
    for code, shift in ward.shifts.items():
        if units[code] * unit != shift.minutes:
            with nodes[code].blamed():
                ward.shifts[code] = shift.replace(paid_minutes=units[code] * unit)
    for key, node in root.by_id("ShiftGroups", "ShiftGroup").items():
        if not node.has("Shift"):
            raise node.fault(f'The shift group "{key}" is empty. Give it a <Shift>.')
        node.notes("Label", "Name")
        ward.shift_groups[key] = ward.shifts_in(node)
    return unit


def _shift(code: str, node: Node, *, unpaid: bool) -> Shift:
    start = node.one("StartTime").as_time()
    end, duration = node.optional("EndTime"), node.optional("Duration")
    if duration is not None:
        minutes = duration.number()
    elif end is not None:
        minutes = 0 if unpaid and end.as_time() == start else minutes_between(start, end.as_time())
    else:
        raise node.fault("<Shift> needs <EndTime> or <Duration>.")
    label, colour, automatic = node.text_of("Label"), node.text_of("Color"), node.optional("AutoAllocate")
    return Shift(
        id=code,
        name=node.text_of("Name") or label,
        start=start,
        minutes=minutes,
        manual=automatic is not None and not automatic.flag(),
        colour=colour if re.fullmatch("#[0-9a-fA-F]{6}", colour) else "",
    )


def _read_employees(root: Node, ward: Ward, contracts: dict[str, Node]) -> dict[str, list[str]]:
    """Returns who holds each contract. Of several, the one with the fewest holders becomes a person's own."""
    nodes = root.by_id("Employees", "Employee")
    held = {key: [each.key("contract", contracts) for each in node.all("ContractID")] for key, node in nodes.items()}
    holders = {contract: [key for key in nodes if contract in held[key]] for contract in contracts}
    for key, node in nodes.items():
        with node.blamed():
            ward.employees[key] = Employee(
                id=key,
                name=node.text_of("Name"),
                contract=min(held[key], key=lambda contract: len(holders[contract]), default=None),
                skills=tuple(skill.text for skill in node.within("Skills", "Skill")),
            )
    return holders


def _subjects(ward: Ward, contract: str, holders: list[str]) -> dict[str, tuple[str, ...]]:
    others = tuple(key for key in holders if ward.employees[key].contract != contract)
    if others and len(holders) == len(ward.employees):
        return {}
    return {"contracts": (contract,), "people": others}


def _fixed_assignments(root: Node, ward: Ward) -> Iterator[Request]:
    fixed: dict[tuple[str, date], str] = {}
    for employee in root.within("FixedAssignments", "Employee"):
        key = employee.one("EmployeeID", "@ID").key("person", ward.employees)
        for node in employee.all("Assign"):
            day, shift = ward.date_in(node.one("Date", "Day")), node.one("Shift")
            shifts = () if shift.text == "-" else ward.shifts_in(shift)
            if fixed.setdefault((key, day), shift.text) != shift.text:
                raise node.fault(f'"{key}" has a second fixed assignment on {day}. A person has one shift a day.')
            yield Request(people=(key,), day=day, work=bool(shifts), shifts=shifts)
