"""Chromium against the real service. A test fails if one of its pages logs an error."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.required import missing
from tests.service import PATIENCE

DESK = {"width": 1440, "height": 900}
PHONE = {"width": 390, "height": 844}
# Chromium logs every refused request and every failed connection, though the page expects and handles them.
HANDLED = (
    "status of 400",
    "status of 401",
    "status of 403",
    "status of 409",
    "status of 429",
    "net::ERR_",
    "WebSocket",
)


@pytest.fixture(scope="package")
def browser():
    """It ends with this folder, since Django refuses to use a database while Playwright's event loop runs."""
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        missing("Chromium on the PATH")
    expect.set_options(timeout=PATIENCE * 500)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser):
    """`visit(member, path)` gives a page in a browser of its own, signed in as that member."""
    contexts, errors = [], []

    def note(message):
        if message.type == "error" and not any(text in message.text for text in HANDLED):
            errors.append(f"{message.text} ({message.location['url']})")

    def open_page(member, path="/", *, phone=False):
        context = browser.new_context(base_url=member.service.url, viewport=PHONE if phone else DESK, has_touch=phone)
        contexts.append(context)
        context.set_default_timeout(PATIENCE * 500)
        context.on("console", note)
        context.on("weberror", lambda failure: errors.append(failure.error.stack or failure.error.message))
        page = context.new_page()
        page.goto(f"/sign-in/?next={path}")
        page.get_by_label("Username").fill(member.name)
        page.get_by_label("Password").fill(member.password)
        page.get_by_role("button", name="Sign in").click()
        page.wait_for_url(lambda url: "/sign-in/" not in url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def planner(service):
    """A planner in a team of their own."""
    return service.add_user("planner")
