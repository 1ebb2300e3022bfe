import json
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from PIL import Image

from catalogue.models import UploadBatch
from catalogue.staff.desk import upload_batches
from programmes.models import Page, Programme
from records.jobs import run_job
from records.models import Job
from tests.catalogue.staff.desk.test_screens import START, begin
from tests.catalogue.test_add_programmes import held
from tests.factories import ProductionFactory
from tests.programmes.files import alto, images, locked_pdf, pdf

QUEUE = reverse("desk:queue")
LOOSE = images("ebb_1.png", "ebb_2.png", "tide_1.png", "tide_2.png")


def answer(client, grouping, **values):
    url = UploadBatch.objects.get().get_absolute_url()
    return client.post(url, {"grouping": grouping, "kind": "show"} | values, follow=True)


def kept_files():
    locations = [file["location"] for file in UploadBatch.objects.get().files]
    return sum(map(default_storage.exists, locations))


def test_pdfs_become_a_programme_each_and_a_bad_one_costs_only_itself(
    editor_client, django_capture_on_commit_callbacks
):
    files = {f"bill {number}.pdf": pdf(str(number)) for number in range(30)}
    bad = {"locked.pdf": locked_pdf(), "copy.pdf": pdf("0"), "a.txt": b"?", "Thumbs.db": b"?"}
    with django_capture_on_commit_callbacks(execute=True):
        response = begin(editor_client, files | bad, shelfmark="Box 4", date="mai 1988")
    assert held() == {name.removesuffix(".pdf"): [name] for name in files}
    assert set(Programme.objects.values_list("shelfmark", "date")) == {("Box 4", "1988-05")}
    for words in ("in 30 programmes", "locked.pdf: This PDF is locked", "a.txt: This is not"):
        assert words in response.text
    assert "copy.pdf is already in “bill 0”" in response.text
    assert ("Thumbs" in response.text, kept_files()) == (False, 0)
    assert "Some files could not be added" in editor_client.get(QUEUE).text
    dismiss = reverse("desk:batch_discard", args=[UploadBatch.objects.get().pk])
    assert "Some files could not" not in editor_client.post(dismiss, follow=True).text
    assert Programme.objects.count() == 30


def test_loose_images_wait_for_an_answer_that_a_colleague_may_give(editor_client, client_as):
    response = begin(editor_client, LOOSE)
    assert [way for way, _groups in response.context["offered"]] == ["name", "images", "each"]
    assert (held(), kept_files()) == ({}, 4)
    colleague = client_as("cataloguer")
    assert "Files are waiting to be grouped" in colleague.get(QUEUE).text
    for _click in range(2):
        answer(colleague, "name")
    assert held() == {"ebb": ["ebb_1.png", "ebb_2.png"], "tide": ["tide_1.png", "tide_2.png"]}
    readings = Job.objects.filter(function__endswith="read_scans")
    assert [len(job.arguments["page_ids"]) for job in readings] == [2, 2]


def test_programmes_can_begin_at_ticked_pictures(editor_client):
    begin(editor_client, LOOSE)
    batch = UploadBatch.objects.get()
    picture = editor_client.get(reverse("desk:batch_thumbnail", args=[batch.pk, 3])).content
    assert Image.open(BytesIO(picture)).size == (40, 60)
    answer(editor_client, "ticked", ticked=batch.files[3]["location"], title="Box 4")
    assert {title: len(pages) for title, pages in held().items()} == {
        "Box 4 (ebb 1)": 3,
        "Box 4 (tide 2)": 1,
    }


def test_for_a_production_one_programme_is_offered_first_and_opens_with_it(editor_client):
    wanted = f"?production={ProductionFactory().pk}"
    files = {"a.pdf": pdf("A"), "b.pdf": pdf("B")}
    response = begin(editor_client, files, START + wanted, title="The Tide")
    assert response.context["form"]["grouping"].value() == "all"
    response = answer(editor_client, "all", title="The Tide")
    assert held() == {"The Tide": ["a.pdf", "b.pdf"]}
    assert response.redirect_chain[-1][0] == f"{START}{Programme.objects.get().pk}/{wanted}"


def test_a_slip_in_the_date_costs_no_second_upload(editor_client):
    response = begin(editor_client, {"a.pdf": pdf("A"), "b.pdf": pdf("B")}, date="31 février")
    assert (list(response.context["form"].errors), held()) == (["date"], {})
    answer(editor_client, "each", date="1988")
    assert list(Programme.objects.values_list("date", flat=True)) == ["1988", "1988"]


def test_dropped_folders_are_offered_as_programmes(editor_client):
    folders = json.dumps(["Spring", "Autumn/tif", "Autumn/tif", ".trash"])
    assert (
        begin(editor_client, LOOSE, folders=folders).context["form"]["grouping"].value() == "folder"
    )
    answer(editor_client, "folder")
    assert held() == {"Spring": ["ebb_1.png"], "Autumn": ["ebb_2.png", "tide_1.png"]}


def test_a_scan_with_its_text_needs_no_question_and_no_reading(editor_client):
    begin(editor_client, images("bill.png") | {"bill.xml": alto("Tide")})
    assert (held(), Page.objects.get().transcription) == ({"bill": ["bill.png"]}, "Tide")
    assert not Job.objects.filter(function__endswith="read_scans").exists()


def test_the_pages_screen_says_which_text_it_could_not_place(editor_client):
    begin(editor_client, {"bill.pdf": pdf("", "")})
    url = reverse("desk:pages", args=[Programme.objects.get().pk])
    assert (
        "x.xml: It is not clear which page" in begin(editor_client, {"x.xml": alto("A")}, url).text
    )


@pytest.mark.parametrize("is_begun", [False, True])
def test_files_can_be_discarded_until_a_worker_has_them(
    editor_client, monkeypatch, django_capture_on_commit_callbacks, is_begun
):
    monkeypatch.setattr(upload_batches, "SMALL_BYTES", 0)
    begin(editor_client, LOOSE)
    batch = UploadBatch.objects.get()
    if is_begun:
        assert "You can leave this page" in answer(editor_client, "images").text
    with django_capture_on_commit_callbacks(execute=True):
        editor_client.post(reverse("desk:batch_discard", args=[batch.pk]))
    assert default_storage.exists(batch.files[0]["location"]) == is_begun
    for job in Job.objects.all():
        run_job.call(job.pk)
    assert Page.objects.count() == 4 * is_begun
