import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.helpers import CHROMIUM_FLAGS, find_chromium
from tests.servers import running_server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def chromium():
    found = find_chromium()
    if not found:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(
            "the browser tests need Chromium on PATH (on Debian: apt-get install chromium-headless-shell)"
        )
    return found


@pytest.fixture(scope="session")
def server(chromium):
    with running_server() as (address, _):
        yield address


# Not for the session: Playwright keeps an event loop running, and later tests start their own.
@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    """A page that fails its test on a console error, or on a request to anything but its own server."""
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    page = context.new_page()
    faults, origins = [], set()

    def logged(message):
        # Chromium itself logs each refused request; tests of bad input and of guards make some.
        refused = "the server responded with a status of" in message.text and " 404" not in message.text
        if message.type == "error" and not (refused and " 500" not in message.text):
            faults.append(message.text)

    page.on("console", logged)
    page.on("pageerror", lambda error: faults.append(error.stack or str(error)))
    page.on("request", lambda asked: asked.url.startswith("http") and origins.add(asked.url.split("/")[2]))
    yield page
    context.close()
    assert not faults
    assert len(origins) <= 1
    assert all(origin.startswith("127.0.0.1:") for origin in origins)
