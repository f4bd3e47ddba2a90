"""`/ws/my/rosters/ID/`."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

from planner.access import participant_for
from planner.live.consumer import PlanConsumer
from planner.live.handshake import visitor
from planner.models import Participant, Plan
from planner.reading.events import last_seq
from planner.reading.own_roster import OwnRoster, read_own_roster


class OwnRosterConsumer(PlanConsumer):
    """Sends what this employee may see whenever that has changed, so it does not even tell when hidden work is done."""

    readers = ThreadPoolExecutor(1, "employee-reader")
    """Apart from the planners', whose events should not queue behind a whole ward's pages."""
    pause_seconds = 0.5
    """The planner hears first, and events that come close together cost one reading."""
    looked_at: int | None = None
    told: OwnRoster | None = None

    def me(self) -> Participant:
        return participant_for(visitor(self.headers), self.scope["url_route"]["kwargs"]["roster_id"])

    def plan(self) -> Plan:
        me = self.me()
        self.key = me.key
        return me.plan

    def news(self) -> list[dict[str, Any]]:
        # The number is read before the plan, so that a change in between is looked at again.
        seq, me = last_seq(Plan(pk=self.scope["url_route"]["kwargs"]["roster_id"])), self.me()
        if seq == self.looked_at:
            return []
        before, self.told, self.looked_at = self.told, read_own_roster(me), seq
        return [] if self.told == before else [{"type": "changed", "roster": self.told.as_json()}]
