"""The first phase's view of a roster: each cell is off, a day shift or a night shift, and no more is known."""

from collections.abc import Mapping, Sequence
from functools import cache

from rostering.roster.cells import OFF, Codes, Row, undecided
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Shift
from solvers.cpsat.cells import Choices

DAY, NIGHT = "day", "night"
"""With `OFF`, the classes. Without night shifts, `DAY` is the paper's On."""

Options = Mapping[str, Codes]
"""For each class that a cell can take, the codes that it may then become."""


class Projection:
    def __init__(self, problem: Problem, choices: Choices, nights: Codes) -> None:
        self.problem, self.choices = problem, choices
        self.classes = {OFF: problem.free, DAY: problem.working - nights, NIGHT: nights}
        self.classes = {name: codes for name, codes in self.classes.items() if codes}
        split = cache(self._split)
        self.options = {key: [split(codes) for codes in row] for key, row in choices.items()}
        self.usual = {key: self._usual(row) for key, row in choices.items()}
        """What each class stands for in a person's ordinary cells."""

    def _split(self, codes: Codes) -> Options:
        return {name: codes & members for name, members in self.classes.items() if codes & members}

    def _usual(self, row: Sequence[Codes]) -> Options:
        return {**self.classes, **self._split(frozenset().union(*(codes for codes in row if len(codes) > 1)))}

    def every_option(self, key: str) -> list[Options]:
        """A class that a cell cannot take stands for the usual, so reduced rules stay alike from day to day."""
        return [{**self.usual[key], **options} for options in self.options[key]]

    def class_of(self, code: str) -> str:
        return next(name for name, members in self.classes.items() if code in members)

    def bare_problem(self) -> Problem:
        """The period and the people, with a shift for each working class and no rules."""
        return Problem(
            start=self.problem.start,
            days=self.problem.days,
            shifts=tuple(Shift(id=name, minutes=0) for name in self.classes if name != OFF),
            employees=tuple(Employee(id=key) for key in self.problem.employee),
        )

    def open_roster(self) -> Roster:
        rows = {key: tuple(undecided(options) for options in row) for key, row in self.options.items()}
        return Roster(rows=rows, pins=tuple((key, day) for key in rows for day in range(self.problem.days)))

    def project(self, rows: Mapping[str, Row]) -> dict[str, Row]:
        return {key: tuple(map(self.class_of, row)) for key, row in rows.items()}

    def lift(self, rows: Mapping[str, Row]) -> dict[str, Row]:
        """Rows of classes as rows of the real problem, in which a working day is undecided."""
        return {
            key: tuple(undecided(options[name]) for options, name in zip(self.options[key], row, strict=True))
            for key, row in rows.items()
        }
