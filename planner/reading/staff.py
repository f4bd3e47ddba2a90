"""What the planner needs to know of the team's part in a roster."""

from datetime import datetime

from planner.models import Ask, Plan, ProposedRow, Reply, Stage, Step, Swap
from planner.reading.own_days import DayChange
from planner.reading.own_roster import AskShape, read_ask
from planner.reading.own_swaps import SwapShape, read_swap, swaps_in
from planner.releases import publication_of, published, require_roster, roster_in, stage_of
from rostering.frozen import Frozen
from rostering.roster.roster import Roster


class Publication(Frozen):
    name: str
    version: int
    at: datetime
    days_off_only: bool
    weight: int
    unpublished: int
    """How many cells of the head employees do not see as they are."""


class StaffMember(Frozen):
    key: str
    name: str
    has_account: bool
    proposed_at: datetime | None


class ReplyShape(Frozen):
    id: int
    key: str
    person: str
    cells: list[DayChange]
    status: Reply.Status
    comment: str


class SwapInReview(SwapShape):
    in_panel: bool


class StaffShape(Frozen):
    stage: Stage
    publication: Publication | None
    people: list[StaffMember]
    asks: list[AskShape]
    replies: list[ReplyShape]
    swaps: list[SwapInReview]


def read_staff(plan: Plan) -> StaffShape:
    require_roster(plan)
    problem, _ = roster_in(plan.head)
    sent = dict(ProposedRow.objects.filter(participant__plan=plan).values_list("participant", "sent_at"))
    participants = {each.key: each for each in plan.participants.select_related("person")}
    people = [
        StaffMember(
            key=each.key,
            name=each.person.name or each.key,
            has_account=each.person.user_id is not None,
            proposed_at=sent.get(each.pk),
        )
        for each in map(participants.__getitem__, problem.employee)
    ]
    asks = Ask.objects.filter(participant__plan=plan).exclude(status=Ask.Status.WITHDRAWN)
    replies = Reply.objects.filter(participant__plan=plan).select_related("participant__person", "note")
    swaps = swaps_in(plan).filter(status__in=(Swap.Status.ACCEPTED, Swap.Status.REJECTED))
    in_panel = plan.steps.filter(status=Step.Status.PROPOSED).values_list("run", flat=True)
    return StaffShape(
        stage=stage_of(plan),
        publication=_publication(plan),
        people=people,
        asks=[read_ask(each) for each in asks.select_related("participant__person", "note", "answer").order_by("-pk")],
        replies=[_reply(each) for each in replies.order_by("-pk")],
        swaps=[SwapInReview(**dict(read_swap(each)), in_panel=each.run_id in in_panel) for each in swaps],
    )


def _reply(reply: Reply) -> ReplyShape:
    return ReplyShape(
        id=reply.pk,
        key=reply.participant.key,
        person=reply.participant.person.name or reply.participant.key,
        cells=reply.cells,
        status=Reply.Status(reply.status),
        comment=reply.note.text if reply.note else "",
    )


def _publication(plan: Plan) -> Publication | None:
    if (release := publication_of(plan)) is None:
        return None
    (then, shown), (problem, roster) = published(release), roster_in(plan.head)
    return Publication(
        name=release.name,
        version=release.snapshot.version,
        at=release.at,
        days_off_only=release.days_off_only,
        weight=release.weight,
        unpublished=len(shown.carried_over(then, problem).changes_to(Roster(rows=roster.rows))),
    )
