"""A swap's way from one employee, by way of a colleague, to the planner's step panel."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.shortcuts import get_object_or_404

from planner.actions.stepping import make_current, propose
from planner.actions.taking_part import lock_own
from planner.actions.versions import lock_for
from planner.log import record, write_note
from planner.models import Job, Note, Participant, Plan, Run, Step, Swap
from planner.notices import notify
from planner.reading.own_swaps import SwapCheck, days_of, swaps_open_to
from planner.releases import roster_in
from rostering.errors import InputError
from rostering.wording import day_name, listed, mention
from solvers.method import Turn
from solvers.swap.method import METHOD, SwapParameters


@transaction.atomic
def offer_swap(
    plan_id: int,
    day: date,
    *,
    actor: User,
    site: str,
    colleague: str | None = None,
    other_day: date | None = None,
    comment: str = "",
) -> Swap:
    """Without a colleague, the shift is on offer to anybody who is off that day."""
    me = lock_own(actor, plan_id)
    plan, check = me.plan, SwapCheck(me.plan)
    if colleague is None and other_day:
        raise InputError("Choose the colleague whose shift you want in return.")
    days = sorted({day, other_day or day})
    cells = [cell.as_json() for cell in check.require(me.key, colleague, days, asking=me.key)]
    for earlier in Swap.objects.filter(giver=me):
        if earlier.outcome in (Swap.Status.OFFERED, Swap.Status.ACCEPTED) and set(days) & set(days_of(earlier)):
            raise InputError("You already have an offer for that day. Withdraw it first.")
    taker = plan.participants.get(key=colleague) if colleague else None
    if taker and taker.person.user_id is None:
        raise InputError("That colleague has no account yet, so they cannot accept. Ask the planner.")
    swap = Swap.objects.create(giver=me, taker=taker, cells=cells, note=write_note(comment, actor, [me.person]))
    _log(swap, "swap.offered", actor, swap.note)
    if taker:
        notify(plan, [taker.key], f"{mention(me.key)} asks you to swap on {_when(swap)}.", site=site)
    return swap


@transaction.atomic
def answer_swap(plan_id: int, swap_id: int, *, accept: bool, actor: User) -> None:
    """An accepted swap becomes the plan's step at once, unless the planner is busy with another."""
    me = lock_own(actor, plan_id)
    plan, swap = me.plan, get_object_or_404(swaps_open_to(me).exclude(giver=me), pk=swap_id)
    _require(swap, [Swap.Status.OFFERED])
    if accept:
        SwapCheck(plan).require_still(swap, me.key)
    elif swap.taker is None:
        raise InputError("This shift is on offer to everybody, so there is no need to decline it.")
    swap.taker, swap.status = me, Swap.Status.ACCEPTED if accept else Swap.Status.DECLINED
    swap.save()
    _log(swap, f"swap.{swap.status}", actor)
    notify(plan, [swap.giver.key], f"{mention(me.key)} {swap.status} your offer for {_when(swap)}.")
    if accept and not Step.waiting_in(plan) and not Job.of(plan.pk):
        # What stands in the way is in the planner's draft, so it is the planner who hears of it.
        with suppress(InputError):
            _propose(plan, swap, me, actor)


@transaction.atomic
def withdraw_swap(plan_id: int, swap_id: int, *, actor: User) -> None:
    swap = get_object_or_404(Swap, pk=swap_id, giver=lock_own(actor, plan_id))
    _require(swap, [Swap.Status.OFFERED])
    swap.status = Swap.Status.WITHDRAWN
    swap.save()
    _log(swap, "swap.withdrawn", actor)


@transaction.atomic
def review_swap(plan: Plan, swap_id: int, *, actor: User) -> None:
    """Makes an accepted swap the plan's step, in place of any other."""
    plan, swap, taker = _accepted(plan, swap_id, actor)
    _propose(plan, swap, taker, actor)


@transaction.atomic
def reject_swap(plan: Plan, swap_id: int, *, actor: User) -> None:
    plan, swap, _ = _accepted(plan, swap_id, actor)
    if (step := Step.waiting_in(plan)) and step.run_id == swap.run_id:
        raise InputError("This swap is in the step panel. Reject it there.")
    swap.status, swap.run = Swap.Status.REJECTED, None
    swap.save()
    _log(swap, "swap.rejected", actor)


def _accepted(plan: Plan, swap_id: int, actor: User) -> tuple[Plan, Swap, Participant]:
    plan = lock_for(actor, plan.pk)
    swap = get_object_or_404(Swap, pk=swap_id, giver__plan=plan)
    _require(swap, [Swap.Status.ACCEPTED])
    assert swap.taker
    return plan, swap, swap.taker


def _propose(plan: Plan, swap: Swap, taker: Participant, actor: User) -> None:
    problem, roster = roster_in(plan.head)
    first, *second = days_of(swap)
    params = SwapParameters(person=swap.giver.key, colleague=taker.key, day=first, other_day=next(iter(second), None))
    step = METHOD.propose(Turn(problem, roster, params))
    now = [(each.before, each.after) for each in step.moves[0].changes if each.row == swap.giver.key]
    if now != [(cell["before"], cell["after"]) for cell in swap.cells]:
        raise InputError("The plan has changed on these days since the two agreed. Reject the swap, or edit by hand.")
    swap.run = Run.objects.create(plan=plan, method=METHOD.name, params=params.as_json(), first_version=plan.version)
    swap.save()
    make_current(plan, swap.run, actor)
    record(plan, "run.started", actor, run=swap.run_id, method=METHOD.name, params=swap.run.params)
    propose(plan, swap.run, step.replace(summary="The two have agreed on this. They see it once you publish."), actor)


def _require(swap: Swap, statuses: Sequence[Swap.Status]) -> None:
    if swap.outcome not in statuses:
        raise InputError(f"This swap is {swap.outcome}, so that cannot be done now.")


def _when(swap: Swap) -> str:
    return listed(map(day_name, days_of(swap)))


def _log(swap: Swap, type: str, actor: User, note: Note | None = None) -> None:
    people = {"row": swap.giver.key, "colleague": swap.taker and swap.taker.key}
    record(swap.giver.plan, type, actor, note=note, swap=swap.pk, cells=swap.cells, **people)
