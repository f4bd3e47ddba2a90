"""Who may see and do what. Pages, the API, sockets and actions all ask here.

What belongs to another team is not found. What belongs to one's own team but to another role is forbidden.
"""

from collections.abc import Collection

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from planner.models import Membership, Plan, Role, Team, Token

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


def user_with_token(secret: str) -> User | None:
    return User.objects.filter(is_active=True, tokens__hash=Token.hash_of(secret), tokens__revoked_at=None).first()


def _memberships(user: Visitor) -> QuerySet[Membership]:
    if not isinstance(user, User):
        return Membership.objects.none()
    return Membership.objects.filter(user=user, user__is_active=True)
