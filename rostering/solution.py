"""What the solutions of all kinds have in common: each is a grid of cells, some of them pinned."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import AfterValidator

from rostering.change import Change
from rostering.frozen import Frozen
from rostering.score import Place

Pins = Annotated[tuple[Place, ...], AfterValidator(lambda pins: tuple(sorted(set(pins))))]


class Solution(Frozen):
    """Each has a field `pins`. The `problem` of these methods is that of its own kind."""

    @classmethod
    @abstractmethod
    def empty(cls, problem: Any) -> Self:
        """What a new plan starts from."""

    @abstractmethod
    def require_fit(self, problem: Any) -> None:
        """Raise `InputError` unless it has the problem's shape and uses only its codes."""

    @abstractmethod
    def changes_to(self, after: Self) -> tuple[Change, ...]:
        """What `changed` needs to make the other solution of this one, pins included."""

    @abstractmethod
    def changed(self, problem: Any, changes: Iterable[Change]) -> Self:
        """A change whose `after` is null only pins or unpins. A cell or value that cannot be raises `InputError`."""

    @abstractmethod
    def carried_over(self, before: Any, after: Any) -> Self:
        """As much as still fits once the problem has been edited."""


def repin(pins: set[Place], change: Change) -> None:
    if change.pinned is not None:
        (pins.add if change.pinned else pins.discard)(change.place)
