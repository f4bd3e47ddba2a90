"""What is open to anybody who is signed in: their teams, their tokens, and the kinds of plan."""

from datetime import datetime
from typing import Annotated

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.actions.members import issue_token, revoke_token
from planner.api.endpoint import Endpoint, answer, documented
from planner.models import Role
from planner.reading.plans import TeamShape, exports_of
from rostering.frozen import Frozen
from rostering.kinds import kinds


class MembershipShape(TeamShape):
    role: Role


class Account(Frozen):
    username: str
    teams: list[MembershipShape]


class KindShape(Frozen):
    name: str
    title: str
    question: str
    exports: list[str]


class KindList(Frozen):
    results: list[KindShape]


class TokenRequest(Frozen):
    label: Annotated[str, Field(max_length=100)] = ""


class TokenShape(Frozen):
    id: int
    label: str
    created_at: datetime


class NewToken(TokenShape):
    token: str


class TokenList(Frozen):
    results: list[TokenShape]


class Me(Endpoint):
    @documented("get_account", Account)
    def get(self, request: Request) -> Response:
        """Your teams and your role in each."""
        memberships = self.actor.memberships.select_related("team").order_by("team__name")
        teams = [MembershipShape(id=each.team_id, name=each.team.name, role=Role(each.role)) for each in memberships]
        return answer(Account(username=self.actor.get_username(), teams=teams))


class Kinds(Endpoint):
    @documented("list_kinds", KindList)
    def get(self, request: Request) -> Response:
        """The kinds of plan."""
        results = [
            KindShape(name=kind.name, title=kind.title, question=kind.question, exports=exports_of(kind))
            for kind in kinds().values()
        ]
        return answer(KindList(results=results))


class Tokens(Endpoint):
    @documented("list_tokens", TokenList)
    def get(self, request: Request) -> Response:
        """Your tokens that are in force."""
        tokens = self.actor.tokens.filter(revoked_at=None).order_by("pk").values("id", "label", "created_at")
        return answer(TokenList(results=[TokenShape(**token) for token in tokens]))

    @documented("issue_token", NewToken, takes=TokenRequest, status=201)
    def post(self, request: Request) -> Response:
        """Make a token. It is shown only now."""
        token, secret = issue_token(self.actor, self.body(TokenRequest).label)
        return answer(NewToken(id=token.pk, label=token.label, created_at=token.created_at, token=secret), 201)


class OneToken(Endpoint):
    @documented("revoke_token", None, status=204)
    def delete(self, request: Request, token_id: int) -> Response:
        """Revoke a token."""
        revoke_token(token_id, actor=self.actor)
        return Response(status=204)
