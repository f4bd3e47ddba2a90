"""`cross-entropy`: a step is a few generations, and proposes the best workforce so far."""

from pydantic import Field

from rostering.staffing.problem import Problem
from rostering.staffing.workforce import Workforce
from solvers.method import ADVANCED, Method, Parameters, Turn
from solvers.step import Step


class CrossEntropyParameters(Parameters):
    generations: int = Field(default=8, ge=1, le=1000, title="Generations a step")
    """Fewer show more of how the chances settle."""
    samples: int = Field(default=5000, ge=10, le=50_000, title="Workforces a generation")
    """More give a cheaper workforce, and take longer."""
    elite: float = Field(default=0.02, gt=0, lt=1, title="Elite share", json_schema_extra=ADVANCED)
    """The share of a generation that the next one learns from."""
    smoothing: float = Field(default=0.5, ge=0.01, le=1, title="Smoothing", json_schema_extra=ADVANCED)
    """How far the chances move towards the elite in one generation."""
    patience: int = Field(default=5, ge=1, le=1000, title="Patience", json_schema_extra=ADVANCED)
    """The run ends when the elite's threshold has stayed the same for so many generations."""
    max_generations: int = Field(default=200, ge=1, title="Most generations", json_schema_extra=ADVANCED)
    """The run ends here even if it has not settled."""


class CrossEntropy(Method[Problem, Workforce, CrossEntropyParameters]):
    name = "cross-entropy"
    title = "Find a cheap workforce quickly"
    summary = "Draws workforces at random and learns from the cheapest whom to draw. For one skill and fixed salaries."
    kind = "staffing"
    parameters = CrossEntropyParameters
    loads = ("solvers.cross_entropy.generations",)

    def step(self, turn: Turn[Problem, Workforce, CrossEntropyParameters]) -> Step:
        from solvers.cross_entropy.generations import generations

        return generations(turn)


METHOD = CrossEntropy()
