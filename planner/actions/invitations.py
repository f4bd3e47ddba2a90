"""Joining a team by a link that works once."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from planner.actions.teams import lock_team
from planner.log import record
from planner.models import Invitation, Membership, Person, Role, Team, Token
from planner.notices import mail
from rostering.errors import InputError

LIFETIME = timedelta(days=14)


@transaction.atomic
def invite(team: Team, role: Role, *, actor: User, site: str, person: Person | None = None, email: str = "") -> str:
    """Gives the link, of which only a hash is stored. It replaces the person's earlier one."""
    lock_team(actor, team.pk)
    if person is not None:
        if person.team_id != team.pk or person.user_id or person.erased:
            raise InputError("Choose one of the team's people who has no account yet.")
        person.invitations.all().delete()
    secret = secrets.token_urlsafe(32)
    expires = timezone.now() + LIFETIME
    Invitation.objects.create(
        team=team, role=role, person=person, email=email, hash=Token.hash_of(secret), expires_at=expires
    )
    record(team, "invitation.made", actor, role=role, person=person and person.pk)
    link = site + reverse("join", args=[secret])
    if email:
        body = f"You are invited to join {team.name} on Steproster.\n\n{link}\n\nThe link works once, for 14 days.\n"
        mail([email], f"Join {team.name} on Steproster", body)
    return link


@transaction.atomic
def withdraw_invitation(team: Team, invitation_id: int, *, actor: User) -> None:
    invitation = get_object_or_404(lock_team(actor, team.pk).invitations, pk=invitation_id)
    invitation.delete()
    record(team, "invitation.withdrawn", actor, role=invitation.role, person=invitation.person_id)


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(expires_at__gt=timezone.now())


@transaction.atomic
def join(secret: str, user: User) -> None:
    """`user` may be new and unsaved. Somebody who is already in the team keeps their role."""
    invitation = get_object_or_404(open_invitations().select_for_update(), hash=Token.hash_of(secret))
    team, person = invitation.team, invitation.person
    user.save()
    if person and (person.user_id or team.people.filter(user=user).exists()):
        raise InputError("This person or your account is already linked. Ask your admin.")
    invitation.delete()
    record(team, "invitation.accepted", user, user=user.pk, person=invitation.person_id)
    if Membership.objects.get_or_create(team=team, user=user, defaults={"role": invitation.role})[1]:
        record(team, "role.changed", user, user=user.pk, before=None, after=invitation.role)
    if person:
        person.user = user
        person.save()
