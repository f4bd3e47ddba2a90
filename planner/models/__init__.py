"""What the service stores. Only `planner.actions` and `planner.jobs` write it."""

from planner.models.accounts import Feed, Invitation, Notice
from planner.models.events import Chain, Event, Note
from planner.models.jobs import Job
from planner.models.plans import Participant, Plan, Snapshot, StoredProblem
from planner.models.releases import Release, Stage
from planner.models.runs import Run, Step
from planner.models.sheet_codes import SheetCode
from planner.models.taking_part import Ask, Look, ProposedRow, Reply, Swap
from planner.models.teams import Membership, Person, Role, Team
from planner.models.tokens import Token

__all__ = [
    "Ask",
    "Chain",
    "Event",
    "Feed",
    "Invitation",
    "Job",
    "Look",
    "Membership",
    "Note",
    "Notice",
    "Participant",
    "Person",
    "Plan",
    "ProposedRow",
    "Release",
    "Reply",
    "Role",
    "Run",
    "SheetCode",
    "Snapshot",
    "Stage",
    "Step",
    "StoredProblem",
    "Swap",
    "Team",
    "Token",
]
