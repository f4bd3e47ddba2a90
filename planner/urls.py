from django.urls import path

from planner.health import healthz

urlpatterns = [path("healthz", healthz, name="healthz")]
