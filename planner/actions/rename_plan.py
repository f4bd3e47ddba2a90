from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.versions import lock_for
from planner.log import record, write_note
from planner.models import Plan
from planner.storage import storable
from rostering.errors import InputError


@transaction.atomic
def rename_plan(plan: Plan, title: str, *, actor: User) -> None:
    plan = lock_for(actor, plan.pk)
    plan.title = storable(title).strip()[:200]
    if not plan.title:
        raise InputError("A plan needs a title.", "title")
    plan.save()
    record(plan, "plan.renamed", actor, note=write_note(plan.title, actor))
