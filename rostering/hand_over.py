"""One kind of plan as the start of another, such as a rotation that becomes a dated roster."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.wording import listed

if TYPE_CHECKING:
    from rostering.files import Plan


@dataclass(frozen=True)
class HandOver:
    options: type[Frozen]
    make: Callable[[Any, Any, Any], Plan]
    """From the problem, its solution and the validated options."""


def hand_over_to(plan: Plan, to: str) -> HandOver:
    offered = plan.kind.hand_overs()
    if to not in offered:
        advice = f" It can become a {listed(offered, 'or')} plan." if offered else ""
        raise InputError(f'A {plan.kind.name} plan cannot become a "{to}" plan.{advice}')
    return offered[to]


def hand_over(plan: Plan, to: str, options: Mapping[str, Any]) -> Plan:
    """The plan of kind `to` that carries on from this one."""
    way = hand_over_to(plan, to)
    with reading(""):
        return way.make(plan.problem, plan.solution, way.options.model_validate(options))
