from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import call_off, request_step
from planner.actions.versions import advance, as_logged, lock_for, reason_for
from planner.models import Plan, Snapshot
from planner.tweaks import tweak
from rostering.change import Change
from rostering.wording import counted


@transaction.atomic
def edit_cells(plan: Plan, edits: Sequence[Change], *, actor: User, seen_version: int, reason: str = "") -> Snapshot:
    """Sets, pins or unpins cells. A step that was under way starts again from the result."""
    plan = lock_for(actor, plan.pk, seen_version)
    head = plan.head
    tweaked = tweak(head, edits)
    if not tweaked.changes:
        return head
    note = reason_for(plan, tweaked, reason, actor)
    under_way = call_off(plan, actor)
    if plan.run:
        plan.run.finished = None
        plan.run.save()
    snapshot = advance(
        plan,
        head.problem_id,
        tweaked.solution,
        cause=Snapshot.Cause.EDIT,
        title=f"{counted(len(tweaked.changes), 'cell')} {_verb(tweaked.changes)}",
        actor=actor,
        note=note,
        event={"changes": as_logged(tweaked.changes), "breaks": [each.sentence for each in tweaked.breaks]},
    )
    if under_way and plan.run:
        request_step(plan, plan.run, actor)
    return snapshot


def _verb(changes: Sequence[Change]) -> str:
    pins = {change.pinned if change.after in (None, change.before) else None for change in changes}
    return "pinned" if pins == {True} else "unpinned" if pins == {False} else "edited"
