"""An employee's own part in the team's rosters, under `my/`."""

from datetime import date
from typing import Annotated

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import participant_for, participations_of
from planner.actions.asks import ask, withdraw_ask
from planner.actions.keep_informed import mark_seen, open_feed
from planner.actions.replies import reply
from planner.actions.send_proposal import send_proposal
from planner.actions.swaps import answer_swap, offer_swap, withdraw_swap
from planner.addresses import site_address
from planner.api.endpoint import AsJson, Endpoint, Number, Reason, answer, documented
from planner.models import Ask
from planner.reading.feed import feed_path
from planner.reading.notices import NoticeShape, read_notices
from planner.reading.own_days import DayChange
from planner.reading.own_proposal import ProposalShape, proposable, read_proposal
from planner.reading.own_roster import OwnRoster, OwnRosterSummary, read_own_roster, read_own_summary
from rostering.errors import InputError
from rostering.frozen import Frozen, Key


class OwnRosterList(Frozen):
    results: list[OwnRosterSummary]


class NoticeList(Frozen):
    results: list[NoticeShape]


class Cells(Frozen):
    cells: Annotated[tuple[str, ...], AsJson]


class NewAsk(Frozen):
    kind: Ask.Kind
    first: date
    last: date | None = None
    shift: Annotated[str, Field(max_length=100)] = ""
    comment: Reason = ""


class NewReply(Frozen):
    cells: Annotated[tuple[DayChange, ...], AsJson]
    accept: bool
    comment: Reason = ""


class NewSwap(Frozen):
    day: date
    colleague: Key | None = None
    other_day: date | None = None
    comment: Reason = ""


class SwapAnswer(Frozen):
    accept: bool


class Sighting(Frozen):
    publication: Number | None = None


class FeedRequest(Frozen):
    renew: bool = False


class FeedShape(Frozen):
    url: str


class OwnEndpoint(Endpoint):
    def roster(self, roster_id: int, status: int = 200) -> Response:
        return answer(read_own_roster(participant_for(self.actor, roster_id)), status)

    def initial(self, request: Request, *args: object, **kwargs: int) -> None:
        """Access comes before the body, so that a refusal is the same whatever was sent."""
        super().initial(request, *args, **kwargs)
        self.me = participant_for(self.actor, kwargs["roster_id"])


class Rosters(Endpoint):
    @documented("list_own_rosters", OwnRosterList)
    def get(self, request: Request) -> Response:
        """The rosters that you are on and that have been put before the team."""
        return answer(OwnRosterList(results=[read_own_summary(me) for me in participations_of(self.actor)]))


class OneRoster(OwnEndpoint):
    @documented("get_own_roster", OwnRoster)
    def get(self, request: Request, roster_id: int) -> Response:
        """Your proposal, your part of a shared draft, what is published, and your asks and swaps."""
        return answer(read_own_roster(self.me))


class Proposal(OwnEndpoint):
    @documented("send_proposal", OwnRoster, takes=Cells)
    def put(self, request: Request, roster_id: int) -> Response:
        """Send the schedule that you want."""
        send_proposal(roster_id, self.body(Cells).cells, actor=self.actor)
        return self.roster(roster_id)


class CheckProposal(OwnEndpoint):
    @documented("check_proposal", ProposalShape, takes=Cells)
    def post(self, request: Request, roster_id: int) -> Response:
        """How a proposal would do against the rules and your contract. Nothing is stored."""
        if (checked := read_proposal(self.me, proposable(self.me, self.body(Cells).cells))) is None:
            raise InputError("This plan has stopped collecting proposals.")
        return answer(checked)


class Asks(OwnEndpoint):
    @documented("make_ask", OwnRoster, takes=NewAsk, status=201)
    def post(self, request: Request, roster_id: int) -> Response:
        """Ask for leave, or mark a wish to work or to be off."""
        given = self.body(NewAsk)
        last = given.last or given.first
        ask(roster_id, given.kind, given.first, last, actor=self.actor, shift=given.shift, comment=given.comment)
        return self.roster(roster_id, 201)


class OneAsk(OwnEndpoint):
    @documented("withdraw_ask", OwnRoster)
    def delete(self, request: Request, roster_id: int, ask_id: int) -> Response:
        """Withdraw what has not been answered yet."""
        withdraw_ask(roster_id, ask_id, actor=self.actor)
        return self.roster(roster_id)


class Replies(OwnEndpoint):
    @documented("reply_to_change", OwnRoster, takes=NewReply)
    def post(self, request: Request, roster_id: int) -> Response:
        """Accept a change in the shared draft, or object to it with a comment."""
        given = self.body(NewReply)
        reply(roster_id, given.cells, accept=given.accept, actor=self.actor, comment=given.comment)
        return self.roster(roster_id)


class Swaps(OwnEndpoint):
    @documented("offer_swap", OwnRoster, takes=NewSwap, status=201)
    def post(self, request: Request, roster_id: int) -> Response:
        """Offer a published shift to anybody, or a swap to a colleague."""
        offer_swap(roster_id, actor=self.actor, site=site_address(request), **dict(self.body(NewSwap)))
        return self.roster(roster_id, 201)


class OneSwap(OwnEndpoint):
    @documented("answer_swap", OwnRoster, takes=SwapAnswer)
    def post(self, request: Request, roster_id: int, swap_id: int) -> Response:
        """Accept or decline a colleague's offer."""
        answer_swap(roster_id, swap_id, accept=self.body(SwapAnswer).accept, actor=self.actor)
        return self.roster(roster_id)

    @documented("withdraw_swap", OwnRoster)
    def delete(self, request: Request, roster_id: int, swap_id: int) -> Response:
        """Withdraw an offer that nobody has accepted yet."""
        withdraw_swap(roster_id, swap_id, actor=self.actor)
        return self.roster(roster_id)


class Seen(OwnEndpoint):
    @documented("mark_seen", OwnRoster, takes=Sighting)
    def post(self, request: Request, roster_id: int) -> Response:
        """Mark the roster's notices as read, and a publication as seen."""
        mark_seen(roster_id, self.body(Sighting).publication, actor=self.actor)
        return self.roster(roster_id)


class Notices(Endpoint):
    @documented("list_notices", NoticeList)
    def get(self, request: Request) -> Response:
        """Your latest notices, newest first."""
        return answer(NoticeList(results=read_notices(self.actor)))


class FeedAddress(Endpoint):
    @documented("open_feed", FeedShape, takes=FeedRequest)
    def post(self, request: Request) -> Response:
        """The address of your calendar. Renewing it ends the old one."""
        feed = open_feed(self.actor, renew=self.body(FeedRequest).renew)
        return answer(FeedShape(url=site_address(request) + feed_path(feed)))
