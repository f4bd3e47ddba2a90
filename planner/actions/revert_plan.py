from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import halt
from planner.actions.versions import advance, lock_for
from planner.log import write_note
from planner.models import Plan, Snapshot
from planner.storage import contents
from rostering.errors import InputError


@transaction.atomic
def revert_plan(plan: Plan, to: int, *, actor: User, seen_version: int, reason: str = "") -> Snapshot:
    """Makes an earlier version the head again, as a new version, with the run as it was then."""
    plan = lock_for(actor, plan.pk, seen_version)
    if (target := plan.snapshots.filter(version=to).first()) is None:
        raise InputError(f"There is no version {to}. The plan has versions 1 to {plan.version}.", "to")
    halt(plan, actor)
    for later in plan.runs.filter(first_version__gte=to):
        later.recall({})
        later.save()
    if target.run:
        target.run.recall(target.run_memory)
        target.run.save()
    # Going back to where the current run began is a wish to try that run again, not the one before it.
    if plan.run is None or (target.run and plan.run.first_version != to):
        plan.run = target.run
    else:
        plan.run.refresh_from_db()
    return advance(
        plan,
        target.problem_id,
        contents(target).solution,
        cause=Snapshot.Cause.REVERT,
        title=f"Restored version {to}",
        actor=actor,
        note=write_note(reason, actor),
        event={"to": to},
    )
