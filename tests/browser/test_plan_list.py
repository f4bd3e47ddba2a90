"""Signing in, and starting a plan from a file."""

from playwright.sync_api import expect

from tests.browser.driving import overflows, press, serious_findings
from tests.wards import ward


def test_a_malformed_file_gets_its_line_and_cause_in_place_and_nothing_is_stored(planner, visit):
    page = visit(planner)
    expect(page.get_by_role("heading", name="No plans yet")).to_be_visible()
    press(page, "Start your first plan")
    page.get_by_role("button", name="Upload a file").click()
    page.get_by_label("Problem").set_input_files({"name": "ward.json", "mimeType": "text/plain", "buffer": b"{\n,}"})
    press(page, "Create plan")
    for words in ("ward.json", "ine 2", "Not valid JSON"):
        expect(page.get_by_role("alert")).to_contain_text(words)
    assert planner.get("plans/")["count"] == 0


def test_the_list_is_searched_by_title_and_fits_a_phone(planner, visit):
    for title in ("<b>May</b>", "June"):
        plan = planner.upload(*ward([], "- -", title=title))
    planner.post(f"plans/{plan['id']}/stage/", stage="published", version=1)
    page = visit(planner, phone=True)
    expect(page.locator(".plan-list-title", has_text="Published").get_by_role("link")).to_have_text(["June"])
    page.get_by_role("searchbox").fill("may")
    page.keyboard.press("Enter")
    expect(page.locator(".plan-list a")).to_have_text(["<b>May</b>"])
    assert not overflows(page)
    assert not serious_findings(page)

    press(page, "Sign out")
    page.get_by_label("Username").fill(planner.name)
    page.get_by_label("Password").fill("not the password")
    press(page, "Sign in")
    expect(page.get_by_role("alert")).to_contain_text("correct username and password")
    assert not serious_findings(page)


def test_an_administrators_pages_keep_their_buttons_on_a_phone(service, visit):
    admin = service.add_user("admin")
    plan = admin.upload(*ward([], "E -"))
    team = f"/teams/{plan['team']['id']}/"
    page = visit(admin, phone=True)
    for path in ("/teams/", team, f"{team}audit/", "/account/", f"/plans/{plan['id']}/print/"):
        page.goto(path)
        edges = page.locator("main .button").evaluate_all("all => all.map(each => each.getBoundingClientRect().right)")
        assert max(edges) <= page.viewport_size["width"], path
        assert (overflows(page), serious_findings(page)) == (False, []), path
