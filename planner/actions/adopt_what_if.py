from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import halt, keep_what_lasts
from planner.actions.versions import advance, lock_for
from planner.errors import Conflict
from planner.log import record, write_note
from planner.models import Participant, Plan, Snapshot
from planner.reading.what_ifs import what_ifs_of
from planner.storage import contents
from rostering.errors import InputError


@transaction.atomic
def adopt_what_if(plan: Plan, what_if: Plan, *, actor: User, seen_version: int, seen_what_if_version: int) -> Snapshot:
    """Makes the what-if's problem and solution the plan's next version."""
    if not what_ifs_of(plan).filter(pk=what_if.pk).exists():
        raise InputError("That plan is not a what-if of this one.", "what_if")
    plan, what_if = lock_for(actor, plan.pk, seen_version), lock_for(actor, what_if.pk)
    if what_if.version != seen_what_if_version:
        raise Conflict(plan.pk, f"The what-if is now at version {what_if.version}, so it was not adopted.")
    source = what_if.head
    adopted = contents(source)
    _take_over_people(plan, what_if, list(adopted.kind.people(adopted.problem)))
    halt(plan, actor)
    fields = adopted.problem.fields_unlike(contents(plan.head).problem)
    if fields:
        keep_what_lasts(plan)
    details: dict[str, object] = {"fields": fields, "renamed": []} if fields else {"changes": None, "breaks": []}
    record(what_if, "plan.adopted", actor, by_plan=plan.pk)
    return advance(
        plan,
        source.problem_id,
        adopted.solution,
        cause=Snapshot.Cause.PROBLEM if fields else Snapshot.Cause.EDIT,
        title="Adopted a what-if",
        actor=actor,
        note=write_note(what_if.title, actor),
        event={"what_if": what_if.pk, "what_if_version": source.version, **details},
    )


def _take_over_people(plan: Plan, what_if: Plan, keys: list[str]) -> None:
    known = dict(plan.participants.values_list("key", "person"))
    for each in what_if.participants.filter(key__in=keys):
        if each.key not in known:
            Participant.objects.create(plan=plan, key=each.key, person_id=each.person_id)
        elif known[each.key] != each.person_id:
            raise InputError(f'The ID "{each.key}" stands for different people in the two plans. Change it in one.')
