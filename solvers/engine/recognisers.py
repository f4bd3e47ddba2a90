"""The small automaton of each single primitive. A set of codes is an integer with a bit for each."""

from collections.abc import Sequence
from typing import NamedTuple

from rostering.roster.primitives import Run
from solvers.engine.automaton import Automaton, Workshop
from solvers.engine.points import points

MOST_STATES = 1024


class Match(NamedTuple):
    """A `Term` in the engine's codes."""

    pattern: tuple[int, ...]
    starts: Sequence[int]
    weight: int


def pattern_automaton(shop: Workshop, match: Match, cost: int, mark: int) -> Automaton:
    """Charges and marks each occurrence on its last day. The state has a bit for each prefix that is under way."""
    fits = [
        sum((codes >> code & 1) << place for place, codes in enumerate(match.pattern)) for code in range(shop.codes)
    ]
    last = 1 << len(match.pattern) - 1

    def transition(may_start: bool, prefixes: int, code: int) -> tuple[int, int, int]:
        grown = (prefixes << 1 | may_start) & fits[code]
        return (grown ^ last, cost, mark) if grown & last else (grown, 0, 0)

    starts = set(match.starts)
    return shop.unroll(0, [day in starts for day in range(len(shop.neutral))], transition, MOST_STATES)


def window_automaton(shop: Workshop, matches: Sequence[Match], table: Sequence[int]) -> Automaton:
    """A count of single cells over a few days. The state is the count, and a cost is charged once it is sure."""
    added: dict[int, list[int]] = {}
    for (codes,), starts, weight in matches:
        for day in starts:
            amounts = added.setdefault(day, [0] * shop.codes)
            amounts[:] = [amount + weight * (codes >> code & 1) for code, amount in enumerate(amounts)]
    to_come = sum(map(max, added.values()))
    days: list[tuple[tuple[int, ...], int, bool] | None] = [None] * len(shop.neutral)
    for day in sorted(added):
        to_come -= max(added[day])
        days[day] = tuple(added[day]), to_come, day == min(added)

    def transition(day: tuple[tuple[int, ...], int, bool] | None, count: int, code: int) -> tuple[int, int, int]:
        if day is None:
            return count, 0, 0
        amounts, later, is_first = day
        charged = 0 if is_first else min(table[count : count + max(amounts) + later + 1])
        count += amounts[code]
        return count, min(table[count : count + later + 1]) - charged, 0

    return shop.unroll(0, days, transition, MOST_STATES)


class _RunDay(NamedTuple):
    in_slot: bool
    ends_slot: bool
    ends_all: bool


def run_automaton(shop: Workshop, run: Run, of: int) -> Automaton:
    """The state is the stretch's length, whether it is the one the period began in, and whether this slot is in it."""
    slots = run.slots if run.slots is not None else [(day,) for day in range(len(shop.neutral))]
    days = [_RunDay(False, False, False)] * len(shop.neutral)
    for slot in slots:
        for day in slot:
            days[day] = _RunDay(True, day == slot[-1], day == slots[-1][-1])
    least = run.least or 0
    most = run.most if run.most is not None and run.most < len(slots) + run.carried else None
    # Beyond this length every further slot costs the same, so longer stretches need not be told apart.
    steady = run.cost.shape == "constant" or (run.cost.shape == "linear" and run.cost.per == 1)
    longest = least if most is None else max(least, most + 1, run.carried + 1) if steady else len(slots) + run.carried

    def too_short(length: int, is_first: bool) -> int:
        return points(run.cost, least - length) if length and not (is_first and run.open_start) else 0

    def one_more(length: int, is_first: bool) -> int:
        if most is None:
            return 0
        over = length - max(most, run.carried if is_first else 0)
        return points(run.cost, over + 1) - points(run.cost, over)

    def transition(day: _RunDay, state: tuple[int, bool, bool], code: int) -> tuple[tuple[int, bool, bool], int, int]:
        length, is_first, held = state
        held = held or (day.in_slot and bool(of >> code & 1))
        if not day.ends_slot:
            return (length, is_first, held), 0, 0
        if not held:
            return (0, False, False), too_short(length, is_first), 0
        cost = one_more(length, is_first)
        if day.ends_all and not run.open_end:
            cost += too_short(length + 1, is_first)
        return (min(length + 1, longest), is_first, False), cost, 0

    return shop.unroll((run.carried, True, False), days, transition, 1 << 20)
