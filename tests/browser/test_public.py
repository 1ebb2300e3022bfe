import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalogue.public.links import address_of
from records.writing import write
from tests.full_catalogue import build_full_catalogue


@pytest.fixture
def full_catalogue(live_server):
    """Without the scan that lies on another server, to which a browser would be redirected."""
    full_catalogue = build_full_catalogue()
    full_catalogue.page.image_url, full_catalogue.page.image_service = "", {}
    write(save=[full_catalogue.page], user=None)
    return full_catalogue


def test_pages_are_accessible_and_fit_a_phone(anonymous_page, full_catalogue):
    page, faults = anonymous_page, []
    page.set_viewport_size({"width": 360, "height": 740})
    rows = (
        full_catalogue.production,
        full_catalogue.festival,
        full_catalogue.odile,
        full_catalogue.city,
        full_catalogue.programme,
        full_catalogue.henry,
    )
    rows += (
        full_catalogue.work,
        full_catalogue.novel,
        full_catalogue.page,
        full_catalogue.passage,
        full_catalogue.photograph,
        full_catalogue.show,
        full_catalogue.set,
    )
    rows += (full_catalogue.local,)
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


def test_the_citation_is_copied_and_printed(context, anonymous_page, full_catalogue):
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = anonymous_page
    page.goto(address_of(full_catalogue.production))

    page.get_by_role("button", name="Copy the citation").click()

    expect(page.locator("#cite").get_by_role("status")).to_have_text("Copied.")
    assert page.evaluate("navigator.clipboard.readText()").startswith("“Les Heures creuses”. ")
    page.emulate_media(media="print")
    expect(page.locator("#citation")).to_be_visible()
    expect(page.locator("#downloads")).to_be_hidden()


def test_a_reader_without_scripts_goes_from_the_home_page_to_a_source(
    chromium, live_server, full_catalogue
):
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
