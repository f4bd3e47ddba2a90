"""The planner's side of the team's part: stages, answers to what employees ask, and the story of a cell."""

from typing import Annotated, Literal

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.asks import WISH_WEIGHT, answer_ask
from planner.actions.change_stage import USUAL_WEIGHT, collect_proposals, publish, share_draft, work_in_private
from planner.actions.replies import Outcome, answer_objection
from planner.actions.swaps import reject_swap, review_swap
from planner.addresses import site_address
from planner.api.endpoint import Endpoint, Number, Query, Reason, answer, documented
from planner.models import Stage
from planner.reading.cell_story import Story, read_story
from planner.reading.staff import StaffShape, read_staff
from rostering.frozen import Frozen, Key
from rostering.roster.cells import Code
from rostering.roster.rules.rule import MAX_WEIGHT

Weight = Annotated[int, Field(ge=1, le=MAX_WEIGHT)]


class NewStage(Frozen):
    stage: Stage
    version: int
    from_current: bool = False
    """For collecting: people start from their row in the plan, not from an empty one."""
    name: Annotated[str, Field(max_length=200)] = ""
    days_off_only: bool = False
    weight: Weight = USUAL_WEIGHT
    """What each change to the publication will cost."""


class AskAnswer(Frozen):
    grant: bool
    reason: Reason = ""
    absence: Code | None = None
    paid_minutes: Annotated[int, Field(ge=0, le=24 * 60)] = 0
    weight: Weight = WISH_WEIGHT


class ObjectionAnswer(Frozen):
    outcome: Outcome
    weight: Weight = WISH_WEIGHT
    reason: Reason = ""


class SwapDecision(Frozen):
    outcome: Literal["review", "reject"]


class CellQuery(Query):
    row: Key
    column: Number


class StaffEndpoint(Endpoint):
    def staff(self, plan_id: int) -> Response:
        return answer(read_staff(plan_for(self.actor, plan_id)))


class Staff(StaffEndpoint):
    @documented("get_staff", StaffShape)
    def get(self, request: Request, plan_id: int) -> Response:
        """A roster's stage and publication, and its people's proposals, asks, replies and swaps."""
        return self.staff(plan_id)


class ChangeStage(StaffEndpoint):
    @documented("change_stage", StaffShape, takes=NewStage)
    def post(self, request: Request, plan_id: int) -> Response:
        """Collect proposals, work in private, share the draft or publish."""
        plan, given = plan_for(self.actor, plan_id), self.body(NewStage)
        actor, seen, site = self.actor, given.version, site_address(request)
        match given.stage:
            case Stage.COLLECTING:
                collect_proposals(plan, actor=actor, seen_version=seen, site=site, from_current=given.from_current)
            case Stage.DRAFT:
                work_in_private(plan, actor=actor, seen_version=seen)
            case Stage.SHARED:
                share_draft(plan, actor=actor, seen_version=seen, site=site)
            case Stage.PUBLISHED:
                terms = given.model_dump(include={"name", "days_off_only", "weight"})
                publish(plan, actor=actor, seen_version=seen, site=site, **terms)
        return self.staff(plan_id)


class AnswerAsk(StaffEndpoint):
    @documented("answer_ask", StaffShape, takes=AskAnswer)
    def post(self, request: Request, plan_id: int, ask_id: int) -> Response:
        """Grant or decline leave or a wish."""
        answer_ask(plan_for(self.actor, plan_id), ask_id, actor=self.actor, **dict(self.body(AskAnswer)))
        return self.staff(plan_id)


class AnswerObjection(StaffEndpoint):
    @documented("answer_objection", StaffShape, takes=ObjectionAnswer)
    def post(self, request: Request, plan_id: int, reply_id: int) -> Response:
        """Make an objection a pin or a request, or dismiss it."""
        answer_objection(plan_for(self.actor, plan_id), reply_id, actor=self.actor, **dict(self.body(ObjectionAnswer)))
        return self.staff(plan_id)


class DecideSwap(StaffEndpoint):
    @documented("decide_swap", StaffShape, takes=SwapDecision)
    def post(self, request: Request, plan_id: int, swap_id: int) -> Response:
        """Make an agreed swap the plan's step, or reject it."""
        plan = plan_for(self.actor, plan_id)
        (review_swap if self.body(SwapDecision).outcome == "review" else reject_swap)(plan, swap_id, actor=self.actor)
        return self.staff(plan_id)


class CellStory(Endpoint):
    @documented("get_cell_story", Story, query=CellQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """Every change to one cell: by whom or by which method, why, and who approved it."""
        plan, query = plan_for(self.actor, plan_id), self.query(CellQuery)
        return answer(read_story(plan, query.row, query.column))
