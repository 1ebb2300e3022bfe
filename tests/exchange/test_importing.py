"""The flow that all importers share, with a format of the tests' own: a name on each line."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from catalogue.models import Agent
from exchange.importers import Importer, importers
from exchange.models import Import
from records.models import ChangeSet
from records.permissions import Right
from tests.factories import AgentFactory

pytestmark = pytest.mark.django_db


class Names(Importer):
    key = title = "names"
    pasteable = True
    max_bytes = 1000

    def fill(self, plan, uploads, *, options, progress):
        for number, line in enumerate(uploads[0].data.decode().splitlines(), 1):
            name, _, note = line.partition(":")
            if name.endswith("?"):
                choices = [("yes", "Yes"), ("no", "No")]
                if plan.ask(name, topic="Doubts", text=name, options=choices) != "yes":
                    continue
            if name.startswith("#"):
                plan.warn(f"Not read: {name}")
                continue
            with plan.attempt(f"Line {number}"):
                agent = Agent.objects.filter(name=name).first() or plan.create(Agent(name=name))
                plan.change(agent, note=note)
        if plan.errors:
            plan.rejects = ("to mend.txt", b"the blank line")


@pytest.fixture(autouse=True)
def names_importer(monkeypatch):
    monkeypatch.setitem(importers, "names", Names())


def upload(client, text):
    file = SimpleUploadedFile("cast <1>.txt", text.encode())
    return client.post(reverse("imports:new", args=["names"]), {"file": file}, follow=True)


def confirm(client, page, **extra):
    values = {"confirm": "", "fingerprint": page.context["report"]["fingerprint"], **extra}
    return client.post(page.context["batch"].get_absolute_url(), values, follow=True)


def stored():
    return sorted(Agent.objects.values_list("name", flat=True))


def test_a_cancelled_preview_leaves_nothing(editor_client):
    page = upload(editor_client, "Ana\nBea")
    assert "Ana · Bea" in page.text
    file = page.context["batch"].files.get().file
    editor_client.post(reverse("imports:cancel", args=[page.context["batch"].pk]))
    assert (stored(), Import.objects.count(), ChangeSet.objects.count()) == ([], 0, 0)
    assert not file.storage.exists(file.name)


def test_confirming_twice_applies_once_and_is_listed(editor_client):
    page = upload(editor_client, "Ana")
    assert "The import is done." in confirm(editor_client, page).text
    confirm(editor_client, page)
    assert (stored(), ChangeSet.objects.get().user.username) == (["Ana"], "editor")
    listing = editor_client.get(reverse("imports:index")).text
    assert "cast &lt;1&gt;.txt" in listing
    assert "People and groups: new (1)" in listing


def test_a_preview_shows_each_change_and_a_stale_one_is_not_applied(editor_client):
    ana = AgentFactory(name="Ana", note="old")
    page = upload(editor_client, "Ana:new")
    assert "<td>Ana</td><td>Public note</td><td>old</td><td>new</td>" in page.text
    ana.note = "newer"
    ana.save()
    page = confirm(editor_client, page)
    assert "The catalogue has changed since the preview" in page.text
    assert Agent.objects.get().note == "newer"
    confirm(editor_client, page)
    assert Agent.objects.get().note == "new"


def test_an_invalid_row_stops_the_import_unless_it_is_passed_over(editor_client):
    page = upload(editor_client, "Ana\n \nBea")
    assert "Line 2: Name: This cannot be left empty." in page.text
    rejects = editor_client.get(reverse("imports:rejects", args=[page.context["batch"].pk]))
    assert b"".join(rejects.streaming_content) == b"the blank line"
    confirm(editor_client, page)
    assert stored() == []
    confirm(editor_client, page, skip_invalid="on")
    assert stored() == ["Ana", "Bea"]


def test_new_answers_are_shown_before_they_are_applied(editor_client):
    page = upload(editor_client, "Ana\nBea?")
    assert "1 question must be answered first." in page.text
    page = confirm(editor_client, page, **dict.fromkeys(page.context["form"].fields, "yes"))
    assert (stored(), page.context["counts"][0]["created"]) == ([], 2)
    confirm(editor_client, page)
    assert stored() == ["Ana", "Bea?"]


def test_undo_names_what_was_edited_since(editor_client):
    batch = confirm(editor_client, upload(editor_client, "Ana\nBea")).context["batch"]
    ana = Agent.objects.get(name="Ana")
    ana.birth = "1931"
    ana.save()
    page = editor_client.post(reverse("imports:undo", args=[batch.pk]), follow=True)
    assert stored() == ["Ana"]
    assert f'{ana.pk}/change/">Ana</a>' in page.text.partition('id="left-alone"')[2]


def test_an_import_is_undone_from_the_command_line(editor_client, run):
    batch = confirm(editor_client, upload(editor_client, "Ana")).context["batch"]
    assert run("undo_import", batch.pk) == ("The import has been undone.\n", "")
    assert (stored(), Import.objects.get().state) == ([], "undone")


def test_a_report_may_quote_a_character_that_cannot_be_stored(editor_client):
    assert "Not read: #a\ufffdb" in upload(editor_client, "Ana\n#a\x00b").text


def test_text_past_the_limit_is_refused_and_kept(editor_client):
    page = editor_client.post(reverse("imports:new", args=["names"]), {"pasted": "Ana\n" * 300})
    assert "larger than the limit" in page.text
    assert page.text.count("Ana\n") == 300
    assert not Import.objects.exists()


def test_an_importer_may_ask_for_more_than_the_right_to_edit(client_as):
    importers["names"].right = Right.EDIT_VOCABULARY
    assert upload(client_as("cataloguer"), "Ana").status_code == 403
    assert not Import.objects.exists()


def test_a_report_in_another_language_says_so_until_it_is_made_again(editor_client):
    french = {"Accept-Language": "fr"}
    assert 'id="language"' not in upload(editor_client, "Ada\n#heading").text
    address = Import.objects.get().get_absolute_url()

    before = editor_client.get(address, headers=french)
    editor_client.post(address, {"preview": ""}, headers=french)

    assert "dans la langue dans laquelle" in before.text
    assert 'id="language"' not in editor_client.get(address, headers=french).text


def test_a_report_that_does_not_name_its_language_opens(editor_client):
    upload(editor_client, "Ada\n#heading")
    batch = Import.objects.get()
    del batch.report["language"]
    batch.save()

    page = editor_client.get(batch.get_absolute_url()).text

    assert "Not read: #heading" in page
    assert 'id="language"' not in page
