from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from planner.actions.stepping import halt
from planner.actions.taking_part import lock_own
from planner.actions.versions import advance, as_logged
from planner.log import record
from planner.models import ProposedRow, Snapshot
from planner.reading.own_proposal import proposable
from planner.releases import by_date, roster_in
from rostering.roster.cells import OFF
from rostering.wording import mention


@transaction.atomic
def send_proposal(plan_id: int, cells: Sequence[str], *, actor: User) -> None:
    """Keeps the proposal as it was sent, and puts it in the plan but for the planner's pins and absences."""
    me = lock_own(actor, plan_id)
    plan, row = me.plan, proposable(me, cells)
    head = plan.head
    problem, roster = roster_in(head)
    sent = {"cells": by_date(problem, row), "sent_at": timezone.now()}
    ProposedRow.objects.update_or_create(participant=me, defaults=sent)
    record(plan, "proposal.sent", actor, row=me.key)
    wanted, absences = roster.changes_to(roster.with_rows({me.key: row})), problem.free - {OFF}
    changes = [each for each in wanted if each.place not in roster.pinned and each.before not in absences]
    if not changes:
        return
    halt(plan, actor)
    if plan.run:
        plan.run.finished = None
        plan.run.save()
    advance(
        plan,
        head.problem_id,
        roster.changed(problem, changes),
        cause=Snapshot.Cause.EDIT,
        title=f"Proposal from {mention(me.key)}",
        actor=actor,
        event={"changes": as_logged(changes), "breaks": [], "proposal": me.key},
    )
