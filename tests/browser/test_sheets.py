from django.core.management import call_command
from playwright.sync_api import expect

from catalogue.models import Agent, Production
from exchange.views import SMALL_BYTES
from tests.exchange.sheets.helpers import credits, productions
from tests.factories import AgentFactory
from vocab.models import Wording

SHEET = (
    "Saison du Théâtre des Dunes\n\n"
    "Titre;Dates;Mise en scène;Qui joue;Places\n"
    "Brume;03/04/1925;Anna Lentz;Roy, Zoé;300\n"
    "Pluie;9—12 mai;Hélène Aubrac;Pic, Luc;250\n"
)


def test_a_sheet_is_mapped_reviewed_imported_and_undone(page, tmp_path):
    AgentFactory(name="Anna Lenz")
    file = tmp_path / "saison.csv"
    file.write_bytes(SHEET.encode("cp1252"))
    page.goto("/admin/")
    page.get_by_role("link", name="Import a sheet").first.click()
    page.get_by_label("File").set_input_files(file)
    page.get_by_role("button", name="Continue").click()

    expect(page.get_by_label("What “Titre” holds")).to_have_value("production")
    expect(page.get_by_role("row", name="Mise en scène")).to_contain_text("Hélène Aubrac")
    commas = page.get_by_label("Commas in “Qui joue”")
    expect(commas).to_be_hidden()
    page.get_by_label("What “Qui joue” holds").select_option("role:act")
    expect(commas.locator("option:checked")).to_have_text("A comma is part of a name (worked out)")
    page.get_by_label("Dates in “Dates”").select_option(label="Day first")
    page.get_by_label("Year of dates that give none").fill("1925")
    page.get_by_role("button", name="Preview the import").click()

    expect(page.get_by_text("Columns not imported: Places.")).to_be_visible()
    page.get_by_role("radio", name="Anna Lenz").check()
    page.get_by_role("button", name="Update the preview").click()
    assert not Production.objects.exists()
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_role("heading", name="What this import did")).to_be_visible()
    assert productions("start", "end") == [("1925-04-03", ""), ("1925-05-09", "1925-05-12")]
    assert credits() == [
        ("Anna Lenz", "drt"),
        ("Roy, Zoé", "act"),
        ("Hélène Aubrac", "drt"),
        ("Pic, Luc", "act"),
    ]

    page.get_by_role("link", name="Undo this import").click()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("The import has been undone.")).to_be_visible()
    assert (productions("pk"), Agent.objects.get().name) == ([], "Anna Lenz")


def test_a_long_import_waits_for_the_worker_and_remembers_a_wording(page, settings, tmp_path):
    def work():
        expect(page.get_by_role("progressbar", name="Waiting to begin")).to_be_visible()
        call_command("db_worker", "--batch", "--no-startup-delay", "--no-reload", verbosity=0)

    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    file = tmp_path / "cast.csv"
    file.write_text("Name,Job\nAnna Lenz,Directer\n" + ",\n" * SMALL_BYTES)
    page.goto("/admin/imports/new/sheet/")
    page.get_by_label("File").set_input_files(file)
    page.get_by_role("button", name="Continue").click()
    page.get_by_label("Title of every row").fill("Brume")
    page.get_by_role("button", name="Preview the import").click()
    work()

    page.get_by_role("radio", name="director (drt)").first.check()
    page.get_by_role("radio", name="Yes: add them").check()
    page.get_by_role("button", name="Update the preview").click()
    work()
    page.get_by_role("button", name="Confirm the import").click()
    assert not Production.objects.exists()
    work()

    expect(page.get_by_role("heading", name="What this import did")).to_be_visible()
    assert credits("production__title", "agent__name", "role__code") == [
        ("Brume", "Anna Lenz", "drt")
    ]
    assert Wording.objects.get(phrase="Directer").role.code == "drt"
