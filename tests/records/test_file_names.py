import pytest
from django.test import RequestFactory

from records.commands import output
from tests.factories import DocumentFactory
from tests.programmes.files import upload

LONG = "Афиша_" * 40


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("name", "start", "end"),
    [
        (f"{LONG}.png", "Афиша_", ".png"),
        (f"{'劇' * 250}.tif", "劇", ".tif"),
        (f"No. 1 {LONG}", "No", "Афиш"),
        (f"{'a.' * 125}pdf", "a", ".a.pdf"),
        ("???", "file", ""),
    ],
    ids=range(5),
)
def test_a_file_is_stored_whatever_its_name_and_again_under_the_same(name, start, end):
    for content in (b"first", b"second"):
        file = DocumentFactory(file=upload(name, content)).file
        with file.open() as stored:
            assert stored.read() == content
        assert file.name.startswith(f"documents/{start}")
        assert file.name.endswith(end)


def test_a_large_upload_keeps_a_long_name_with_an_early_dot(settings):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    request = RequestFactory().post("/", {"file": upload(f"No. 1 {LONG}", b"content")})
    with request.FILES["file"] as file:
        assert (file.name, file.read()) == (f"No. 1 {LONG}", b"content")


def test_a_command_writes_to_the_longest_name_that_a_disk_takes(tmp_path):
    with output(path := tmp_path / ("é" * 127)) as file:
        file.write(b"content")
    assert path.read_bytes() == b"content"
