import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from programmes.models import Passage, Programme
from tests.factories import AgentFactory, CreditFactory, PageFactory, ProductionFactory
from tests.programmes.files import image, locked_pdf, manifest, pdf, upload, with_pages

START = "/admin/desk/"


def begin(client, files=None, url=START, **values):
    uploads = [upload(*file) for file in (files or {}).items()]
    return client.post(url, {"uploads": uploads, "kind": "show", **values}, follow=True)


def test_a_file_makes_a_programme_and_opens_it(editor_client):
    production = ProductionFactory()
    url = f"{START}?production={production.pk}"
    response = begin(editor_client, {"The_Tide.pdf": pdf("A", "B")}, url, date="juillet 1988")
    programme = Programme.objects.get()
    assert (programme.title, programme.date, programme.pages.count()) == ("The Tide", "1988-07", 2)
    assert response.redirect_chain == [(f"{START}{programme.pk}/?production={production.pk}", 302)]


def test_a_title_alone_gives_a_blank_page(editor_client):
    assert "Choose a file, or give a title" in begin(editor_client).text
    begin(editor_client, title="The Tide")
    assert Programme.objects.get().pages.get().transcription == ""


def test_a_file_that_is_already_catalogued_opens_its_programme(editor_client):
    known = with_pages({"a.pdf": pdf("A")})
    response = begin(editor_client, {"again.pdf": pdf("A")})
    assert f"This file is already in “{known}”" in response.text
    assert Programme.objects.count() == 1


def test_a_refused_upload_keeps_what_was_typed(editor_client):
    response = begin(editor_client, {"a.pdf": locked_pdf()}, title="The Tide", shelfmark="B 12")
    assert "a.pdf: This PDF is locked" in response.text
    assert 'value="The Tide"' in response.text
    assert 'value="B 12"' in response.text
    assert not Programme.objects.exists()


def test_the_server_does_not_fetch_a_manifest(editor_client):
    response = begin(editor_client, manifest="https://images.example.org/manifest")
    assert "The manifest was not fetched" in response.text
    assert not Programme.objects.exists()


def test_only_the_upload_pages_may_fetch_from_elsewhere(editor_client):
    pk = with_pages({"a.png": image()}).pk
    urls = [START, f"{START}{pk}/pages/", f"{START}{pk}/"]
    policies = [editor_client.get(url)["Content-Security-Policy"] for url in urls]
    assert ["connect-src" in policy for policy in policies] == [True, True, False]


def test_markup_in_a_manifest_stays_text(editor_client):
    markup = "a <script>alert(1)</script> b"
    response = begin(editor_client, {"m.json": manifest(markup, label={"en": [markup]})})
    pages = editor_client.get(reverse("desk:pages", args=[Programme.objects.get().pk]))
    for text in (response.text, pages.text):
        assert "<script>alert" not in text
        assert "a &lt;script&gt;alert(1)&lt;/script&gt; b" in text


def test_numbers_are_kept_whichever_button_is_pressed(editor_client):
    programme = with_pages({"a.pdf": pdf("A", "B")})
    first, second = programme.pages.all()
    url = reverse("desk:arrange", args=[programme.pk])
    editor_client.post(url, {f"number-{first.pk}": "iv", "action": f"earlier:{second.pk}"})
    assert [(p.transcription, p.number) for p in programme.pages.all()] == [("B", ""), ("A", "iv")]
    CreditFactory(source_page=first, production__title="The Tide")
    refused = editor_client.post(url, {"action": f"delete:{first.pk}"})
    assert "still used by The Tide" in refused.text


def test_a_passage_is_made_once_with_its_page_and_subject(desk_with):
    desk, agent = desk_with("Anna Lenz was born in Graz."), AgentFactory()
    for _ in range(2):
        desk.post("passage", desk.pages[0].pk, text="Born in Graz.", agent=agent.pk)
    passage = Passage.objects.get()
    assert (passage.first_page, passage.subjects.get().agent) == (desk.pages[0], agent)
    assert "Born in Graz." in desk.review()["record"]


@pytest.mark.parametrize("route", ["transcription", "rotation", "passage"])
def test_a_reader_can_look_but_not_write(client_as, route):
    reader, page = client_as("reader"), PageFactory(transcription="Draft words")
    assert "Draft words" in reader.get(reverse("desk:desk", args=[page.programme_id])).text
    assert reader.post(reverse(f"desk:{route}", args=[page.pk])).status_code == 403


@pytest.mark.parametrize("route", ["desk", "pages"])
def test_a_screen_takes_as_many_queries_for_many_pages_as_for_one(editor_client, route):
    def queries(count):
        url = reverse(f"desk:{route}", args=[with_pages({"a.pdf": pdf(*"A" * count)}).pk])
        with CaptureQueriesContext(connection) as captured:
            editor_client.get(url)
        return len(captured)

    assert queries(1) == queries(12)
