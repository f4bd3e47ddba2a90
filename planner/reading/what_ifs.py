"""A plan's what-ifs, and two plans side by side. The log says which of the plans started from it are what-ifs."""

from django.db.models import QuerySet

from planner.models import Plan
from planner.reading.plans import PlanSummary, read_summary
from planner.reading.versions import View, read_difference, read_view
from planner.storage import contents
from rostering.change import Change
from rostering.frozen import Frozen
from rostering.roster.answers.differences import set_up_differences
from rostering.roster.problem import Problem
from rostering.wording import with_names


class WhatIf(PlanSummary):
    start: int
    """The version of the plan that it was copied from."""
    adopted: bool


class WhatIfs(Frozen):
    source: PlanSummary | None
    """The plan that this one is a what-if of."""
    results: list[WhatIf]


class SideBySide(Frozen):
    plan: View
    other: View
    changes: tuple[Change, ...]
    """From the plan to the other, in the other's cells."""
    set_up: list[str]
    """How the other's problem differs."""


def what_ifs_of(plan: Plan) -> QuerySet[Plan]:
    ids = [data["what_if"] for data in plan.events.filter(type="plan.branched").values_list("data", flat=True)]
    return Plan.objects.filter(pk__in=ids).select_related("team", "origin").order_by("-pk")


def read_what_ifs(plan: Plan) -> WhatIfs:
    source = plan.origin.plan if plan.origin else None
    return WhatIfs(
        source=read_summary(source) if source and what_ifs_of(source).filter(pk=plan.pk).exists() else None,
        results=[
            WhatIf(
                **dict(read_summary(each)),
                start=each.origin.version if each.origin else 0,
                adopted=each.events.filter(type="plan.adopted").exists(),
            )
            for each in what_ifs_of(plan)
        ],
    )


def read_side_by_side(plan: Plan, other: Plan) -> SideBySide:
    first, second = plan.head, other.head
    before, after = contents(first).problem, contents(second).problem
    if isinstance(before, Problem):
        set_up = list(set_up_differences(before, after))
    else:
        set_up = [f"Changed the {name.replace('_', ' ')}." for name in after.fields_unlike(before)]
    names = plan.names() | other.names()
    return SideBySide(
        plan=read_view(first),
        other=read_view(second),
        changes=read_difference(first, second).changes,
        set_up=[with_names(sentence, names) for sentence in set_up],
    )
