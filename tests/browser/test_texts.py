from django.urls import reverse
from playwright.sync_api import expect

from catalogue.models import Production, Text
from catalogue.publishing import publish
from records.uris import admin_path
from tests.catalogue.tei.helpers import CAST_LISTS, DEMO, PERFORMANCE, imported, play


def test_a_play_is_imported_cast_and_read(page):
    page.goto(reverse("admin:index"))
    page.get_by_role("link", name="Import a TEI play").click()
    page.get_by_label("Files").set_input_files(DEMO)
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_text("Cast items: 5")).to_be_visible()
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_role("link", name="Undo this import")).to_be_visible()

    page.goto(reverse("admin:catalogue_production_add"))
    page.locator("[name=title]").fill("Low Hours")
    page.get_by_label("Text that it draws on").first.fill("heures")
    page.get_by_role("option", name="Les Heures basses").click()
    page.keyboard.press("Control+s")
    expect(page.get_by_text("5 characters are not cast yet")).to_be_visible()
    page.get_by_role("button", name="Fill in who played…").click()
    page.keyboard.type("Edda Thorn\n")
    page.get_by_role("button", name="Remove the rows left empty").click()
    expect(page.get_by_text("4 characters are not cast yet")).to_be_visible()
    expect(page.get_by_text("All saved")).to_be_visible()

    page.goto(reverse("texts:production", args=[Production.objects.get().pk]))
    expect(page.locator(".tei-speaker").first).to_have_text("Maud Edda Thorn")
    page.locator("#chart").get_by_role("link", name="Maud").click()
    expect(page.locator("#players").get_by_role("link")).to_have_text(["Edda Thorn", "Low Hours"])


def test_a_proposed_production_can_be_declined(page):
    page.goto(reverse("imports:new", args=["tei"]))
    file = {"name": "ferry.xml", "mimeType": "text/xml", "buffer": play(CAST_LISTS + PERFORMANCE)}
    page.get_by_label("Files").set_input_files(file)
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("No, only the text").check()
    page.get_by_role("button", name="Update the preview").click()
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_role("link", name="Undo this import")).to_be_visible()
    assert not Production.objects.exists()

    page.goto(admin_path(Text.objects.get()))
    page.get_by_role("link", name="Read the text").click()
    expect(page.locator(".tei-sp")).to_contain_text("Good evening.")


def test_a_stranger_reads_on_a_phone(anonymous_page):
    text = imported(DEMO.read_bytes())
    publish([text], user=None)
    anonymous_page.set_viewport_size({"width": 360, "height": 700})
    anonymous_page.goto(reverse("texts:read", args=[text.pk]))
    contents = anonymous_page.get_by_role("navigation", name="Contents")
    contents.get_by_role("link", name="Acte II").click()
    expect(anonymous_page.get_by_role("heading", name="Acte II")).to_be_in_viewport()
    assert anonymous_page.evaluate("document.documentElement.scrollWidth") <= 360
