import json

from playwright.sync_api import expect

from catalogue.models import Agent, Production, Show
from tests.exchange.jsonld.read.helpers import part, person, production, show


def test_linked_data_is_reviewed_imported_and_undone(page, tmp_path):
    cast = part("act", person("Zoé Roy", shoe_size="38"), person("Luc Pic"))
    files = {
        "B.json": json.dumps(production("Brume", cast, part("drt", person("Luc Pic", 2)))),
        "C.json": json.dumps(show()),
        "Set.json": '{\n"type": "Set",\n}',
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    page.goto("/admin/")
    page.get_by_role("link", name="Import linked data").first.click()
    page.get_by_label("Files").set_input_files([tmp_path / name for name in files])
    page.get_by_role("button", name="Continue").click()

    expect(page.get_by_text("Set.json: This is not JSON")).to_be_visible()
    expect(page.get_by_text("carried_out_by[0].shoe_size")).to_be_visible()
    expect(page.get_by_role("radio", name="Yes: make one record")).to_be_checked()
    assert not Production.objects.exists()
    page.get_by_role("checkbox").check()
    page.get_by_role("button", name="Confirm the import").click()

    expect(page.get_by_role("heading", name="What this import did")).to_be_visible()
    assert Show.objects.get().production.credits.count() == 3
    assert Agent.objects.count() == 2
    page.get_by_role("link", name="Undo this import").click()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("The import has been undone.")).to_be_visible()
    assert not Production.objects.exists()
