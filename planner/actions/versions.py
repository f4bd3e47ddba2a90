"""What the actions on a plan share: taking its lock, and making its next version."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.contrib.auth.models import User

from planner.access import require_role
from planner.errors import Conflict, ReasonRequired
from planner.log import record, write_note
from planner.models import Note, Person, Plan, Snapshot, Step
from planner.models.prepared import Prepared
from planner.releases import still_charging
from planner.storage import report_on
from planner.tweaks import Tweak
from rostering.change import Change
from rostering.errors import InputError
from rostering.frozen import Frozen

EVENTS = {
    Snapshot.Cause.CREATED: "plan.created",
    Snapshot.Cause.STEP: "step.approved",
    Snapshot.Cause.EDIT: "plan.edited",
    Snapshot.Cause.PROBLEM: "problem.changed",
    Snapshot.Cause.REVERT: "plan.reverted",
}

_locked = Prepared(lambda pk: Plan.objects.select_for_update(no_key=True).filter(pk=pk))


def lock(plan_id: int) -> Plan:
    """The plan as it is now, held until the transaction ends. Every write to it or its runs starts here."""
    return _locked.get(plan_id)


def lock_for(actor: User, plan_id: int, seen_version: int | None = None) -> Plan:
    plan = lock(plan_id)
    require_role(actor, plan.team_id)
    if seen_version is not None and seen_version != plan.version:
        by = plan.head.actor.get_username()
        raise Conflict(plan.pk, f"The plan is now at version {plan.version}, made by {by}, so this was not saved.")
    return plan


def advance(
    plan: Plan,
    problem_hash: str,
    solution: Frozen,
    /,
    *,
    cause: Snapshot.Cause,
    title: str,
    actor: User,
    note: Note | None = None,
    step: Step | None = None,
    event: dict[str, Any],
) -> Snapshot:
    """Makes a new head and logs it. It remembers the current run, so bring that up to date first."""
    if cause in (Snapshot.Cause.PROBLEM, Snapshot.Cause.REVERT):
        problem_hash = still_charging(plan, problem_hash, solution)
    breakdown = report_on(problem_hash, solution).breakdown
    if max(abs(breakdown.score.hard), abs(breakdown.score.soft)) >= 2**63:
        raise InputError("The score is too large to store. Use smaller weights.")
    snapshot = Snapshot(
        plan=plan,
        version=plan.version + 1,
        parent_id=plan.head.pk if plan.version else None,
        problem_id=problem_hash,
        solution=solution.as_json(),
        hard=breakdown.score.hard,
        soft=breakdown.score.soft,
        by_rule=breakdown.as_json()["by_rule"],
        cause=cause,
        title=title,
        actor=actor,
        note=note,
        step=step,
        run=plan.run,
        run_memory=plan.run.memory if plan.run else {},
    )
    snapshot.hash = snapshot.true_hash()
    snapshot.save()
    plan.version, plan.updated_at = snapshot.version, snapshot.at
    plan.save()
    made = {"version": snapshot.version, "score": snapshot.score, "snapshot": snapshot.hash, "problem": problem_hash}
    record(plan, EVENTS[cause], actor, note=note, **made, **event)
    return snapshot


def note_on(plan: Plan, changes: Iterable[Change], text: str, actor: User) -> Note | None:
    """A planner's reason, tied to the people whose rows it is about."""
    keys = {change.row for change in changes}
    return write_note(text, actor, Person.objects.filter(participations__plan=plan, participations__key__in=keys))


def reason_for(plan: Plan, tweaked: Tweak, text: str, actor: User) -> Note | None:
    note = note_on(plan, tweaked.changes, text, actor)
    if tweaked.breaks and note is None:
        raise ReasonRequired(tweaked.breaks, plan.names())
    return note


def as_logged(changes: Sequence[Change]) -> list[dict[str, Any]]:
    return [change.model_dump(mode="json", exclude_none=True) for change in changes]
