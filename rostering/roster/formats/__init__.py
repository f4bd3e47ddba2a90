"""The file formats of roster problems and rosters, told apart by their content."""

from collections.abc import Callable

from rostering.decoding import decode, is_workbook
from rostering.roster.formats import curtois_qu, grid, inrc, xml_rosters, xml_tree
from rostering.roster.formats.scheduling_period import reader as scheduling_period
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

WRITERS: dict[str, Callable[[Problem, Roster], bytes]] = {
    "roster": xml_rosters.write_roster,
    "xml": xml_rosters.write_solution,
}


def read_problem(content: bytes) -> Problem | None:
    if is_workbook(content):
        return None
    text = decode(content)
    if xml_tree.is_xml(text):
        return _read_xml_problem(xml_tree.parse(content))
    return curtois_qu.read_problem(text) if curtois_qu.recognises(text) else None


def read_roster(problem: Problem, content: bytes) -> Roster:
    if not is_workbook(content) and xml_tree.is_xml(decode(content)):
        return xml_rosters.read_roster(problem, xml_tree.parse(content))
    return grid.read_roster(problem, content)


def _read_xml_problem(root: xml_tree.Node) -> Problem:
    if root.tag != "SchedulingPeriod":
        raise root.fault(f"{root.name} is not a problem. A problem in XML is a <SchedulingPeriod>.")
    scheduling_period.require_version_3(root)
    problem = inrc.read_problem(root) if inrc.recognises(root) else scheduling_period.read_problem(root)
    root.require_all_read()
    return problem
