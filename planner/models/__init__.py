"""What the service stores. Only `planner.actions` and `planner.jobs` write it."""

from planner.models.events import Chain, Event, Note
from planner.models.jobs import Job
from planner.models.plans import Participant, Plan, Snapshot, StoredProblem
from planner.models.runs import Run, Step
from planner.models.teams import Membership, Person, Role, Team
from planner.models.tokens import Token

__all__ = [
    "Chain",
    "Event",
    "Job",
    "Membership",
    "Note",
    "Participant",
    "Person",
    "Plan",
    "Role",
    "Run",
    "Snapshot",
    "Step",
    "StoredProblem",
    "Team",
    "Token",
]
