import re

from django.contrib.auth.models import User

from planner.access import require_role
from planner.actions.create_plan import create_plan
from planner.models import Plan, Snapshot
from planner.reading.wards import ward_of
from rostering import files
from rostering.roster.roster import Roster
from rostering.ward.next_period import next_period
from rostering.wording import period_name

_PERIOD = re.compile(r"[\s,:-]*(\d+ \w{3}( \d{4})? to \d+ \w{3}|\b[A-Z][a-z]{2}) \d{4}$")


def start_next_period(snapshot: Snapshot, *, actor: User, days: int | None = None) -> Plan:
    """A new, empty plan with this version as its history. The version's own plan stays as it is."""
    source = snapshot.plan
    require_role(actor, source.team_id)
    ward = next_period(*ward_of(snapshot), days)
    period = period_name(ward.start, ward.date_of(ward.days - 1))
    title = ", ".join(filter(None, (_PERIOD.sub("", source.title)[:150], period)))
    return create_plan(source.team, files.Plan(ward, Roster.empty(ward)), actor=actor, title=title, origin=snapshot)
