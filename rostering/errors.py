"""The one error that bad input raises."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from pydantic import ValidationError


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the value and the way out."""

    def __init__(self, cause: str, place: str = "") -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause = cause
        self.place = place


@contextmanager
def reading(place: str) -> Iterator[None]:
    """Say where a fault in the input was met, and put a failed validation into words."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, _joined(place, error.place)) from None
    except ValidationError as error:
        fault = error.errors(include_url=False)[0]
        path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in fault["loc"]).lstrip(".")
        cause = fault["msg"].removeprefix("Value error, ")
        if isinstance(fault["input"], str | int | float) and fault["type"] not in ("value_error", "extra_forbidden"):
            cause += f" (found {str(fault['input'])[:60]!r})"
        raise InputError(cause, _joined(place, path)) from None


def require_distinct(noun: str, keys: Iterable[str], place: str = "") -> None:
    for key, uses in Counter(keys).items():
        if uses > 1:
            raise InputError(f'"{key}" is the ID of more than one {noun}. Give each its own.', place)


def _joined(outer: str, inner: str) -> str:
    return ", ".join(filter(None, (outer, inner)))
