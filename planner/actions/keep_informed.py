"""What an employee has seen, and the address of their calendar. None of it changes a plan, so it is not logged."""

import secrets

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.access import participant_for
from planner.models import Feed, Look, Stage


@transaction.atomic
def mark_seen(plan_id: int, publication: int | None, *, actor: User) -> None:
    me = participant_for(actor, plan_id)
    actor.notices.filter(plan=plan_id).update(read=True)
    if publication is not None:
        release = get_object_or_404(me.plan.releases, pk=publication, stage=Stage.PUBLISHED)
        Look.objects.update_or_create(participant=me, defaults={"release": release})


def open_feed(user: User, *, renew: bool = False) -> Feed:
    """Renewing it ends the old address."""
    find = Feed.objects.update_or_create if renew else Feed.objects.get_or_create
    return find(user=user, defaults={"nonce": secrets.token_hex(16)})[0]
