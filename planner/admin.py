"""Django's admin, as a window on events and snapshots. A team's admins see that team's, and nobody can write."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import path, reverse
from django.views.generic import RedirectView

from planner.access import teams_of
from planner.models import Event, Role, Snapshot


class LogSite(admin.AdminSite):
    site_header = site_title = "Steproster"
    index_title = "Events and snapshots"
    final_catch_all_view = False

    def get_urls(self) -> list[Any]:
        """Accounts have pages of their own, and the rest serves forms that are not here. Django needs a `logout`."""
        unused = {"logout", "password_change", "password_change_done", "autocomplete", "view_on_site"}
        kept = [url for url in super().get_urls() if getattr(url, "name", "") not in unused]
        return [*kept, path("logout/", RedirectView.as_view(pattern_name="home"), name="logout")]

    def has_permission(self, request: HttpRequest) -> bool:
        return teams_of(request.user, [Role.ADMIN]).exists()

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied
        return redirect_to_login(reverse("admin:index"))


class ReadOnly(admin.ModelAdmin):
    team_field: str
    actions = None
    show_full_result_count = False

    def get_urls(self) -> list[Any]:
        return [url for url in super().get_urls() if url.name]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).filter(**{f"{self.team_field}__in": teams_of(request.user, [Role.ADMIN])})

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.admin_site.has_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.admin_site.has_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


site = LogSite()


@admin.register(Event, site=site)
class EventAdmin(ReadOnly):
    team_field = "team"
    list_display = ("at", "type", "team", "plan", "seq", "actor")
    list_select_related = ("team", "plan", "actor")
    list_filter = ("type",)
    fields = ("at", "type", "team", "plan", "seq", "actor", "data", "hash")


@admin.register(Snapshot, site=site)
class SnapshotAdmin(ReadOnly):
    team_field = "plan__team"
    list_display = ("at", "plan", "version", "cause", "hard", "soft", "actor")
    list_filter = ("cause",)
    fields = ("at", "plan", "version", "cause", "hard", "soft", "actor", "solution", "hash")
