"""A SchedulingPeriod contract as rules. A match that says what a plainer rule says becomes that rule."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from rostering.roster.formats.scheduling_period.prices import price
from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import Ward
from rostering.roster.rules import (
    AnyRule,
    ConsecutiveDaysOff,
    ConsecutiveShifts,
    ForbiddenSequence,
    Hours,
    MinRest,
    PatternCount,
    ShiftCount,
    Unavailable,
    WeekendCount,
)
from rostering.roster.rules.sequences import Pattern

Fields = dict[str, Any]
"""Some of a rule's fields."""

_FREE, _WORK = ("-",), ("$",)
_WORKED_WEEKEND = {Pattern(days=days, weekday=5) for days in ((_WORK, _FREE), (_FREE, _WORK), (_WORK, _WORK))}


@dataclass(frozen=True)
class ContractReader:
    ward: Ward
    unit: int
    """The minutes in a time unit."""
    contracts: tuple[str, ...] = ()
    people: tuple[str, ...] = ()

    def rules(self, contract: Node) -> Iterator[AnyRule]:
        readers = (
            (contract.all("MinRestTime"), self._rest),
            (contract.all("ValidShifts"), self._valid_shifts),
            (contract.all("MinSeq", "MaxSeq"), self._run),
            (contract.all("MinTot", "MaxTot"), self._total),
            (contract.all("MinWeekends", "MaxWeekends"), self._weekends),
            (contract.within("Workload", "TimeUnits"), self._workload),
            (contract.within("Patterns", "Match"), self._match),
        )
        for nodes, read in readers:
            for node in nodes:
                with node.blamed():
                    yield from read(node)

    def _priced(self, weight: Node | None, function: Node | None, **more: Any) -> list[Fields]:
        """The fields that every rule has, or nothing at a weight of 0."""
        cost = price(weight, function)
        return [{"contracts": self.contracts, "people": self.people, **cost._asdict(), **more}] if cost.weight else []

    def _short_limit(self, node: Node) -> list[Fields]:
        """A limit that is one element with attributes."""
        node.notes("@label")
        bound = {_side(node): node.one("@value").number()} if node.tag not in ("MinRestTime", "ValidShifts") else {}
        return self._priced(node.optional("@weight"), node.optional("@function"), **bound)

    def _long_limits(self, parent: Node) -> Iterator[tuple[Fields, str]]:
        """Each <Min> and <Max>, with its label."""
        for node in parent.all("Min", "Max"):
            weight, label = node.optional("Weight"), node.text_of("Label")
            function = weight.optional("@function") if weight else None
            for fields in self._priced(weight, function, **{_side(node): node.one("Count").number()}):
                yield fields, label

    def _region(self, node: Node) -> dict[str, date]:
        """A region may end after the period does. It is cut short there."""
        region = {}
        if first := node.optional("RegionStart", "RegionStartDate", "@start"):
            region["first"] = self.ward.date_in(first)
        if last := node.optional("RegionEnd", "RegionEndDate", "@end"):
            region["last"] = min(replace(self.ward, days=2 * self.ward.days + 7).date_in(last), self._last_day)
            if region["last"] < region.get("first", self.ward.start):
                raise last.fault("The region ends before it starts.")
        return {end: day for end, day in region.items() if (end, day) not in self._whole_period}

    @property
    def _last_day(self) -> date:
        return self.ward.start + timedelta(self.ward.days - 1)

    @property
    def _whole_period(self) -> set[tuple[str, date]]:
        return {("first", self.ward.start), ("last", self._last_day)}

    def _listed_codes(self, node: Node) -> tuple[str, ...]:
        """The codes in a `shift` or `shiftGroup` attribute, which lists IDs with commas. A shift wins over a group."""
        named = node.one("@shift", "@shiftGroup")
        codes: list[str] = []
        for key in filter(None, map(str.strip, named.text.split(","))):
            is_group = named.tag == "@shiftGroup" or (key in self.ward.shift_groups and key not in self.ward.shifts)
            codes += _FREE if key == "-" else self.ward.shifts_in(Node("Group" if is_group else "", node.line, key))
        if not codes and node.tag != "ValidShifts":
            raise named.fault(f"{node.name} names no shift.")
        return tuple(dict.fromkeys(codes))

    def _as_shifts(self, codes: tuple[str, ...]) -> tuple[str, ...]:
        """A rule that names no shift is about all of them."""
        return codes if codes != _WORK and self.ward.other_shifts(codes) else ()

    def _all_but(self, codes: tuple[str, ...]) -> tuple[str, ...]:
        return self.ward.other_shifts(codes) + (() if "-" in codes else _FREE)

    def _rest(self, node: Node) -> Iterator[AnyRule]:
        shifts = self._as_shifts(self._listed_codes(node)) if node.has("@shift", "@shiftGroup") else ()
        for fields in self._short_limit(node):
            yield MinRest(minutes=node.number(), shifts=shifts, **fields)

    def _valid_shifts(self, node: Node) -> Iterator[AnyRule]:
        barred = self.ward.other_shifts(self._listed_codes(node))
        yield from (Unavailable(shifts=barred, **fields) for fields in self._short_limit(node) if barred)

    def _weekends(self, node: Node) -> Iterator[AnyRule]:
        yield from (WeekendCount(**fields) for fields in self._short_limit(node))

    def _total(self, node: Node) -> Iterator[AnyRule]:
        patterns, region = (Pattern(days=(self._listed_codes(node),)),), self._region(node)
        yield from (self._counting(patterns, region, fields, "") for fields in self._short_limit(node))

    def _run(self, node: Node) -> Iterator[AnyRule]:
        codes, region, label = self._listed_codes(node), self._region(node), node.text_of("@label")
        for fields in self._short_limit(node):
            if codes == _FREE and not region:
                yield ConsecutiveDaysOff(**fields)
            elif "-" not in codes and not region:
                yield ConsecutiveShifts(shifts=self._as_shifts(codes), **fields)
            elif fields["shape"] != "linear":
                raise node.fault(f"{node.name} on part of the period, or on days off and shifts, must be Linear.")
            elif patterns := self._bad_runs(codes, fields.pop("least", None), fields.pop("most", None)):
                yield PatternCount(patterns=patterns, most=0, label=label or "Days in a row", **region, **fields)

    def _bad_runs(self, codes: tuple[str, ...], least: int | None, most: int | None) -> tuple[Pattern, ...]:
        """Patterns that match once for each day by which a run is too long or too short."""
        if most is not None:
            return (Pattern(days=(codes,) * (most + 1)),) if most < self.ward.days else ()
        others, shortest = self._all_but(codes), min(least or 0, self.ward.days)
        lengths = (length for length in range(1, shortest) for _ in range(shortest - length) if others)
        return tuple(Pattern(days=(others, *[codes] * length, others)) for length in lengths)

    def _workload(self, node: Node) -> Iterator[AnyRule]:
        named, region = node.optional("ShiftGroup", "Shift"), self._region(node)
        shifts = self._as_shifts(self.ward.shifts_in(named)) if named else ()
        for fields, _ in self._long_limits(node):
            minutes = {side: fields[side] * self.unit for side in ("least", "most") if side in fields}
            charged = {} if fields["weight"] == "hard" else {"charged_per": self.unit}
            yield Hours(shifts=shifts, **region, **fields | minutes | charged)

    def _match(self, node: Node) -> Iterator[AnyRule]:
        if not node.has("Pattern") or not node.has("Min", "Max"):
            raise node.fault("<Match> needs a <Pattern>, and <Min> or <Max>.")
        patterns, region = tuple(map(self._pattern, node.all("Pattern"))), self._region(node)
        yield from (self._counting(patterns, region, *limit) for limit in self._long_limits(node))

    def _pattern(self, node: Node) -> Pattern:
        days = []
        for day in node.all("Shift", "ShiftGroup", "NotShift", "NotGroup"):
            wild = day.text in ("-", "*") and day.tag == "Shift"
            codes = (day.text,) if wild or (day.tag, day.text) == ("NotShift", "-") else self.ward.shifts_in(day)
            codes = self._all_but(codes) if day.tag.startswith("Not") else codes
            days.append(codes if "-" in codes or self.ward.other_shifts(codes) else _WORK)
        start, weekday = node.optional("Start", "StartDate"), node.optional("StartDay")
        with node.blamed():
            return Pattern(
                days=tuple(days),
                start=self.ward.date_in(start) if start else None,
                weekday=weekday.weekday() if weekday else None,
            )

    def _counting(self, patterns: tuple[Pattern, ...], region: dict[str, date], fields: Fields, label: str) -> AnyRule:
        first, alone = patterns[0], len(patterns) == 1
        if alone and first == Pattern(days=first.days[:1]) and not {"-", "*"} & set(first.days[0]):
            return ShiftCount(shifts=self._as_shifts(first.days[0]), **region, **fields)
        splits_a_weekend = self.ward.start.weekday() == 6 or self._last_day.weekday() == 5
        if len(patterns) == 3 and set(patterns) == _WORKED_WEEKEND and not region and not splits_a_weekend:
            return WeekendCount(**fields)
        if alone and fields.get("most") == 0 and fields["shape"] == "linear" and not region:
            return ForbiddenSequence(pattern=first, label=label, **{k: v for k, v in fields.items() if k != "most"})
        return PatternCount(patterns=patterns, label=label or _heading(patterns, fields), **region, **fields)


def _side(limit: Node) -> str:
    return "least" if limit.tag.startswith("Min") else "most"


def _heading(patterns: tuple[Pattern, ...], fields: Fields) -> str:
    if fields.get("most") == 0:
        return ForbiddenSequence.title
    if all(pattern == Pattern(days=(_FREE,)) for pattern in patterns):
        return "Number of days off"
    starts = (pattern.start.weekday() if pattern.start else pattern.weekday for pattern in patterns)
    return "Weekend patterns" if all(weekday in (4, 5, 6) for weekday in starts) else ""
