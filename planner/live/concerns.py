"""Whose own page a plan's events may have changed. It spares reading everybody's page anew at each step."""

from functools import lru_cache

from planner.models import Chain, Event, Plan, Step

_ABOUT_NOBODY = ("run.", "step.requested")
_ABOUT_ROWS = ("step.", "plan.edited")


def concerned_by(plan: Plan, after: int, until: int) -> set[str] | None:
    """The keys of the people whom the events in between are about, or None if it may be anybody."""
    keys: set[str] = set()
    events = Event.objects.filter(chain=Chain.name_for(plan), seq__gt=after, seq__lte=until)
    for type, data in events.values_list("type", "data"):
        if type.startswith(_ABOUT_NOBODY):
            continue
        if not type.startswith(_ABOUT_ROWS) or data.get("changes", ()) is None:
            return None
        keys.update(change["row"] for change in data.get("changes", ()))
        keys.update(_rows_in(data["step"]) if "step" in data else ())
    return keys


@lru_cache(maxsize=256)
def _rows_in(step_id: int) -> frozenset[str]:
    content = Step.numbered(step_id).content
    moves = (move for part in (content, *content["choices"]) for move in part["moves"])
    return frozenset(change["row"] for move in moves for change in move["changes"])
