"""A team's audit trail."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from planner.models import Event, Person, Plan, Team
from planner.reading.audit_sentences import Narrator

KINDS = {
    "changes": ("Changes to a plan", ("plan.created", "plan.edited", "plan.re", "problem.", "step.approved")),
    "steps": ("Runs and steps", ("run.", "step.", "plan.branched", "plan.adopted")),
    "publishing": ("Sharing and publishing", ("stage.", "plan.published")),
    "employees": ("Proposals, wishes and swaps", ("proposal.", "ask.", "change.", "objection.", "swap.")),
    "sign-ins": ("Sign-ins and passwords", ("user.", "password.", "email.", "token.")),
    "failed-sign-ins": ("Failed sign-ins", ("user.sign_in_failed",)),
    "roles": ("People and roles", ("role.", "team.", "person.", "invitation.")),
    "files": ("Imports and exports", ("plan.imported", "plan.exported", "audit.exported")),
}
"""Each kind's title, and what its event types start with."""


class AuditEntry(NamedTuple):
    at: datetime
    actor: str
    type: str
    plan: str
    sentence: str
    comment: str
    chain: str
    seq: int
    hash: str


def events_of(team: Team) -> QuerySet[Event]:
    """With what the site's chain has on its members' passwords and tokens."""
    members = list(team.memberships.values_list("user", flat=True))
    of_members = Q(type__startswith="token.", actor__in=members) | Q(type="password.replaced", data__user__in=members)
    return Event.objects.filter(Q(team=team) | Q(of_members, chain="site"))


def find_events(
    team: Team,
    *,
    plan: Plan | None = None,
    person: Person | None = None,
    actor: User | None = None,
    kind: str = "",
    first: date | None = None,
    last: date | None = None,
) -> list[int]:
    """Their IDs, newest first."""
    events = events_of(team).order_by("-pk")
    if plan:
        events = events.filter(Q(plan=plan) | Q(data__plan=plan.pk))
    if actor:
        events = events.filter(actor=actor)
    if kind:
        events = events.filter(Q(*(("type__startswith", start) for start in KINDS[kind][1]), _connector=Q.OR))
    if first:
        events = events.filter(at__date__gte=first)
    if last:
        events = events.filter(at__date__lte=last)
    if person is None:
        return list(events.values_list("pk", flat=True))
    keys = dict(person.participations.values_list("plan", "key"))
    found = events.values_list("pk", "plan", "data").iterator(200)
    return [pk for pk, plan_id, data in found if _concerns(person, keys.get(plan_id), data)]


def _concerns(person: Person, key: str | None, data: dict[str, Any]) -> bool:
    if data.get("person") == person.pk or (person.user_id and data.get("user") == person.user_id):
        return True
    rows = {change["row"] for change in data.get("changes") or ()}
    return key is not None and key in {*rows, data.get("row"), data.get("colleague"), *data.get("renamed", ())}


def read_entries(team: Team, ids: Sequence[int]) -> Iterator[AuditEntry]:
    narrator, titles = Narrator(team), dict(team.plans.values_list("pk", "title"))
    for start in range(0, len(ids), 500):
        for event in (
            Event.objects.filter(pk__in=ids[start : start + 500]).select_related("actor", "note").order_by("-pk")
        ):
            yield AuditEntry(
                at=event.at,
                actor=event.actor.get_username() if event.actor else "",
                type=event.type,
                plan=titles.get(event.plan_id or event.data.get("plan"), ""),
                sentence=narrator.sentence(event),
                comment=(event.note.text or "[erased]") if event.note else "",
                chain=event.chain_id,
                seq=event.seq,
                hash=event.hash,
            )
