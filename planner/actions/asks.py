"""Asking for leave and marking wishes, and the planner's answer."""

from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.actions.change_problem import change_problem
from planner.actions.edit_cells import edit_cells
from planner.actions.taking_part import lock_own
from planner.actions.versions import lock_for
from planner.log import record, write_note
from planner.models import Ask, Plan
from planner.notices import notify
from planner.releases import roster_in, snapshot_in_sight
from rostering.change import Change
from rostering.errors import InputError, reading
from rostering.roster.cells import OFF
from rostering.roster.rules import Leave, Request
from rostering.wording import day_span

WISH_WEIGHT = 20


@transaction.atomic
def ask(
    plan_id: int, kind: Ask.Kind, first: date, last: date, *, actor: User, shift: str = "", comment: str = ""
) -> Ask:
    me = lock_own(actor, plan_id)
    problem, _ = roster_in(snapshot_in_sight(me.plan))
    end = problem.date_of(problem.days - 1)
    if not problem.start <= first <= last <= end:
        raise InputError(f"Choose days {day_span(problem.start, end)}, the first before the last.")
    shift = "" if kind == Ask.Kind.LEAVE else shift
    problem.require("shift", filter(None, [shift]), problem.working, "shift")
    what = {"kind": kind, "first": first, "last": last, "shift": shift}
    if me.asks.filter(status=Ask.Status.WAITING, **what).exists():
        raise InputError("You have already asked for this.")
    made = Ask.objects.create(participant=me, note=write_note(comment, actor, [me.person]), **what)
    _log(me.plan, "ask.made", made, actor)
    return made


@transaction.atomic
def withdraw_ask(plan_id: int, ask_id: int, *, actor: User) -> None:
    me = lock_own(actor, plan_id)
    asked = _waiting(get_object_or_404(me.asks, pk=ask_id))
    asked.status = Ask.Status.WITHDRAWN
    asked.save()
    _log(me.plan, "ask.withdrawn", asked, actor)


@transaction.atomic
def answer_ask(
    plan: Plan,
    ask_id: int,
    *,
    grant: bool,
    actor: User,
    reason: str = "",
    absence: str | None = None,
    paid_minutes: int = 0,
    weight: int = WISH_WEIGHT,
) -> None:
    """Granted leave becomes a hard rule and clears its days. A granted wish becomes a request of this weight."""
    plan = lock_for(actor, plan.pk)
    asked = _waiting(get_object_or_404(Ask, pk=ask_id, participant__plan=plan))
    key = asked.participant.key
    asked.status = Ask.Status.GRANTED if grant else Ask.Status.DECLINED
    asked.answer = write_note(reason, actor, [asked.participant.person])
    asked.save()
    _log(plan, f"ask.{asked.status}", asked, actor)
    is_leave = asked.kind == Ask.Kind.LEAVE
    if grant and is_leave:
        leave = Leave(people=(key,), first=asked.first, last=asked.last, absence=absence, paid_minutes=paid_minutes)
        _grant_leave(plan, leave, actor)
    elif grant:
        days = map(date.fromordinal, range(asked.first.toordinal(), asked.last.toordinal() + 1))
        work, shifts = asked.kind == Ask.Kind.WORK, tuple(filter(None, [asked.shift]))
        wishes = [Request(people=(key,), day=day, work=work, shifts=shifts, weight=weight) for day in days]
        add_rules(plan, wishes, "A wish was granted.", actor)
    notify(
        plan, [key], f"Your {'leave' if is_leave else 'wish'} {day_span(asked.first, asked.last)} was {asked.status}."
    )


def add_rules(plan: Plan, rules: list[Leave] | list[Request], summary: str, actor: User) -> None:
    problem, _ = roster_in(plan.head)
    with reading(""):
        problem = problem.replace(rules=(*problem.rules, *rules))
    change_problem(plan, problem, actor=actor, seen_version=plan.version, summary=summary)
    plan.refresh_from_db()


def _grant_leave(plan: Plan, leave: Leave, actor: User) -> None:
    problem, _ = roster_in(plan.head)
    problem.require("kind of absence", filter(None, [leave.absence]), problem.free, "absence")
    add_rules(plan, [leave], "Leave was granted.", actor)
    days = problem.days_between(leave.first, leave.last)
    cleared = [Change(row=leave.people[0], column=day, after=leave.absence or OFF) for day in days]
    edit_cells(plan, cleared, actor=actor, seen_version=plan.version, reason="Leave was granted.")


def _waiting(asked: Ask) -> Ask:
    if asked.status != Ask.Status.WAITING:
        raise InputError(f"This has already been {asked.status}.")
    return asked


def _log(plan: Plan, type: str, asked: Ask, actor: User) -> None:
    note = asked.note if type == "ask.made" else asked.answer
    when = {"first": asked.first.isoformat(), "last": asked.last.isoformat()}
    record(plan, type, actor, note=note, ask=asked.pk, row=asked.participant.key, kind=asked.kind, **when)
