"""Steps through a method as a planner would."""

from dataclasses import replace

from solvers.method import Turn
from solvers.step import changes_of

EFFORT = 0.02


class Planner:
    def __init__(self, method, problem, roster, **params):
        self.method, self.problem = method, problem
        self.turn = Turn(problem, roster, method.read_parameters({"effort": EFFORT} | params))

    @property
    def roster(self):
        return self.turn.solution

    def propose(self):
        step = self.method.propose(self.turn)
        return type(step).model_validate_json(step.model_dump_json())

    def approve(self, step=None, moves=None):
        step = (step or self.propose()).taking(0)
        roster = self.roster.changed(self.problem, changes_of(step.moves if moves is None else moves))
        self.turn = replace(self.turn, solution=roster, state=step.state)
        return step

    def reject(self, step):
        self.turn = replace(self.turn, rejected=(*self.turn.rejected, *step.taking(0).moves))

    def edit(self, key, day, cell):
        row = [cell if index == day else old for index, old in enumerate(self.roster.rows[key])]
        self.turn = replace(self.turn, solution=self.roster.with_rows({key: row}))

    def until(self, title):
        """Approves everything before the step with this title, and returns that one."""
        while not (step := self.propose()).title.startswith(title):
            assert not self.approve(step).finished
        return step
