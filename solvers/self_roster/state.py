"""What self-rostering remembers between steps."""

from datetime import date

from pydantic import Field

from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster


class State(Frozen):
    first: date | None = None
    proposals: dict[str, Row] = Field(default_factory=dict)
    """The rows at the start of the run, from `first` on."""
    targets: dict[str, Row] = Field(default_factory=dict)
    """Where the look-ahead means to end up, for the people who are not there yet."""
    to_preferred: bool = False
    """Whether the minimums have been seen to, and the preferred numbers are the aim."""
    basis: str = ""
    """A digest of what the last two were worked out from. After any surprise they are worked out again."""

    def proposals_for(self, problem: Problem, roster: Roster) -> dict[str, Row]:
        """A person or a day that is new counts as proposed as it stands, and so does an absence."""
        moved = problem.day_of(self.first or problem.start)

        def proposed(key: str, day: int, cell: str) -> str:
            row = self.proposals.get(key, ())
            is_absence = cell != OFF and cell in problem.free
            return row[day - moved] if 0 <= day - moved < len(row) and not is_absence else cell

        return {key: tuple(proposed(key, *cell) for cell in enumerate(roster.rows[key])) for key in problem.employee}
