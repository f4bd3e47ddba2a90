"""The `rotation` method."""

from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Rotation
from solvers.method import Method, Turn
from solvers.rotation.parameters import RotationParameters
from solvers.step import Step


class RotationMethod(Method[Problem, Rotation, RotationParameters]):
    name = "rotation"
    title = "Build a rotation"
    summary = "Goes straight to a rotation, or lets you choose its blocks, their order and their shifts in turn."
    kind = "rotation"
    parameters = RotationParameters
    loads = ("solvers.rotation.stages",)

    def step(self, turn: Turn[Problem, Rotation, RotationParameters]) -> Step:
        from solvers.rotation.stages import next_step

        return next_step(turn)


METHOD = RotationMethod()
