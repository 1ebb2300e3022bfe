"""Make release_1.tar.xz, by running the first release's own code on invented data.

    git worktree add ../release-1 23851ad
    PYTHONPATH=../release-1 scripts/with-postgres python tests/project/release_1/make.py

The archive holds:

    home/          a data folder with its SQLite database and files, and no secret key
    postgres.sql   the same catalogue, as the release keeps it in PostgreSQL
    backup.zip     its backup
    contents.json  its rows, the checksums of its files, and what the release exported

The names imported below are those of that release.
"""

import os
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from contextlib import closing
from pathlib import Path

import django
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command

CAST = "production,start,venue,name,role\n{title},1988-07-09,Salle des Vents,{name},act\n"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "archive")
        _run_step(on_sqlite, folder, home=folder / "home", DATABASE_URL="")
        _run_step(on_postgres, folder, home=Path(scratch, "server"))
        dump = ["pg_dump", "--no-owner", "--rows-per-insert=500", os.environ["DATABASE_URL"]]
        lines = subprocess.check_output(dump, text=True).splitlines(keepends=True)
        sql = "".join(line for line in lines if not line.startswith(("\\restrict", "\\unrestrict")))
        (folder / "postgres.sql").write_text(sql, encoding="utf-8")
        shutil.rmtree(folder / "home" / "progress", ignore_errors=True)
        with closing(sqlite3.connect(folder / "home" / "catalogue.db")) as database:
            database.execute("VACUUM")
        with tarfile.open(Path(__file__).with_name("release_1.tar.xz"), "w:xz", preset=9) as tar:
            for path in sorted(folder.iterdir()):
                tar.add(path, path.name, filter=_without_owner)


def _without_owner(entry):
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def _run_step(step, folder, *, home, **variables):
    variables |= {
        "DJANGO_SETTINGS_MODULE": "didascalia.settings",
        "DIDASCALIA_HOME": str(home),
        "DIDASCALIA_BASE_URL": "http://archive.example.org",
        "DIDASCALIA_ONLINE_LOOKUP": "false",
        "DIDASCALIA_SECRET_KEY": os.urandom(32).hex(),
    }
    command = [sys.executable, __file__, step.__name__, folder]
    subprocess.run(command, env=os.environ | variables, check=True)


def on_sqlite(folder):
    from contents import contents

    from tests.factories import staff

    call_command("migrate", verbosity=0)
    staff("reader")
    editor, administrator = staff("editor"), staff("administrator")
    add_records(editor)
    add_play(editor)
    add_history(editor)
    add_imports(editor)
    queue_other_jobs(administrator)
    (folder / "contents.json").write_text(contents(), encoding="utf-8")
    call_command("backup", folder / "backup.zip")


def on_postgres(folder):
    from records.jobs import run_job
    from records.models import Job

    call_command("restore", folder / "backup.zip")
    # A restore gives up the jobs that were waiting.
    Job.objects.update(state="waiting")
    for job in Job.objects.order_by("pk"):
        run_job.enqueue(job.pk)


def add_records(user):
    """A festival with every field of every kind of record filled, and its files."""
    from hashlib import sha256

    from records.writing import write
    from tests.catalogue.texts.plays import play
    from tests.exchange.jsonld.rich import rich_festival
    from tests.programmes.files import image, pdf
    from vocab.models import Wording

    festival = rich_festival()
    files = {
        festival.original: pdf("Les Heures creuses"),
        festival.novel: play(title="The Idle Hours"),
        festival.photograph: image("JPEG"),
    }
    for row, data in files.items():
        default_storage.save(row.file.name, ContentFile(data))
        row.checksum = sha256(data).hexdigest()
    wording = Wording(phrase="À la godille", language="fr", role=festival.terms.actor)
    write(save=[*files, wording], user=user)


def add_play(user):
    from catalogue.models import Agent, Credit, Text, TextUsed
    from catalogue.producing import create_production
    from catalogue.publishing import drafts_to_publish, publish
    from records.writing import write
    from tests.catalogue.texts.plays import CAST_LISTS, play
    from tests.factories import relator

    _import("tei", "ferry.xml", play(CAST_LISTS), user=user)
    text = Text.objects.get(title="The Ferry")
    production = create_production(title="Le Bac", start="1931-04-09", user=user)
    agent = Agent(name="Edda Thorn")
    part = {"character": "Oda", "text_character": text.characters.get(name="Oda")}
    credit = Credit(production=production, agent=agent, role=relator("act"), **part)
    write(save=[TextUsed(production=production, text=text), agent, credit], user=user)
    publish(drafts_to_publish([production, text]), user=user)


def add_history(user):
    """An edit, a record in the bin, a merge, and two people who were told apart."""
    from catalogue.review.duplicates import tell_apart

    from catalogue.merging import merge
    from catalogue.models import Agent
    from records.writing import write
    from tests.factories import AgentFactory, CreditFactory

    marc = Agent.objects.get(name="Marc Ferrol")
    marc.birth = "1902"
    write(save=[marc], user=user, reason="From the register")
    write(delete=[AgentFactory(name="Gus Tarn", birth="1899", status="published")], user=user)
    twin = AgentFactory(name="Marc Ferol", status="published")
    CreditFactory(agent=twin, production__title="Marée basse")
    merge(duplicate=twin, into=marc, user=user)
    tell_apart(AgentFactory(name="Ana Paz"), AgentFactory(name="Anna Paz"), user=user)
    AgentFactory(name="Léa Toussain")


def add_imports(user):
    from exchange.sheets.mappings import save_mapping
    from exchange.sheets.options import Options

    from exchange import importing

    def sheet(file, title, name, **state):
        data = CAST.format(title=title, name=name).encode()
        return _import("sheet", file, data, user=user, **state)

    sheet("done.csv", "Le Jusant", "Tom Reed")
    sheet("awaiting.csv", "La Vive-Eau", "Ugo Belin", confirmed=False)
    batch = sheet("to-undo.csv", "Le Mascaret", "Eve Sud")
    _queue(importing.take_back, user, pk=batch.pk)
    batch = sheet("to-preview.csv", "Le Ressac", "Luc Pic", confirmed=False)
    _queue(importing.preview, user, pk=batch.pk)
    batch = sheet("to-confirm.csv", "La Houle", "Zoé Roy", confirmed=False)
    seen = {"fingerprint": batch.report["fingerprint"], "skip_invalid": False}
    _queue(importing.confirm, user, pk=batch.pk, **seen)
    options = Options(targets={"1": "production", "2": "name"})
    save_mapping(name="Old register", headers=["Zork", "Quux"], options=options)


def queue_other_jobs(user):
    from catalogue.review.duplicates import QUEUED, search
    from vocab.loading.loads import load_upload

    from didascalia.backups.downloads import prepare_download
    from programmes.ocr import read_scans
    from tests.factories import ProgrammeFactory
    from tests.programmes.files import scan, with_pages

    programme = ProgrammeFactory(title="Scanned playbill")
    page = with_pages({"playbill.png": scan("The Winter Harbour")}, programme).pages.get()
    _queue(read_scans, user, page_ids=[page.pk], language="eng")
    _queue(search, user, kind=next(iter(QUEUED)))
    terms = ContentFile(b"id,label_en\nhttps://terms.example.org/kite,kite opera\n")
    _queue(load_upload, user, stored_as=default_storage.save("vocabularies/upload", terms))
    _queue(prepare_download, user)


def _import(key, name, data, *, user, confirmed=True):
    from exchange import importing
    from exchange.importers import Upload

    uploads = [Upload(name, data)]
    batch = importing.new_import(key, uploads, user=user)
    plan = importing.make_plan(batch, uploads)
    if confirmed:
        importing.apply_plan(batch, plan, user=user, skip_invalid=False, uploads=uploads)
    else:
        importing.store(batch, uploads)
    return batch


def _queue(function, user, **arguments):
    from records.jobs import start_job

    start_job(function, user=user, title=function.__name__, next_url="/admin/", **arguments)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        django.setup()
        globals()[sys.argv[1]](Path(sys.argv[2]))
    else:
        main()
