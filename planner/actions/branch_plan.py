from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.create_plan import create_plan
from planner.actions.versions import lock_for
from planner.log import record
from planner.models import Plan, Snapshot
from planner.storage import contents


@transaction.atomic
def branch_plan(snapshot: Snapshot, *, actor: User, title: str) -> Plan:
    """Copies a version into a what-if: a plan of its own, which can later be compared and adopted."""
    plan = lock_for(actor, snapshot.plan_id)
    what_if = create_plan(plan.team, contents(snapshot), actor=actor, title=title, origin=snapshot)
    record(plan, "plan.branched", actor, what_if=what_if.pk, start=snapshot.version)
    return what_if
