"""What a planner does on the plan page, and checks that any page should pass."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def open_plan(visit, member, plan, **options):
    page = visit(member, f"/plans/{plan['id']}/", **options)
    wait_until_live(page)
    return page


def wait_until_live(page):
    expect(page.locator("#plan-connection")).to_have_text("Live")


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def choose_method(page, title, **settings):
    """Settings are text fields, by label."""
    page.get_by_label("Method", exact=True).select_option(label=title)
    if settings:
        press(page, "Settings")
        for label, value in settings.items():
            page.get_by_role("dialog").get_by_label(label, exact=True).fill(str(value))
        confirm(page, "Save")


def confirm(page, action):
    press(page.get_by_role("dialog"), action)
    expect(page.get_by_role("dialog")).to_have_count(0)


def expect_status(page, status):
    """One of idle, working, running, proposed, finished and failed."""
    expect(page.locator("#step-panel")).to_have_attribute("data-status", status)


def expect_version(page, version):
    expect(page.locator("#plan-version")).to_have_text(f"Version {version}")


def next_step(page):
    press(page, "Next step")
    expect_status(page, "proposed")


def approve(page):
    version = int(page.locator("#plan-version").inner_text().split()[-1])
    page.locator("[data-control=approve]").click()
    expect_version(page, version + 1)


def cell(page, row, day):
    """Both count from 0. The cover lines follow the people."""
    return page.locator(f'.roster [data-row="{row}"][data-day="{day}"]')


def serious_findings(page):
    """What axe-core finds serious or critical."""
    # Preloading would fetch the style sheet's imports from the page's own folder, and log each miss as an error.
    found = Axe().run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    serious = (each for each in found if each["impact"] in ("serious", "critical"))
    return [(each["id"], [node["html"] for node in each["nodes"][:3]]) for each in serious]


def overflows(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")
