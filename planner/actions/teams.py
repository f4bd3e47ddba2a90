"""An admin's care of teams and their members."""

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.access import require_role, teams_of
from planner.actions.members import add_member, team_named
from planner.log import record, write_note
from planner.models import Membership, Person, Role, Team
from planner.storage import storable
from rostering.errors import InputError


def lock_team(actor: User, team_id: int) -> Team:
    """Two admins who remove each other at once must take turns, or the team would be left without one."""
    team = get_object_or_404(Team.objects.select_for_update(no_key=True), pk=team_id)
    require_role(actor, team_id, [Role.ADMIN])
    return team


@transaction.atomic
def start_team(name: str, *, actor: User) -> Team:
    """Any team's admin may start another, and is its first admin."""
    if not teams_of(actor, [Role.ADMIN]).exists():
        raise PermissionDenied("Only an admin can start a team.")
    team = team_named(_free_name(name))
    Membership.objects.create(team=team, user=actor, role=Role.ADMIN)
    record(team, "role.changed", actor, user=actor.pk, before=None, after=Role.ADMIN)
    return team


@transaction.atomic
def rename_team(team: Team, name: str, *, actor: User) -> None:
    team = lock_team(actor, team.pk)
    if name.strip() != team.name:
        team.name = _free_name(name)
        team.save()
        record(team, "team.renamed", actor, note=write_note(team.name, actor))


@transaction.atomic
def change_role(team: Team, user: User, role: Role, *, actor: User) -> None:
    lock_team(actor, team.pk)
    get_object_or_404(team.memberships, user=user)
    add_member(team, user.get_username(), role, actor=actor)
    _require_an_admin(team)


@transaction.atomic
def remove_member(team: Team, user: User, *, actor: User) -> None:
    lock_team(actor, team.pk)
    membership = get_object_or_404(team.memberships, user=user)
    membership.delete()
    team.people.filter(user=user).update(user=None)
    record(team, "role.changed", actor, user=user.pk, before=membership.role, after=None)
    _require_an_admin(team)


@transaction.atomic
def rename_person(person: Person, name: str, *, actor: User) -> None:
    lock_team(actor, person.team_id)
    if (name := storable(name).strip()) != person.name:
        Person.objects.filter(pk=person.pk, erased=False).update(name=name)
        record(person.team, "person.renamed", actor, person=person.pk)


def _free_name(name: str) -> str:
    if not 0 < len(name := storable(name).strip()) <= 100:
        raise InputError("A team's name has 1 to 100 characters.")
    if Team.objects.filter(name=name).exists():
        raise InputError("That name is taken. Choose another.")
    return name


def _require_an_admin(team: Team) -> None:
    if not team.memberships.filter(role=Role.ADMIN).exists():
        raise InputError("A team needs an admin. Make somebody else admin first.")
