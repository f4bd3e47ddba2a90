"""A roster problem: the period, the shifts, the people and the rules."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import cached_property
from typing import Literal, Self
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import Field, field_validator, model_validator

from rostering.errors import InputError, require_distinct
from rostering.frozen import Frozen, Key
from rostering.roster.cells import OFF, Codes, Row, is_undecided, options
from rostering.roster.employee import Contract, Employee
from rostering.roster.lowering import Lowered, lower
from rostering.roster.rules import AnyRule, Demand, Leave, Request, RequiredSkills, Unavailable
from rostering.roster.rules.rule import Weekend
from rostering.roster.shift import Absence, Shift
from rostering.score import Violation
from rostering.wording import capitalised, day_name, listed

MAX_DAYS = 732
MAX_PEOPLE = 2000
MAX_SHIFTS = 100
MAX_CELLS = 250_000
MAX_RULES = 100_000


class Problem(Frozen):
    kind: Literal["roster"] = "roster"
    title: str = ""
    start: date = Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))
    days: int = Field(ge=1, le=MAX_DAYS)
    zone: str = "UTC"
    """The IANA time zone that shift times are local to."""
    weekend: Weekend = (5, 6)
    holidays: tuple[date, ...] = ()
    holiday_calendar: str = Field(default="", max_length=60)
    """The country ("DE") or region ("DE-BY") whose public holidays the next period gets."""
    skills: tuple[Key, ...] = ()
    """Skills to offer in the editors, beside those that people and shifts already name."""
    shifts: tuple[Shift, ...] = Field(max_length=MAX_SHIFTS)
    absences: tuple[Absence, ...] = Field(default=(), max_length=20)
    contracts: tuple[Contract, ...] = Field(default=(), max_length=MAX_PEOPLE)
    employees: tuple[Employee, ...] = Field(max_length=MAX_PEOPLE)
    rules: tuple[AnyRule, ...] = Field(default=(), max_length=MAX_RULES)

    @field_validator("zone")
    @classmethod
    def _known_zone(cls, zone: str) -> str:
        try:
            ZoneInfo(zone)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            raise ValueError(f'"{zone}" is not a time zone. Use a name such as "Europe/Amsterdam".') from None
        return zone

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.employees) * self.days > MAX_CELLS:
            size = f"{len(self.employees)} people for {self.days} days"
            raise InputError(f"A roster may have {MAX_CELLS:,} cells, and {size} is more. Plan a shorter period.")
        require_distinct("shift or absence", [shift.id for shift in self.shifts] + [a.id for a in self.absences])
        require_distinct("person", [employee.id for employee in self.employees])
        require_distinct("contract", [contract.id for contract in self.contracts])
        for index, employee in enumerate(self.employees):
            if employee.contract is not None:
                self.require("contract", [employee.contract], self.contract, f"employees[{index}]")
            if len(employee.history) > MAX_DAYS:
                raise InputError(f"The history may have {MAX_DAYS} days at most.", f"employees[{index}].history")
            self.require("code", employee.history, self.codes, f"employees[{index}].history")
        for index, rule in enumerate(self.rules):
            rule.require_known(self, f"rules[{index}]")
        return self

    @staticmethod
    def require(noun: str, used: Iterable[str], known: Iterable[str], place: str) -> None:
        for key in used:
            if key not in known:
                choices = ", ".join(sorted(filter(None, known))[:12])
                raise InputError(f'"{key}" is not a {noun} of this ward ({choices}). Correct it, or add it.', place)

    def require_day(self, day: int, place: str = "") -> None:
        if not 0 <= day < self.days:
            raise InputError(f"Day {day} is outside the period, whose days are 0 to {self.days - 1}.", place)

    def require_date(self, when: date, place: str) -> None:
        if not 0 <= self.day_of(when) < self.days:
            period = f"{self.start} to {self.date_of(self.days - 1)}"
            raise InputError(f"{when} is outside the period, which runs from {period}.", place)

    @cached_property
    def employee(self) -> dict[str, Employee]:
        return {employee.id: employee for employee in self.employees}

    @cached_property
    def everybody(self) -> tuple[str, ...]:
        return tuple(self.employee)

    @cached_property
    def shift(self) -> dict[str, Shift]:
        return {shift.id: shift for shift in self.shifts}

    @cached_property
    def contract(self) -> dict[str, Contract]:
        return {contract.id: contract for contract in self.contracts}

    @cached_property
    def working(self) -> Codes:
        return frozenset(self.shift)

    @cached_property
    def free(self) -> Codes:
        return frozenset({OFF, *(absence.id for absence in self.absences)})

    @cached_property
    def codes(self) -> Codes:
        return self.working | self.free

    @cached_property
    def nights(self) -> Codes:
        return frozenset(shift.id for shift in self.shifts if shift.is_night)

    @cached_property
    def lowered(self) -> Lowered:
        return lower(self)

    @cached_property
    def checked_rows(self) -> dict[str, tuple[Row, list[Violation]]]:
        """The checker's note of each person's last row."""
        return {}

    @cached_property
    def wishes(self) -> dict[str, dict[int, list[str]]]:
        """Each person's requests by day, in words."""
        wishes: dict[str, dict[int, list[str]]] = {employee.id: {} for employee in self.employees}
        for rule in self.rules:
            if isinstance(rule, Request) and 0 <= (day := self.day_of(rule.day)) < self.days:
                for employee in rule.concerns(self):
                    wishes[employee.id].setdefault(day, []).append(f"{capitalised(rule.sentence(self))}.")
        return wishes

    @cached_property
    def look_back(self) -> int:
        """How many days of history anybody has."""
        return max((len(employee.history) for employee in self.employees), default=0)

    @cached_property
    def paid_minutes(self) -> dict[str, dict[int, Sequence[int]]]:
        """For each code, the days (history included) on which it is worth each number of minutes."""
        days = range(-self.look_back, self.days)
        paid: dict[str, dict[int, Sequence[int]]] = {a.id: {a.paid_minutes: days} for a in self.absences}
        for shift in self.shifts:
            by_minutes = defaultdict(list)
            for day in days:
                by_minutes[shift.paid_on(self.date_of(day), self.zone)].append(day)
            paid[shift.id] = {
                minutes: days if len(by_minutes) == 1 else tuple(found) for minutes, found in by_minutes.items()
            }
        return paid | {OFF: {0: days}}

    @cached_property
    def leave(self) -> dict[str, dict[int, Leave]]:
        """Each person's granted leave by day."""
        leave: dict[str, dict[int, Leave]] = {employee.id: {} for employee in self.employees}
        for rule in self.rules:
            if isinstance(rule, Leave) and rule.hard:
                for employee in rule.concerns(self):
                    leave[employee.id] |= dict.fromkeys(self.days_between(rule.first, rule.last), rule)
        return leave

    @cached_property
    def demand_exceptions(self) -> dict[tuple[object, int], int]:
        """For each subject of demand and day, the rank of the most specific demand that speaks of it."""
        ranks: dict[tuple[object, int], int] = {}
        for rule in self.rules:
            if isinstance(rule, Demand) and rule.rank:
                for day in rule.named_days(self):
                    ranks[rule.subject, day] = max(rule.rank, ranks.get((rule.subject, day), 0))
        return ranks

    @cached_property
    def wanted_heads(self) -> dict[tuple[int, str], int]:
        """How many people the demand asks for on each day and single shift.

        Demands for separate groups add up. What a demand on several shifts asks beyond theirs is spread over them.
        """
        asked: dict[tuple[int, Codes], list[tuple[int, frozenset[str]]]] = defaultdict(list)
        for rule in self.rules:
            if isinstance(rule, Demand) and not rule.overnight:
                codes, group = self.working & frozenset(rule.shifts or self.working), frozenset(rule.group(self))
                for day in rule.days(self) if codes else ():
                    asked[day, codes].append((rule.preferred or rule.least or 0, group))
        heads: dict[tuple[int, str], int] = {}
        for day, codes in sorted(asked, key=lambda subject: len(subject[1])):
            places = [(day, code) for code in self.shift if code in codes]
            beyond = max(_heads_for(asked[day, codes]) - sum(heads.get(place, 0) for place in places), 0)
            for turn, place in enumerate(places, day):
                heads[place] = heads.get(place, 0) + beyond // len(places) + (turn % len(places) < beyond % len(places))
        return heads

    @cached_property
    def barred(self) -> dict[str, list[Codes]]:
        """For each person and weekday, the shifts that hard rules on skills and availability rule out."""
        barred = {key: [frozenset[str]()] * 7 for key in self.employee}
        for rule in self.rules:
            if isinstance(rule, RequiredSkills | Unavailable) and rule.hard:
                for count in (count for each in rule.concerns(self) for count in rule.lower(self, each)):
                    for day in count.terms[0].starts[:7]:
                        barred[count.employee][self.weekday(day)] |= count.terms[0].pattern[0]
        return barred

    def date_of(self, day: int) -> date:
        return self.start + timedelta(day)

    def day_of(self, when: date) -> int:
        return (when - self.start).days

    def weekday(self, day: int) -> int:
        return (self.start.weekday() + day) % 7

    def day_name(self, day: int) -> str:
        return day_name(self.date_of(day))

    def days_between(self, first: date | None, last: date | None) -> range:
        """The period's days from `first` to `last`, both included."""
        start = 0 if first is None else max(self.day_of(first), 0)
        return range(start, self.days if last is None else min(self.day_of(last) + 1, self.days))

    def weekends(self, weekend: Sequence[int] | None = None, since: int = 0) -> list[tuple[int, ...]]:
        """The days of each weekend from day `since` on. One that an edge cuts is cut short."""
        weekdays = weekend or self.weekend
        first = since - (self.weekday(since) - weekdays[0]) % 7
        whole = (range(max(day, since), min(day + len(weekdays), self.days)) for day in range(first, self.days, 7))
        return [tuple(days) for days in whole if days]

    def percent(self, employee: Employee) -> int:
        return 100 if employee.contract is None else self.contract[employee.contract].percent

    def minutes(self, employee: str, day: int, code: str) -> int:
        """What a decided cell adds to a person's hours. A free day within paid leave counts as that leave."""
        if code in self.free and (leave := self.leave[employee].get(day)) and leave.paid_minutes:
            return leave.paid_minutes
        return next(minutes for minutes, days in self.paid_minutes[code].items() if day in days)

    def cell_name(self, cell: str) -> str:
        if is_undecided(cell):
            return self.codes_name(options(cell))
        if cell in self.shift:
            return self.shift[cell].title
        return next((absence.title for absence in self.absences if absence.id == cell), "off")

    def codes_name(self, codes: Iterable[str]) -> str:
        """Such as "Early or Late"."""
        codes = frozenset(codes)
        if codes == self.codes:
            return "anything"
        names = ["off"] if OFF in codes else [absence.title for absence in self.absences if absence.id in codes]
        if len(self.shifts) > 1 and codes >= self.working:
            return listed(["any shift", *names], "or")
        return listed([shift.title for shift in self.shifts if shift.id in codes] + names, "or")


def _heads_for(demands: list[tuple[int, frozenset[str]]]) -> int:
    """The largest demand, or the sum of some whose groups have nobody in common."""
    separate, counted = 0, frozenset[str]()
    for heads, group in sorted(demands, key=lambda demand: (len(demand[1]), -demand[0])):
        if counted.isdisjoint(group):
            separate, counted = separate + heads, counted | group
    return max(separate, *(heads for heads, _ in demands))
