"""Whether a swap keeps to the rules, and the swaps that somebody may know of."""

from collections.abc import Sequence
from datetime import date

from django.db.models import Q, QuerySet

from planner.models import Participant, Plan, Swap
from planner.reading.own_days import DayChange, as_colleagues_see, is_own, to_you
from planner.releases import publication_of, published, roster_in
from planner.tweaks import newly_broken
from rostering.change import Change
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.cells import OFF
from rostering.roster.checker import row_violations, violations_touching
from rostering.roster.exchange import exchange
from rostering.roster.roster import Roster
from rostering.score import Report
from rostering.wording import day_name

NOT_FOR_THEM = "This does not fit your colleague's schedule."


class SwapShape(Frozen):
    id: int
    giver: str
    taker: str | None
    """Names. Without a taker, the shift is on offer to anybody."""
    cells: list[DayChange]
    """The giver's."""
    comment: str
    status: Swap.Status


class OwnSwap(SwapShape):
    mine: bool
    obstacle: str
    """Why an offer cannot be accepted, if it cannot."""


class SwapCheck:
    """Judges by the published cells and today's rules. It tells people only what they themselves would break."""

    def __init__(self, plan: Plan) -> None:
        if (release := publication_of(plan)) is None:
            raise InputError("Shifts can be swapped once the roster is published.")
        then, roster = published(release)
        self.people = roster.rows.keys()
        self.problem, _ = roster_in(plan.head)
        self.roster = roster.carried_over(then, self.problem)

    def require(self, giver: str, taker: str | None, days: Sequence[date], *, asking: str) -> list[DayChange]:
        """The giver's side of the swap, if it may be made."""
        problem, roster = self.problem, self.roster
        people = [giver, *filter(None, [taker])]
        if giver == taker or not all(key in self.people and key in roster.rows for key in people):
            raise InputError("Choose a colleague who is on this roster.")
        # Up to the last test a colleague's absence counts as a day off, so that no refusal can tell the two apart.
        visible = roster.with_rows(
            {key: as_colleagues_see(problem, roster.rows[key]) for key in people if key != asking}
        )
        changes = self._given_up(giver, days[0]) if taker is None else exchange(problem, visible, giver, taker, days)
        columns = {each.column for each in changes}

        def report(cells: Roster) -> Report:
            if taker is None:
                return Report(tuple(row_violations(problem, giver, cells.rows[giver])))
            return Report(tuple(violations_touching(problem, cells, people, columns)))

        broken = newly_broken(report(roster.changed(problem, changes)), [report(roster)])
        if own := [to_you(asking, each) for each in broken if is_own(problem, asking, each)]:
            raise InputError(f"That would break a rule. {own[0]}")
        if any(each.people for each in broken) or any(roster.rows[x.row][x.column] != x.before for x in changes):
            raise InputError(NOT_FOR_THEM)
        if broken:
            raise InputError("That would leave a shift without the staff it needs.")
        mine = (each for each in changes if each.row == giver)
        return [DayChange(day=problem.date_of(x.column), before=str(x.before), after=str(x.after)) for x in mine]

    def require_still(self, swap: Swap, taker: str) -> None:
        if [each.as_json() for each in self.require(swap.giver.key, taker, days_of(swap), asking=taker)] != swap.cells:
            raise InputError("This offer does not match what the two of you have on the roster.")

    def _given_up(self, giver: str, day: date) -> Sequence[Change]:
        for column in self.problem.days_between(day, day):
            if (cell := self.roster.rows[giver][column]) in self.problem.working:
                return [Change(row=giver, column=column, before=cell, after=OFF)]
        raise InputError(f"You have no shift to offer on {day_name(day)}.")


def days_of(swap: Swap) -> list[date]:
    return [date.fromisoformat(cell["day"]) for cell in swap.cells]


def swaps_open_to(me: Participant) -> QuerySet[Swap]:
    to_anybody = Q(taker=None, status=Swap.Status.OFFERED)
    return swaps_in(me.plan).filter(Q(giver=me) | Q(taker=me) | to_anybody)


def swaps_in(plan: Plan) -> QuerySet[Swap]:
    return (
        Swap.objects.filter(giver__plan=plan).select_related("giver__person", "taker__person", "note").order_by("-pk")
    )


def read_swap(swap: Swap) -> SwapShape:
    return SwapShape(
        id=swap.pk,
        giver=swap.giver.person.name or swap.giver.key,
        taker=(swap.taker.person.name or swap.taker.key) if swap.taker else None,
        cells=swap.cells,
        comment=swap.note.text if swap.note else "",
        status=swap.outcome,
    )


def read_own_swaps(me: Participant) -> list[OwnSwap]:
    """A shift on offer to anybody is listed only for those who could take it."""
    found = []
    for swap in swaps_open_to(me) if publication_of(me.plan) else ():
        obstacle, mine = "", swap.giver_id == me.pk
        if not mine and swap.status == Swap.Status.OFFERED:
            try:
                SwapCheck(me.plan).require_still(swap, me.key)
            except InputError as error:
                obstacle = str(error)
        if not obstacle or swap.taker:
            found.append(OwnSwap(**dict(read_swap(swap)), mine=mine, obstacle=obstacle))
    return found
