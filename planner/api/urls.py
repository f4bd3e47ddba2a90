from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from planner.api import account, answers, edits, hand_overs, plans, runs, steps, templates, versions, what_ifs

app_name = "api"
urlpatterns = [
    path("plans/", plans.Plans.as_view(), name="plans"),
    path("plans/<int:plan_id>/", plans.OnePlan.as_view(), name="plan"),
    path("plans/<int:plan_id>/events/", plans.Events.as_view(), name="events"),
    path("plans/<int:plan_id>/methods/", plans.Methods.as_view(), name="methods"),
    path("plans/<int:plan_id>/versions/", versions.Versions.as_view(), name="versions"),
    path("plans/<int:plan_id>/versions/<int:number>/", versions.OneVersion.as_view(), name="version"),
    path("plans/<int:plan_id>/difference/", versions.Compare.as_view(), name="difference"),
    path("plans/<int:plan_id>/score/", versions.Rescore.as_view(), name="score"),
    path("plans/<int:plan_id>/export.<slug:suffix>", versions.Export.as_view(), name="export"),
    path("plans/<int:plan_id>/edit/", edits.EditCells.as_view(), name="edit"),
    path("plans/<int:plan_id>/revert/", edits.Revert.as_view(), name="revert"),
    path("plans/<int:plan_id>/problem/", edits.Problem.as_view(), name="problem"),
    path("plans/<int:plan_id>/hand-over/", hand_overs.HandOver.as_view(), name="hand-over"),
    path("plans/<int:plan_id>/why-not/", answers.WhyNot.as_view(), name="why-not"),
    path("plans/<int:plan_id>/candidates/", answers.Candidates.as_view(), name="candidates"),
    path("plans/<int:plan_id>/shortages/", answers.ShortPlaces.as_view(), name="shortages"),
    path("plans/<int:plan_id>/what-ifs/", what_ifs.Branches.as_view(), name="what-ifs"),
    path("plans/<int:plan_id>/comparison/", what_ifs.Comparison.as_view(), name="comparison"),
    path("plans/<int:plan_id>/adopt/", what_ifs.Adopt.as_view(), name="adopt"),
    path("plans/<int:plan_id>/runs/", runs.Runs.as_view(), name="runs"),
    path("runs/<int:run_id>/", runs.OneRun.as_view(), name="run"),
    path("runs/<int:run_id>/next/", runs.Next.as_view(), name="next"),
    path("runs/<int:run_id>/run-on/", runs.RunOn.as_view(), name="run-on"),
    path("runs/<int:run_id>/pause/", runs.Pause.as_view(), name="pause"),
    path("runs/<int:run_id>/cancel/", runs.Cancel.as_view(), name="cancel"),
    path("steps/<int:step_id>/", steps.OneStep.as_view(), name="step"),
    path("steps/<int:step_id>/approve/", steps.Approve.as_view(), name="approve"),
    path("steps/<int:step_id>/reject/", steps.Reject.as_view(), name="reject"),
    path("me/", account.Me.as_view(), name="me"),
    path("kinds/", account.Kinds.as_view(), name="kinds"),
    path("kinds/<slug:kind>/template.xlsx", templates.Template.as_view(), name="template"),
    path("tokens/", account.Tokens.as_view(), name="tokens"),
    path("tokens/<int:token_id>/", account.OneToken.as_view(), name="token"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    # The split view serves its script apart from its page, as the content security policy requires.
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema"), name="docs"),
]
