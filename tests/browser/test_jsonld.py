import json

from playwright.sync_api import expect

from records.uris import admin_path
from tests.factories import CreditFactory, FestivalFactory, ProductionFactory, relator


def downloaded(page, button):
    with page.expect_download() as waiting:
        button.click()
    return waiting.value.suggested_filename, json.loads(waiting.value.path().read_text())


def test_an_archivist_exports_a_festival_from_the_home_page(page):
    ProductionFactory(title="Marée", festival=FestivalFactory(name="Rives 2024"))

    page.goto("/admin/")
    page.get_by_role("link", name="Download a festival").click()
    page.get_by_label("What to export").select_option(label="Rives 2024")
    page.get_by_label("Linked Art 1.0").check()
    name, document = downloaded(page, page.get_by_role("button", name="Download"))

    assert name == "rives-2024.linked-art.json"
    assert [node["_label"] for node in document["@graph"][:2]] == [
        "Rives 2024",
        "Marée, Rives 2024",
    ]


def test_an_archivist_reads_a_productions_credits_and_downloads_the_record(page):
    credit = CreditFactory(agent__name="Marc Ferrol", role=relator("act"), character="Henry")

    page.goto(admin_path(credit.production))
    page.goto(page.locator("a", has_text="JSON-LD").get_attribute("href"))
    expect(page.locator("summary", has_text="Marc Ferrol · Henry · actor")).to_be_visible()
    page.get_by_role("link", name="FRBRoo").click()
    _name, record = downloaded(page, page.get_by_role("link", name="Download this record"))

    assert record["crm:P33_used_specific_technique"]["type"] == "frbroo:F25_Performance_Plan"
