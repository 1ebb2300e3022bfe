"""From a half-remembered name to the record and its data."""

import json

import pytest
from playwright.sync_api import expect

from tests.factories import AgentFactory, CreditFactory, FestivalFactory, ProductionFactory, relator


@pytest.fixture
def productions(live_server):
    """One actor in two published productions at two festivals, and in a draft."""
    actor = AgentFactory(name="Hélène Quévrec", status="published")
    tides, dunes = (
        FestivalFactory(name=name, status="published") for name in ("Marées 1988", "Dunes 1990")
    )
    made = [
        ProductionFactory(title="Le Phare", festival=tides, status="published"),
        ProductionFactory(title="La Digue", festival=dunes, status="published"),
        ProductionFactory(title="Le Naufrage", festival=tides),
    ]
    for production in made:
        CreditFactory(production=production, agent=actor, role=relator("act"), character="Maud")
    return made


def search(page, words):
    page.get_by_role("searchbox").fill(words)
    page.keyboard.press("Enter")


def titles(page):
    return page.locator(".search-results").get_by_role("heading", level=3)


def test_a_french_visitor_goes_from_a_misspelt_actor_to_the_json_ld(anonymous_page, productions):
    page = anonymous_page
    page.goto("/")
    page.get_by_role("button", name="Français").click()
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    search(page, "helene quevrek")
    expect(titles(page)).to_have_count(3)
    assert set(titles(page).all_inner_texts()) == {"Hélène Quévrec", "Le Phare", "La Digue"}

    festivals = page.locator("#filters section", has_text="Festival ou saison")
    festivals.get_by_role("link", name="Marées 1988").click()
    expect(titles(page)).to_have_text(["Le Phare"])
    titles(page).get_by_role("link").click()
    expect(page.get_by_role("heading", name="Distribution et équipe")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Cette notice (JSON-LD)").click()

    data = json.loads(download.value.path().read_bytes())
    assert data["id"].endswith(f"/productions/{productions[0].pk}")
    [credit] = data["produced_by"][0]["part"]
    assert credit["carried_out_by"][0]["_label"] == "Hélène Quévrec"


def test_a_draft_is_found_by_staff_and_by_no_stranger(page, productions):
    page.goto("/admin/")
    search(page, "naufrage")
    draft = page.locator(f".search-results a[href$='/productions/{productions[2].pk}']")
    draft.click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Le Naufrage")

    page.context.clear_cookies()
    assert page.reload().status == 404
    search(page, "naufrage")
    expect(page.locator("#found")).to_have_text("Nothing was found")
    search(page, "maud")
    expect(titles(page)).to_have_count(2)
    expect(page.locator("body")).not_to_contain_text("Naufrage")
