"""People and their contracts."""

from typing import Literal

from pydantic import Field

from rostering.frozen import Frozen, Key

Load = Literal["shifts", "minutes", "nights", "weekends", "holidays"]


class Contract(Frozen):
    id: Key
    name: str = ""
    percent: int = Field(default=100, ge=0, le=200)
    """Its size against full time, which sets the holder's fair share."""


class Employee(Frozen):
    id: Key
    name: str = ""
    contract: Key | None = None
    skills: tuple[Key, ...] = ()
    history: tuple[str, ...] = ()
    """The cells of the days just before the period, oldest first."""
    balances: dict[Load, int] = Field(default_factory=dict)
    """How far ahead (or, if negative, behind) the person was when the period began."""
