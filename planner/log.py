"""Appends to the event log."""

import json
import secrets
from collections.abc import Iterable
from functools import partial
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from planner.live.relay import announce
from planner.models import Chain, Event, Note, Person, Plan, Team
from planner.models.prepared import Prepared
from planner.storage import storable

_locked_chain = Prepared(lambda name: Chain.objects.select_for_update(no_key=True).filter(name=name))


@transaction.atomic(savepoint=False)
def record(
    subject: Plan | Team | None, type: str, actor: User | None, /, *, note: Note | None = None, **data: Any
) -> Event:
    """Adds an event to the subject's chain. To avoid deadlocks, write to a plan's chain before its team's."""
    name = Chain.name_for(subject)
    chain = _locked_chain.first(name) or Chain.objects.select_for_update(no_key=True).get_or_create(name=name)[0]
    event = Event(chain=chain, seq=chain.length + 1, type=type, actor=actor, at=timezone.now(), note=note)
    event.data = _storable_json(json.loads(json.dumps(data)))
    if isinstance(subject, Plan):
        event.plan, event.team_id = subject, subject.team_id
        transaction.on_commit(partial(announce, chain.name, event.seq), robust=True)
    else:
        event.team = subject
    event.hash = event.true_hash(chain.head)
    event.save()
    chain.length, chain.head = event.seq, event.hash
    chain.save()
    return event


def write_note(text: str, author: User, about: Iterable[Person] = ()) -> Note | None:
    """Free text for an event or a snapshot, or None if there is none. `about` says whose erasure takes it along."""
    if not (text := storable(text).strip()):
        return None
    note = Note(author=author, text=text, salt=secrets.token_hex(16))
    note.seal = note.true_seal()
    note.save()
    note.about.set(about)
    return note


def _storable_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {storable(key): _storable_json(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_storable_json(each) for each in value]
    return storable(value) if isinstance(value, str) else value
