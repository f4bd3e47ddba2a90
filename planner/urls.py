from django.urls import include, path

from planner import admin
from planner.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("api/v1/", include("planner.api.urls")),
    path("admin/", admin.site.urls),
    path("", include("planner.pages.urls")),
]
