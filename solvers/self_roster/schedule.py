"""One person's side of self-rostering: which swaps they can be asked to make."""

from collections.abc import Iterable, Iterator
from functools import cache
from operator import ne

from rostering.roster.breaches import Breach, RowDays, row_breaches
from rostering.roster.cells import OFF, Row, undecided
from rostering.roster.primitives import HARD, Count, RowPrimitive, Term
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Hours, ShiftCount
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.self_roster.swap import Swap
from solvers.step import Move

CONTRACT_HOURS = "Contract hours"


class Schedule:
    """Labour rules are confined to this class. It judges any row of the person's, and remembers its verdicts."""

    def __init__(
        self,
        problem: Problem,
        roster: Roster,
        key: str,
        proposal: Row,
        params: SelfRosterParameters,
        rejected: Iterable[Move],
    ) -> None:
        self.key, self.proposal = key, proposal
        self.most_changes = problem.days * (100 - params.keep_percent) // 100
        self.choices = [roster.choices(problem, key, day) for day in range(problem.days)]
        self._movable = problem.working & problem.lowered.automatic
        self._any_shift = undecided(self._movable or {OFF})
        self._rejected = {
            frozenset((c.column, c.before, c.after) for c in move.changes if c.row == key) for move in rejected
        }
        self._limits: list[tuple[RowPrimitive, str]] = []
        self._wishes: list[RowPrimitive] = []
        for primitive, source in problem.lowered.rows[key]:
            rule = problem.rules[source]
            if primitive.cost.hard or isinstance(rule, Hours | ShiftCount):
                self._limits.append((primitive, rule.label or rule.title))
            if not primitive.cost.hard:
                self._wishes.append(primitive)
        self._limits.append((_proposed_hours(problem, key, proposal, 60 * params.hours_slack), CONTRACT_HOURS))
        self.swaps_to = cache(self._swaps_to)
        self.changed_days = cache(self._changed_days)
        self.broken_by = cache(self._broken_by)
        self.soft_cost = cache(self._soft_cost)
        self._breaches = cache(self._breaches_in)
        self._days_to_trade = cache(self._tradable_days)

    def _changed_days(self, row: Row) -> int:
        return sum(map(ne, row, self.proposal))

    def kept_percent(self, row: Row) -> int:
        return 100 * (len(row) - self.changed_days(row)) // len(row)

    def added_changes(self, row: Row, swap: Swap) -> int:
        """How many more days differ from the proposal after a swap."""
        wanted, instead = self.proposal[swap.to_day], self.proposal[swap.from_day]
        added = (swap.to_shift != wanted) - (row[swap.to_day] != wanted)
        return added if swap.from_day == swap.to_day else added + (instead != OFF) - (instead != swap.from_shift)

    def can_leave(self, row: Row, day: int) -> bool:
        return row[day] in self._movable and OFF in self.choices[day]

    def can_take(self, row: Row, day: int, shift: str) -> bool:
        """As far as pins, absences and manual shifts go."""
        is_free_to_change = row[day] == OFF or self.can_leave(row, day)
        return is_free_to_change and shift != row[day] and shift in self._movable and shift in self.choices[day]

    def _swaps_to(self, row: Row, day: int, shift: str) -> list[Swap]:
        """The swaps into a shift that are worth judging in full."""
        if not self.can_take(row, day, shift):
            return []
        days = self._days_to_trade(row, day) if row[day] == OFF else (day,)
        swaps = (Swap(self.key, given_up, row[given_up], day, shift) for given_up in days)
        return [swap for swap in swaps if self.keeps_enough(row, swap)]

    def swaps_from(self, row: Row, given_up: int) -> Iterator[Swap]:
        for day, cell in enumerate(row) if self.can_leave(row, given_up) else ():
            for shift in sorted(self._movable) if cell == OFF or day == given_up else ():
                if self.can_take(row, day, shift):
                    yield Swap(self.key, given_up, row[given_up], day, shift)

    def keeps_enough(self, row: Row, swap: Swap) -> bool:
        added = self.added_changes(row, swap)
        return added < 0 or self.changed_days(row) + added <= self.most_changes

    def was_rejected(self, swap: Swap) -> bool:
        return (
            bool(self._rejected) and frozenset((c.column, c.before, c.after) for c in swap.changes()) in self._rejected
        )

    def added_cost(self, row: Row, swap: Swap) -> int:
        """What a swap adds to the cost of the person's own weighted rules."""
        return self.soft_cost(swap.applied(row)) - self.soft_cost(row)

    def allows(self, row: Row, swap: Swap, worth: float) -> bool:
        """`worth` is what an open shift costs. No swap may cost the person as much."""
        return (
            self.keeps_enough(row, swap)
            and not self.was_rejected(swap)
            and self.broken_by(row, swap.applied(row)) is None
            and self.added_cost(row, swap) < worth
        )

    def limits_kept_by(self, *rows: Row) -> list[RowPrimitive]:
        broken = {id(breach.primitive) for row in rows for breach in self._breaches(row)}
        return [primitive for primitive, _ in self._limits if id(primitive) not in broken]

    def _broken_by(self, row: Row, changed: Row) -> str | None:
        """The title of a rule that the change breaks, or breaks further than the row did."""
        days = RowDays(changed)
        for position, (primitive, title) in enumerate(self._limits):
            unmatched = None
            for breach in row_breaches(primitive, days):
                unmatched = list(self._breaches(row)) if unmatched is None else unmatched
                if (earlier := next(filter(breach.is_within, unmatched), None)) is None:
                    # The rule that refused one swap is the likeliest to refuse the next.
                    self._limits.insert(0, self._limits.pop(position))
                    return title
                unmatched.remove(earlier)
        return None

    def _breaches_in(self, row: Row) -> list[Breach]:
        days = RowDays(row)
        return [breach for primitive, _ in self._limits for breach in row_breaches(primitive, days)]

    def _soft_cost(self, row: Row) -> int:
        days = RowDays(row)
        return sum(breach.cost.soft for primitive in self._wishes for breach in row_breaches(primitive, days))

    def _tradable_days(self, row: Row, free_day: int) -> list[int]:
        """Judging the new shift as undecided rules out a pair of days for all shift types at once."""
        best_case = self.proposal[free_day] or self._any_shift
        return [
            day
            for day, shift in enumerate(row)
            if self.can_leave(row, day)
            and self.keeps_enough(row, Swap(self.key, day, shift, free_day, best_case))
            and self._broken_by(row, Swap(self.key, day, shift, free_day, self._any_shift).applied(row)) is None
        ]


def _proposed_hours(problem: Problem, key: str, proposal: Row, slack: int) -> Count:
    """Holds a person near the hours they proposed, on whichever side no rule for the whole period does."""
    contract = [
        rule
        for rule in (problem.rules[source] for _, source in problem.lowered.rows[key])
        if isinstance(rule, Hours) and rule.per == "period" and not rule.shifts
    ]
    minutes = {shift.id: shift.usually_paid for shift in problem.shifts}
    terms = tuple(
        Term((frozenset(code for code in minutes if minutes[code] == length),), range(problem.days), length)
        for length in sorted(set(minutes.values()))
    )
    proposed = sum(minutes.get(cell, 0) for cell in proposal)
    least = None if any(rule.least is not None for rule in contract) else proposed - slack
    most = None if any(rule.most is not None for rule in contract) else proposed + slack
    return Count(key, () if least is most is None else terms, HARD, least, most)
