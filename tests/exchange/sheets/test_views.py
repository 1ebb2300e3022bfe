import io

import openpyxl
import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from catalogue.models import Production
from exchange.models import Import, SavedMapping
from exchange.sheets.targets import CAST_SHEET
from records import registry
from tests.exchange.sheets.files import as_xlsx
from tests.exchange.sheets.helpers import credits, productions
from tests.factories import CreditFactory, ProductionFactory

NEW = reverse("imports:new", args=["sheet"])


@pytest.fixture
def upload(editor_client):
    def send(data, query=""):
        file = SimpleUploadedFile("sheet.csv", data.encode() if isinstance(data, str) else data)
        return editor_client.post(NEW + query, {"file": file}, follow=True)

    return send


def submit(client, page, **changes):
    form = page.context["form"]
    values = {field.name: field.initial or "" for field in form}
    return client.post(page.request["PATH_INFO"], values | changes, follow=True)


def confirm(client):
    batch = Import.objects.latest("pk")
    data = {"confirm": "", "fingerprint": batch.report["fingerprint"]}
    return client.post(batch.get_absolute_url(), data, follow=True)


def targets(page):
    return [column["target"].value() for column in page.context["form"].columns()]


def test_a_guess_is_corrected_and_confirming_twice_applies_once(editor_client, upload):
    page = upload("Titre;Qui\nBrume;Lenz, Anna")
    assert targets(page) == ["production", "ignore"]
    submit(editor_client, page, target_1="role:drt")
    assert productions("pk") == []
    batch = Import.objects.get()
    seen = {"confirm": "", "fingerprint": batch.report["fingerprint"]}
    editor_client.post(batch.get_absolute_url(), seen)
    editor_client.post(batch.get_absolute_url(), seen)
    assert credits() == [("Lenz, Anna", "drt")]


def test_a_saved_mapping_is_applied_to_the_same_headings_in_any_order(editor_client, upload):
    page = upload("Titre;Qui\nBrume;Lenz, Anna")
    submit(editor_client, page, target_1="role:drt", commas_1="people", save_as="Registre")
    page = upload("QUI;Titre\nRoy, Zoé;Pluie")
    assert (targets(page), page.context["form"]["commas_0"].value()) == (
        ["role:drt", "production"],
        "people",
    )
    data = {"forget": "", "mapping": SavedMapping.objects.get().pk}
    assert targets(editor_client.post(page.request["PATH_INFO"], data, follow=True))[0] == "ignore"


def test_a_mapping_without_titles_is_refused_with_the_choices_kept(editor_client, upload):
    page = submit(editor_client, upload("A;B\nx y;z w"), target_0="name")
    assert "No column gives the title of the production" in page.text
    assert targets(page) == ["name", "ignore"]


def test_another_sheet_of_the_workbook_can_be_chosen(editor_client, upload):
    page = upload(
        as_xlsx(sheets={"A": [["Title", "Cast"], ["x", "y"]], "B": [["Titre"], ["Brume"]]})
    )
    page = editor_client.post(page.request["PATH_INFO"], {"reread": "", "sheet": "B"}, follow=True)
    assert [column["samples"] for column in page.context["form"].columns()] == [["Brume"]]


def test_a_cast_list_goes_into_the_production_that_it_was_opened_from(editor_client, upload):
    production = ProductionFactory()
    page = upload("Name;Role\nSÃ©verine Roy;drt", f"?production={production.pk}")
    assert "“SÃ©verine Roy” should be “Séverine Roy”" in page.text
    submit(editor_client, page)
    confirm(editor_client)
    assert credits("production", "agent__name") == [(production.pk, "Séverine Roy")]


def test_a_new_festival_is_still_there_on_coming_back(editor_client, upload):
    page = upload("Title\nBrume")
    submit(editor_client, page, festival_text="Rencontres 1988")
    page = editor_client.get(page.request["PATH_INFO"])
    submit(editor_client, page)
    confirm(editor_client)
    assert productions("festival__name") == [("Rencontres 1988",)]


def test_a_file_that_is_no_spreadsheet_is_refused_at_the_upload(upload):
    assert "This file is not a spreadsheet" in upload(b"%PDF-1.7").text
    assert not Import.objects.exists()


def test_the_template_and_the_export_have_the_cast_sheets_columns(editor_client):
    credit = CreditFactory(agent__name="=Anna")
    query = {"production": credit.production_id, "format": "xlsx"}
    export = editor_client.get(reverse("sheets:export"), query).getvalue()
    header, row = openpyxl.load_workbook(io.BytesIO(export)).active.values
    assert (header, row[5]) == (CAST_SHEET, "=Anna")
    template = editor_client.get(reverse("sheets:template", args=["csv"])).getvalue()
    assert template.decode("utf-8-sig").strip() == ",".join(CAST_SHEET)


def test_strangers_get_no_draft(client, rf, db):
    ProductionFactory(title="secret")
    ProductionFactory(title="Brume", status="published")
    request = rf.get("/")
    request.user = AnonymousUser()
    sheet = registry.production_exports["csv"].respond(request, Production.objects.all()).getvalue()
    assert (b"Brume" in sheet, b"secret" in sheet) == (True, False)
    assert "login" in client.get(reverse("sheets:export"), {"format": "csv"}).url
