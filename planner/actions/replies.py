"""Accepting or objecting to a change in a shared draft, and what the planner makes of an objection."""

from collections.abc import Sequence
from datetime import date
from typing import Literal

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.actions.asks import WISH_WEIGHT, add_rules
from planner.actions.edit_cells import edit_cells
from planner.actions.taking_part import lock_own
from planner.actions.versions import lock_for
from planner.log import record, write_note
from planner.models import Plan, Reply
from planner.reading.own_days import DayChange
from planner.reading.own_draft import read_draft
from planner.releases import roster_in
from rostering.change import Change
from rostering.errors import InputError
from rostering.roster.cells import options
from rostering.roster.rules import Request

Outcome = Literal["pinned", "requested", "dismissed"]


@transaction.atomic
def reply(plan_id: int, cells: Sequence[DayChange], *, accept: bool, actor: User, comment: str = "") -> None:
    """It takes the place of an earlier reply to the same change."""
    me = lock_own(actor, plan_id)
    draft = read_draft(me)
    if draft is None or all(change.cells != list(cells) for change in draft.changes):
        raise InputError("This change is no longer proposed for you.")
    note = write_note(comment, actor, [me.person])
    if not accept and note is None:
        raise InputError("Say why you object, so that the planner can find something better.")
    stored = [cell.as_json() for cell in cells]
    me.replies.filter(pk__in=[each.pk for each in me.replies.all() if each.cells == stored]).delete()
    status = Reply.Status.ACCEPTED if accept else Reply.Status.OBJECTED
    made = Reply.objects.create(participant=me, cells=stored, status=status, note=note)
    record(me.plan, f"change.{status}", actor, note=note, reply=made.pk, row=me.key, cells=stored)


@transaction.atomic
def answer_objection(
    plan: Plan, reply_id: int, outcome: Outcome, *, actor: User, weight: int = WISH_WEIGHT, reason: str = ""
) -> None:
    """A pin holds the days as they were before the change. A request makes changing them cost `weight` each."""
    plan = lock_for(actor, plan.pk)
    objection = get_object_or_404(Reply, pk=reply_id, participant__plan=plan)
    if objection.status != Reply.Status.OBJECTED:
        raise InputError("This objection has been withdrawn or answered.")
    objection.status = outcome
    objection.save()
    key, (problem, _) = objection.participant.key, roster_in(plan.head)
    record(plan, f"objection.{outcome}", actor, reply=objection.pk, row=key, cells=objection.cells)
    wanted = {date.fromisoformat(cell["day"]): cell["before"] for cell in objection.cells}
    if outcome == "pinned":
        pins = [
            Change(row=key, column=column, after=cell, pinned=True)
            for day, cell in wanted.items()
            for column in problem.days_between(day, day)
        ]
        edit_cells(plan, pins, actor=actor, seen_version=plan.version, reason=reason)
    elif outcome == "requested":
        shifts = {day: tuple(sorted(options(cell) & problem.working)) for day, cell in wanted.items()}
        requests = [
            Request(people=(key,), day=day, work=bool(on), shifts=on, weight=weight) for day, on in shifts.items()
        ]
        add_rules(plan, requests, "An objection became a request.", actor)
