"""What the planner has fixed without pinning it, remembered from step to step so that no later step undoes it."""

from collections.abc import Mapping
from typing import Any

from rostering.roster.cells import is_undecided, options
from rostering.roster.roster import Roster
from solvers.phases.open_cells import pinning

_OPEN = "?"


class HandEdits:
    def __init__(self, state: Mapping[str, Any], roster: Roster) -> None:
        self._roster = roster
        self.kept = {(key, day) for key, day in state.get("kept", ()) if day < len(roster.rows.get(key, ()))}
        """Every cell that was at some time not as the step before had left it."""
        for key, left in state.get("left", {}).items():
            if len(row := roster.rows.get(key, ())) == len(left):
                # With no undecided cell at all, it was the move that opens the weekdays that the planner left out.
                opened = any(map(is_undecided, row))
                changed = (day for day, cell in enumerate(_outline(row)) if cell != left[day])
                self.kept |= {(key, day) for day in changed if opened or left[day] != _OPEN}
        cells = ((key, day, cell) for key, row in roster.rows.items() for day, cell in enumerate(row))
        at_first = ([key, day, cell] for key, day, cell in cells if is_undecided(cell))
        self._limits: list[list[Any]] = state.get("limits", []) if state else list(at_first)
        """The undecided cells that the run began with."""

    def restricted(self) -> Roster:
        """The roster with the kept cells pinned, and those that began undecided back at their sets."""
        rows = {key: list(row) for key, row in self._roster.rows.items()}
        fixed = self.kept | self._roster.pinned
        for key, day, cell in self._limits:
            movable = day < len(rows.get(key, ())) and (key, day) not in fixed
            if movable and options(rows[key][day]) <= options(cell):
                rows[key][day] = cell
        return pinning(self._roster.with_rows(rows), self.kept)

    def state(self, left: Roster) -> dict[str, Any]:
        outlines = {key: _outline(row) for key, row in left.rows.items()}
        return {"kept": sorted(map(list, self.kept)), "limits": self._limits, "left": outlines}


def _outline(row: tuple[str, ...]) -> list[str]:
    return [_OPEN if is_undecided(cell) else cell for cell in row]
