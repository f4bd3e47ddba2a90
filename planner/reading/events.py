"""A plan's events, for the API and the socket alike."""

from datetime import datetime
from typing import Any

from django.db.models import F

from planner.models import Chain, Event, Plan
from planner.models.prepared import Prepared
from planner.reading.names import named
from rostering.frozen import Frozen

MOST_CHANGES = 1000
"""Beyond this, `changes` is null, so that a message stays within what websocket clients accept."""

_length = Prepared(lambda chain: Chain.objects.filter(name=chain).values_list("length"))
_between = Prepared(
    lambda chain, after, until: (
        Event.objects.filter(chain=chain, seq__gt=after, seq__lte=until)
        .annotate(username=F("actor__username"), reason=F("note__text"))
        .order_by("seq")
    )
)


class EventShape(Frozen):
    seq: int
    type: str
    actor: str | None
    at: datetime
    data: dict[str, Any]
    hash: str


def events_after(plan: Plan, seq: int, limit: int) -> list[EventShape]:
    events = _between.all(Chain.name_for(plan), seq, seq + limit)
    names = plan.names() if events else {}
    return [_shape(event, names) for event in events]


def last_seq(plan: Plan) -> int:
    return _length.get(Chain.name_for(plan))[0]


def _shape(event: Any, names: dict[str, str]) -> EventShape:
    too_many = len(event.data.get("changes", ())) > MOST_CHANGES
    data = named(event.data | {"changes": None} if too_many else event.data, names)
    if event.reason is not None:
        data["reason"] = event.reason
    return EventShape(seq=event.seq, type=event.type, actor=event.username, at=event.at, data=data, hash=event.hash)
