import os
import shutil
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import missing

# Playwright runs an event loop in the tests' thread, which Django would take for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        missing("Chromium is not on the PATH.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def context(chromium, live_server):
    """A logged-out browser that reaches only the live server, and fails on any script error."""
    faults = []
    context = chromium.new_context(
        base_url=live_server.url, locale="en-GB", viewport={"width": 1366, "height": 900}
    )
    context.set_default_timeout(20_000)
    context.route(lambda url: not url.startswith(live_server.url), lambda route: route.abort())
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on(
        "console",
        lambda line: "Content Security Policy" in line.text and faults.append(line.text),
    )
    yield context
    context.close()
    # On PostgreSQL, a request still being answered can deadlock with the flush of the tables.
    for thread in threading.enumerate():
        if "process_request_thread" in thread.name:
            thread.join(timeout=10)
    assert faults == []


@pytest.fixture
def anonymous_page(context):
    return context.new_page()


@pytest.fixture
def page(context, live_server, editor_client):
    """A page on which the `editor` is logged in."""
    session = editor_client.cookies["sessionid"].value
    context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    return context.new_page()
