"""The first phase's problem."""

from collections.abc import Iterator

from rostering.roster.primitives import Primitive
from solvers.days_off_first.cover_reductions import reduced_covers
from solvers.days_off_first.projection import Projection
from solvers.days_off_first.row_reductions import reduced_row
from solvers.watch import Watch


def reduced(projection: Projection, watch: Watch) -> Iterator[Primitive]:
    """Primitives on classes. The hard ones are necessary: the projection of any legal roster meets them."""
    for key in projection.problem.employee:
        yield from reduced_row(projection, key)
    yield from reduced_covers(projection, watch)
