from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import lock_step, propose, propose_rest, settle
from planner.actions.versions import note_on
from planner.log import record
from planner.models import Step
from planner.tweaks import tick
from rostering.errors import InputError
from solvers.step import changes_of


@transaction.atomic
def reject_step(
    step: Step,
    *,
    actor: User,
    seen_version: int,
    choice: int | None = None,
    moves: Sequence[int] | None = None,
    reason: str = "",
) -> None:
    """Turns down the whole step, one choice or the ticked moves. What is left is proposed as a new step."""
    plan, run, step = lock_step(actor, step, seen_version)
    proposal = step.proposal
    ticked = tick(proposal, choice, moves)
    if ticked.others and not ticked.moves:
        raise InputError("No move is ticked. Tick those to reject.", "moves")
    whole = choice is None and moves is None
    rejected = (
        [move for each in proposal.choices for move in each.moves] if whole and proposal.choices else ticked.moves
    )

    run.rejected += [move.as_json() for move in dict.fromkeys(rejected)]
    run.save()
    settle(step, Step.Status.REJECTED)
    note = note_on(plan, changes_of(rejected), reason, actor)
    which = {"choice": None if whole else ticked.choice, "moves": ticked.numbers}
    record(plan, "step.rejected", actor, note=note, step=step.pk, run=run.pk, **which)

    other_choices = tuple(each for number, each in enumerate(proposal.choices) if number != ticked.choice)
    if ticked.others:
        propose_rest(plan, run, ticked.proposal.replace(finished=None), ticked.others, actor)
    elif other_choices and not whole:
        propose(plan, run, proposal.replace(choices=other_choices, after=other_choices[0].after), actor)
