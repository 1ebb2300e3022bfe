"""What the first release made and offered still works.

The first part is a program written from that release's manual, with its names. The second opens a
catalogue and a backup that the release itself made: see release_1/make.py.
"""

import csv
import hashlib
import inspect
import io
import json
import pkgutil
import shutil
import subprocess
import sys
import tarfile
from datetime import date, time
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from wsgiref.util import setup_testing_defaults

import psycopg
import pytest
from django import forms
from django.contrib import admin
from django.contrib.auth.models import AnonymousUser
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation
from django.utils.module_loading import import_string

from benchmarks.installation import installation
from catalogue.models import Agent, Credit, Name, Production
from programmes.engines import installed_languages
from tests.conftest import ROOT
from tests.factories import PASSWORD, AgentFactory, CreditFactory, PageFactory, ProductionFactory

ARCHIVE = Path(__file__).parent / "release_1" / "release_1.tar.xz"

# Every path that a release may have stored in `Job.function`. Never remove one.
JOB_FUNCTIONS = {
    "catalogue.review.duplicates.search",
    "catalogue.staff.desk.upload_batches.add_batch",
    "catalogue.staff.maintenance.duplicates.search",
    "didascalia.backups.downloads.prepare_download",
    "exchange.importing.confirm",
    "exchange.importing.preview",
    "exchange.importing.take_back",
    "exchange.importing.undo_import_job",
    "programmes.ocr.read_scans",
    "vocab.loading.load.load_upload",
    "vocab.loading.loads.load_upload",
}


def job_functions():
    """Those that `run_job` could call: they take only keywords, among them user and progress."""
    for package in ("didascalia", "exchange", "catalogue", "programmes", "vocab", "records"):
        for found in pkgutil.walk_packages(import_module(package).__path__, f"{package}."):
            for function in filter(inspect.isfunction, vars(import_module(found.name)).values()):
                arguments = inspect.getfullargspec(function)
                if not arguments.args and {"user", "progress"} <= set(arguments.kwonlyargs):
                    yield function


def test_a_job_that_was_queued_before_its_function_moved_still_finds_it():
    """List a new path above. For the old one, add a line to didascalia/old_names.py."""
    functions = set(job_functions())
    assert {f"{function.__module__}.{function.__name__}" for function in functions} <= JOB_FUNCTIONS
    assert {import_string(path) for path in JOB_FUNCTIONS} == functions


def test_an_old_module_offers_only_what_moved():
    with pytest.raises(ImportError, match="never_there"):
        from catalogue.desk.knowledge import never_there  # noqa: F401


# The released manual. Each test imports its own names, so that one lost name fails one test.


def test_manual_writing_publishing_and_merging(editor):
    from catalogue.merging import merge
    from catalogue.producing import create_production
    from catalogue.publishing import drafts_to_publish, publish
    from programmes.models import Programme
    from records.errors import Refusal
    from records.writing import write
    from vocab.models import Term

    production = create_production(title="Le Jusant", start="1988-07-09", user=editor)
    kept, twin, source = Agent(name="Anne Roy"), Agent(name="A. Roy"), Programme(title="Playbill")
    credit = Credit(
        production=production, agent=twin, role=Term.objects.get(code="drt"), source=source
    )
    made = write(save=[kept, twin, source, credit], delete=[], user=editor, reason="Index cards")
    assert (made.user, made.reason, made.changes.count()) == (editor, "Index cards", 4)
    assert (production.work.title, production.sets.count()) == ("Le Jusant", 1)
    with pytest.raises(Refusal, match="still used by Le Jusant"):
        write(delete=[twin], user=None)

    merge(duplicate=twin, into=kept, user=editor)
    publish(drafts_to_publish([production]), user=editor)

    billed = Credit.objects.billed().get()
    assert (billed.agent, billed.agent.status) == (kept, "published")
    assert Production.objects.get().status == "published"


def test_manual_history_ids_and_relations(db, monkeypatch):
    from catalogue.models import SearchEntry, SearchWord
    from catalogue.search.index.updating import update_index
    from records import identity, registry, relations, undoing
    from records.models import Change, ChangeSet, Record
    from records.transactions import consistent_read
    from records.writing import Written

    assert update_index in registry.after_write
    heard = []
    monkeypatch.setattr(registry, "after_write", [*registry.after_write, heard.append])
    agent = Agent(name="Zoé Quillet")
    agent.derive()
    assert (identity.is_id(agent.pk), agent.folded) == (True, "zoe quillet")
    agent.save()
    assert [(type(one), one.created) for one in heard] == [(Written, {agent.pk})]
    assert (SearchEntry.objects.count(), SearchWord.objects.count()) == (1, 2)

    credit = CreditFactory(agent=agent)
    assert [(isinstance(r, Record), r.pk) for r in relations.records_of([credit])] == [
        (True, credit.production_id)
    ]
    credit.delete()
    deletion = Change.objects.latest("pk")
    assert (deletion.before["agent_id"], deletion.after) == (agent.pk, None)
    undoing.undo(ChangeSet.objects.latest("pk"), user=None)
    with consistent_read():
        assert Credit.objects.get().pk == credit.pk


def test_manual_a_format_of_ones_own(editor_client, monkeypatch):
    from exchange.importers import Importer, importers
    from records.plans import Plan

    class NameList(Importer):
        key, title = "names", "Names"

        def fill(self, plan, uploads, *, options, progress):
            assert isinstance(plan, Plan)
            for name in uploads[0].data.decode().splitlines():
                plan.create(Agent(name=name))

    monkeypatch.setitem(importers, "names", NameList())
    file = SimpleUploadedFile("names.txt", b"Anne Roy\nLuc Pic")
    review = editor_client.post("/admin/imports/new/names/", {"file": file}, follow=True)
    seen = {"confirm": "", "fingerprint": review.context["report"]["fingerprint"]}
    editor_client.post(review.request["PATH_INFO"], seen)
    assert sorted(Agent.objects.values_list("name", flat=True)) == ["Anne Roy", "Luc Pic"]


def test_manual_the_reader(db):
    from catalogue.desk.knowledge import read_with_catalogue

    from programmes.reading import TextTooLong, read_programme
    from vocab.wordings import Wordings

    text = "Lumière : Anne Roy\n9 juillet à 22 h"
    reading = read_programme(text, year=2012)
    credit = reading.credits[0]
    assert (credit.roles, text[credit.start : credit.end]) == (("lgd",), "Anne Roy")
    assert (credit.doubtful, credit.piece, reading.pieces) == (False, None, ())
    assert reading.shows[0].iso == "2012-07-09T22:00"

    own = {"wordings": Wordings([("godille", ["drt"])]), "known_names": {"anne roy": "group"}}
    credit = read_programme("Godille : Anne Roy", **own).credits[0]
    assert (credit.roles, credit.kind) == (("drt",), "group")
    AgentFactory(name="Anne Roy", kind="group")
    assert read_with_catalogue(text, year=2012).credits[0].kind == "group"
    with pytest.raises(TextTooLong):
        read_programme("a" * 2_000_001)


def test_manual_the_parsers_of_dates():
    from records.parsing import dates

    assert dates.parse_date("9 juillet 1988") == "1988-07-09"
    assert dates.parse_range("9-12 July 1988") == ("1988-07-09", "1988-07-12")
    assert dates.parse_moment("9 July 1988 21:30") == ("1988-07-09", dates.parse_time("21 h 30"))
    assert dates.describe_time(dates.parse_time("7.30pm")) == "19:30"
    assert dates.describe_date("1988-07-09") == "9 July 1988"
    assert dates.describe_range("1988-07-09", "1988-07-12") == "9–12 July 1988"
    assert dates.write_date("1911-12") == "December 1911"
    assert dates.settle_day_first(["01/02/1988", "25/02/1988"]) is True
    assert dates.settle_seasons(["1911-12", "1920-21"]) is True


def test_manual_the_parsers_refusals_and_wording():
    from records.parsing import dates, edtf, lexicon, shows
    from records.parsing.date_wording import word_range, word_time
    from records.parsing.errors import Ambiguous, NotUnderstood

    assert shows.parse_shows("9 juillet à 22 h", year=1988) == [(date(1988, 7, 9), time(22), False)]
    assert edtf.bounds("1988") == (date(1988, 1, 1), date(1988, 12, 31))
    assert (edtf.is_edtf("198X"), edtf.is_edtf("soon")) == (True, False)
    assert {"en", "fr", "es", "de", "it"} <= set(lexicon.LANGUAGES)
    with pytest.raises(NotUnderstood) as refusal:
        dates.parse_date("01/02/1988")
    assert refusal.type is Ambiguous
    with translation.override("fr"):
        assert word_time("21:30").split() == ["21", "h", "30"]
        assert word_range("..", "1988-07-09").split() == ["jusqu’au", "9", "juillet", "1988"]


def test_manual_the_other_parsers():
    from records.parsing import durations, names, prices
    from records.parsing.folding import fold

    assert durations.parse_duration("1h30 sans entracte") == (90, 0)
    assert durations.parse_duration(durations.describe_duration(90, 1)) == (90, 1)
    assert prices.parse_price(prices.describe_price(Decimal(12), None, "EUR")).amount == 12
    found = prices.parse_prices("Plein 30 €, réduit 12 €")
    assert [(price.amount, price.currency) for price in found] == [(30, "EUR"), (12, "EUR")]
    assert names.split_names("Anne Roy et Luc Pic") == ["Anne Roy", "Luc Pic"]
    assert [(one.start, one.end) for one in names.find_names("Anne Roy, Luc Pic")][1] == (10, 17)
    assert names.comma_separates(["Roy, Anne", "Pic, Luc"]) is False
    assert (names.is_placeholder("N/A"), names.is_placeholder("Anne Roy")) == (True, False)
    assert names.looks_like_group("Compagnie du Givre")
    assert fold("Bœuf Étoilé") == "boeuf etoile"


def test_manual_exporting(db, rf):
    from exchange.jsonld.profiles import PROFILES

    from exchange.jsonld import exporting
    from records.registry import production_exports

    ProductionFactory(title="Le Jusant", status="published")
    ProductionFactory(title="Hidden")
    productions = Production.objects.all()
    for public, titles in ((True, {"Le Jusant"}), (False, {"Le Jusant", "Hidden"})):
        data = exporting.export_graph([productions], profile=PROFILES["linked-art"], public=public)
        labels = {node["_label"] for node in json.loads(b"".join(data))["@graph"]}
        assert labels & {"Le Jusant", "Hidden"} == titles
    request = rf.get("/")
    request.user = AnonymousUser()
    assert set(production_exports) >= {"csv", "xlsx", "lapa", "linked-art", "frbroo"}
    for name in ("csv", "lapa"):
        data = production_exports[name].respond(request, productions).getvalue()
        assert (b"Le Jusant" in data, b"Hidden" in data) == (True, False)


def test_manual_pickers(editor_client, monkeypatch):
    from vocab import pickers
    from vocab.fields import MultiplePickerField, PickerField, new_rows
    from vocab.shortlists import SHORTLISTS

    class Echo(pickers.Source):
        def search(self, text, params):
            return [pickers.Choice("1", text.upper(), sure=True)]

    monkeypatch.setitem(pickers.sources, "echo", None)
    pickers.register("echo", Echo())
    [choice] = editor_client.get("/admin/pickers/echo/?q=oda").json()["results"]
    assert (choice["label"], choice["sure"]) == ("ODA", True)
    records = {"agent", "place", "festival", "production", "work", "text", "programme", "passage"}
    assert {"term", "authority", *SHORTLISTS, *records} <= pickers.sources.keys()

    class Form(forms.Form):
        agent = PickerField("agent", create=lambda name, kind: Agent(name=name))
        page = PickerField("page", depends={"programme": "source"})
        genres = MultiplePickerField("genre")

    page = PageFactory(number="iv")
    typed = {"agent_text": "Anne Roy", "page_text": "iv", "genres_text": "mime"}
    form = Form({**typed, "source": page.programme_id})
    assert form.errors == {}
    assert [row.name for row in new_rows(form)] == ["Anne Roy"]
    assert (form.cleaned_data["page"], str(form.cleaned_data["genres"][0])) == (page, "mime")


def test_manual_forms(editor, rf):
    from records.admin_base import TrackedAdmin
    from records.editing.conflicts import reconcile
    from records.editing.forms import TrackedForm
    from records.editing.parts import Part
    from records.editing.views import save_form

    class NameForm(TrackedForm):
        lines, more = ["name"], ["printed"]

        class Meta:
            model, fields = Name, ["name", "printed"]

    class AgentForm(TrackedForm):
        parts = {"names": Part(NameForm, "names")}

        class Meta:
            model, fields = Agent, ["name"]

        def complete(self):
            self.instance.sort_name = self.instance.name.upper()
            self.also = [Agent(name="Her double")]

    class AgentAdmin(TrackedAdmin):
        form = AgentForm
        fieldsets = [(None, {"fields": ["name", "names"]})]

    rows = {"names-TOTAL_FORMS": 1, "names-INITIAL_FORMS": 0, "names-0-name": "Nanou"}
    request = rf.post("/", {"name": "Anne Roy", **rows})
    form = AgentAdmin(Agent, admin.site).build_form(request, None)
    assert save_form(form, user=editor, seen=[])
    mine = Agent.objects.get(sort_name="ANNE ROY", names__name="Nanou")
    assert editor.change_sets.get().changes.count() == 3

    form.instance.note = "theirs"
    form.instance.save()
    mine.note = "mine"
    [difference] = reconcile(mine, opened_at=1).differences
    assert (difference.theirs, difference.mine) == ("theirs", "mine")


@pytest.mark.django_db(transaction=True)
def test_manual_the_wsgi_application():
    from didascalia import settings
    from didascalia.wsgi import application

    assert import_string(settings.WSGI_APPLICATION) is application
    production = ProductionFactory(title="Le Jusant", status="published")
    request = {"PATH_INFO": f"/productions/{production.pk}", "HTTP_ACCEPT": "text/html"}
    setup_testing_defaults(request)
    response = application(request, lambda status, headers: None)
    assert b"Le Jusant" in b"".join(response)
    response.close()


@pytest.mark.parametrize(
    ("command", "printed"),
    [("benchmarks.reader", "a programme, "), ("benchmarks.scale --help", "a million credits")],
)
def test_manual_the_benchmarks(command, printed):
    run = [sys.executable, "-m", *command.split()]
    assert printed in subprocess.check_output(run, cwd=ROOT, text=True)


# The catalogue and the backup that the release made.

RENAMED_TABLES = {"exchange_announcement": "exchange_changefeedentry"}
CONTENTS = "from tests.project.release_1.contents import contents; result = json.loads(contents())"
LOG_IN = f"""
from django.test import Client
from exchange.models import Import
client = Client(headers={{"host": "localhost"}})
client.post("/admin/login/", {{"username": "editor", "password": {PASSWORD!r}}})
def productions():
    return set(Production.objects.values_list("title", flat=True))
"""


def ask(catalogue, code):
    """Run code in a catalogue, logged in with an old password, and return its `result`."""
    show = "print(json.dumps(result, default=sorted))"
    start = "" if code == CONTENTS else LOG_IN
    return json.loads(catalogue.python(f"import json\n{start}\n{code}\n{show}"))


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release_1")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def written(released):
    text = (released / "contents.json").read_text(encoding="utf-8")
    for old, new in RENAMED_TABLES.items():
        text = text.replace(f'"{old}"', f'"{new}"')
    return json.loads(text)


def upgrade(catalogue, released):
    shutil.copytree(released / "home", catalogue.home, dirs_exist_ok=True)
    if url := catalogue.environment["DATABASE_URL"]:
        (catalogue.home / "catalogue.db").unlink()
        with psycopg.connect(url) as connection:
            connection.execute((released / "postgres.sql").read_bytes())
    catalogue.run("migrate")


@pytest.fixture(scope="module", params=["upgraded", "restored"])
def opened(request, released):
    """The catalogue, and what it held when it was opened. Each test changes other records."""
    with installation() as catalogue:
        if request.param == "upgraded":
            upgrade(catalogue, released)
        else:
            catalogue.run("restore", released / "backup.zip")
        catalogue.contents = ask(catalogue, CONTENTS)
        catalogue.jobs_are = "waiting" if request.param == "upgraded" else "failed"
        yield catalogue


def test_every_table_has_the_rows_that_the_release_wrote(opened, written):
    assert [table for table, count in written["counts"].items() if not count] == []
    assert [table for table in written["counts"] if not opened.contents["counts"][table]] == []
    for table, rows in written["rows"].items():
        found = opened.contents["rows"][table]
        assert found.keys() == rows.keys(), table
        for key, row in rows.items():
            # A restore gives up the jobs that were waiting.
            expected = row | ({"state": opened.jobs_are} if table == "records_job" else {})
            assert {column: found[key][column] for column in row} == expected, table


def test_every_file_is_there(opened, written):
    assert opened.contents["files"] == written["files"]
    [original] = [text for name, text in opened.contents["exports"].items() if "original" in name]
    assert hashlib.sha256(original.encode()).hexdigest() in written["files"].values()


def test_exports_are_what_the_release_wrote(opened, written):
    for command, text in written["exports"].items():
        found = opened.contents["exports"][command]
        if command.startswith("export_sheet"):
            # A later release may add columns after the last.
            old, new = (list(csv.reader(io.StringIO(sheet))) for sheet in (text, found))
            assert [row[: len(old[0])] for row in new] == old, command
        else:
            assert found.splitlines() == text.splitlines(), command


def test_search_pickers_redirects_the_feed_and_saved_mappings_answer(opened):
    result = ask(
        opened,
        """
from exchange.sheets.read.sheet import mapping_for
from vocab.wordings import Wordings
def picked(source, text):
    return client.get(f"/admin/pickers/{source}/", {"q": text}).json()["results"][0]["label"]
visitor = Client(headers={"host": "localhost"})
result = {
    "search": "Les Heures creuses" in visitor.get("/search", {"q": "varnet"}).text,
    "pickers": [picked("agent", "odile varn"), picked("term", "barge thea")],
    "wording": Wordings.from_catalogue().codes("à la godille"),
    "mapping": mapping_for(["Quux", "Zork"]).name,
    "feed": visitor.get("/changes").json()["totalItems"],
}""",
    )
    assert result == {
        "search": True,
        "pickers": ["Odile Varnet", "barge theatre"],
        "wording": ["act"],
        "mapping": "Old register",
        "feed": 67,
    }


def test_an_old_import_merge_and_deletion_can_be_undone(opened):
    result = ask(
        opened,
        """
from catalogue.merging import undo_merge
from records.undoing import bring_back
before = productions()
client.post(Import.objects.get(title="done.csv").get_absolute_url() + "undo/")
redirect = Redirect.objects.get()
leads_to = client.get(f"/agents/{redirect.old_id}", headers={"accept": "text/html"}).url
undo_merge(ChangeSet.objects.get(origin="merge"), user=None)
gone = Change.objects.get(before__name="Gus Tarn").object_id
bring_back(gone, user=None)
result = {
    "import": before - productions(),
    "redirected": leads_to.endswith(redirect.new_id),
    "merge": Credit.objects.get(production__title="Marée basse").agent.name,
    "bin": Agent.objects.get(pk=gone).birth,
}""",
    )
    assert result == {
        "import": ["Le Jusant"],
        "redirected": True,
        "merge": "Marc Ferol",
        "bin": "1899",
    }


def test_an_import_that_awaited_confirmation_is_previewed_again_first(opened):
    result = ask(
        opened,
        """
address, result = Import.objects.get(title="awaiting.csv").get_absolute_url(), []
for _attempt in range(2):
    seen = Import.objects.get(title="awaiting.csv").report["fingerprint"]
    assert seen in client.get(address).text
    page = client.post(address, {"confirm": "", "fingerprint": seen}, follow=True)
    result.append(["La Vive-Eau" in productions(), "Check this new one" in page.text])""",
    )
    assert result == [[False, True], [True, False]]


def test_queued_jobs_run_after_an_upgrade(install, released):
    upgrade(catalogue := install(), released)
    catalogue.run("db_worker", "--batch", "--no-startup-delay", "--no-reload")
    result = ask(
        catalogue,
        """
from django.core.cache import caches
from didascalia.backups.downloads import latest_download
from programmes.models import Page
from vocab.models import Term
result = {
    "states": dict(Job.objects.values_list("title", "state")),
    "imports": dict(Import.objects.filter(title__startswith="to-").values_list("title", "state")),
    "productions": productions() & {"Le Mascaret", "Le Ressac", "La Houle"},
    "term": Term.objects.filter(label_en="kite opera").count(),
    "duplicates": bool(caches["progress"].get("duplicates:agent")),
    "backup": bool(latest_download()),
    "scan": Page.objects.get(programme__title="Scanned playbill").transcription.strip(),
}""",
    )
    can_read_scans = "eng" in installed_languages()
    done = ("take_back", "preview", "search", "load_upload", "prepare_download")
    assert result == {
        # What the release previewed is previewed again, instead of being confirmed.
        "states": dict.fromkeys(done, "done")
        | {"confirm": "failed", "read_scans": "done" if can_read_scans else "failed"},
        "imports": {
            "to-undo.csv": "undone",
            "to-preview.csv": "pending",
            "to-confirm.csv": "pending",
        },
        "productions": [],
        "term": 1,
        "duplicates": True,
        "backup": True,
        "scan": "The Winter Harbour" if can_read_scans else "",
    }
