"""The XML formats state every least and most by itself. A planner reads "2 to 5 shifts in a row" as one rule."""

from collections.abc import Iterable

from rostering.roster.rules import AnyRule
from rostering.roster.rules.rule import Bounds


def paired(rules: Iterable[AnyRule]) -> list[AnyRule]:
    """The same rules, with each least joined to a most that differs from it in nothing else."""
    joined: list[AnyRule] = []
    waiting: dict[str, int] = {}
    for rule in rules:
        if isinstance(rule, Bounds) and (rule.least is None or rule.most is None):
            subject = rule.model_dump_json(exclude={"least", "most"})
            if subject in waiting and isinstance(other := joined[waiting[subject]], Bounds):
                least, most = (other.least, rule.most) if rule.least is None else (rule.least, other.most)
                if least is not None and most is not None and least <= most:
                    joined[waiting.pop(subject)] = rule.replace(least=least, most=most)
                    continue
            waiting[subject] = len(joined)
        joined.append(rule)
    return joined
