"""All that an employee gets of a roster. The page, the API and the socket have no other source."""

from datetime import date, datetime

from django.db.models import prefetch_related_objects

from planner.models import Ask, Look, Participant, Release, Stage
from planner.models.prepared import Prepared
from planner.reading.own_days import DayChange, Period, as_colleagues_see, read_period
from planner.reading.own_draft import DraftShape, read_draft
from planner.reading.own_proposal import ProposalShape, read_proposal
from planner.reading.own_swaps import OwnSwap, read_own_swaps
from planner.releases import by_date, publication_of, published, roster_in, snapshot_in_sight, stage_of
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row

_asks = Prepared(
    lambda me: Ask.objects.filter(participant=me).exclude(status=Ask.Status.WITHDRAWN).order_by("first", "pk")
)


class AskShape(Frozen):
    id: int
    person: str
    kind: Ask.Kind
    first: date
    last: date
    shift: str
    comment: str
    status: Ask.Status
    answer: str


class PublishedRow(Frozen):
    key: str
    name: str
    cells: Row
    changes: list[DayChange]
    """Since the publication that you last saw."""


class PublicationShape(Frozen):
    id: int
    name: str
    at: datetime
    seen: bool
    period: Period
    rows: list[PublishedRow]


class OwnRosterSummary(Frozen):
    id: int
    title: str
    team: str
    stage: Stage
    first: date
    last: date


class OwnRoster(OwnRosterSummary):
    key: str
    period: Period
    proposal: ProposalShape | None
    draft: DraftShape | None
    published: PublicationShape | None
    asks: list[AskShape]
    swaps: list[OwnSwap]


def read_own_summary(me: Participant) -> OwnRosterSummary:
    plan = me.plan
    problem, _ = roster_in(snapshot_in_sight(plan))
    first, last = problem.start, problem.date_of(problem.days - 1)
    return OwnRosterSummary(
        id=plan.pk, title=plan.title, team=plan.team.name, stage=stage_of(plan), first=first, last=last
    )


def read_own_roster(me: Participant) -> OwnRoster:
    prefetch_related_objects([me.plan], "releases")
    release = publication_of(me.plan)
    return OwnRoster(
        **dict(read_own_summary(me)),
        key=me.key,
        period=read_period(roster_in(snapshot_in_sight(me.plan))[0]),
        proposal=read_proposal(me),
        draft=read_draft(me),
        published=_publication(me, release) if release else None,
        asks=[read_ask(each) for each in _asks.all(me.pk)],
        swaps=read_own_swaps(me),
    )


def read_ask(ask: Ask) -> AskShape:
    return AskShape(
        id=ask.pk,
        person=ask.participant.person.name or ask.participant.key,
        kind=Ask.Kind(ask.kind),
        first=ask.first,
        last=ask.last,
        shift=ask.shift,
        comment=ask.note.text if ask.note else "",
        status=Ask.Status(ask.status),
        answer=ask.answer.text if ask.answer else "",
    )


def _publication(me: Participant, release: Release) -> PublicationShape:
    look = Look.objects.filter(participant=me).first()
    now, names = _rows_for(me.key, release), me.plan.names()
    then = _rows_for(me.key, look.release) if look and look.release_id != release.pk else now

    def row(key: str, cells: dict[str, str]) -> PublishedRow:
        compared = ((day, then.get(key, {}).get(day, OFF), cell) for day, cell in cells.items())
        changes = [
            DayChange(day=date.fromisoformat(day), before=old, after=new) for day, old, new in compared if old != new
        ]
        return PublishedRow(key=key, name=names.get(key) or key, cells=tuple(cells.values()), changes=changes)

    return PublicationShape(
        id=release.pk,
        name=release.name,
        at=release.at,
        seen=look is not None and look.release_id == release.pk,
        period=read_period(roster_in(release.snapshot)[0]),
        rows=[row(key, cells) for key, cells in now.items()],
    )


def _rows_for(viewer: str, release: Release) -> dict[str, dict[str, str]]:
    problem, roster = published(release)
    rows = {key: roster.rows[key] for key in problem.employee}
    return {
        key: by_date(problem, row if key == viewer else as_colleagues_see(problem, row)) for key, row in rows.items()
    }
