"""What a roster cell holds: a shift's code, an absence's code, `OFF`, or the codes it may still become."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator

from rostering.frozen import Key

OFF = ""
Codes = frozenset[str]
Row = tuple[str, ...]


def undecided(codes: Iterable[str]) -> str:
    """The cell that may still become any of `codes`, such as "?E|L". "-" stands for off."""
    first, *others = sorted(set(codes))
    return "?" + "|".join(code or "-" for code in (first, *others)) if others else first


def is_undecided(cell: str) -> bool:
    return cell.startswith("?")


@lru_cache(maxsize=4096)
def options(cell: str) -> Codes:
    """The codes that a cell is or may become."""
    if is_undecided(cell):
        return frozenset(OFF if code == "-" else code for code in cell[1:].split("|"))
    return frozenset({cell})


def _unreserved(code: str) -> str:
    if code in ("-", "$", "*") or code.startswith("?") or "|" in code:
        raise ValueError(f'{code!r} cannot be a code: "-", "$", "*", "|" and a leading "?" have other meanings.')
    return code


Code = Annotated[Key, AfterValidator(_unreserved)]
