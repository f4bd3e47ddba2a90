"""What the two XML problem formats have in common: the period, IDs, weights and requests."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import Self

from rostering.roster.employee import Employee
from rostering.roster.formats.xml_tree import Node
from rostering.roster.problem import MAX_DAYS
from rostering.roster.rules import Request
from rostering.roster.rules.rule import Weight
from rostering.roster.shift import Shift
from rostering.week import DAY_MINUTES


@dataclass
class Ward:
    """The part of a problem that has been read so far, which the rest of its file refers to."""

    start: date
    days: int
    shifts: dict[str, Shift] = field(default_factory=dict)
    shift_groups: dict[str, tuple[str, ...]] = field(default_factory=dict)
    employees: dict[str, Employee] = field(default_factory=dict)

    @classmethod
    def of(cls, root: Node) -> Self:
        start, end = root.one("StartDate").as_date(), root.one("EndDate")
        days = (end.as_date() - start).days + 1
        if not 1 <= days <= MAX_DAYS:
            raise end.fault(f"From {start} to {end.text} is {days} days. The period must have 1 to {MAX_DAYS}.")
        return cls(start, days)

    def date_in(self, node: Node) -> date:
        """A day of the period, given as a date or as a number from 0."""
        day = (node.as_date() - self.start).days if "-" in node.text[1:] else node.number()
        if not 0 <= day < self.days:
            period = f"{self.start} (day 0) to {self.start + timedelta(self.days - 1)} (day {self.days - 1})"
            raise node.fault(f"{node.name} holds {node.text}, which is outside the period from {period}.")
        return self.start + timedelta(day)

    def shift(self, node: Node) -> str:
        return node.key("shift", self.shifts)

    def shifts_in(self, node: Node) -> tuple[str, ...]:
        """The shifts that an element names: one, a group by its ID, or a group that it lists itself."""
        if "Group" not in node.tag:
            return tuple(self.shifts) if node.text == "$" else (self.shift(node),)
        if node.has("Shift"):
            return tuple(map(self.shift, node.all("Shift")))
        return self.shift_groups[node.key("shift group", self.shift_groups)]

    def other_shifts(self, codes: Iterable[str]) -> tuple[str, ...]:
        named = set(codes)
        return tuple(code for code in self.shifts if code not in named)


def minutes_between(start: time, end: time) -> int:
    """An end that is not after the start is on the next day."""
    return ((end.hour - start.hour) * 60 + end.minute - start.minute) % DAY_MINUTES or DAY_MINUTES


def weight_in(node: Node | None) -> Weight:
    """With no weight a rule is hard. With a weight of 0 it costs nothing, and the reader leaves it out."""
    return "hard" if node is None else node.number()


def requests(root: Node, ward: Ward) -> Iterator[Request]:
    for tag in ("DayOff", "DayOn", "ShiftOff", "ShiftOn"):
        for node in root.within(f"{tag}Requests", tag):
            work, shifts = tag.endswith("On"), tuple[str, ...]()
            if tag.startswith("Shift"):
                named = node.one("ShiftTypeID", "Shift", "ShiftGroupID", "ShiftGroup")
                work, shifts = (not work, ()) if named.text == "-" else (work, ward.shifts_in(named))
            person = node.one("EmployeeID").key("person", ward.employees)
            day = ward.date_in(node.one("Date", "Day"))
            if weight := weight_in(node.optional("@weight")):
                with node.blamed():
                    yield Request(people=(person,), day=day, work=work, shifts=shifts, weight=weight)
