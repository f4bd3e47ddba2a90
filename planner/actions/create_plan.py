from django.contrib.auth.models import User
from django.db import transaction

from planner.access import require_role
from planner.actions.people import enrol
from planner.actions.versions import advance
from planner.log import record
from planner.models import Participant, Plan, Snapshot, Team
from planner.storage import prepare, storable
from rostering import files


def create_plan(
    team: Team, contents: files.Plan, *, actor: User, title: str = "", origin: Snapshot | None = None
) -> Plan:
    """`origin` is the version that a branch or a next period starts from. Its keys then stand for the same people."""
    require_role(actor, team.pk)
    kind = contents.kind
    kind.validate(contents.problem, contents.solution)
    title = storable(title or contents.problem.title).strip()[:200] or kind.title
    nameless = prepare(contents.problem, contents.solution)
    with transaction.atomic():
        plan = Plan.objects.create(team=team, kind=kind.name, title=title, origin=origin)
        people = kind.people(contents.problem)
        if origin is not None:
            known = Participant.objects.filter(plan=origin.plan_id, plan__team=team, key__in=people)
            Participant.objects.bulk_create(
                Participant(plan=plan, key=each.key, person_id=each.person_id) for each in known
            )
        enrol(plan, people)
        advance(
            plan,
            nameless.store(),
            contents.solution,
            cause=Snapshot.Cause.CREATED,
            title="Plan created",
            actor=actor,
            event={"kind": kind.name},
        )
        # The team's chain lists its plans, so that a plan cannot vanish along with its own chain unnoticed.
        record(team, "plan.added", actor, plan=plan.pk)
    return plan
