"""Rosters as XML: `.roster` beside SchedulingPeriod problems, and the solution files of INRC-2010."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from rostering.errors import InputError
from rostering.roster.cells import OFF, is_undecided
from rostering.roster.checker import score
from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import Ward
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

_ROSTER_NOTES = (
    *("SchedulingPeriodFile", "Penalty", "Violations", "DateFound", "FoundBy"),
    *("System", "CPU", "Algorithm", "CpuTime", "TimeStamp"),
)


def read_roster(problem: Problem, root: Node) -> Roster:
    ward = Ward(problem.start, problem.days)
    rows = {key: [OFF] * problem.days for key in problem.employee}
    for person, when, shift in _assignments(problem, root):
        key, on = person.key("person", rows), ward.date_in(when)
        code = OFF if shift.text == "-" else shift.key("shift", problem.codes - {OFF})
        if rows[key][problem.day_of(on)] != OFF:
            raise shift.fault(f'"{key}" has a second shift on {on}. A person has one shift a day.')
        rows[key][problem.day_of(on)] = code
    root.require_all_read()
    return Roster.empty(problem).with_rows(rows)


def _assignments(problem: Problem, root: Node) -> Iterator[tuple[Node, Node, Node]]:
    if root.tag == "Roster":
        root.notes(*_ROSTER_NOTES)
        for employee in root.all("Employee"):
            (person := employee.one("@ID")).key("person", problem.employee)
            yield from ((person, node.one("Day", "Date"), node.one("Shift")) for node in employee.all("Assign"))
    elif root.tag == "Solution":
        root.notes("SchedulingPeriodID", "Competitor", "SoftConstraintsPenalty")
        yield from ((node.one("Employee"), node.one("Date"), node.one("ShiftType")) for node in root.all("Assignment"))
    else:
        raise root.fault(f"{root.name} is not a roster. A roster in XML is a <Roster> or an INRC-2010 <Solution>.")


def write_roster(problem: Problem, roster: Roster) -> bytes:
    root = _element("Roster", SchedulingPeriodFile=f"{_title(problem)}.ros", Penalty=score(problem, roster).soft)
    for key in problem.employee:
        employee = SubElement(root, "Employee", ID=key)
        employee.extend([_element("Assign", Day=day, Shift=code) for day, code in _given(problem, roster, key)])
    return _document(root)


def write_solution(problem: Problem, roster: Roster) -> bytes:
    penalty = score(problem, roster).soft
    root = _element(
        "Solution", SchedulingPeriodID=_title(problem), Competitor="Steproster", SoftConstraintsPenalty=penalty
    )
    for key in problem.employee:
        for day, code in _given(problem, roster, key):
            root.append(_element("Assignment", Date=problem.date_of(day), Employee=key, ShiftType=code))
    return _document(root)


def _given(problem: Problem, roster: Roster, key: str) -> Iterator[tuple[int, str]]:
    for day, cell in enumerate(roster.rows[key]):
        if is_undecided(cell):
            place = f'"{key}" on {problem.day_name(day)}'
            raise InputError("XML cannot hold an undecided cell. Decide it, or write CSV or JSON.", place)
        if cell != OFF:
            yield day, cell


def _title(problem: Problem) -> str:
    return "".join(filter(str.isprintable, problem.title)) or "problem"


def _element(tag: str, **children: object) -> Element:
    element = Element(tag)
    for name, value in children.items():
        SubElement(element, name).text = str(value)
    return element


def _document(root: Element) -> bytes:
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"
