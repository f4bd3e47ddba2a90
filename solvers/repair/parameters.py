"""The absence, as the planner enters it."""

from datetime import date
from typing import Self

from pydantic import Field, model_validator

from rostering.frozen import Key
from solvers.method import ADVANCED, Parameters


class RepairParameters(Parameters):
    employee: Key | None = Field(default=None, title="Who is absent", json_schema_extra={"picks": "people"})
    """Without anybody, the shifts that are open on these days are covered."""
    first: date | None = Field(default=None, title="From", json_schema_extra={"picks": "days"})
    """If not set, the period's first day."""
    last: date | None = Field(default=None, title="Up to and including", json_schema_extra={"picks": "days"})
    """If not set, an absence lasts one day, and open shifts are covered to the end of the period."""
    absence: Key | None = Field(default=None, title="Shown as", json_schema_extra={"picks": "absences"})
    """One of the ward's absences. If not set, the days become pinned days off."""
    changes_from: date | None = Field(default=None, title="Change others from", json_schema_extra={"picks": "days"})
    """Earlier days are the past, and stay frozen. If not set, the first day of the absence."""
    seconds: float = Field(default=2.5, gt=0, le=600, title="Time limit (seconds)", json_schema_extra=ADVANCED)
    """For further and wider ways. The search for a first way near the absence always runs to its end."""
    ways: int = Field(default=3, ge=1, le=3, title="Ways to offer", json_schema_extra=ADVANCED)

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.first and self.last and self.last < self.first:
            raise ValueError(f"The absence ends ({self.last}) before it starts ({self.first}).")
        return self
