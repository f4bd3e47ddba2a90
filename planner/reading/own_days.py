"""The pieces of what an employee is shown. Nothing here is taken from a stored sentence, which may be about others."""

from datetime import date, time

from planner.releases import without_shift
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row, is_undecided, options
from rostering.roster.problem import Problem
from rostering.roster.rules import KeepPublished
from rostering.roster.rules.rule import RowRule
from rostering.score import Violation
from rostering.wording import mention

_SECOND_PERSON = {"has": "have", "is": "are", "goes": "go", "lacks": "lack", "works": "work"}


class DayChange(Frozen):
    day: date
    before: str
    after: str


class ShiftShape(Frozen):
    id: str
    name: str
    start: time | None
    minutes: int
    night: bool
    colour: str
    manual: bool


class Period(Frozen):
    days: list[date]
    shifts: list[ShiftShape]
    absences: dict[str, str]


def read_period(problem: Problem) -> Period:
    shifts = [
        ShiftShape(
            id=each.id,
            name=each.title,
            start=each.start,
            minutes=each.minutes,
            night=each.is_night,
            colour=each.colour,
            manual=each.manual,
        )
        for each in problem.shifts
    ]
    days = [problem.date_of(day) for day in range(problem.days)]
    return Period(days=days, shifts=shifts, absences={each.id: each.title for each in problem.absences})


def as_colleagues_see(problem: Problem, row: Row) -> Row:
    """An absence looks like any day off, and an undecided day does not tell which shifts somebody cannot work."""

    def shown(cell: str) -> str:
        if options(cell) <= problem.free:
            return OFF
        return without_shift(problem, cell) if is_undecided(cell) else cell

    return tuple(map(shown, row))


def is_own(problem: Problem, key: str, violation: Violation) -> bool:
    """Whether it is about this person's row alone."""
    if violation.people != (key,) or violation.source is None:
        return False
    rule = problem.rules[violation.source]
    only_me = "⟦" not in violation.sentence.replace(mention(key), "")
    return only_me and isinstance(rule, RowRule) and not isinstance(rule, KeepPublished)


def to_you(key: str, violation: Violation) -> str:
    """The sentence of one's own violation: "You have 6 shifts in a row"."""
    if violation.sentence.startswith(subject := f"{mention(key)} "):
        verb, _, rest = violation.sentence.removeprefix(subject).partition(" ")
        return f"You {_SECOND_PERSON.get(verb, verb)} {rest}".replace(mention(key), "you")
    return violation.sentence.replace(mention(key), "you")
