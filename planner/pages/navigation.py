"""The entries of the top bar."""

from collections.abc import Collection
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse

from planner.access import PLANNERS, Visitor, participations_of, teams_of
from planner.models import Role


class Entry(NamedTuple):
    label: str
    route: str
    roles: Collection[Role]


OWN_ROSTERS = Entry("My rosters", "my-rosters", [Role.EMPLOYEE])
ENTRIES = [
    Entry("Plans", "plans", PLANNERS),
    OWN_ROSTERS,
    Entry("Teams", "teams", [Role.ADMIN]),
]


def entries_for(user: Visitor) -> list[Entry]:
    """A planner who works shifts too has rosters of their own."""
    also = [OWN_ROSTERS] if participations_of(user).exists() else []
    return [entry for entry in ENTRIES if entry in also or teams_of(user, entry.roles).exists()]


def navigation(request: HttpRequest) -> dict[str, Any]:
    """A context processor. It gives a function, so that a page without a top bar costs no query."""

    def links() -> list[dict[str, Any]]:
        found = [(entry.label, reverse(entry.route)) for entry in entries_for(request.user)]
        return [{"label": label, "url": url, "current": request.path.startswith(url)} for label, url in found]

    return {"navigation": links}
