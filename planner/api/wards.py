"""A ward of one's own: starting it, what its editors need, and its next period."""

from datetime import date
from typing import Annotated

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.create_plan import create_plan
from planner.actions.start_next_period import start_next_period
from planner.api.endpoint import Endpoint, Number, Query, answer, documented
from planner.api.uploads import PlansForSomeTeam, chosen_team
from planner.api.versions import VersionQuery
from planner.reading.plans import PlanShape, read_plan
from planner.reading.wards import WardShape, read_ward
from planner.storage import snapshot_of
from rostering import files
from rostering.errors import reading
from rostering.frozen import Frozen
from rostering.roster.problem import MAX_DAYS
from rostering.roster.roster import Roster
from rostering.ward.public_holidays import countries, public_holidays, regions
from rostering.ward.starting import WardBasics, new_ward

Days = Annotated[int, Field(ge=1, le=MAX_DAYS)]
Day = Annotated[date, Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))]


class NewWard(WardBasics):
    team: str | int = ""
    start: Day
    days: Days


class NextPeriod(Frozen):
    version: Number
    days: Days | None = None


class HolidaysQuery(Query):
    calendar: str = ""
    first: Day = date(2000, 1, 1)
    days: Days = 1


class HolidayList(Frozen):
    countries: dict[str, str]
    regions: dict[str, str]
    holidays: dict[date, str]


class Wards(Endpoint):
    permission_classes = (PlansForSomeTeam,)

    @documented("start_ward", PlanShape, takes=NewWard, status=201)
    def post(self, request: Request) -> Response:
        """Start a roster plan with three usual shifts and nobody in it."""
        given = self.body(NewWard)
        team = chosen_team(self.actor, str(given.team))
        with reading(""):
            ward = new_ward(given, given.start, given.days)
        return answer(read_plan(create_plan(team, files.Plan(ward, Roster.empty(ward)), actor=self.actor).pk), 201)


class Ward(Endpoint):
    @documented("get_ward", WardShape, query=VersionQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """A roster's problem, with each rule as a sentence."""
        return answer(read_ward(snapshot_of(plan_for(self.actor, plan_id), self.query(VersionQuery).version)))


class StartNextPeriod(Endpoint):
    @documented("start_next_period", PlanShape, takes=NextPeriod, status=201)
    def post(self, request: Request, plan_id: int) -> Response:
        """Start the period after this one, with its history and balances."""
        plan, given = plan_for(self.actor, plan_id), self.body(NextPeriod)
        started = start_next_period(snapshot_of(plan, given.version), actor=self.actor, days=given.days)
        return answer(read_plan(started.pk), 201)


class Holidays(Endpoint):
    @documented("list_holidays", HolidayList, query=HolidaysQuery)
    def get(self, request: Request) -> Response:
        """The countries, and for a calendar such as "DE-BY" its country's regions and its holidays in a period."""
        query = self.query(HolidaysQuery)
        found = HolidayList(countries=countries(), regions={}, holidays={})
        if query.calendar:
            holidays = public_holidays(query.calendar, query.first, query.days)
            found = found.replace(regions=regions(query.calendar), holidays=holidays)
        return answer(found)
