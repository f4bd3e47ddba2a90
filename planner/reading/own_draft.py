"""What a shared draft holds for one person: their row, and the changes made and proposed in it."""

from collections.abc import Iterator, Sequence
from operator import eq
from typing import Any

from planner.models import Chain, Event, Participant, ProposedRow, Reply, Run, Stage, Step
from planner.models.prepared import Prepared
from planner.reading.own_days import DayChange
from planner.reading.own_reasons import reason_for
from planner.releases import by_date, by_day, last_release, publication_of, published, roster_in, stage_of
from rostering.change import Change
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row, options
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

EVENTS_AT_ONCE = 20

_replies = Prepared(lambda me: Reply.objects.filter(participant=me))
_proposed = Prepared(lambda me: ProposedRow.objects.filter(participant=me))
_self_rostering_began = Prepared(
    lambda plan: Run.objects.filter(plan=plan, method="self-roster").order_by("pk").values_list("first_version")[:1]
)
_changes_before = Prepared(
    lambda chain, seq: (
        Event.objects.filter(chain=chain, seq__lt=seq, type__in=("step.approved", "plan.edited"))
        .only("seq", "data")
        .order_by("-seq")[:EVENTS_AT_ONCE]
    )
)


class OwnChange(Frozen):
    cells: list[DayChange]
    pending: bool
    """Whether the planner has yet to approve it."""
    reason: str
    kept: int | None
    """The percentage of the proposal that is left with it."""
    reply: Reply.Status | None
    comment: str


class DraftShape(Frozen):
    cells: Row
    kept: int | None
    changes: list[OwnChange]


def read_draft(me: Participant) -> DraftShape | None:
    plan, key = me.plan, me.key
    problem, roster = roster_in(plan.head)
    if stage_of(plan) != Stage.SHARED or key not in problem.employee:
        return None
    row = roster.rows[key]
    away = {day for day, cell in enumerate(row) if cell and cell in problem.free}
    away |= {day for day in problem.leave[key] if row[day] == OFF}

    def with_absences(cells: Row | None) -> Row | None:
        """Leave and illness are not changes that anybody proposes."""
        return cells and tuple(row[day] if day in away else cell for day, cell in enumerate(cells))

    proposal = with_absences(_proposal(me, problem))
    replies = _replies.all(me.pk)

    def kept(cells: Row) -> int | None:
        return None if proposal is None else 100 * sum(map(eq, cells, proposal)) // problem.days

    def shown(move: Sequence[Change], pending: bool) -> OwnChange:
        own = sorted((each for each in move if each.row == key), key=lambda each: each.column)
        cells = [DayChange(day=problem.date_of(x.column), before=str(x.before), after=str(x.after)) for x in own]
        undone = [each.replace(after=each.before) for each in move]
        without, taken = (
            (roster, roster.changed(problem, move)) if pending else (roster.changed(problem, undone), roster)
        )
        reply = next((each for each in replies if each.cells == [cell.as_json() for cell in cells]), None)
        return OwnChange(
            cells=cells,
            pending=pending,
            reason=reason_for(problem, key, [each.column for each in own], without, taken),
            kept=kept(taken.rows[key]),
            reply=Reply.Status(reply.status) if reply else None,
            comment=reply.note.text if reply and reply.note else "",
        )

    made = _made(me, with_absences(_known_row(me, problem, proposal)), row)
    changes = [*(shown(move, True) for move in _pending(me, row)), *(shown(move, False) for move in made)]
    return DraftShape(cells=row, kept=kept(row), changes=changes)


def _proposal(me: Participant, problem: Problem) -> Row | None:
    """What they sent, or else what self-rostering took for their proposal, as when it came in a file."""
    if stored := _proposed.first(me.pk):
        return by_day(problem, stored.cells)
    if began := _self_rostering_began.first(me.plan_id):
        return _row_in(problem, me.key, *roster_in(me.plan.snapshot(*began)))
    return None


def _known_row(me: Participant, problem: Problem, proposal: Row | None) -> Row | None:
    """What changes are counted from: the publication, their proposal, or the draft when it was shared."""
    if release := publication_of(me.plan):
        return _row_in(problem, me.key, *published(release))
    shared = last_release(me.plan)
    return proposal or (_row_in(problem, me.key, *roster_in(shared.snapshot)) if shared else None)


def _row_in(problem: Problem, key: str, then: Problem, roster: Roster) -> Row | None:
    return by_day(problem, by_date(then, roster.rows[key])) if key in roster.rows else None


def _pending(me: Participant, row: Row) -> Iterator[list[Change]]:
    """The waiting step's moves for this person, from all of its choices."""
    if (step := Step.waiting_in(me.plan)) is None:
        return
    proposal, seen = step.proposal, set()
    for move in (*proposal.moves, *(move for choice in proposal.choices for move in choice.moves)):
        changes = [each for each in move.changes if each.after is not None]
        own = [x.replace(before=row[x.column]) for x in changes if x.row == me.key and x.after != row[x.column]]
        if own and tuple(own) not in seen:
            seen.add(tuple(own))
            yield [*own, *(each for each in changes if each.row != me.key)]


def _made(me: Participant, known: Row | None, row: Row) -> Iterator[list[Change]]:
    """The days that differ from what the person knew, grouped by the move or edit that last set them."""
    left = {
        day: Change(row=me.key, column=day, before=before, after=after)
        for day, (before, after) in enumerate(zip(known or row, row, strict=True))
        if not options(after) <= options(before)
    }
    for data in _latest_changes(me) if left else ():
        own = (each for each in data.get("changes") or () if each["row"] == me.key and each["column"] in left)
        days = {each["column"] for each in own if each.get("after") == row[each["column"]] != each.get("before")}
        groups = [days]
        if days and "step" in data:
            moves = Step.numbered(data["step"]).proposal.taking(data["choice"] or 0).moves
            groups = [days & {each.column for each in move.changes if each.row == me.key} for move in moves] + groups
        for group in groups:
            if changes := [left.pop(day) for day in sorted(group) if day in left]:
                yield changes
        if not left:
            return
    yield from ([change] for change in left.values())


def _latest_changes(me: Participant) -> Iterator[dict[str, Any]]:
    seq = 2**62
    while events := _changes_before.all(Chain.name_for(me.plan), seq):
        yield from (event.data for event in events)
        seq = events[-1].seq
