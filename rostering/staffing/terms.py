"""A contract lowered to bounds on hours, which is all that the checker and the methods see of it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from rostering.errors import InputError
from rostering.staffing.employee import Account, Employee, Limit, Weekly

WEEKLY, TOTAL, LIMIT, ACCOUNT = "Hours a week", "Total hours", "Limits over sub-periods", "Working-time accounts"


class Window(NamedTuple):
    weeks: range
    least: float
    most: float
    rule: str


@dataclass(frozen=True)
class Terms:
    """For a part-time factor of 1. Another factor scales every number."""

    low: tuple[float, ...]
    high: tuple[float, ...]
    """Always finite: where a contract has no most, it is more than any plan could need."""
    net: tuple[float, ...]
    """The hours that are paid in any case, by week: for fixed hours, the contract's less absences."""
    paid: float
    """The least total. The hourly cost starts beyond it."""
    most: float
    windows: tuple[Window, ...]
    is_capped: bool
    """Whether `high` comes from the contract."""

    @property
    def total(self) -> Window:
        return Window(range(len(self.low)), self.paid, self.most, TOTAL)

    def reach(self, weeks: range) -> tuple[float, float]:
        """The least and the most hours in these weeks, by the bounds on single weeks and on the stretch itself."""
        own = [window for window in (self.total, *self.windows) if window.weeks == weeks]
        return (
            max([sum(self.low[weeks.start : weeks.stop]), *(window.least for window in own)]),
            min([sum(self.high[weeks.start : weeks.stop]), *(window.most for window in own)]),
        )

    def all_windows(self) -> Iterator[Window]:
        for week, (low, high) in enumerate(zip(self.low, self.high, strict=True)):
            yield Window(range(week, week + 1), low, high if self.is_capped else math.inf, WEEKLY)
        yield self.total
        yield from self.windows

    @cached_property
    def is_workable(self) -> bool:
        """Whether any hours meet all bounds. They bound differences of running totals, so Bellman-Ford decides."""
        windows = list(self.all_windows())
        running = [0.0] * (len(self.low) + 1)
        for _ in range(len(running) + 1):
            before = list(running)
            for weeks, least, most, _rule in (*windows, *reversed(windows)):
                running[weeks.stop] = min(running[weeks.stop], running[weeks.start] + most + 1e-9)
                running[weeks.start] = min(running[weeks.start], running[weeks.stop] - least + 1e-9)
            if running == before:
                return True
        return False


def by_week(hours: Weekly, weeks: int, field: str = "") -> tuple[float, ...]:
    if not isinstance(hours, tuple):
        return (float(hours),) * weeks
    if len(hours) != weeks:
        raise InputError(f"There are {len(hours)} numbers for {weeks} weeks. Give one a week, or just one.", field)
    return hours


def terms_of(employee: Employee, demand: Sequence[float], usual_band: float) -> Terms:
    """`demand` is each week's, over all skills."""
    weeks = len(demand)
    absences = by_week(employee.absences, weeks, "absences")

    def present(hours: Weekly, field: str) -> tuple[float, ...]:
        return tuple(max(each - away, 0) for each, away in zip(by_week(hours, weeks, field), absences, strict=True))

    low, high, net = present(employee.min_hours or 0, "min_hours"), None, None
    if employee.max_hours is not None:
        high = present(employee.max_hours, "max_hours")
    if employee.contract_hours is not None:
        band = usual_band if employee.band is None else employee.band
        net = present(employee.contract_hours, "contract_hours")
        low = tuple(max(least, (1 - band) * hours) for least, hours in zip(low, net, strict=True))
        high = tuple(min(most, (1 + band) * hours) for most, hours in zip(high or [math.inf] * weeks, net, strict=True))

    paid = sum(net or low) if employee.min_total is None else employee.min_total
    most = employee.max_total
    if most is None:
        most = math.inf if net is None else max(sum(net), paid)
    elif employee.min_total is None and net is not None:
        paid = min(paid, most)
    windows = [window for limit in employee.limits for window in _limited(limit, weeks)]
    is_capped = high is not None
    if high is None:
        owed = abs(employee.account.opening) if employee.account else 0
        forced = max([paid, *(window.least for window in windows)]) + owed
        smallest = employee.min_factor or 1
        high = tuple(max(wanted / smallest, least, forced) for wanted, least in zip(demand, low, strict=True))
    for week in range(weeks):
        if low[week] > high[week]:
            cause = f"In week {week + 1} the least hours ({low[week]:g}) are more than the most ({high[week]:g})."
            raise InputError(cause, "min_hours")
    net = net or _spread(paid, low, high)
    if employee.account is not None:
        windows += _accounted(employee.account, net)
    return Terms(low, high, net, paid, most, tuple(windows), is_capped)


def _spread(total: float, low: Sequence[float], high: Sequence[float]) -> tuple[float, ...]:
    room = sum(high) - sum(low)
    share = min(max((total - sum(low)) / room, 0), 1) if room else 0
    return tuple(least + share * (most - least) for least, most in zip(low, high, strict=True))


def _limited(limit: Limit, weeks: int) -> Iterator[Window]:
    last = limit.last or weeks
    if max(limit.first, last) > weeks:
        raise InputError(f"There is no week {max(limit.first, last)}. The plan has {weeks}.", "limits")
    length = limit.every or last - limit.first + 1
    for start in range(limit.first - 1, last, length):
        block = range(start, min(start + length, last))
        least = (limit.least or 0) if len(block) == length else 0
        yield Window(block, least, math.inf if limit.most is None else limit.most, LIMIT)


def _accounted(account: Account, net: Sequence[float]) -> Iterator[Window]:
    for week, due in enumerate(accumulate(net), start=1):
        least = 0 if account.behind is None else max(due - account.opening - account.behind, 0)
        most = math.inf if account.ahead is None else due - account.opening + account.ahead
        yield Window(range(week), least, most, ACCOUNT)
