import pytest
from django.contrib.auth import authenticate
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.test import Client, RequestFactory

from planner.actions.members import give_new_password
from planner.actions.revert_plan import revert_plan
from planner.api.urls import urlpatterns
from planner.models import Event, Plan, Token

VERBS = ("get", "post", "put", "patch", "delete")


def calls_on(desk):
    """Every verb of every route that is about a plan, a run or a step, so a new one is tested without being listed."""
    plan = desk.get()
    values = {"plan_id": desk.id, "run_id": plan["run"]["id"], "step_id": plan["step"]["id"]}
    for route in urlpatterns:
        path = str(route.pattern)
        if values.keys() & route.pattern.converters.keys():
            for name, converter in route.pattern.converters.items():
                kind = type(converter).__name__.removesuffix("Converter").lower()
                path = path.replace(f"<{kind}:{name}>", str(values.get(name, "csv" if name == "suffix" else 1)))
            yield from ((verb, path) for verb in VERBS if hasattr(route.callback.cls, verb))


def test_only_the_teams_planners_get_anything_of_a_draft(cast, desk):
    desk.start()
    desk.work()
    calls, events = list(calls_on(desk)), Event.objects.count()
    assert len(calls) > 20
    for caller, status in ((cast.stranger, 401), (cast.employee, 403), (cast.outsider, 404)):
        assert {call for call in calls if caller.send(*call).status_code != status} == set()
    assert Event.objects.count() == events
    for caller in (cast.teammate, cast.admin):
        assert {call for call in calls if caller.send(*call).status_code not in (200, 201, 202, 400)} == set()
    listed = [caller.get("plans/")["count"] for caller in (cast.teammate, cast.employee, cast.outsider)]
    assert listed == [1, 0, 0]
    assert cast.employee.send_files(file=b"{}").status_code == 403


def test_an_action_checks_the_role_itself(cast, desk):
    with pytest.raises(PermissionDenied):
        revert_plan(Plan.objects.get(), 1, actor=cast.employee.user, seen_version=1)


def test_a_token_is_stored_hashed_and_only_its_owner_revokes_it(cast):
    issued = cast.planner.post("tokens/", label="Payroll")
    headers = {"Authorization": f"Token {issued['token']}"}
    assert issued["token"] not in str([list(Token.objects.values()), cast.planner.get("tokens/")])
    assert Client().get("/api/v1/me/", headers=headers).json()["teams"][0]["role"] == "planner"
    assert cast.teammate.send("DELETE", f"tokens/{issued['id']}/").status_code == 404
    assert cast.planner.send("DELETE", f"tokens/{issued['id']}/").status_code == 204
    assert Client().get("/api/v1/me/", headers=headers).status_code == 401
    assert cast.planner.get("me/")["username"] == "planner"


def test_a_session_needs_its_csrf_token_to_write(cast, desk):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(cast.planner.user, "django.contrib.auth.backends.ModelBackend")
    assert browser.get(f"/api/v1/plans/{desk.id}/").status_code == 200
    assert browser.post(f"/api/v1/plans/{desk.id}/revert/", {"version": 1, "to": 1}).status_code == 403


def test_five_wrong_passwords_lock_out_that_user_and_no_colleague(cast):
    def sign_in(name, password):
        return authenticate(RequestFactory().post("/"), username=name, password=password)

    mine, theirs = give_new_password(cast.planner.user), give_new_password(cast.teammate.user)
    assert sign_in("planner", mine)
    for _ in range(5):
        sign_in("planner", "wrong")
    assert not sign_in("planner", mine)
    assert sign_in("teammate", theirs)


def test_the_openapi_page_loads_nothing_from_elsewhere_and_its_schema_is_valid(cast, tmp_path):
    page = Client().get("/api/v1/docs/")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert "/static/drf_spectacular_sidecar/" in page.text
    assert "https://" not in page.text
    call_command("spectacular", validate=True, fail_on_warn=True, file=str(tmp_path / "schema.yaml"))
    assert "/api/v1/steps/{step_id}/approve/" in (tmp_path / "schema.yaml").read_text()


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "planner", check=True, dry_run=True)
