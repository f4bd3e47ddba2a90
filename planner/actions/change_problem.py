from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.people import enrol, rename
from planner.actions.stepping import halt
from planner.actions.versions import advance, lock_for
from planner.log import write_note
from planner.models import Plan, Snapshot
from planner.storage import contents, store_problem
from rostering import files
from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.wording import listed


@transaction.atomic
def change_problem(plan: Plan, problem: Frozen, *, actor: User, seen_version: int, summary: str = "") -> Snapshot:
    """A new version with this problem and as much of the solution as still fits."""
    plan = lock_for(actor, plan.pk, seen_version)
    head = plan.head
    before = contents(head)
    kind = before.kind
    if not isinstance(problem, kind.problem_type):
        raise InputError(f"This is a {kind.name} plan. Start a new plan for another kind of problem.", "kind")
    renamed = rename(plan, kind.people(before.problem), kind.people(problem))
    enrol(plan, kind.people(problem))
    problem_hash = store_problem(problem)
    if problem_hash == head.problem_id and not renamed:
        return head
    with reading("problem"):
        solution = kind.carry_over(before.problem, problem, before.solution)
    old, new = files.problem_as_json(before.problem), files.problem_as_json(kind.with_names(problem, {}))
    fields = [field for field in new if new[field] != old[field]]
    halt(plan, actor)
    if plan.run:
        # What the method remembers may speak of people or days that are gone.
        plan.run.recall({})
        plan.run.save()
    return advance(
        plan,
        problem_hash,
        solution,
        cause=Snapshot.Cause.PROBLEM,
        title=f"Changed the {listed(field.replace('_', ' ') for field in fields or ['names'])}",
        actor=actor,
        note=write_note(summary, actor),
        event={"fields": fields, "renamed": renamed},
    )
