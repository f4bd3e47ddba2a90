"""A roster's stage, what it has published, and the rule that makes methods charge for departing from that."""

from collections.abc import Mapping
from datetime import date
from operator import attrgetter

from planner.models import Plan, Release, Snapshot, Stage
from planner.storage import contents, prepare, problem_with
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row, options, undecided
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import KeepPublished


def require_roster(plan: Plan) -> None:
    if plan.kind != "roster":
        raise InputError("Only a dated roster can be put before the team. Hand this plan over to one first.")


def roster_in(snapshot: Snapshot) -> tuple[Problem, Roster]:
    stored = contents(snapshot)
    return stored.problem, stored.solution


def stage_of(plan: Plan) -> Stage:
    """Work on a published plan that is not shared leaves it published."""
    stage = Stage(last.stage) if (last := last_release(plan)) else Stage.DRAFT
    return Stage.PUBLISHED if stage == Stage.DRAFT and publication_of(plan) else stage


def publication_of(plan: Plan) -> Release | None:
    return last_release(plan, Stage.PUBLISHED)


def last_release(plan: Plan, stage: Stage | None = None) -> Release | None:
    """A plan has few, and going through them all lets a reader prefetch them."""
    releases = (each for each in plan.releases.all() if stage in (None, each.stage))
    return max(releases, key=attrgetter("pk"), default=None)


def snapshot_in_sight(plan: Plan) -> Snapshot:
    """The one whose period and shifts employees may know."""
    if (stage := stage_of(plan)) in (Stage.COLLECTING, Stage.SHARED):
        return plan.head
    release = last_release(plan, stage)
    assert release is not None, "Employees know only of plans that have a release."
    return release.snapshot


def published(release: Release) -> tuple[Problem, Roster]:
    problem, roster = roster_in(release.snapshot)
    return problem, as_published(problem, roster, release.days_off_only)


def as_published(problem: Problem, roster: Roster, days_off_only: bool) -> Roster:
    if not days_off_only:
        return Roster(rows=roster.rows)
    return Roster(rows={key: tuple(without_shift(problem, cell) for cell in row) for key, row in roster.rows.items()})


def without_shift(problem: Problem, cell: str) -> str:
    """Says only whether somebody works, or may."""
    if (held := options(cell)).isdisjoint(problem.working):
        return cell
    return undecided(problem.working if held <= problem.working else problem.working | {OFF})


def by_date(problem: Problem, row: Row) -> dict[str, str]:
    return {problem.date_of(day).isoformat(): cell for day, cell in enumerate(row)}


def by_day(problem: Problem, cells: Mapping[str, str]) -> Row:
    """The reverse, for a problem that may since have other dates or shifts."""
    row = [OFF] * problem.days
    for when, cell in cells.items():
        if 0 <= (day := problem.day_of(date.fromisoformat(when))) < problem.days and options(cell) <= problem.codes:
            row[day] = cell
    return tuple(row)


def charging_for(release: Release, problem: Problem) -> Problem:
    then, roster = published(release)
    rule = KeepPublished(first=then.start, rows=roster.rows, weight=release.weight)
    return problem.replace(rules=(*(each for each in problem.rules if not isinstance(each, KeepPublished)), rule))


def still_charging(plan: Plan, problem_hash: str, solution: Frozen) -> str:
    """The problem's hash once it charges for the last publication, which a revert or a new problem might undo."""
    if (release := publication_of(plan)) is None:
        return problem_hash
    problem, (then, roster) = problem_with(problem_hash), published(release)
    kept = (each for each in problem.rules if isinstance(each, KeepPublished))
    if any((each.first, each.rows) == (then.start, roster.rows) for each in kept):
        return problem_hash
    return prepare(charging_for(release, problem), solution).store()
