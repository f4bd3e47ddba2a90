"""SchedulingPeriod cover as demand."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date, time

from rostering.roster.formats.scheduling_period.prices import Price, price
from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import Ward, minutes_between
from rostering.roster.rules import Demand
from rostering.week import DAY_MINUTES

Limit = tuple[int, Price]
Line = tuple[object, Demand]
"""What the file says a cover is about, and a demand without its days."""

_WEIGHTS = ("MinUnderStaffing", "MaxOverStaffing", "PrefUnderStaffing", "PrefOverStaffing")


class CoverReader:
    def __init__(self, root: Node, ward: Ward, skills: Collection[str]) -> None:
        self.root, self.ward, self.skills = root, ward, skills
        self.skill_groups = {}
        for key, node in root.by_id("SkillGroups", "SkillGroup").items():
            if not node.has("Skill"):
                raise node.fault(f'The skill group "{key}" is empty. Give it a <Skill>.')
            self.skill_groups[key] = tuple(skill.key("skill", skills) for skill in node.all("Skill"))
        weights = root.optional("CoverWeights") or Node("CoverWeights", root.line)
        self.weights = {tag: weights.optional(tag) for tag in _WEIGHTS}
        self.functions = {tag: node.optional("@function") for tag, node in self.weights.items() if node}

    def rules(self) -> Iterator[Demand]:
        weekly: dict[int, list[Line]] = defaultdict(list)
        dated: dict[date, list[Line]] = defaultdict(list)
        for block in self.root.within("CoverRequirements", "DayOfWeekCover", "DateSpecificCover"):
            if block.tag == "DayOfWeekCover":
                lines = weekly[block.one("Day").weekday()]
            else:
                lines = dated[self.ward.date_in(block.one("Date", "Day"))]
            for cover in block.all("Cover"):
                with cover.blamed():
                    lines += self._lines(cover)
        for day, lines in dated.items():
            # Two time periods can come down to the same shifts. A date's cover of one must not replace the other.
            named, subjects = {about for about, _ in lines}, {demand.subject for _, demand in lines}
            lines += [line for line in weekly[day.weekday()] if line[0] not in named and line[1].subject in subjects]
        for demand, weekdays in _gathered(weekly):
            yield demand.replace(weekdays=weekdays if len(weekdays) < 7 else ())
        for demand, dates in _gathered(dated):
            yield demand.replace(dates=dates)

    def _lines(self, cover: Node) -> Iterator[Line]:
        cover.notes("Label")
        skills = self._skills(cover.optional("Skill", "SkillGroup"))
        what = cover.one("Shift", "ShiftGroup", "TimePeriod")
        about: object
        if what.tag == "TimePeriod":
            about = period = what.one("Start").as_time(), what.one("End").as_time()
            shifts, overnight = self._on_duty(*period, 0), self._on_duty(*period, DAY_MINUTES)
            if not shifts and not overnight:
                raise what.fault("No shift lasts through this <TimePeriod>. Split it where the shifts change.")
        else:
            about, overnight = (shifts := self.ward.shifts_in(what)), ()
        if not cover.has("Min", "Max", "Preferred"):
            raise cover.fault("<Cover> needs <Min>, <Max> or <Preferred>.")
        # A demand of at least nobody costs nothing, and still replaces the weekday's cover.
        nobody = Demand(shifts=shifts, overnight=overnight, skills=skills, least=0)
        least, most, preferred = cover.optional("Min"), cover.optional("Max"), cover.optional("Preferred")
        demands = _between(nobody, self._limit(least, "MinUnderStaffing"), self._limit(most, "MaxOverStaffing"))
        demands += _between(
            nobody.replace(label="Preferred cover") if preferred and (least or most) else nobody,
            self._limit(preferred, "PrefUnderStaffing"),
            self._limit(preferred, "PrefOverStaffing"),
        )
        yield from (((about, skills), demand) for demand in demands or [nobody])

    def _skills(self, node: Node | None) -> tuple[str, ...]:
        if node is None:
            return ()
        if node.tag == "Skill":
            return (node.key("skill", self.skills),)
        return self.skill_groups[node.key("skill group", self.skill_groups)]

    def _on_duty(self, start: time, end: time, earlier: int) -> tuple[str, ...]:
        """The shifts that last through a time period, among those of the day that began `earlier` minutes before."""
        begins, length = earlier + start.hour * 60 + start.minute, minutes_between(start, end)
        starts = {code: s.start.hour * 60 + s.start.minute for code, s in self.ward.shifts.items() if s.start}
        return tuple(c for c, at in starts.items() if at <= begins <= at + self.ward.shifts[c].minutes - length)

    def _limit(self, node: Node | None, usual: str) -> Limit | None:
        if node is None:
            return None
        own, function = node.optional("@weight"), node.optional("@function")
        cost = price(own or self.weights[usual], function or (None if own else self.functions.get(usual)))
        return (node.number(), cost) if cost.weight else None


def _between(base: Demand, least: Limit | None, most: Limit | None) -> list[Demand]:
    if least and most and least[0] <= most[0] and least[1].shape == most[1].shape:
        return [base.replace(least=least[0], most=most[0], excess_weight=most[1].weight, **least[1]._asdict())]
    demands = [base.replace(least=least[0], **least[1]._asdict())] if least else []
    return demands + ([base.replace(least=None, most=most[0], **most[1]._asdict())] if most else [])


def _gathered(by_day: dict[int, list[Line]] | dict[date, list[Line]]) -> Iterator[tuple[Demand, tuple[object, ...]]]:
    """Each demand with all the days that have it. One that a day has twice is charged twice."""
    days: dict[tuple[Demand, int], list[object]] = defaultdict(list)
    for day, lines in sorted(by_day.items()):
        seen: dict[Demand, int] = defaultdict(int)
        for _, demand in lines:
            seen[demand] += 1
            days[demand, seen[demand]].append(day)
    return ((demand, tuple(found)) for (demand, _), found in days.items())
