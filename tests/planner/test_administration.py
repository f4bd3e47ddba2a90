import csv
import io
import re
from pathlib import Path

from django.apps import apps
from django.contrib.auth.models import User
from django.test import Client

import planner
from planner.actions.members import give_new_password
from planner.models import Event, Invitation, Person, Snapshot
from planner.reading.audit_sentences import SENTENCES
from planner.verification import verify
from tests.planner.cast import cell
from tests.planner.staffed import NAMES, browser_of, day
from tests.service import eventually

PASSWORD = "three green kettles"


def trail(cast, **filters):
    text = browser_of(cast.admin).get(f"/teams/{cast.team.pk}/audit.csv", filters).content.decode("utf-8-sig")
    return [row["What happened"] for row in csv.DictReader(io.StringIO(text))]


def link_in(message):
    return re.search(r"http://testserver(\S+)", message.body)[1]


def test_an_invitation_works_once_and_a_password_can_be_reset(cast, desk, mailoutbox):
    person = Person.objects.get(key="a")
    invitation = {"person": person.pk, "role": "employee", "email": "l@example.org"}
    browser_of(cast.admin).post(f"/teams/{cast.team.pk}/invitations/", invitation)
    link, phone = link_in(mailoutbox[0]), Client()
    assert link.split("/")[2] not in str(Invitation.objects.values())
    form = {"username": "lukasz", "email": "l@example.org", "password1": PASSWORD, "password2": PASSWORD}
    assert "already exists" in phone.post(link, form | {"username": "admin"}).text
    assert "My rosters" in phone.post(link, form, follow=True).text
    assert (Person.objects.get(key="a").user.username, Client().get(link).status_code) == ("lukasz", 404)

    phone = Client()
    phone.post("/reset-password/", {"email": "l@example.org"})
    new = {"new_password1": "four blue kettles", "new_password2": "four blue kettles"}
    phone.post(phone.get(link_in(mailoutbox[1])).url, new)
    assert User.objects.get(username="lukasz").check_password("four blue kettles")
    assert "no longer works" in Client().get(link_in(mailoutbox[1])).text


def test_roles_change_but_a_team_keeps_an_admin(cast):
    def post(caller, **form):
        return admin.post(f"/teams/{cast.team.pk}/members/{caller.user.pk}/", form, follow=True)

    admin = browser_of(cast.admin)
    assert "A team needs an admin" in post(cast.admin, role="planner").text
    assert post(cast.outsider, role="planner").status_code == 404
    post(cast.teammate, role="employee")
    post(cast.planner, remove="")
    assert trail(cast, kind="roles")[:2] == [
        "admin changed the role of planner from planner to none.",
        "admin changed the role of teammate from planner to employee.",
    ]
    assert "Night team" in admin.post("/teams/", {"name": "Night team"}, follow=True).text
    assert "name is taken" in admin.post("/teams/", {"name": "Elsewhere"}).text


def test_sign_ins_imports_and_exports_are_logged(cast, desk):
    password = give_new_password(cast.planner.user)
    for name, tried in (("planner", "wrong"), ("a password by mistake", "x"), ("outsider", "x"), ("planner", password)):
        Client().post("/sign-in/", {"username": name, "password": tried})
    desk.rows()
    assert trail(cast, kind="failed-sign-ins") == ["Somebody failed to sign in as planner."]
    assert trail(cast, kind="sign-ins", actor=cast.planner.user.pk)[0] == "planner signed in."
    assert trail(cast, kind="files", plan=desk.id) == [
        "planner exported version 1 as csv.",
        "planner imported the plan from a file.",
    ]
    assert "mistake" not in str(list(Event.objects.values()))


def test_the_trail_is_filtered_by_person_and_date_and_names_stay_text(cast, staffed):
    staffed.stage("shared")
    staffed.desk.write("edit", changes=[cell("b", 0, "S")])
    staffed.c.post("asks", kind="leave", first=day(0))
    b, c = (Person.objects.get(key=key).pk for key in "bc")
    assert trail(cast, person=b, kind="changes") == [
        "planner changed <script>Bea on Mon 3 May from off to Sick (version 2)."
    ]
    assert trail(cast, person=c, kind="employees") == ["'=1+1 asked for leave on Mon 3 May."]
    assert trail(cast, last="2001-01-01") == []
    assert len(trail(cast, first="2001-01-01")) > 10
    admin = browser_of(cast.admin)
    for path in ("", "audit/", f"people/{b}/"):
        page = admin.get(f"/teams/{cast.team.pk}/{path}").text
        assert "&lt;script&gt;Bea" in page and "<script>Bea" not in page
    assert admin.get(f"/teams/{cast.team.pk}/audit.csv?first=soon").status_code == 400


def test_every_type_of_event_that_the_service_logs_has_a_sentence():
    source = "".join(path.read_text() for path in Path(planner.__file__).parent.rglob("*.py"))
    logged = set(re.findall(r'record(?:_for)?\(\s*[\w.]+,\s*"(\w+\.\w+)"', source))
    assert len(logged) > 25
    assert logged - SENTENCES.keys() == {"team.created"}


def test_the_story_of_a_cell_says_who_or_what_changed_it_and_why(cast, desk):
    desk.start()
    desk.work()
    cast.teammate.post(f"steps/{desk.get()['step']['id']}/approve/", version=1)
    desk.write("edit", changes=[cell("a", 0, "N", pinned=True), cell("b", 1, "L")], reason="Asked for it")
    desk.write("edit", changes=[cell("b", 0, "L")])
    desk.write("revert", to=1)
    fields = ("after", "by", "method", "approved_by", "reason", "comment")
    assert [tuple(map(each.get, fields)) for each in desk.get("story/?row=a&column=0")["results"]] == [
        ("E", None, "scripted", "teammate", f"{NAMES['a']} can.", ""),
        ("N", "planner", None, None, "", "Asked for it"),
        ("", "planner", None, None, "", ""),
    ]


def test_djangos_admin_shows_ones_own_teams_log_and_changes_nothing(cast, desk):
    admin, outsider = browser_of(cast.admin), browser_of(cast.outsider)
    for model in (Event, Snapshot):
        path = f"/admin/planner/{model.__name__.lower()}/"
        item = f"{path}{model.objects.filter(plan=desk.id).first().pk}/"
        assert ("Ward 4" in admin.get(path).text, "Ward 4" in outsider.get(path).text) == (True, False)
        assert "Ward 4" in admin.get(f"{item}change/").text
        assert "Ward 4" not in outsider.get(f"{item}change/", follow=True).text
        assert [admin.post(f"{item}{verb}/").status_code for verb in ("change", "delete")] == [403, 403]


def test_erasing_leaves_no_name_contact_or_free_text_and_the_chain_verifies(cast, staffed):
    desk, name = staffed.desk, NAMES["a"]
    given = desk.get("problem/")
    given["problem"]["title"] = f"Cover for {name}"
    given["problem"]["rules"].append({"rule": "unavailable", "people": ["a"], "label": "secret therapy", "weight": 5})
    desk.caller.send("PUT", f"plans/{desk.id}/problem/", **given, summary=f"For {name}")
    desk.caller.send("PATCH", f"plans/{desk.id}/", title=f"Without {name}")
    desk.write("edit", changes=[cell("a", 6, "S")], reason="secret illness")
    desk.write("edit", changes=[cell("b", 6, "S")], reason="Stays")
    staffed.stage("published")
    desk.start()
    desk.work()
    staffed.a.post("asks", kind="leave", first=day(0), comment="secret wedding")
    staffed.a.post("swaps", day=day(1), colleague="b", comment="secret dentist")
    feed = staffed.a.caller.post("my/feed/")["url"]
    head = verify().head

    def stored():
        return str(
            [list(model.objects.values_list()) for model in [User, *apps.get_app_config("planner").get_models()]]
        )

    traces = ("Nowak", "secret", "employee@example.org")
    assert all(trace in stored() for trace in traces)
    browser_of(cast.admin).post(f"/teams/{cast.team.pk}/people/{Person.objects.get(key='a').pk}/erase/", {"sure": "on"})
    shown = str([trail(cast), desk.get(), desk.get("versions/2/"), desk.get("problem/"), staffed.b.get()])
    assert [trace for trace in traces if trace in stored() + shown] == []
    assert "Stays" in stored() and "Erased person" in shown
    assert (staffed.a.send("GET").status_code, Client().get(feed).status_code) == (401, 404)
    assert verify(head).faults == []


def test_a_process_that_was_not_told_of_an_erasure_stops_showing_the_text(cast, desk, monkeypatch):
    given = desk.get("problem/")
    given["problem"]["rules"].append({"rule": "unavailable", "people": ["a"], "label": "secret therapy", "weight": 5})
    desk.caller.send("PUT", f"plans/{desk.id}/problem/", **given)
    assert "secret" in str(desk.get("problem/"))
    monkeypatch.setattr("planner.actions.erase_person.forget_problems", lambda: None)
    browser_of(cast.admin).post(f"/teams/{cast.team.pk}/people/{Person.objects.get(key='a').pk}/erase/", {"sure": "on"})
    eventually(lambda: "secret" not in str([desk.get("problem/"), desk.get("versions/2/")]))
