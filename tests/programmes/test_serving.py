from io import BytesIO

import pytest
from django.urls import reverse
from PIL import Image

from programmes.arranging import turn_page
from programmes.file_responses import stored_file_response
from tests.factories import DocumentFactory, PageFactory, ProgrammeFactory
from tests.programmes.files import image, manifest, pdf, upload, with_pages

pytestmark = pytest.mark.django_db


def size_of(response):
    return Image.open(BytesIO(response.content)).size


def sent(rf, name, data, **headers):
    file = DocumentFactory(file=upload(name, data)).file
    response = stored_file_response(rf.get("/", headers=headers), file, name=name)
    body = b"".join(response)
    for close in response._resource_closers:
        close()
    return response, body


@pytest.mark.parametrize(
    ("status", "access", "is_shown"),
    [
        ("draft", "open", False),
        ("published", "description", False),
        ("published", "staff", False),
        ("published", "open", True),
    ],
)
def test_strangers_see_only_open_published_scans(client, client_as, status, access, is_shown):
    programme = with_pages({"a.pdf": pdf("A")}, ProgrammeFactory(status=status, access=access))
    page, reader = programme.pages.get(), client_as("reader")
    for route, pk, mark in (
        ("image", page.pk, b"\xff\xd8"),
        ("thumbnail", page.pk, b"\xff\xd8"),
        ("original", page.original_id, b"%PDF"),
    ):
        url = reverse(f"programmes:{route}", args=[pk])
        assert client.get(url).getvalue().startswith(mark) is is_shown
        assert reader.get(url).getvalue().startswith(mark)
    picture = reader.get(reverse("programmes:image", args=[page.pk]))
    assert picture.has_header("Access-Control-Allow-Origin") is is_shown


def test_a_thumbnail_follows_its_pages_rotation(editor_client):
    page = with_pages({"a.png": image(size=(400, 800))}).pages.get()
    url = reverse("programmes:thumbnail", args=[page.pk])
    upright = editor_client.get(url)
    seen = {"If-None-Match": upright["ETag"]}
    assert size_of(upright) == (160, 320)
    assert editor_client.get(url, headers=seen).status_code == 304
    turn_page(page, rotation=90, user=None)
    assert size_of(editor_client.get(url, headers=seen)) == (320, 160)
    assert size_of(editor_client.get(url, {"rotation": 0})) == (160, 320)


def test_a_iiif_page_leads_to_its_own_server_and_a_blank_one_nowhere(editor_client):
    page = with_pages({"m.json": manifest("1")}).pages.get()
    response = editor_client.get(reverse("programmes:thumbnail", args=[page.pk]))
    assert response["Location"] == "https://images.example.org/0/full/160,/0/default.jpg"
    assert (
        editor_client.get(reverse("programmes:image", args=[PageFactory().pk])).status_code == 404
    )


@pytest.mark.parametrize("name", ["page.html", "drawing.svg", "disguised.png"])
def test_active_content_is_only_ever_a_download(rf, name):
    response, _ = sent(rf, name, b"<svg><script>alert(1)</script></svg>")
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    assert "sandbox" in response["Content-Security-Policy"]


def test_a_picture_is_shown_as_what_it_is(rf):
    response, body = sent(rf, "misnamed.html", image())
    assert (response["Content-Type"], body) == ("image/png", image())


def test_a_recording_can_be_read_from_the_middle(rf):
    response, body = sent(rf, "song.mp3", b"ID3456789", Range="bytes=3-5")
    assert (response.status_code, response["Content-Range"], body) == (206, "bytes 3-5/9", b"456")
