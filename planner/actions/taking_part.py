"""What the actions of employees share. They never raise `Conflict` or `ReasonRequired`, which carry the draft."""

from django.contrib.auth.models import User

from planner.access import participant_for
from planner.actions.versions import lock
from planner.models import Participant


def lock_own(actor: User, plan_id: int) -> Participant:
    """The actor's place in the plan, with the plan locked."""
    me = participant_for(actor, plan_id)
    me.plan = lock(plan_id)
    return me
