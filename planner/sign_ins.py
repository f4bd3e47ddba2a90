"""Logs sign-ins where the user's admins can see them."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from planner.log import record
from planner.models import Team
from planner.storage import storable


def signed_in(user: User, **_: Any) -> None:
    record_for(user, "user.signed_in", user)


def signed_out(user: User | None, **_: Any) -> None:
    if user is not None:
        record_for(user, "user.signed_out", user)


def failed(credentials: dict[str, Any], **_: Any) -> None:
    """A name that is nobody's is not kept, since it may be a password typed in the wrong field."""
    user = User.objects.filter(username=storable(str(credentials.get("username", "")))).first()
    record_for(user, "user.sign_in_failed", None)


@transaction.atomic
def record_for(user: User | None, type: str, actor: User | None) -> None:
    """In each of the user's teams, or else on the site's chain."""
    teams: list[Team | None] = [*Team.objects.filter(memberships__user=user).order_by("pk")] if user else []
    for team in teams or [None]:
        record(team, type, actor, user=user and user.pk)
