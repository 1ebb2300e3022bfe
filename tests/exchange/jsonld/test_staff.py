import json

import pytest
from django.contrib.auth.models import AnonymousUser
from django.urls import reverse

from catalogue.models import Production
from catalogue.publishing import withdraw
from exchange.jsonld.write.profiles import PROFILES
from records import registry
from records.uris import admin_path
from tests.exchange.jsonld.helpers import exported, last
from tests.factories import AgentFactory, FestivalFactory, ProductionFactory

EXPORT = "/admin/jsonld/export/"


def view_of(row):
    return reverse("jsonld_staff:record", args=[row.collection, row.pk])


def ids_in(response):
    return [last(node) for node in json.loads(response.getvalue())["@graph"]]


def test_the_home_page_and_a_records_page_lead_to_the_exports(editor_client):
    festival = FestivalFactory()

    page = editor_client.get(admin_path(festival)).text

    assert EXPORT in editor_client.get("/admin/").text
    assert view_of(festival) in page
    assert f"{EXPORT}?festival={festival.pk}" in page


def test_the_public_is_sent_to_log_in(client, db):
    for address in (f"{EXPORT}?format=lapa", view_of(AgentFactory(status="published"))):
        assert client.get(address)["Location"].startswith("/admin/login/")


@pytest.mark.parametrize("profile", PROFILES)
def test_the_readable_view_shows_every_kind_of_record(editor_client, full_catalogue, profile):
    first_of_each = {
        getattr(row, "collection", ""): row for row in reversed(vars(full_catalogue).values())
    }
    for row in filter(lambda row: getattr(row, "collection", ""), first_of_each.values()):
        page = editor_client.get(view_of(row), {"profile": profile}).text
        assert f"/{row.collection}/{row.pk}</span>" in page


def test_the_readable_view_leads_on_to_the_records_that_it_names(editor_client, full_catalogue):
    page = editor_client.get(view_of(full_catalogue.set)).text

    assert f'<a href="{view_of(full_catalogue.production)}">' in page
    assert "<summary>30 · Euro · list prices · Tarif plein · 30 € <" in page


def test_the_readable_view_keeps_text_as_text(editor_client):
    agent = AgentFactory(name="<script>x</script>", note="<b>bold</b>")

    page = editor_client.get(view_of(agent)).text

    assert ("<script>x" in page, "<b>bold" in page, "&lt;b&gt;bold" in page) == (False, False, True)


def test_a_record_downloads_as_staff_or_as_the_public_see_it(editor_client, full_catalogue):
    whole = editor_client.get(
        view_of(full_catalogue.odile), {"download": 1, "profile": "linked-art"}
    )
    public = editor_client.get(view_of(full_catalogue.odile), {"download": 1, "published": 1})

    assert whole["Content-Disposition"] == 'attachment; filename="odile-varnet.linked-art.json"'
    assert whole.json()["born"]["timespan"]["_label"] == "27 March 1974"
    assert public.json()["born"]["timespan"]["_label"] == "1974"


def test_staff_pages_say_when_uris_are_provisional(editor_client, settings):
    addresses = (EXPORT, view_of(AgentFactory()))
    assert ["provisional" in editor_client.get(each).text for each in addresses] == [False, False]

    settings.DIDASCALIA_BASE_URL = "http://localhost:8000"

    assert ["provisional" in editor_client.get(each).text for each in addresses] == [True, True]


def test_the_export_page_downloads_a_festival_or_everything(editor_client, full_catalogue):
    withdraw([full_catalogue.marc], user=None)
    choice = {"festival": full_catalogue.festival.pk, "format": "linked-art", "published": "on"}

    festival = editor_client.get(EXPORT, choice).getvalue()
    everything = editor_client.get(EXPORT, {"format": "lapa"}).getvalue()

    assert festival == exported(full_catalogue.festival, "linked-art", public=True)
    assert everything == exported()


def test_a_draft_festival_has_no_public_export(editor_client):
    choice = {"festival": FestivalFactory(name="Essai").pk, "format": "lapa", "published": "on"}

    assert "“Essai” is not public" in editor_client.get(EXPORT, choice).text


def test_ticked_productions_are_exported_from_the_list(editor_client):
    ticked, other = ProductionFactory.create_batch(2)
    action = {"action": "export_linked-art", "_selected_action": [ticked.pk]}

    ids = ids_in(editor_client.post(reverse("admin:catalogue_production_changelist"), action))

    assert (ticked.pk in ids, other.pk in ids) == (True, False)


def test_any_query_set_is_exported_without_what_the_user_may_not_see(rf, db):
    public, draft = ProductionFactory(status="published"), ProductionFactory()
    request = rf.get("/")
    request.user = AnonymousUser()
    found = Production.objects.filter(sets__name="").distinct().order_by("-title")[:10]

    ids = ids_in(registry.production_exports["lapa"].respond(request, found))

    assert (public.pk in ids, draft.pk in ids) == (True, False)


def test_the_export_page_gives_sheets_too_with_or_without_drafts(editor_client, full_catalogue):
    withdraw([full_catalogue.marc], user=None)
    choice = {"festival": full_catalogue.festival.pk, "format": "csv"}

    whole = editor_client.get(EXPORT, choice).getvalue().decode()
    public = editor_client.get(EXPORT, {**choice, "published": "on"}).getvalue().decode()

    assert ("Marc Ferrol" in whole, "Ailleurs" in whole) == (True, False)
    assert ("Marc Ferrol" in public, "Anna Lenz" in public) == (False, True)
