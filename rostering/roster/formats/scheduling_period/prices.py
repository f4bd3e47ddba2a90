"""What a limit costs: its weight and its function."""

from typing import NamedTuple

from rostering.roster.formats.xml_tree import Node
from rostering.roster.formats.xml_ward import weight_in
from rostering.roster.primitives import Shape
from rostering.roster.rules.rule import Weight

_SHAPES: dict[str, Shape] = {"Linear": "linear", "Quadratic": "quadratic", "Constant": "constant"}


class Price(NamedTuple):
    weight: Weight
    shape: Shape


def price(weight: Node | None, function: Node | None) -> Price:
    name = function.among([*_SHAPES, "Constraint"]) if function else "Linear"
    if name == "Constraint" or weight is None:
        return Price("hard", "linear")
    return Price(weight_in(weight), _SHAPES[name])
