"""Every route and socket against every role. A route without an entry here fails the first test."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from asgiref.sync import async_to_sync
from asgiref.testing import ApplicationCommunicator
from django.db import connections, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver

from planner import asgi
from planner.actions.invitations import invite
from planner.actions.members import issue_token
from planner.models import Ask, Event, Invitation, Person, Reply, Role, Snapshot, Swap
from tests.planner.staffed import browser_of, day

# `employee` is on the roster. `outsider` is another team's admin, and `stranger` is not signed in.
ROLES = ("stranger", "outsider", "employee", "planner", "admin")
IN, SIGN_IN, FORBIDDEN, HIDDEN = "let in", "sent to sign in", "forbidden", "not found"
ANYBODY = (IN, IN, IN, IN, IN)
SIGNED_IN = (SIGN_IN, IN, IN, IN, IN)
ANY_PLANNER = (SIGN_IN, IN, FORBIDDEN, IN, IN)
ANY_ADMIN = (SIGN_IN, IN, FORBIDDEN, FORBIDDEN, IN)
PLANNERS = (SIGN_IN, HIDDEN, FORBIDDEN, IN, IN)
ADMINS = (SIGN_IN, HIDDEN, FORBIDDEN, FORBIDDEN, IN)
THE_EMPLOYEE = (SIGN_IN, HIDDEN, IN, HIDDEN, HIDDEN)
DJANGO_ADMIN = (SIGN_IN, IN, SIGN_IN, SIGN_IN, IN)
DJANGO_ADMIN_ITEM = (SIGN_IN, HIDDEN, SIGN_IN, SIGN_IN, IN)
NOBODY_WRITES = (SIGN_IN, FORBIDDEN, SIGN_IN, SIGN_IN, FORBIDDEN)
NOBODY = (HIDDEN,) * 5


def each(access, names, prefix=""):
    return {prefix + name: access for name in names.split()}


TABLE = {
    **each(ANYBODY, "healthz sign-in sign-out join reset-password new-password feed api:schema api:docs admin:logout"),
    **each(SIGNED_IN, "home account my-rosters"),
    **each(SIGNED_IN, "me kinds template tokens my-rosters my-notices my-feed plans holidays", "api:"),
    **each(ANY_PLANNER, "plans api:wards api:ward-sheet api:ward-sheet-preview"),
    "POST api:plans": (SIGN_IN, IN, FORBIDDEN, IN, IN),
    **each(PLANNERS, "plan print named-csv"),
    **each(PLANNERS, "ward next-period sheet sheet-preview", "api:"),
    **each(PLANNERS, "plan events methods versions version difference score export edit revert problem", "api:"),
    **each(PLANNERS, "hand-over runs run next run-on pause cancel step approve reject", "api:"),
    **each(PLANNERS, "staff stage ask reply swap story", "api:"),
    **each(PLANNERS, "why-not candidates shortages what-ifs comparison adopt", "api:"),
    **each(THE_EMPLOYEE, "my-roster api:token"),
    **each(THE_EMPLOYEE, "roster proposal check asks ask replies swaps swap seen", "api:my-"),
    **each(ANY_ADMIN, "teams"),
    **each(ADMINS, "team rename-team invite end-invitation set-role person erase audit audit-csv"),
    **each(DJANGO_ADMIN, "index app_list jsi18n planner_event_changelist planner_snapshot_changelist", "admin:"),
    **each(DJANGO_ADMIN_ITEM, "event_change event_history snapshot_change snapshot_history", "admin:planner_"),
    **each(NOBODY_WRITES, "event_add event_delete snapshot_add snapshot_delete", "admin:planner_"),
    "admin:login": (SIGN_IN, SIGN_IN, FORBIDDEN, FORBIDDEN, SIGN_IN),
}
SOCKETS = {"ws/plans/<int:plan_id>/": PLANNERS, "ws/my/rosters/<int:roster_id>/": THE_EMPLOYEE, "": NOBODY}


def routes(patterns=None, path="/", namespace=""):
    """Each route's name, path and view."""
    for found in get_resolver().url_patterns if patterns is None else patterns:
        whole = path + str(found.pattern).strip("^$")
        if isinstance(found, URLResolver):
            yield from routes(found.url_patterns, whole, f"{found.namespace}:" if found.namespace else namespace)
        else:
            yield namespace + (found.name or whole), whole, found.callback


def test_every_route_and_socket_has_an_entry():
    assert {name for name, _, _ in routes()} == {entry.split()[-1] for entry in TABLE}
    assert {str(route.pattern) for route in asgi.socket_routes} == SOCKETS.keys()


@pytest.fixture
def values(cast, staffed):
    """Something real for each part of a path."""
    desk = staffed.desk
    staffed.stage("published")
    staffed.stage("shared")
    desk.start(code="L")
    step = desk.work()
    staffed.a.post("asks", kind="off", first=day(0))
    staffed.a.post("replies", cells=staffed.a.get()["draft"]["changes"][0]["cells"], accept=False, comment="No")
    staffed.a.post("swaps", day=day(1), colleague="b")
    link = invite(cast.team, Role.EMPLOYEE, actor=cast.admin.user, site="")
    return {
        **dict.fromkeys(("plan_id", "roster_id"), desk.id),
        **{f"{model.__name__.lower()}_id": model.objects.get().pk for model in (Ask, Reply, Swap, Invitation)},
        "run_id": step["run"],
        "step_id": step["id"],
        "team_id": cast.team.pk,
        "user_id": cast.teammate.user.pk,
        "person_id": Person.objects.get(key="c").pk,
        "token_id": issue_token(cast.employee.user)[0].pk,
        "number": 1,
        "suffix": "csv",
        "kind": "staffing",
        "uidb64": "x",
        "token": "x",
        "app_label": "planner",
        "join secret": link.split("/")[2],
        "feed secret": staffed.a.caller.post("my/feed/")["url"].split("/")[-1].removesuffix(".ics"),
        "event object_id": Event.objects.filter(plan=desk.id).first().pk,
        "snapshot object_id": Snapshot.objects.first().pk,
    }


def filled(path, name, values):
    def value(found):
        part = found[1] or found[2]
        return str(
            values[part] if part in values else values[f"{re.search('join|feed|event|snapshot', name)[0]} {part}"]
        )

    return re.sub(r"\(\?P<(\w+)>[^)]*\)|<(?:\w+:)?(\w+)>", value, path)


def outcome(response):
    target = response.headers.get("Location", "")
    if response.status_code == 401 or target.startswith(("/sign-in/?", "/admin/login/")):
        return SIGN_IN
    # Django's admin leads to its index from an item that it cannot find.
    if response.status_code == 404 or target == "/admin/":
        return HIDDEN
    return FORBIDDEN if response.status_code == 403 else IN


@pytest.mark.parametrize("role", ROLES)
def test_each_role_gets_what_the_table_says(cast, values, role):
    cookies, wrong = browser_of(getattr(cast, role)).cookies.output(header="", sep=";", attrs=[]), {}
    for name, path, view in routes():
        verbs = [
            verb for verb in ("GET", "POST", "PUT", "PATCH", "DELETE") if hasattr(getattr(view, "cls", 0), verb.lower())
        ]
        answered = False
        for verb in verbs or (["GET"] if name.startswith("admin:") else ["GET", "POST"]):
            with transaction.atomic():
                response = Client(headers={"Cookie": cookies}).generic(verb, filled(path, name, values))
                transaction.set_rollback(True)
            if response.status_code != 405:
                answered = True
                if outcome(response) != TABLE.get(f"{verb} {name}", TABLE[name])[ROLES.index(role)]:
                    wrong[verb, name] = response.status_code
        assert answered, name
    assert wrong == {}


@pytest.fixture
def one_reader(monkeypatch):
    """So that its connection can be closed, without which the test database cannot be dropped."""
    with ThreadPoolExecutor(1) as reader:
        for consumer in (asgi.PlanConsumer, asgi.OwnRosterConsumer):
            monkeypatch.setattr(consumer, "readers", reader)
        yield
        reader.submit(connections.close_all)


def test_each_socket_opens_only_for_whom_the_table_says(cast, values, one_reader):
    async def opens(path, cookies):
        scope = {
            "type": "websocket",
            "path": f"/{path}",
            "query_string": b"",
            "headers": [(b"cookie", cookies.encode())],
        }
        socket = ApplicationCommunicator(asgi.application, scope)
        await socket.send_input({"type": "websocket.connect"})
        answer = await socket.receive_output(60)
        await socket.send_input({"type": "websocket.disconnect", "code": 1000})
        await socket.wait(60)
        return answer["type"] == "websocket.accept"

    cookies = [browser_of(getattr(cast, role)).cookies.output(header="", sep=";", attrs=[]) for role in ROLES]
    for path, access in SOCKETS.items():
        opened = [async_to_sync(opens)(filled(path, "", values), each) for each in cookies]
        assert opened == [wanted == IN for wanted in access], path
