"""Every change that one cell has been through."""

from datetime import datetime
from typing import Any

from planner.models import Plan, Snapshot, Stage
from planner.storage import contents
from rostering import files
from rostering.change import Change, Value
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.problem import Problem
from rostering.wording import with_names


class Chapter(Frozen):
    version: int
    at: datetime
    title: str
    before: Value
    after: Value
    pinned: bool | None
    by: str | None
    """Who made the change, unless a method did."""
    method: str | None
    reason: str
    comment: str
    """What the planner wrote."""
    approved_by: str | None
    automatic: bool
    """Whether it was approved by running on."""


class Story(Frozen):
    results: list[Chapter]
    published: list[int]
    """The versions that were published."""


def read_story(plan: Plan, row: str, column: int) -> Story:
    """Oldest first. `column` is the head's: where a roster's period has moved, the story follows the date."""
    names, head = plan.names(), contents(plan.head)
    if plan.kind == "roster" and row not in names:
        raise InputError(f'Nobody in this plan has the ID "{row}".', "row")
    logged = {
        data["version"]: data for data in plan.events.filter(data__has_key="snapshot").values_list("data", flat=True)
    }
    chapters, earlier = [], None
    for snapshot in plan.snapshots.select_related("actor", "note").order_by("version").iterator(50):
        now = contents(snapshot)
        place = (row, column + (now.problem.day_of(head.problem.start) if isinstance(now.problem, Problem) else 0))
        if change := next((each for each in _changes(earlier, now) if each.place == place), None):
            chapters.append(_chapter(snapshot, change, logged[snapshot.version], names))
        earlier = now
    releases = plan.releases.filter(stage=Stage.PUBLISHED).order_by("pk")
    return Story(results=chapters, published=list(releases.values_list("snapshot__version", flat=True)))


def _changes(earlier: files.Plan | None, now: files.Plan) -> tuple[Change, ...]:
    kind, problem = now.kind, now.problem
    if earlier is None:
        start = kind.empty(problem)
    elif earlier.problem is problem or (isinstance(problem, Problem) and earlier.problem.start == problem.start):
        # Carrying over would hide that a cell was blanked because its shift was deleted.
        start = earlier.solution
    else:
        start = kind.carry_over(earlier.problem, problem, earlier.solution)
    return kind.difference(start, now.solution)


def _chapter(snapshot: Snapshot, change: Change, data: dict[str, Any], names: dict[str, str]) -> Chapter:
    actor, step = snapshot.actor.get_username(), snapshot.step
    by_method = step is not None and list(change.place) not in data["edits"]
    moves = step.proposal.taking(data["choice"] or 0).moves if step and by_method else ()
    reasons = (move.reason for move in moves if any(each.place == change.place for each in move.changes))
    return Chapter(
        version=snapshot.version,
        at=snapshot.at,
        title=with_names(snapshot.title, names),
        before=change.before,
        after=change.after,
        pinned=change.pinned,
        by=None if by_method else actor,
        method=data["method"] if by_method else None,
        reason=with_names(" ".join(reasons), names),
        comment=snapshot.note.text if snapshot.note else "",
        approved_by=actor if step else None,
        automatic=bool(data.get("automatic")),
    )
