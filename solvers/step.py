"""What a method proposes. A step is stored as JSON and replayed, never solved again."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from pydantic import Field

from rostering.change import Change
from rostering.frozen import Frozen
from rostering.score import Breakdown


class Move(Frozen):
    """Changes that only make sense together. Its reason names people through `wording.mention`."""

    changes: tuple[Change, ...]
    reason: str


class Ending(Frozen):
    """Why a method has nothing more to propose once this step is taken."""

    cause: Literal["done", "optimal", "stalled", "limit", "impossible", "undecided"]
    reason: str
    details: tuple[str, ...] = ()
    """Further sentences, such as one for each shift that is still open."""


class Choice(Frozen):
    """One of several ways to go on. Taking it applies its moves and its state in place of the step's."""

    title: str
    reason: str = ""
    moves: tuple[Move, ...] = ()
    state: dict[str, Any] = Field(default_factory=dict)
    finished: Ending | None = None
    facts: dict[str, Any] = Field(default_factory=dict)
    after: Breakdown | None = None


class Step(Frozen):
    title: str
    summary: str = ""
    moves: tuple[Move, ...] = ()
    choices: tuple[Choice, ...] = ()
    """Best first. A step with choices has no moves of its own."""
    state: dict[str, Any] = Field(default_factory=dict)
    finished: Ending | None = None
    offer: bool = False
    """An offer waits for the planner: neither running on nor the command line takes it."""
    bound: int | None = None
    """A proven lower bound on the soft score of any solution with no hard violation."""
    facts: dict[str, Any] = Field(default_factory=dict)
    """JSON for the page. It shows `figures` (a label for each text) and `tables` (each with `title`, `header` and
    `rows`) itself, and hands everything to the kind's picture."""
    before: Breakdown | None = None
    after: Breakdown | None = None
    """The scores are the checker's: `Method.propose` fills them in."""

    def taking(self, choice: int = 0) -> "Step":
        """The step as it is once a choice has been made."""
        if not self.choices:
            return self
        taken = self.choices[choice]
        return self.replace(
            choices=(),
            moves=taken.moves,
            state=taken.state,
            finished=taken.finished,
            facts=self.facts | taken.facts,
            after=taken.after,
        )


def fact_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> dict[str, Any]:
    """One of a step's `tables`."""
    return {"title": title, "header": header, "rows": rows}


def changes_of(moves: Iterable[Move]) -> list[Change]:
    return [change for move in moves for change in move.changes]
