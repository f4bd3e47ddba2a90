"""A method at work on a plan, and the steps that it proposes."""

from typing import Any

from django.conf import settings
from django.db import models

from planner.models.packed import PackedField
from planner.models.plans import Plan
from planner.models.prepared import Prepared
from solvers.step import Step as Proposal


class Run(models.Model):
    plan = models.ForeignKey(Plan, models.PROTECT, related_name="runs")
    method = models.CharField(max_length=60)
    params = PackedField(default=dict)
    first_version = models.PositiveIntegerField()
    state = PackedField(default=dict)
    """The method's own, from the last approved step."""
    rejected = PackedField(default=list)
    finished = models.JSONField(null=True, blank=True)
    error = models.TextField(blank=True)
    running_on_for = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    """In whose name steps are approved automatically, if they are."""

    @staticmethod
    def numbered(run_id: int) -> "Run":
        return _run.get(run_id)

    @property
    def memory(self) -> dict[str, Any]:
        """What a revert brings back. Rejections are not part of it: they hold for the whole run."""
        return {"params": self.params, "state": self.state, "finished": self.finished}

    def recall(self, memory: dict[str, Any]) -> None:
        self.params = memory.get("params", self.params)
        self.state = memory.get("state", {})
        self.finished = memory.get("finished")
        self.error = ""


class Step(models.Model):
    class Status(models.TextChoices):
        PROPOSED = "proposed"
        APPROVED = "approved"
        REJECTED = "rejected"
        STALE = "stale"

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="steps")
    run = models.ForeignKey(Run, models.PROTECT, related_name="steps")
    version = models.PositiveIntegerField()
    """The version that it starts from."""
    content = PackedField()
    status = models.CharField(max_length=20, choices=Status, default=Status.PROPOSED)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("plan",), condition=models.Q(status="proposed"), name="one_proposed_step"),
        )

    @staticmethod
    def numbered(step_id: int) -> "Step":
        return _step.get(step_id)

    @staticmethod
    def waiting_in(plan: Plan) -> "Step | None":
        """The step that is proposed for this version of the plan."""
        if step := _waiting.first(plan.pk, plan.version):
            step.plan = plan
        return step

    @property
    def proposal(self) -> Proposal:
        return Proposal.model_validate(self.content)


_run = Prepared(lambda pk: Run.objects.filter(pk=pk))
_step = Prepared(lambda pk: Step.objects.filter(pk=pk))
_waiting = Prepared(lambda plan, version: Step.objects.filter(plan=plan, version=version, status=Step.Status.PROPOSED))
