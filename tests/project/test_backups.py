import io
import json
import zipfile

import pytest
from django.core.files.base import ContentFile
from django.core.management import CommandError
from django.urls import reverse

from benchmarks.installation import installation
from tests.factories import DocumentFactory

# Accounts, history, and a digest of every stored file.
EVERYTHING = """
import hashlib, json
from django.conf import settings
from didascalia.backups.tables import kept_models
for model in kept_models():
    rows = model._base_manager.values_list()
    print(model.__name__, sorted(json.dumps(row, default=str, sort_keys=True) for row in rows))
for path in sorted(p for p in settings.MEDIA_ROOT.rglob("*") if p.is_file()):
    print(path.relative_to(settings.MEDIA_ROOT), hashlib.sha256(path.read_bytes()).hexdigest())
"""
PICK_A_GENRE = """
from vocab.pickers import sources
print(sources["genre"].search("pantomim", {})[0].label)
"""
# The last migration of each package that has had others since.
FIRST_RELEASE = {"vocab": "0001", "catalogue": "0004", "exchange": "0001"}


def state(catalogue):
    return catalogue.python(EVERYTHING), catalogue.run("export_jsonld")


@pytest.fixture(scope="module")
def backed_up(tmp_path_factory):
    """A backup of the demo, made while its server runs, and the state that it should hold."""
    archive = tmp_path_factory.mktemp("backup") / "archive.zip"
    with installation() as source, source.serving("--demo"):
        source.python(
            "from tests.factories import staff; from records.writing import write\n"
            "write(delete=Document.objects.all()[:1], user=staff('editor'))"
        )
        source.run("backup", archive)
        return archive, state(source)


def test_a_catalogue_of_the_first_release_opens_whole(backed_up, install):
    archive, original = backed_up
    old = install()
    old.run("restore", archive)
    for app, last in FIRST_RELEASE.items():
        old.run("migrate", app, last)

    old.run("migrate")

    assert state(old) == original
    assert old.python(PICK_A_GENRE) == "mime"


def test_a_reviews_decisions_are_in_a_backup(backed_up, install, tmp_path):
    laptop, server = install(sqlite=True), install()
    laptop.run("restore", backed_up[0])
    laptop.python(
        "from catalogue.staff.desk.decisions import NewDecision, keep_decisions\n"
        "from django.contrib.auth.models import User; from programmes.models import Programme\n"
        "values = {'rejection': True, 'answer': 'one', 'correction': {'note': 'é'}}\n"
        "new = [NewDecision(kind, 'key', value) for kind, value in values.items()]\n"
        "keep_decisions(Programme.objects.first(), new, user=User.objects.get(username='editor'))"
    )
    laptop.run("backup", tmp_path / "again.zip")
    server.run("restore", tmp_path / "again.zip")
    kept = server.python("print([(d.value, str(d.user)) for d in Decision.objects.order_by('pk')])")
    assert kept == str([(value, "editor") for value in (True, "one", {"note": "é"})])


def test_a_backup_restores_whole_through_sqlite_and_back(backed_up, install, tmp_path):
    archive, original = backed_up
    laptop, server = install(sqlite=True), install()
    laptop.run("restore", archive)
    laptop.run("backup", tmp_path / "again.zip")
    server.run("restore", tmp_path / "again.zip")
    assert "originals/" in original[0]
    assert state(server) == original
    carry_on = (
        "from django.contrib.auth import authenticate; from django.http import HttpRequest\n"
        "from records.writing import write; from tests.factories import PASSWORD\n"
        "user = authenticate(HttpRequest(), username='editor', password=PASSWORD)\n"
        "print(write(save=[Agent(name='New', status='published')], user=user).user)"
    )
    assert server.python(carry_on) == "editor"
    status, _out, errors = server.attempt("restore", archive)
    assert (status, "already has accounts or records" in errors) == (1, True)


def repacked(archive, change):
    with zipfile.ZipFile(archive) as source:
        entries = change({name: source.read(name) for name in source.namelist()})
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as target:
        for name, content in entries.items():
            target.writestr(name, content)
    return data.getvalue()


def from_the_future(entries):
    manifest = json.loads(entries["manifest.json"]) | {"format": 2}
    return entries | {"manifest.json": json.dumps(manifest)}


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.read_bytes()[:-200], "is damaged"),
        (
            lambda path: path.read_bytes()[:5000] + b"!" * 9 + path.read_bytes()[5009:],
            "catalogue.db",
        ),
        (lambda path: b"name,role\n", "is not a backup"),
        (lambda path: repacked(path, lambda e: e | {"catalogue.db": b""}), "catalogue.db cannot"),
        (
            lambda path: repacked(path, lambda e: {n: e[n] for n in e if "originals" not in n}),
            "files/originals/",
        ),
        (lambda path: repacked(path, from_the_future), "from a newer release"),
    ],
)
def test_a_damaged_archive_is_refused(backed_up, run, tmp_path, spoil, message):
    (tmp_path / "spoilt.zip").write_bytes(spoil(backed_up[0]))
    with pytest.raises(CommandError, match=message):
        run("restore", tmp_path / "spoilt.zip")


def test_an_administrator_downloads_a_backup(client_as, django_capture_on_commit_callbacks):
    document = DocumentFactory(file=ContentFile(b"a review", name="review.txt"))
    client = client_as("administrator")
    with django_capture_on_commit_callbacks(execute=True):
        job = client.post(reverse("backups:index")).url
    assert "The backup is ready" in client.get(job, follow=True).text
    data = b"".join(client.get(reverse("backups:download")).streaming_content)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        assert archive.read(f"files/{document.file.name}") == b"a review"
        assert b"administrator" in archive.read("catalogue.db")
