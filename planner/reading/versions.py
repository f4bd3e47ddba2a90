"""The timeline, the look of any version, and what lies between two."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from pydantic import Field

from planner.models import Plan, Snapshot
from planner.reading.names import named
from planner.storage import contents, judged
from planner.tweaks import Ticked, tweak
from rostering.change import Change
from rostering.frozen import Frozen
from rostering.score import Breakdown, Score, Violation
from rostering.wording import with_names


class TimelineEntry(Frozen):
    version: int
    cause: Snapshot.Cause
    title: str
    score: Score
    actor: str
    at: datetime
    method: str | None
    step: int | None
    reason: str


class View(Frozen):
    version: int
    score: Score
    by_rule: dict[str, Score]
    violations: list[Violation]
    picture: dict[str, Any]
    names: dict[str, str]


class VersionShape(TimelineEntry, View):
    pass


class Preview(View):
    before: Breakdown
    changes: tuple[Change, ...]
    breaks: list[Violation]


class Difference(Frozen):
    first: int = Field(serialization_alias="from")
    to: int
    changes: tuple[Change, ...]
    before: Breakdown
    after: Breakdown
    problem_changed: bool


def read_timeline(plan: Plan, before: int, limit: int) -> list[TimelineEntry]:
    """Newest first."""
    names = plan.names()
    fields = ("version", "cause", "title", "hard", "soft", "actor__username", "at", "run__method", "step", "note__text")
    return [
        TimelineEntry(
            version=row["version"],
            cause=Snapshot.Cause(row["cause"]),
            title=with_names(row["title"], names),
            score=Score(row["hard"], row["soft"]),
            actor=row["actor__username"],
            at=row["at"],
            method=row["run__method"] if row["step"] else None,
            step=row["step"],
            reason=row["note__text"] or "",
        )
        for row in plan.snapshots.filter(version__lt=before).order_by("-version").values(*fields)[:limit]
    ]


def read_version(snapshot: Snapshot) -> VersionShape:
    [entry] = read_timeline(snapshot.plan, snapshot.version + 1, 1)
    return VersionShape(**dict(entry) | dict(read_view(snapshot)))


def read_view(snapshot: Snapshot, solution: Frozen | None = None) -> View:
    """The snapshot's own solution, or another one to its problem."""
    shown = contents(snapshot).solution if solution is None else solution
    verdict = judged(snapshot.problem_id, shown)
    report, names = verdict.report, snapshot.plan.names()
    return View(
        version=snapshot.version,
        score=report.score,
        by_rule=report.breakdown.by_rule,
        violations=named_violations(report.violations, names),
        picture=named(verdict.picture, names),
        names={key: name or key for key, name in names.items()},
    )


def read_preview(snapshot: Snapshot, edits: Sequence[Change], ticked: Ticked | None) -> Preview:
    tweaked = tweak(snapshot, edits, ticked)
    view = read_view(snapshot, tweaked.solution)
    breaks = named_violations(tweaked.breaks, view.names)
    return Preview(**dict(view), before=_breakdown(snapshot), changes=tweaked.changes, breaks=breaks)


def read_difference(first: Snapshot, second: Snapshot) -> Difference:
    """Where the problems differ, the cells are those of the second."""
    before, after = contents(first), contents(second)
    problem_changed = first.problem_id != second.problem_id
    start = (
        after.kind.carry_over(before.problem, after.problem, before.solution) if problem_changed else before.solution
    )
    return Difference(
        first=first.version,
        to=second.version,
        changes=after.kind.difference(start, after.solution),
        before=_breakdown(first),
        after=_breakdown(second),
        problem_changed=problem_changed,
    )


def named_violations(violations: Iterable[Violation], names: dict[str, str]) -> list[Violation]:
    return [replace(violation, sentence=with_names(violation.sentence, names)) for violation in violations]


def _breakdown(snapshot: Snapshot) -> Breakdown:
    return Breakdown(score=Score(snapshot.hard, snapshot.soft), by_rule=snapshot.by_rule)
