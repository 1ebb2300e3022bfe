from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from catalogue.models import Document
from records.uris import admin_path
from tests import factories
from tests.catalogue.staff.admin.helpers import Form, faults, texts
from tests.programmes.files import image

ADD = "/admin/catalogue/document/add/"
PICTURE = b"\x89PNG\r\n\x1a\n and so on"


def stored(name="stage.png", content=PICTURE, **values):
    document = factories.DocumentFactory(file=SimpleUploadedFile(name, content), **values)
    return reverse("documents:file", args=[document.pk])


def test_a_document_of_one_show_is_listed_on_its_production(editor_client):
    show = factories.ShowFactory()
    form = Form(editor_client, f"{ADD}?production={show.production_id}")

    form.save(title="Curtain call", show=show, file=SimpleUploadedFile("stage.png", PICTURE))
    Form(editor_client, Document.objects.get()).save(maker="Inès Varga")

    document = Document.objects.get()
    page = editor_client.get(admin_path(show.production))
    assert (document.show, document.production, document.maker.name) == (show, None, "Inès Varga")
    assert document.file.size == len(PICTURE)
    assert texts(page, "//*[@id='documents']//th/a") == ["Curtain call"]


@pytest.mark.parametrize(("content", "cause"), [(b"", "is empty"), (PICTURE, "is larger than")])
def test_a_refused_upload_leaves_the_typing(editor_client, monkeypatch, content, cause):
    monkeypatch.setattr("catalogue.staff.admin.documents.MAX_FILE_BYTES", 10)
    form = Form(editor_client, ADD)

    response = form.send(title="Curtain call", file=SimpleUploadedFile("stage.png", content))

    assert cause in faults(response)[0]
    assert (form["title"], Document.objects.count()) == ("Curtain call", 0)


@pytest.mark.parametrize(
    ("status", "access", "answer"),
    [
        ("published", "open", 200),
        ("published", "description", 404),
        ("published", "staff", 404),
        ("draft", "open", 404),
    ],
)
def test_a_stranger_gets_only_an_open_published_file(client, client_as, status, access, answer):
    url = stored(status=status, access=access)

    response = client.get(url)

    assert (response.status_code, response.getvalue() == PICTURE) == (answer, answer == 200)
    assert client_as("reader").get(url).getvalue() == PICTURE


def test_a_page_of_markup_is_only_ever_downloaded(editor_client):
    response = editor_client.get(stored("review.html", b"<script>alert(1)</script>"))

    assert response.getvalue() == b"<script>alert(1)</script>"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")


def drawn(client, document, route):
    response = client.get(reverse(f"documents:{route}", args=[document.pk]))
    picture = Image.open(BytesIO(response.content))
    return picture.format, picture.size


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "GIF", "WEBP"])
def test_a_picture_is_sent_at_the_size_of_a_screen(editor_client, kind):
    file = SimpleUploadedFile(f"stage.{kind}", image(kind, size=(2400, 1200)))
    document = factories.DocumentFactory(file=file)

    assert drawn(editor_client, document, "image") == ("JPEG", (1600, 800))
    assert drawn(editor_client, document, "thumbnail") == ("JPEG", (600, 300))


def test_another_file_gives_another_picture(editor_client):
    document = factories.DocumentFactory(file=SimpleUploadedFile("stage.png", image()))
    assert drawn(editor_client, document, "image") == ("JPEG", (40, 60))

    Form(editor_client, document).save(file=SimpleUploadedFile("stage.png", image(size=(9, 8))))

    assert drawn(editor_client, document, "image") == ("JPEG", (9, 8))


def test_a_damaged_picture_can_still_be_downloaded(editor_client):
    address = stored()

    assert editor_client.get(address.replace("/file", "/image.jpg")).status_code == 404
    assert editor_client.get(address).getvalue() == PICTURE
