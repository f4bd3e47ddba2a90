import pytest
from django.template.loader import render_to_string
from django.test import Client


def browser_of(caller):
    client = Client()
    client.force_login(caller.user, "django.contrib.auth.backends.ModelBackend")
    return client


def test_a_plan_page_opens_only_for_the_teams_planners_and_admins(cast, desk):
    path = f"/plans/{desk.id}/"
    callers = (cast.teammate, cast.admin, cast.employee, cast.outsider)
    answers = [browser_of(caller).get(path) for caller in callers]
    assert [answer.status_code for answer in answers] == [200, 200, 403, 404]
    assert "Your role does not open this page" in answers[2].text
    assert "There is no such page" in answers[3].text
    assert Client().get(path).url == f"/sign-in/?next={path}"


def test_the_list_holds_only_ones_own_teams_plans(cast, desk):
    link = f'href="/plans/{desk.id}/"'
    seen = [
        link in browser_of(each).get("/", follow=True).text for each in (cast.teammate, cast.employee, cast.outsider)
    ]
    assert seen == [True, False, False]
    assert browser_of(cast.teammate).get("/plans/?page=x&search=%00").status_code == 200


def test_too_many_wrong_passwords_get_a_page_that_says_so(cast):
    for _ in range(5):
        answer = Client().post("/sign-in/", {"username": "nobody", "password": "wrong"})
    assert (answer.status_code, "Too many wrong passwords" in answer.text) == (429, True)


@pytest.mark.parametrize("template", ["400.html", "403_csrf.html", "500.html"])
def test_an_error_page_needs_no_request(template):
    assert "Go to the start page" in render_to_string(template)
