"""The unit of difference between two solutions. Every kind of solution is a grid of cells."""

from pydantic import NonNegativeInt

from rostering.frozen import Frozen
from rostering.score import Place

Value = str | int | float | None


class Change(Frozen):
    row: str
    column: NonNegativeInt
    before: Value = None
    after: Value = None
    pinned: bool | None = None
    """Whether the cell is pinned afterwards. Null leaves that as it is."""

    @property
    def place(self) -> Place:
        return Place(self.row, self.column)
