"""The steps of a shift design: the flow's reference, then passes of tabu search, each followed by an exact step."""

from contextlib import suppress
from random import Random
from typing import Literal

from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.shift_design.checker import check, figures
from rostering.shift_design.design import Design, Heads, span_of
from rostering.shift_design.problem import Problem
from rostering.wording import counted
from solvers.method import Turn
from solvers.shift_design.exact import best_design
from solvers.shift_design.flow import reference
from solvers.shift_design.parameters import DesignParameters
from solvers.shift_design.pool import Pool, in_use
from solvers.shift_design.reasons import reason
from solvers.shift_design.tabu import TabuSearch
from solvers.step import Ending, Move, Step

MOST_SHIFTS = 400
"""A pass or an exact step looks at no more candidates than this."""

_PROMISING = 50
_EXACT_EFFORT = 1.5


class Progress(Frozen):
    """The method's state."""

    next: Literal["flow", "tabu", "exact"] = "flow"
    passes: int = 0
    promising: tuple[str, ...] = ()
    """The shifts of the last pass, those of its better designs first."""


class Designer:
    def __init__(self, turn: Turn[Problem, Design, DesignParameters]) -> None:
        self.problem, self.design, self.params = turn.problem, turn.solution, turn.params
        self.progress = Progress.model_validate(turn.state)
        self.watch = turn.watch.within(turn.params.seconds)
        self.random = Random(f"{turn.params.seed} {self.progress.passes} {len(turn.rejected)}")
        self.score = check(self.problem, self.design).score
        self.rejected = []
        for move in turn.rejected:
            with suppress(InputError):
                self.rejected.append(self.design.changed(self.problem, move.changes).heads)
        # Worked out anew for every step, since the planner may have changed the pins or the problem in between.
        self.pool = Pool(self.problem, self.design)
        self.reference = reference(self.pool, self.watch)
        self.bound = self.reference.bound + self.problem.weights.shift * len(in_use(self.pool.low))

    def step(self) -> Step:
        if self.progress.next == "flow":
            self.progress = Progress(next="tabu")
            if step := self._flow():
                return step
        fruitless = 0
        while not self.watch.over:
            if self.progress.next == "exact" and self.params.exact:
                step = self._exact(fruitless)
            elif fruitless == self.params.patience:
                words = f"{counted(fruitless, 'pass', 'passes')} in a row found no better design."
                return self._step("No better design", words, None, Ending(cause="stalled", reason=words))
            else:
                self.watch.progress(f"Tabu search, pass {self.progress.passes + 1}", fruitless / self.params.patience)
                step = self._tabu(afresh=fruitless % 2 == 1)
                fruitless += 1
            if step:
                return step
        words = "Stopped." if self.watch.cancelled else "The time is up."
        return self._step("No better design", words, None, Ending(cause="limit", reason=words))

    def _flow(self) -> Step | None:
        heads = self.pool.heads(self.reference.counts)
        if heads in self.rejected:
            return None
        fit = figures(self.problem, heads)
        words = (
            f"With no limit on the number of shifts, a min-cost flow is {fit['Short']} short and {fit['Over']} over, "
            f"using {counted(len(heads), 'shift')}. The passes that follow look for as good a fit with fewer."
        )
        # From nothing it is worth seeing even if its many shifts cost more than they cover.
        proposed = self._better(heads) or not self.design.heads
        return self._step("Reference: the closest fit", words, heads if proposed else None)

    def _tabu(self, afresh: bool) -> Step | None:
        pool = self._within_reach()
        search = TabuSearch(pool, self.random, lambda counts: pool.heads(counts) not in self.rejected)
        counts = pool.counts({} if afresh else self.design.heads)
        start = search.thin_out(counts) if afresh or not self.progress.passes else frozenset(in_use(counts))
        search.run(start, self.params.iterations, self.watch, floor=self.bound)
        promising = tuple(pool.spans[row].key for row in sorted(search.visited, key=search.visited.__getitem__))
        self.progress = Progress(next="exact", passes=self.progress.passes + 1, promising=promising[:MOST_SHIFTS])
        if not self._better(heads := pool.heads(search.best)):
            return None
        words = "Shifts were dropped, added, moved and stretched, each time with the best head counts."
        return self._step(f"Tabu search, pass {self.progress.passes}", words, heads)

    def _exact(self, fruitless: int) -> Step | None:
        """Among the most promising shifts, and once those have nothing more to give, among all within reach."""
        self.watch.progress("Exact step")
        if fruitless == 1 or len(self.pool.spans) <= _PROMISING:
            pool = self._within_reach()
        else:
            spans = {*self.design.heads, *map(span_of, self.progress.promising[: _PROMISING * (fruitless or 1)])}
            pool = Pool(self.problem, self.design, spans & self.problem.candidates.keys())
        self.progress = self.progress.replace(next="tabu", promising=())
        seed = self.random.randrange(2**31)
        counts, proved = best_design(pool, pool.counts(self.design.heads), self.watch, seed, _EXACT_EFFORT)
        if counts is None:
            return None
        if proved and len(pool.spans) == len(self.pool.spans):
            self.bound = pool.cost(counts)
        among = f"{counted(len(pool.spans), 'shift')} of the {len(self.pool.spans)} that the templates allow"
        if self._better(heads := pool.heads(counts)):
            return self._step("Exact step", f"{'The best' if proved else 'A better'} combination of {among}.", heads)
        if self.score.soft <= self.bound and self.design.heads == self.pool.heads(self.pool.counts(self.design.heads)):
            return self._step("Exact step", f"No combination of {among} does better.", None)
        return None

    def _within_reach(self) -> Pool:
        """All candidates, or if those are too many, the ones in use and a draw that favours the demand's edges."""
        if len(self.pool.spans) <= MOST_SHIFTS:
            return self.pool
        fit = {
            span: fit * self.random.random() for span, fit in zip(self.pool.spans, self.pool.edge_fit(), strict=True)
        }
        spans = {*self.design.heads, *self.pool.heads(self.reference.counts)} & self.problem.candidates.keys()
        drawn = sorted((span for span in fit if span not in spans), key=fit.__getitem__, reverse=True)
        return Pool(self.problem, self.design, [*spans, *drawn[: max(MOST_SHIFTS - len(spans), 0)]])

    def _better(self, heads: Heads) -> bool:
        return heads not in self.rejected and check(self.problem, self.design.with_heads(heads)).score < self.score

    def _step(self, title: str, summary: str, heads: Heads | None, ending: Ending | None = None) -> Step:
        after = self.design if heads is None else self.design.with_heads(heads)
        changes = self.design.changes_to(after)
        counts = self.pool.counts(after.heads)
        if self.pool.heads(counts) == after.heads and self.pool.cost(counts) <= self.bound:
            ending = Ending(cause="optimal", reason="No design is better, given the templates, pins and bans.")
        return Step(
            title=title,
            summary=summary,
            moves=(Move(changes=changes, reason=reason(self.problem, self.design.heads, after.heads)),)
            if changes
            else (),
            state=self.progress.as_json(),
            finished=ending,
            bound=self.bound,
            facts={"flow_bound": self.reference.bound},
        )
