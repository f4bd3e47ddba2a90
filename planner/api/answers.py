"""Questions about a roster that the checker can answer at once. Nothing is stored."""

from dataclasses import replace
from typing import Annotated

from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.api.endpoint import AsJson, Endpoint, Number, answer, documented
from planner.api.versions import VersionQuery
from planner.models import Snapshot
from planner.reading.versions import named_violations
from planner.storage import contents, snapshot_of
from rostering.change import Change
from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.roster.answers.shortages import Shortage, beyond_capacity, shortages
from rostering.roster.answers.trials import CellTrial, who_can_take, why_not
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import with_names


class DayQuestion(Frozen):
    column: Number
    version: Number | None = None
    changes: Annotated[tuple[Change, ...], AsJson] = ()
    """Unsaved changes to take as made."""


class CellQuestion(DayQuestion):
    row: str


class ShiftQuestion(DayQuestion):
    shift: str


class CellTrials(Frozen):
    version: int
    results: list[CellTrial]
    names: dict[str, str]


class Shortages(Frozen):
    version: int
    results: list[Shortage]
    beyond_capacity: list[str]
    """Where counting alone shows that no roster can be full."""


class WhyNot(Endpoint):
    @documented("why_not", CellTrials, takes=CellQuestion)
    def post(self, request: Request, plan_id: int) -> Response:
        """For each shift and a day off in one cell: the rules it would break and what it would cost."""
        plan, asked = plan_for(self.actor, plan_id), self.body(CellQuestion)
        snapshot = snapshot_of(plan, asked.version)
        return _named(snapshot, why_not(*_roster(snapshot, asked.changes), asked.row, asked.column))


class Candidates(Endpoint):
    @documented("who_can_take", CellTrials, takes=ShiftQuestion)
    def post(self, request: Request, plan_id: int) -> Response:
        """Who can take a shift, best first, and then those who cannot, with the reason."""
        plan, asked = plan_for(self.actor, plan_id), self.body(ShiftQuestion)
        snapshot = snapshot_of(plan, asked.version)
        return _named(snapshot, who_can_take(*_roster(snapshot, asked.changes), asked.column, asked.shift))


class ShortPlaces(Endpoint):
    @documented("list_shortages", Shortages, query=VersionQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """Where the roster is below the minimums of demand, and by how much."""
        snapshot = snapshot_of(plan_for(self.actor, plan_id), self.query(VersionQuery).version)
        problem, roster = _roster(snapshot)
        found, beyond = shortages(problem, roster), beyond_capacity(problem, roster)
        return answer(Shortages(version=snapshot.version, results=found, beyond_capacity=beyond))


def _roster(snapshot: Snapshot, changes: tuple[Change, ...] = ()) -> tuple[Problem, Roster]:
    stored = contents(snapshot)
    if not isinstance(stored.problem, Problem):
        raise InputError(f"This is a question for a roster, and this is a {stored.kind.name} plan.")
    with reading("changes"):
        return stored.problem, stored.solution.changed(stored.problem, changes)


def _named(snapshot: Snapshot, trials: list[CellTrial]) -> Response:
    names = {key: name or key for key, name in snapshot.plan.names().items()}
    results = [
        replace(
            trial,
            hindrance=with_names(trial.hindrance, names),
            breaks=tuple(named_violations(trial.breaks, names)),
            mends=tuple(named_violations(trial.mends, names)),
        )
        for trial in trials
    ]
    return answer(CellTrials(version=snapshot.version, results=results, names=names))
