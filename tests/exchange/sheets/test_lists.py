import csv
import io
from decimal import Decimal

import pytest
from django.urls import reverse

from catalogue.models import Agent, Identifier, Name, Place
from exchange.importers import Upload, importers
from records.errors import Refusal
from records.plans import Plan
from records.progress import silent
from tests.exchange.sheets.files import as_csv
from tests.exchange.sheets.helpers import said
from tests.factories import AgentFactory, PlaceFactory
from vocab.models import Term


def plan_list(key, data):
    plan = Plan()
    data = data.encode() if isinstance(data, str) else data
    importers[key].fill(plan, [Upload("list", data)], options={}, progress=silent)
    return plan


def load_list(key, data):
    plan = plan_list(key, data)
    plan.apply(user=None, reason="")
    assert plan_list(key, data).is_empty
    return plan


def download(client, key, format):
    return client.get(reverse("sheets:export_list", args=[key, format])).getvalue()


@pytest.fixture
def anna(db):
    agent = AgentFactory(name="Anna Lenz", birth="1911-12", note="=1+1", staff_note="secret")
    Name(agent=agent, name="A. Lenz; dite Nana").save()
    Identifier(agent=agent, kind="link", value="https://example.org/anna").save()
    return agent


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("key", ["agents", "places", "terms"])
def test_an_exported_list_comes_back_unchanged(editor_client, anna, key, format):
    PlaceFactory(parent=PlaceFactory(), latitude=Decimal("-4.5"), longitude=0)
    plan = plan_list(key, download(editor_client, key, format))
    assert (plan.is_empty, plan.errors, bool(plan.matches)) == (True, [], True)


def test_only_the_edited_cells_of_an_agent_change(editor_client, anna):
    text = download(editor_client, "agents", "csv").decode("utf-8-sig")
    assert "secret" not in text
    [row] = csv.DictReader(io.StringIO(text))
    row |= {"death": "9 juillet 1988", "links": "", "other_names": row["other_names"] + " | Nan"}
    plan = load_list("agents", as_csv([row.keys(), row.values()]))
    assert plan.changed_values(plan.changes[anna.pk])[1] == {"death": "1988-07-09"}
    assert list(map(str, anna.names.all())) == ["A. Lenz; dite Nana", "Nan"]
    assert not anna.identifiers.exists()


def test_namesakes_are_told_apart_by_their_birth(db):
    AgentFactory(name="Jean Morel", birth="1850")
    plan = load_list(
        "agents",
        "Nom;Naissance;Décès\nJean Morel;1850;1920\nJean Morel;1931;\n"
        "Cie du Sel;avant la guerre;".encode("cp1252"),
    )
    assert list(
        Agent.objects.order_by("pk").values_list("kind", "birth", "death", "printed_dates")
    ) == [
        ("person", "1850", "1920", ""),
        ("person", "1931", "", ""),
        ("group", "", "", "avant la guerre –"),
    ]
    assert "Row 4, column “Naissance”: “avant la guerre” is kept as printed" in said(plan.warnings)


def test_places_take_their_parent_and_decimal_commas(db):
    load_list("places", "name;parent;lat;lon\nHalle;Albi;43,93;2,15\nAlbi;;;\nHalle;Sète;;")
    halls = (
        Place.objects.filter(name="Halle").order_by("pk").values_list("parent__name", "latitude")
    )
    assert (list(halls), Place.objects.count()) == ([("Albi", Decimal("43.93")), ("Sète", None)], 4)


def test_a_wrong_cell_names_its_row_and_column(db):
    plan = plan_list("places", "name,time_zone,latitude\nHalle,Paris,\nCour,,north")
    assert [error.place for error in plan.errors] == [
        "Row 2, column “time_zone”",
        "Row 3, column “latitude”",
    ]
    with pytest.raises(Refusal, match="No column gives a name"):
        plan_list("places", "colour,size\nred,big")


def test_local_terms_are_added_under_a_standard_one(db):
    load_list("terms", "label_en,label_fr,broader,shortlists\nkite flyer,cerf-voliste,prf,role")
    term = Term.objects.get(label_fr="cerf-voliste")
    assert (term.scheme, term.broader.code) == ("local", "prf")


def test_the_admin_list_offers_import_and_export(editor_client, anna):
    url = reverse("admin:catalogue_agent_changelist")
    assert reverse("imports:new", args=["agents"]) in editor_client.get(url).text
    response = editor_client.post(url, {"action": "export_selected", "_selected_action": [anna.pk]})
    assert list(plan_list("agents", response.getvalue()).matches) == [anna.pk]


def test_only_those_who_edit_vocabularies_import_terms(client_as):
    client = client_as("cataloguer")
    pages = [client.get(reverse("imports:new", args=[key])) for key in ("agents", "terms")]
    assert [page.status_code for page in pages] == [200, 403]
