"""Collecting proposals, sharing a draft, and publishing."""

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.change_problem import change_problem
from planner.actions.versions import lock_for
from planner.log import record, write_note
from planner.models import Plan, ProposedRow, Release, Stage
from planner.notices import notify
from planner.releases import (
    as_published,
    by_date,
    charging_for,
    publication_of,
    published,
    require_roster,
    roster_in,
    stage_of,
)
from rostering.errors import InputError

USUAL_WEIGHT = 10


@transaction.atomic
def collect_proposals(plan: Plan, *, actor: User, seen_version: int, site: str, from_current: bool = False) -> None:
    """With `from_current`, those who have no proposal yet start from their row in the plan, and so get to see it."""
    plan = _locked(plan, actor, seen_version)
    if publication_of(plan):
        raise InputError("A published roster cannot collect proposals again. Share a draft of it.", "stage")
    if stage_of(plan) == Stage.COLLECTING:
        return
    problem, roster = roster_in(plan.head)
    for participant in plan.participants.filter(key__in=problem.everybody) if from_current else ():
        cells = by_date(problem, roster.rows[participant.key])
        ProposedRow.objects.get_or_create(participant=participant, defaults={"cells": cells})
    _release(plan, Stage.COLLECTING, actor)
    notify(plan, problem.everybody, "You can now propose the schedule you want.", site=site)


@transaction.atomic
def share_draft(plan: Plan, *, actor: User, seen_version: int, site: str) -> None:
    plan = _locked(plan, actor, seen_version)
    if stage_of(plan) != Stage.SHARED:
        _release(plan, Stage.SHARED, actor)
        notify(plan, roster_in(plan.head)[0].everybody, "A draft has been shared with you.", site=site)


@transaction.atomic
def work_in_private(plan: Plan, *, actor: User, seen_version: int) -> None:
    """Ends collecting or sharing. What is published stays so."""
    plan = _locked(plan, actor, seen_version)
    if stage_of(plan) in (Stage.COLLECTING, Stage.SHARED):
        _release(plan, Stage.DRAFT, actor)


@transaction.atomic
def publish(
    plan: Plan,
    *,
    actor: User,
    seen_version: int,
    site: str,
    name: str = "",
    days_off_only: bool = False,
    weight: int = USUAL_WEIGHT,
) -> None:
    """Names the head as what the team goes by, and adds the rule that charges `weight` for each later change."""
    plan = _locked(plan, actor, seen_version)
    problem, roster = roster_in(plan.head)
    if stage_of(plan) == Stage.PUBLISHED and (last := publication_of(plan)):
        then, shown = published(last)
        same_terms = (then.start, then.zone, then.shifts) == (problem.start, problem.zone, problem.shifts)
        if same_terms and shown == as_published(problem, roster, days_off_only):
            raise InputError("This roster is already published as it stands.")
    note = write_note(name, actor)
    release = Release.objects.create(
        plan=plan, stage=Stage.PUBLISHED, snapshot=plan.head, note=note, days_off_only=days_off_only, weight=weight
    )
    record(plan, "plan.published", actor, note=note, published=plan.version, days_off_only=days_off_only)
    summary = "Published, so each further change counts in the score."
    change_problem(plan, charging_for(release, problem), actor=actor, seen_version=plan.version, summary=summary)
    text = "Your days off have been published." if days_off_only else "The roster has been published."
    notify(plan, problem.everybody, text, site=site)


def _locked(plan: Plan, actor: User, seen_version: int) -> Plan:
    plan = lock_for(actor, plan.pk, seen_version)
    require_roster(plan)
    return plan


def _release(plan: Plan, stage: Stage, actor: User) -> None:
    Release.objects.create(plan=plan, stage=stage, snapshot=plan.head)
    record(plan, "stage.changed", actor, stage=stage)
