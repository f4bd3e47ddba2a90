"""Who may see and do what. Pages, the API, sockets and actions all ask here.

What belongs to another team is not found. What belongs to one's own team but to another role is forbidden.
"""

from collections.abc import Collection

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from planner.models import Membership, Participant, Plan, Release, Role, Team, Token

PLANNERS = (Role.PLANNER, Role.ADMIN)
Visitor = User | AnonymousUser


def require_role(user: Visitor, team_id: int, roles: Collection[Role] = PLANNERS) -> Role:
    role = _memberships(user).filter(team_id=team_id).values_list("role", flat=True).first()
    if role is None:
        raise Http404
    if role not in roles:
        raise PermissionDenied(f"This is not open to the role {role}.")
    return Role(role)


def teams_of(user: Visitor, roles: Collection[Role] = PLANNERS) -> QuerySet[Team]:
    return Team.objects.filter(pk__in=_memberships(user).filter(role__in=roles).values("team")).order_by("name")


def plans_of(user: Visitor, roles: Collection[Role] = PLANNERS) -> QuerySet[Plan]:
    return Plan.objects.filter(team__in=teams_of(user, roles)).select_related("team").order_by("-updated_at", "-pk")


def plan_for(user: Visitor, plan_id: int, roles: Collection[Role] = PLANNERS) -> Plan:
    plan = get_object_or_404(Plan.objects.select_related("team"), pk=plan_id)
    require_role(user, plan.team_id, roles)
    return plan


def team_for(user: Visitor, team_id: int) -> Team:
    """For its admins."""
    require_role(user, team_id, [Role.ADMIN])
    return Team.objects.get(pk=team_id)


def participations_of(user: Visitor) -> QuerySet[Participant]:
    """Their places in the rosters that have been put before the team, whatever their role in it."""
    if not isinstance(user, User):
        return Participant.objects.none()
    mine = Participant.objects.filter(
        Exists(Release.objects.filter(plan=OuterRef("plan"))),
        Exists(_memberships(user).filter(team=OuterRef("plan__team"))),
        person__user=user,
    )
    return mine.select_related("plan__team", "person").order_by("-plan")


def participant_for(user: Visitor, plan_id: int) -> Participant:
    return get_object_or_404(participations_of(user), plan=plan_id)


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def user_with_token(secret: str) -> User | None:
    return User.objects.filter(is_active=True, tokens__hash=Token.hash_of(secret), tokens__revoked_at=None).first()


def _memberships(user: Visitor) -> QuerySet[Membership]:
    if not isinstance(user, User):
        return Membership.objects.none()
    return Membership.objects.filter(user=user, user__is_active=True)
