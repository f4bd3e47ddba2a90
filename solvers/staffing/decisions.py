"""What is settled before a method starts: who stays, who is out, pinned hours, and workforces turned down."""

from collections.abc import Sequence
from dataclasses import dataclass

from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce, split_row
from solvers.fingerprint import fingerprint
from solvers.step import Move


@dataclass(frozen=True)
class Decisions:
    candidates: dict[str, tuple[float, float]]
    """Everybody who may be employed, with their least and most part-time factor."""
    kept: frozenset[str]
    """Who has to be employed. One who is no candidate makes the problem impossible."""
    excluded: frozenset[str]
    hours: dict[str, dict[tuple[str, int], float]]
    """What is pinned, by person, then by skill and week."""
    refused: tuple[frozenset[str], ...]
    key: str
    """Changes whenever the problem or any of this does."""


def decisions_of(problem: Problem, workforce: Workforce, rejected: Sequence[Move] = ()) -> Decisions:
    cells = workforce.cells()
    factors = {employee.id: (employee.min_factor or 1.0, 1.0) for employee in problem.employees}
    kept, excluded = {employee.id for employee in problem.employees if employee.must_stay}, set()
    hours: dict[str, dict[tuple[str, int], float]] = {}
    for place in workforce.pins:
        (person, skill), value = split_row(place.row), cells.get(place, 0)
        if value:
            kept.add(person)
        if skill:
            hours.setdefault(person, {})[skill, place.column] = value
        elif value >= factors[person][0]:
            factors[person] = (value, value)
        else:
            excluded.add(person)
    candidates = {
        key: factor
        for key, factor in factors.items()
        if key not in excluded and problem.skills_of[key] and problem.terms[key].is_workable
    }
    refused = tuple(team for move in rejected if (team := _workforce_in(problem, move)) is not None)
    pins = [(*place, cells.get(place, 0)) for place in workforce.pins]
    key = fingerprint(problem.as_json(), pins, [sorted(team) for team in refused])
    return Decisions(candidates, frozenset(kept), frozenset(excluded), hours, refused, key)


def _workforce_in(problem: Problem, move: Move) -> frozenset[str] | None:
    """A move that chooses a workforce gives everybody's factor. One that only moves hours does not."""
    factors = {change.row: change.after for change in move.changes if change.row in problem.employee}
    if len(factors) < len(problem.employees):
        return None
    return frozenset(key for key, factor in factors.items() if factor)
