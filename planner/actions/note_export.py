from django.contrib.auth.models import User

from planner.log import record
from planner.models import Snapshot


def note_export(snapshot: Snapshot, form: str, *, actor: User) -> None:
    """It changes no plan, so it goes in the team's chain."""
    plan = snapshot.plan
    record(plan.team, "plan.exported", actor, plan=plan.pk, exported=snapshot.version, format=form)
