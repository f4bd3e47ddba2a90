"""The rules as planners know them. To add one, write its class and name it in `AnyRule`."""

from typing import Annotated

from pydantic import Field

from rostering.roster.rules.availability import KeepPublished, Leave, Request, RequiredSkills, Unavailable
from rostering.roster.rules.company import KeepApart, KeepTogether
from rostering.roster.rules.demand import Demand
from rostering.roster.rules.fairness import FairShare
from rostering.roster.rules.rest import MinRest
from rostering.roster.rules.sequences import ConsecutiveDaysOff, ConsecutiveShifts, ForbiddenSequence, PatternCount
from rostering.roster.rules.weekends import (
    CompleteWeekends,
    ConsecutiveWeekends,
    IdenticalWeekendShifts,
    NoNightBeforeFreeWeekend,
    WeekendCount,
    WeekendRequest,
)
from rostering.roster.rules.workload import Hours, ShiftCount

AnyRule = Annotated[
    Leave
    | Unavailable
    | RequiredSkills
    | Request
    | KeepPublished
    | MinRest
    | ForbiddenSequence
    | PatternCount
    | ConsecutiveShifts
    | ConsecutiveDaysOff
    | ShiftCount
    | Hours
    | WeekendCount
    | WeekendRequest
    | ConsecutiveWeekends
    | CompleteWeekends
    | IdenticalWeekendShifts
    | NoNightBeforeFreeWeekend
    | Demand
    | KeepApart
    | KeepTogether
    | FairShare,
    Field(discriminator="rule"),
]
