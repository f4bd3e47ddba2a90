"""The job function, which is the same on one machine and on many."""

import logging
from collections.abc import Callable, Iterator

from planner.actions.end_job import abandon, deliver, fail, retry
from planner.jobs.background import in_background
from planner.jobs.keeper import Keeper
from planner.jobs.queue import claim_next
from planner.jobs.warmth import being_warmed, warm
from planner.models import Job
from planner.storage import contents
from rostering import files
from rostering.errors import InputError
from solvers.method import Turn
from solvers.methods import method_named
from solvers.step import Move
from solvers.step import Step as Proposal

logger = logging.getLogger(__name__)


def work_off(worker: str, when_stuck: Callable[[], None] = lambda: None) -> None:
    """Does jobs until there is none that this worker may take."""
    while job := claim_next(worker, but_not=being_warmed()):
        perform(job, when_stuck)


def perform(job: Job, when_stuck: Callable[[], None] = lambda: None) -> None:
    keeper = Keeper(job, when_stuck)
    keeper.start()
    try:
        if proposal := _find_step(job, keeper):
            deliver(job, proposal)
        else:
            abandon(job)
    except InputError as error:
        fail(job, str(error))
    except Exception as error:
        logger.exception("Attempt %s at a step of run %s failed", job.attempts, job.run_id)
        retry(job, f"The method met an internal error ({type(error).__name__}). The server's log has the details.")
    finally:
        keeper.done.set()
        keeper.join()


def _find_step(job: Job, keeper: Keeper) -> Proposal | None:
    run = job.run
    method = method_named(run.method, job.plan.kind)
    keeper.watch.progress("Getting ready")
    warm(method)
    now = contents(job.plan.head)
    params = method.read_parameters(run.params)
    turn = Turn(now.problem, now.solution, params, run.state, tuple(_rejected(job, now)), keeper.watch)
    if keeper.watch.cancelled:
        return None
    keeper.searching = True
    keeper.watch.progress("Looking for a step")
    proposal = in_background(method.propose, turn)
    keeper.searching = False
    return proposal


def _rejected(job: Job, now: files.Plan) -> Iterator[Move]:
    """The run's rejected moves, less those that a change of the problem has made meaningless."""
    problems = job.plan.snapshots.filter(version__gte=job.run.first_version).values("problem").distinct()
    same_problem = not job.run.rejected or problems.count() == 1
    for move in map(Move.model_validate, job.run.rejected):
        try:
            if not same_problem:
                now.kind.apply(now.problem, now.solution, move.changes)
        except InputError:
            continue
        yield move
