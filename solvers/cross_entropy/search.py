"""The generations of the cross-entropy method. Each draws its own random numbers, so a run resumes exactly."""

from collections.abc import Collection

import numpy as np
from pydantic import BaseModel

from solvers.cross_entropy.flow import Candidates, Floats, Mask
from solvers.cross_entropy.method import CrossEntropyParameters

_CHECKED = 3
"""How many of a generation's best get the flow check, if they look cheaper than the best so far."""
_SETTLED = 0.005


class Search(BaseModel):
    chances: list[float]
    generation: int = 0
    threshold: float | None = None
    """The score that a workforce needed to be among the last generation's elite."""
    unchanged: int = 0
    best: list[bool] | None = None
    cuts: list[list[int]] = []
    """Sets of weeks on which a flow check has failed. They are penalised as single weeks are."""
    repairs: int = 0

    @classmethod
    def started(cls, people: Candidates) -> "Search":
        """(5.5.2), for the hours that those who stay leave open. Nobody starts as certain, or as without a chance."""
        free = people.most[~people.kept].sum()
        share = (people.demand.sum() - people.most[people.kept].sum()) / free if free else 0
        return cls(chances=np.where(people.kept, 1, np.clip(share, 0.05, 0.95)).tolist())

    def has_converged(self, params: CrossEntropyParameters) -> bool:
        return self.unchanged >= params.patience or all(min(p, 1 - p) < _SETTLED for p in self.chances)

    def advance(self, people: Candidates, params: CrossEntropyParameters, refused: Collection[bytes]) -> None:
        random = np.random.default_rng([params.seed, self.generation])
        chances = np.array(self.chances)
        sample = random.random((params.samples, len(chances)), dtype=np.float32) < chances
        scores = self._scores(people, sample)
        if refused:
            scores[[chosen.tobytes() in refused for chosen in sample]] = np.finfo(float).max
        elite = np.argsort(scores, kind="stable")[: max(round(params.elite * params.samples), 1)]
        self.chances = (params.smoothing * sample[elite].mean(axis=0) + (1 - params.smoothing) * chances).tolist()
        threshold = round(float(scores[elite[-1]]), 6)
        self.unchanged = self.unchanged + 1 if threshold == self.threshold else 0
        self.threshold = threshold
        self.generation += 1
        _, distinct = np.unique(scores[elite], return_index=True)
        for index in elite[distinct[:_CHECKED]]:
            if scores[index] < self._best_cost(people):
                self._check(people, sample[index], refused)

    def _scores(self, people: Candidates, sample: Mask) -> Floats:
        """(5.5.5), with the weights of (5.5.9)."""
        weeks = np.arange(len(people.demand))
        cuts = [np.isin(weeks, cut) for cut in self.cuts]
        supply = np.column_stack([people.cost, people.most, people.high, *map(people.capacity, cuts)])
        wanted = np.array([people.demand.sum(), *people.demand, *(people.demand[cut].sum() for cut in cuts)])
        weight = (2 + 2 * people.cost.sum()) / ((people.low + people.high).max(initial=0) or 1)
        supplied = sample.astype(float) @ supply
        return supplied[:, 0] + weight * np.maximum(wanted - supplied[:, 1:], 0).sum(axis=1)

    def _check(self, people: Candidates, chosen: Mask, refused: Collection[bytes]) -> None:
        if not (flow := people.flow(chosen)).is_enough:
            cut = np.flatnonzero(flow.tight).tolist()
            if cut not in self.cuts:
                self.cuts.append(cut)
            chosen = people.repaired(chosen)
            self.repairs += 1
        for candidate in (people.trimmed(chosen), chosen):
            if people.cost @ candidate < self._best_cost(people) and candidate.tobytes() not in refused:
                self.best = candidate.tolist()

    def _best_cost(self, people: Candidates) -> float:
        return np.inf if self.best is None else float(people.cost @ np.array(self.best, dtype=bool)) - 1e-9
