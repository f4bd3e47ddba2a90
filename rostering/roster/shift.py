"""Shift types and absences."""

from datetime import UTC, date, datetime, time, timedelta
from typing import Annotated
from zoneinfo import ZoneInfo

from pydantic import Field, StringConstraints, field_validator

from rostering.frozen import Frozen, Key
from rostering.roster.cells import Code
from rostering.week import DAY_MINUTES

Colour = Annotated[str, StringConstraints(pattern=r"^(#[0-9a-fA-F]{6})?$")]


class Shift(Frozen):
    id: Code
    name: str = ""
    start: time | None = None
    """Local clock time. Without one, rest rules do not see the shift."""
    minutes: int = Field(ge=0, le=DAY_MINUTES)
    """Its length by the clock, so 22:00 to 06:00 is 480 on every night of the year."""
    paid_minutes: int | None = Field(default=None, ge=0, le=10 * DAY_MINUTES)
    """What it counts for in hours worked, if not its true length."""
    skills: tuple[Key, ...] = ()
    """What a person needs, all of it, to work the shift."""
    night: bool | None = None
    """Null means that it is a night shift if it is under way at 03:00."""
    manual: bool = False
    """Given only by hand or by a fixed assignment, never by a method."""
    colour: Colour = ""

    @field_validator("start")
    @classmethod
    def _local(cls, start: time | None) -> time | None:
        if start is not None and start.tzinfo is not None:
            raise ValueError("Give a local time without an offset. The problem's zone applies.")
        return start

    @property
    def title(self) -> str:
        return self.name or self.id

    @property
    def usually_paid(self) -> int:
        """In minutes, on a day without a clock change."""
        return self.minutes if self.paid_minutes is None else self.paid_minutes

    @property
    def is_night(self) -> bool:
        if self.night is not None or self.start is None:
            return bool(self.night)
        return (3 * 60 - self.start.hour * 60 - self.start.minute) % DAY_MINUTES < self.minutes

    def span(self, day: date, zone: str) -> tuple[datetime, datetime] | None:
        """Its start and end in UTC, where subtracting gives the true length across a clock change."""
        if self.start is None:
            return None
        start = datetime.combine(day, self.start, ZoneInfo(zone))
        return start.astimezone(UTC), (start + timedelta(minutes=self.minutes)).astimezone(UTC)

    def paid_on(self, day: date, zone: str) -> int:
        if self.paid_minutes is not None:
            return self.paid_minutes
        span = self.span(day, zone)
        return self.minutes if span is None else (span[1] - span[0]) // timedelta(minutes=1)


class Absence(Frozen):
    """Leave, illness or training entered in a cell. Rules see a free day, and methods leave the cell alone."""

    id: Code
    name: str = ""
    paid_minutes: int = Field(default=0, ge=0, le=DAY_MINUTES)

    @property
    def title(self) -> str:
        return self.name or self.id
