"""Who may see and do what. Pages, the API, sockets and actions all ask here.

What belongs to another team is not found. What belongs to one's own team but to another role is forbidden.
"""

from collections.abc import Collection

from django.contrib.auth.models import AnonymousUser, User
from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest

from planner.models import Membership, Participant, Plan, Release, Role, Team, Token
from planner.models.prepared import Prepared

PLANNERS = (Role.PLANNER, Role.ADMIN)
Visitor = User | AnonymousUser

_bearer = Prepared(lambda hash: User.objects.filter(is_active=True, tokens__hash=hash, tokens__revoked_at=None))
_role = Prepared(lambda user, team: _memberships(user).filter(team=team).values_list("role"))
_participant = Prepared(lambda user, plan: _participations(user).filter(plan=plan))


def require_role(user: Visitor, team_id: int, roles: Collection[Role] = PLANNERS) -> Role:
    [role] = _role.get(_number_of(user), team_id)
    if role not in roles:
        raise PermissionDenied(f"This is not open to the role {role}.")
    return Role(role)


def teams_of(user: Visitor, roles: Collection[Role] = PLANNERS) -> QuerySet[Team]:
    memberships = _memberships(_number_of(user)).filter(role__in=roles)
    return Team.objects.filter(pk__in=memberships.values("team")).order_by("name")


def plans_of(user: Visitor, roles: Collection[Role] = PLANNERS) -> QuerySet[Plan]:
    return Plan.objects.filter(team__in=teams_of(user, roles)).select_related("team").order_by("-updated_at", "-pk")


def plan_for(user: Visitor, plan_id: int, roles: Collection[Role] = PLANNERS) -> Plan:
    plan = Plan.numbered(plan_id)
    require_role(user, plan.team_id, roles)
    return plan


def team_for(user: Visitor, team_id: int) -> Team:
    """For its admins."""
    require_role(user, team_id, [Role.ADMIN])
    return Team.objects.get(pk=team_id)


def participations_of(user: Visitor) -> QuerySet[Participant]:
    """Their places in the rosters that have been put before the team, whatever their role in it."""
    return _participations(_number_of(user)).select_related("plan__team", "person").order_by("-plan")


def participant_for(user: Visitor, plan_id: int) -> Participant:
    me = _participant.get(_number_of(user), plan_id)
    me.plan = Plan.numbered(plan_id)
    return me


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def user_with_token(secret: str) -> User | None:
    return _bearer.first(Token.hash_of(secret))


def _number_of(user: Visitor) -> int:
    """No user has the number 0."""
    return user.pk or 0


def _memberships(user_id: int) -> QuerySet[Membership]:
    return Membership.objects.filter(user=user_id, user__is_active=True)


def _participations(user_id: int) -> QuerySet[Participant]:
    return Participant.objects.filter(
        Exists(Release.objects.filter(plan=OuterRef("plan"))),
        Exists(_memberships(user_id).filter(team=OuterRef("plan__team"))),
        person__user=user_id,
    )
