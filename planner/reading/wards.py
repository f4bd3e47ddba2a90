"""A roster plan as its editors need it."""

from typing import Any

from planner.models import Snapshot
from planner.storage import named_contents
from rostering import files
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules.rule import Weight
from rostering.ward.next_period import usual_length
from rostering.ward.priorities import COVER_WEIGHT, WEIGHTS, Priority
from rostering.ward.starting import starter_rules
from rostering.wording import with_names


class WardShape(Frozen):
    version: int
    problem: dict[str, Any]
    sentences: list[str]
    """One for each rule."""
    weights: dict[Priority, Weight]
    cover_weight: int
    starter_rules: list[dict[str, Any]]
    """Those that the ward lacks."""
    starter_sentences: list[str]
    next_days: int
    """The usual length of the next period."""


def ward_of(snapshot: Snapshot) -> tuple[Problem, Roster]:
    """With its people's names."""
    if snapshot.plan.kind != "roster":
        raise InputError(f"This is for rosters, and this is a {snapshot.plan.kind} plan.")
    contents = named_contents(snapshot)
    return contents.problem, contents.solution


def read_ward(snapshot: Snapshot) -> WardShape:
    ward, _ = ward_of(snapshot)
    names = snapshot.plan.names()
    lacking = [rule for rule in starter_rules(ward) if rule not in ward.rules]
    return WardShape(
        version=snapshot.version,
        problem=files.problem_as_json(ward),
        sentences=[with_names(rule.sentence(ward), names) for rule in ward.rules],
        weights=WEIGHTS,
        cover_weight=COVER_WEIGHT,
        starter_rules=[rule.as_json() for rule in lacking],
        starter_sentences=[rule.sentence(ward) for rule in lacking],
        next_days=usual_length(ward),
    )
