import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from planner.models import Event, Plan, SheetCode, StoredProblem
from tests.rostering.sheets.look_alikes import CLEAN


def send(caller, path, text, **fields):
    form = {key: json.dumps(value) for key, value in fields.items()}
    content = text.encode() if isinstance(text, str) else text
    return caller.client.post(f"/api/v1/{path}", form | {"file": SimpleUploadedFile("sheet", content)})


def signed_in(caller):
    browser = Client()
    browser.force_login(caller.user, "django.contrib.auth.backends.ModelBackend")
    return browser


def test_a_preview_stores_nothing_and_the_team_remembers_what_is_confirmed(cast):
    def first_code(caller):
        return send(caller, "wards/sheet/preview/", CLEAN).json()["codes"][0]

    events = Event.objects.count()
    assert first_code(cast.planner)["source"] == "guess"
    assert (Plan.objects.count(), SheetCode.objects.count(), Event.objects.count()) == (0, 0, events)
    early = {"means": "shift", "code": "V", "name": "Vroeg", "start": "06:30:00", "minutes": 450}
    assert send(cast.planner, "wards/sheet/", CLEAN, choices={"codes": {"E": early}}).status_code == 201
    assert first_code(cast.teammate) == {"text": "E", "uses": 4, "meaning": early, "source": "remembered"}
    assert first_code(cast.outsider)["source"] == "guess"
    assert "Zoë" not in str([each.content for each in StoredProblem.objects.all()])
    assert send(cast.employee, "wards/sheet/", CLEAN).status_code == 403


def test_an_import_is_one_version_that_can_be_reverted(cast, desk):
    before = desk.get("problem/")["problem"]
    assert send(cast.planner, f"plans/{desk.id}/sheet/", CLEAN, version=1).json()["version"] == 2
    assert len(desk.get("problem/")["problem"]["employees"]) == 4
    assert send(cast.planner, f"plans/{desk.id}/sheet/", CLEAN.replace("N,", "Q,"), version=1).status_code == 409
    assert not SheetCode.objects.filter(text="Q").exists()
    desk.write("revert", to=1)
    assert desk.get("problem/")["problem"] == before


def test_importing_our_own_exports_changes_nothing(cast):
    plan = send(cast.planner, "wards/sheet/", CLEAN).json()["id"]
    for path in (f"/api/v1/plans/{plan}/export.xlsx", f"/api/v1/plans/{plan}/export.csv", f"/plans/{plan}/names.csv"):
        exported = signed_in(cast.planner).get(path).content
        assert send(cast.planner, f"plans/{plan}/sheet/", exported, version=1).json()["version"] == 1


def test_the_next_period_has_the_same_people_and_a_title_of_its_own(cast, desk):
    second = desk.write("next-period")
    third = cast.planner.post(f"plans/{second['id']}/next-period/", version=1, days=15)
    assert (second["title"], third["title"]) == ("Ward 4, 10 May to 16 May 2027", "Ward 4, 17 May to 31 May 2027")
    assert len({frozenset(plan.participants.values_list("key", "person")) for plan in Plan.objects.all()}) == 1


def test_only_planners_print_and_names_stay_text(cast, desk):
    for path in (f"/plans/{desk.id}/print/", f"/plans/{desk.id}/names.csv"):
        statuses = [signed_in(each).get(path).status_code for each in (cast.planner, cast.employee, cast.outsider)]
        assert statuses == [200, 403, 404]
    assert "&lt;script&gt;Bea" in signed_in(cast.planner).get(f"/plans/{desk.id}/print/").text
