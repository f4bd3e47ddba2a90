"""A plan's events, for the API and the socket alike."""

from datetime import datetime
from typing import Any

from planner.models import Chain, Event, Plan
from planner.reading.names import named
from rostering.frozen import Frozen

MOST_CHANGES = 1000
"""Beyond this, `changes` is null, so that a message stays within what websocket clients accept."""


class EventShape(Frozen):
    seq: int
    type: str
    actor: str | None
    at: datetime
    data: dict[str, Any]
    hash: str


def events_after(plan: Plan, seq: int, limit: int) -> list[EventShape]:
    found = Event.objects.filter(chain=Chain.name_for(plan), seq__gt=seq).select_related("actor", "note")
    events = list(found.order_by("seq")[:limit])
    names = plan.names() if events else {}
    return [_shape(event, names) for event in events]


def last_seq(plan: Plan) -> int:
    return Chain.objects.get(name=Chain.name_for(plan)).length


def _shape(event: Event, names: dict[str, str]) -> EventShape:
    too_many = len(event.data.get("changes", ())) > MOST_CHANGES
    data = named(event.data | {"changes": None} if too_many else event.data, names)
    if event.note:
        data["reason"] = event.note.text
    actor = event.actor.get_username() if event.actor else None
    return EventShape(seq=event.seq, type=event.type, actor=actor, at=event.at, data=data, hash=event.hash)
