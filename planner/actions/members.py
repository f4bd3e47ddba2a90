"""Users, their roles and their tokens."""

import secrets

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from planner.access import require_role
from planner.log import record
from planner.models import Membership, Role, Team, Token
from planner.storage import storable
from rostering.errors import InputError


@transaction.atomic
def team_named(name: str) -> Team:
    """Makes it if it is new. For the command line, where there is no actor."""
    if not 0 < len(name := storable(name).strip()) <= 100:
        raise InputError("A team's name has 1 to 100 characters.", "team")
    team, is_new = Team.objects.get_or_create(name=name)
    if is_new:
        record(None, "team.created", None, team=team.pk)
    return team


@transaction.atomic
def add_member(team: Team, username: str, role: Role, *, actor: User | None) -> User:
    """Gives a user this role. A new user has no password yet. Without an actor, it is done from the command line."""
    if actor is not None:
        require_role(actor, team.pk, [Role.ADMIN])
    username = User.normalize_username(username)
    try:
        User._meta.get_field("username").clean(username, None)
    except ValidationError:
        raise InputError(f'"{username}" cannot be a user name. Use up to 150 letters, digits and @.+-_') from None
    user = User.objects.filter(username=username).first() or User.objects.create_user(username)
    before = user.memberships.filter(team=team).values_list("role", flat=True).first()
    if before != role:
        Membership.objects.update_or_create(team=team, user=user, defaults={"role": role})
        record(team, "role.changed", actor, user=user.pk, before=before, after=role)
    return user


def give_new_password(user: User) -> str:
    password = "-".join("".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(5)) for _ in range(3))
    user.set_password(password)
    with transaction.atomic():
        user.save(update_fields=["password"])
        record(None, "password.replaced", None, user=user.pk)
    return password


@transaction.atomic
def issue_token(user: User, label: str = "") -> tuple[Token, str]:
    """The token and its secret, which is not stored."""
    secret = secrets.token_hex(32)
    token = Token.objects.create(user=user, hash=Token.hash_of(secret), label=storable(label))
    record(None, "token.issued", user, token=token.pk)
    return token, secret


@transaction.atomic
def revoke_token(token_id: int, *, actor: User) -> None:
    token = get_object_or_404(Token, pk=token_id, user=actor, revoked_at=None)
    token.revoked_at = timezone.now()
    token.save()
    record(None, "token.revoked", actor, token=token.pk)
