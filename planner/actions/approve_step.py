from collections.abc import Sequence
from typing import Literal

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import lock_step, propose_rest, request_step, settle
from planner.actions.versions import advance, as_logged, reason_for
from planner.log import record
from planner.models import Snapshot, Step
from planner.tweaks import tick, tweak
from rostering.change import Change
from rostering.errors import InputError

Rest = Literal["keep", "reject", "later"]


@transaction.atomic
def approve_step(
    step: Step,
    *,
    actor: User,
    seen_version: int,
    choice: int | None = None,
    moves: Sequence[int] | None = None,
    rest: Rest = "keep",
    edits: Sequence[Change] = (),
    reason: str = "",
) -> Snapshot:
    """Takes the step's moves, or those ticked, and then the planner's own edits.

    The moves left over are proposed again as a step, rejected, or left for the method to come back to.
    """
    plan, run, step = lock_step(actor, step, seen_version)
    ticked = tick(step.proposal, choice, moves)
    if ticked.others and not ticked.moves and not edits:
        raise InputError("No move is ticked. Tick one, or reject the step.", "moves")
    head = plan.head
    tweaked = tweak(head, edits, ticked)
    note = reason_for(plan, tweaked, reason, actor)

    ending = None if ticked.others or edits else ticked.proposal.finished
    automatic = run.running_on_for_id is not None
    run.state, run.finished = ticked.proposal.state, ending and ending.as_json()
    if ending:
        run.running_on_for = None
    if rest == "reject":
        run.rejected += [move.as_json() for move in ticked.others]
    run.save()
    settle(step, Step.Status.APPROVED)
    snapshot = advance(
        plan,
        head.problem_id,
        tweaked.solution,
        cause=Snapshot.Cause.STEP,
        title=ticked.title,
        actor=actor,
        note=note,
        step=step,
        event={
            "step": step.pk,
            "run": run.pk,
            "method": run.method,
            "title": ticked.title,
            "choice": ticked.choice,
            "moves": ticked.numbers,
            "left": ticked.other_numbers,
            "rest": rest if ticked.others else None,
            "automatic": automatic,
            "changes": as_logged(tweaked.changes),
            "edits": [list(edit.place) for edit in edits],
            "breaks": [each.sentence for each in tweaked.breaks],
        },
    )

    touched = {change.place for change in tweaked.changes} | {edit.place for edit in edits}
    still_open = [move for move in ticked.others if touched.isdisjoint(change.place for change in move.changes)]
    if ending:
        record(plan, "run.finished", actor, run=run.pk, finished=run.finished)
    elif rest == "keep" and still_open:
        whole = not edits and still_open == ticked.others
        propose_rest(plan, run, ticked.proposal if whole else ticked.proposal.replace(finished=None), still_open, actor)
    elif automatic:
        request_step(plan, run, actor)
    return snapshot
