"""What a new design changes and gains, in a planner's words."""

from rostering.shift_design.checker import figures
from rostering.shift_design.design import Heads
from rostering.shift_design.problem import Problem, Span
from rostering.wording import capitalised, counted, listed

_NAMED = 4


def reason(problem: Problem, before: Heads, after: Heads) -> str:
    recounted = [span for span in after if span in before and tuple(before[span]) != tuple(after[span])]
    deeds = {
        "drops": [span for span in before if span not in after],
        "adds": [span for span in after if span not in before],
        "changes the head counts of": recounted,
    }
    done = "; ".join(f"{verb} {_shifts(spans)}" for verb, spans in deeds.items() if spans)
    old, new = figures(problem, before), figures(problem, after)
    labels = [label for label in ("Shifts", "Short", "Over") if old[label] != new[label] or not before]
    labels += ["Duties a week"] * bool(problem.weights.duties) + ["Weekday variation"] * bool(problem.weights.variation)
    gains = (f"{label}: {new[label]}" + (f", from {old[label]}." if before else ".") for label in labels)
    return " ".join((f"{capitalised(done)}.", *gains))


def _shifts(spans: list[Span]) -> str:
    return listed(map(str, spans)) if len(spans) <= _NAMED else counted(len(spans), "shift")
