"""What a rotation is like to work: its weekends, its blocks and its nights."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Cycle, stretches, work_blocks
from rostering.week import DAY_MINUTES
from rostering.wording import counted, hours


class Weekends(NamedTuple):
    free: tuple[bool, ...]
    """For each week, whether Saturday and Sunday are both off."""
    long: int
    """How many of those have the Friday before or the Monday after off as well."""

    @classmethod
    def of(cls, cycle: Sequence[str]) -> "Weekends":
        saturdays = range(5, len(cycle), 7)
        free = tuple(not (cycle[day] or cycle[day + 1]) for day in saturdays)
        joined = (not (cycle[day - 1] and cycle[(day + 2) % len(cycle)]) for day in saturdays if free[day // 7])
        return cls(free, sum(joined))

    @property
    def waits(self) -> list[int]:
        """How many weekends with work in them lie between each free one and the next."""
        weeks = [week for week, free in enumerate(self.free) if free]
        if not weeks:
            return [len(self.free)]
        return [after - before - 1 for before, after in pairwise([*weeks, weeks[0] + len(self.free)])]

    @property
    def rank(self) -> tuple[int, ...]:
        """Lower is better: more free weekends, then more long ones, then a more even spread."""
        waits = self.waits
        return -sum(self.free), -self.long, max(waits), sum(wait * wait for wait in waits)

    @property
    def in_words(self) -> str:
        if not any(self.free):
            return "No weekend is wholly free"
        free = f"{counted(sum(self.free), 'free weekend')} in {len(self.free)}, {self.long} of them long"
        return f"{free}, and at most {max(self.waits)} worked in a row"


def shift_changes(cycle: Cycle) -> int:
    """How often somebody goes from one shift to another with no day off between."""
    return sum(bool(code and cycle[day - 1]) and code != cycle[day - 1] for day, code in enumerate(cycle))


def lengths_in_words(lengths: Iterable[int]) -> str:
    """How many blocks there are of each length, the longest first."""
    counts = sorted(Counter(lengths).items(), reverse=True)
    return ", ".join(f"{count} × {counted(days, 'day')}" for days, count in counts) or "none"


def summary(problem: Problem, cycle: Cycle) -> dict[str, str]:
    """Figures by their labels, in the order to show them."""
    weekends = Weekends.of(cycle)
    nights = {shift.id for shift in problem.shifts if shift.is_night}
    night_runs = [len(run.codes) for run in stretches(cycle, nights.__contains__) if run.codes[0] in nights]
    free_weeks = [week for week, free in enumerate(weekends.free) if free]
    rests = [len(run.codes) for run in stretches(cycle) if not run.codes[0]]
    minutes = [problem.shift[code].usually_paid if code else 0 for code in cycle]
    ring = minutes + minutes[:6]
    shortest_rest = min(_rests_between_shifts(problem, cycle), default=None)
    return {
        "Free weekends": f"{sum(weekends.free)} of {problem.weeks}",
        "Long weekends": str(weekends.long),
        "Most weekends worked in a row": str(max(weekends.waits)) if any(weekends.free) else "all",
        "Work blocks": lengths_in_words(len(block.codes) for block in work_blocks(cycle)),
        "Single days off": str(rests.count(1)),
        "Changes of shift within a block": str(shift_changes(cycle)),
        "Night blocks": lengths_in_words(night_runs),
        "Free weekends that begin with a night": str(sum(cycle[7 * week + 4] in nights for week in free_weeks)),
        "Shortest rest": "unknown" if shortest_rest is None else hours(shortest_rest),
        "Average week": hours(round(sum(minutes) / problem.weeks)),
        "Heaviest 7 days": hours(max(sum(ring[day : day + 7]) for day in range(len(cycle)))),
    }


def _rests_between_shifts(problem: Problem, cycle: Cycle) -> list[int]:
    spans = [
        (DAY_MINUTES * day + 60 * shift.start.hour + shift.start.minute, shift.minutes)
        for day, code in enumerate(cycle + cycle)
        if (shift := problem.shift.get(code)) and shift.start is not None
    ]
    return [following - start - minutes for (start, minutes), (following, _) in pairwise(spans)]
