"""A staffing plan's solution.

As a grid, the row `person` has one cell: the part-time factor, which is 0 for somebody who is not employed. Pinning it
keeps or excludes the person. The row `person<tab>skill` has the hours of each week.
"""

from collections.abc import Iterable, Iterator
from typing import Annotated, Self

from pydantic import Field

from rostering.change import Change, Value
from rostering.errors import InputError
from rostering.frozen import Key
from rostering.levels.problem import require_own
from rostering.score import Place
from rostering.solution import Pins, Solution, repin
from rostering.staffing.employee import Amount
from rostering.staffing.problem import Problem


def row_of(person: str, skill: str) -> str:
    return f"{person}\t{skill}"


def split_row(row: str) -> tuple[str, str]:
    person, _, skill = row.partition("\t")
    return person, skill


class Workforce(Solution):
    employed: dict[Key, Annotated[float, Field(gt=0, le=1)]] = Field(default_factory=dict)
    """Each employed person's part-time factor."""
    hours: dict[Key, dict[Key, tuple[Amount, ...]]] = Field(default_factory=dict)
    """By person, skill and week."""
    pins: Pins = ()

    @classmethod
    def empty(cls, problem: Problem) -> Self:
        return cls()

    def weekly(self, person: str, weeks: int) -> list[float]:
        return [sum(hours) for hours in zip([0.0] * weeks, *self.hours.get(person, {}).values(), strict=True)]

    def cells(self) -> dict[Place, float]:
        """Those that are not 0."""
        cells = {Place(person, 0): factor for person, factor in self.employed.items()}
        for person, skills in self.hours.items():
            for skill, by_week in skills.items():
                row = row_of(person, skill)
                cells |= {Place(row, week): hours for week, hours in enumerate(by_week) if hours}
        return cells

    @classmethod
    def of_cells(cls, cells: dict[Place, float], pins: Iterable[Place], weeks: int) -> Self:
        employed: dict[str, float] = {}
        hours: dict[str, dict[str, list[float]]] = {}
        for (row, week), value in cells.items():
            person, skill = split_row(row)
            if value and skill:
                hours.setdefault(person, {}).setdefault(skill, [0.0] * weeks)[week] = value
            elif value:
                employed[person] = value
        return cls.model_validate({"employed": employed, "hours": hours, "pins": tuple(pins)})

    def require_fit(self, problem: Problem) -> None:
        for person in self.employed:
            require_cell(problem, Place(person, 0))
        for person, skills in self.hours.items():
            for skill, by_week in skills.items():
                require_cell(problem, Place(row_of(person, skill), 0))
                if len(by_week) != problem.weeks:
                    raise InputError(f"There are {len(by_week)} numbers for {problem.weeks} weeks.", f'"{person}"')
        for place in self.pins:
            require_cell(problem, place)

    def changes_to(self, after: Self) -> tuple[Change, ...]:
        return tuple(self._changes_to(after))

    def _changes_to(self, other: Self) -> Iterator[Change]:
        before, after = self.cells(), other.cells()
        repinned = set(self.pins) ^ set(other.pins)
        for place in sorted(before.keys() | after.keys() | repinned):
            old, new = before.get(place, 0), after.get(place, 0)
            if old != new or place in repinned:
                pinned = place in other.pins if place in repinned else None
                yield Change(row=place.row, column=place.column, before=old, after=new, pinned=pinned)

    def changed(self, problem: Problem, changes: Iterable[Change]) -> Self:
        cells, pins = self.cells(), set(self.pins)
        for change in changes:
            place = change.place
            require_cell(problem, place)
            if change.after is not None:
                cells[place] = _number(change.after, place)
            repin(pins, change)
        return self.of_cells(cells, pins, problem.weeks)

    def carried_over(self, before: Problem, after: Problem) -> Self:
        def fits(place: Place) -> bool:
            person, skill = split_row(place.row)
            known = person in after.employee and (not skill or skill in after.skills_of[person])
            return known and place.column < after.weeks

        cells = {place: value for place, value in self.cells().items() if fits(place)}
        return self.of_cells(cells, filter(fits, self.pins), after.weeks)


def require_cell(problem: Problem, place: Place) -> None:
    person, skill = split_row(place.row)
    if person not in problem.employee:
        raise InputError(f'"{person}" is not a person of this plan. Correct the ID, or add the person.')
    if place.row != person:
        require_own([skill], problem.skills_of[person], f'"{person}"')
    if not 0 <= place.column < (problem.weeks if skill else 1):
        cause = f"There is no week {place.column + 1}." if skill else "The part-time factor is in column 0."
        raise InputError(cause, f'"{person}"')


def _number(value: Value, place: Place) -> float:
    person, skill = split_row(place.row)
    if isinstance(value, int | float) and 0 <= value <= (10**9 if skill else 1):
        return float(value)
    if skill:
        raise InputError(f"{value!r} is not a number of hours.", f'"{person}", week {place.column + 1}')
    raise InputError(f"{value!r} is not a part-time factor. Give 0 to 1.", f'"{person}"')
