"""The colours of shifts in workbooks and on paper. planner/static/planner/ui/colours.js has the same for the pages."""

from collections.abc import Iterable
from itertools import cycle

from rostering.roster.shift import Shift

_BY_DAY = ("#cfe6fb", "#fde3b4", "#cdeedb", "#f8d7e6", "#e3e9b4", "#c5ecee", "#f6d8c6", "#dcdcf7")
_BY_NIGHT = ("#36437a", "#27566b", "#5a3d6e")


def shift_fills(shifts: Iterable[Shift]) -> dict[str, str]:
    usual = {False: cycle(_BY_DAY), True: cycle(_BY_NIGHT)}
    in_turn = ((shift, next(usual[shift.is_night])) for shift in shifts)
    return {shift.id: shift.colour or fill for shift, fill in in_turn}
