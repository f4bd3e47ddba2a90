from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from planner.access import require_role
from planner.actions.create_plan import create_plan
from planner.models import Plan, Snapshot
from planner.storage import named_contents
from rostering.hand_over import hand_over


@transaction.atomic
def hand_over_plan(snapshot: Snapshot, to: str, options: Mapping[str, Any], *, actor: User) -> Plan:
    """Starts a plan of another kind from a version. The version's own plan stays as it is."""
    source = snapshot.plan
    require_role(actor, source.team_id)
    contents = hand_over(named_contents(snapshot), to, options)
    title = contents.problem.title if options.get("title") else f"{source.title}: {contents.kind.title.lower()}"
    return create_plan(source.team, contents, actor=actor, title=title, origin=snapshot)
