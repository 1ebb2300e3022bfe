import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalogue.public.links import address_of
from records.writing import write
from tests.full_catalogue import rich_festival


@pytest.fixture
def rich(live_server):
    """Without the scan that lies on another server, to which a browser would be redirected."""
    rich = rich_festival()
    rich.page.image_url, rich.page.image_service = "", {}
    write(save=[rich.page], user=None)
    return rich


def test_pages_are_accessible_and_fit_a_phone(anonymous_page, rich):
    page, faults = anonymous_page, []
    page.set_viewport_size({"width": 360, "height": 740})
    rows = (rich.production, rich.festival, rich.odile, rich.city, rich.programme, rich.henry)
    rows += (rich.work, rich.novel, rich.page, rich.passage, rich.photograph, rich.show, rich.set)
    rows += (rich.local,)
    for url in ("/", "/productions/", "/concepts/cancelled-show", *map(address_of, rows)):
        page.goto(url)
        faults += [
            (url, found["id"], found["nodes"][0]["html"])
            for found in Axe().run(page).response["violations"]
            if found["impact"] in ("serious", "critical")
        ]
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append((url, "too wide"))

    assert faults == []


def test_the_citation_is_copied_and_printed(context, anonymous_page, rich):
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = anonymous_page
    page.goto(address_of(rich.production))

    page.get_by_role("button", name="Copy the citation").click()

    expect(page.locator("#cite").get_by_role("status")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()").startswith("“Les Heures creuses”. ")
    page.emulate_media(media="print")
    expect(page.locator("#citation")).to_be_visible()
    expect(page.locator("#downloads")).to_be_hidden()


def test_a_reader_without_scripts_goes_from_the_home_page_to_a_source(chromium, live_server, rich):
    with chromium.new_context(java_script_enabled=False, locale="en-GB") as context:
        context.route(lambda url: not url.startswith(live_server.url), lambda route: route.abort())
        page = context.new_page()
        page.goto(live_server.url)

        page.locator("#festivals").get_by_role("link", name="Festival des Rives 2024").click()
        page.locator(".month").get_by_role("link", name="30").click()
        page.locator(".day").get_by_role("link", name="Les Heures creuses").click()
        expect(page.get_by_role("button", name="Copy the citation")).to_be_hidden()
        page.locator("#credits").get_by_role("link", name="Source 2").click()

        expect(page.locator(".transcription")).to_have_text("Mise en scène Odile Varnet")
