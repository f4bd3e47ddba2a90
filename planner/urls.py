from django.urls import include, path

from planner.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("planner.api.urls")),
    path("", include("planner.pages.urls")),
]
