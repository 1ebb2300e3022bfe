"""The change feed and the search index come through the migrations that concern them."""

import hashlib
import json
import sqlite3
import zipfile
from contextlib import closing

FILL = """
from tests.factories import ProductionFactory, TextFactory
production = ProductionFactory(title="Tide", status="published")
Basis.objects.create(work=production.work, text=TextFactory(title="Ballad"), kind="inspiration")
"""
FEED = """
from exchange.models import ChangeFeedEntry
print(list(ChangeFeedEntry.objects.order_by("pk").values_list()))
"""
OUTDATE_THE_INDEX = "SearchEntry.objects.update(card={'title': 'Outdated'})"
INDEX = "print(sorted(entry.card['title'] for entry in SearchEntry.objects.all()))"


def test_a_backup_of_the_first_release_restores_with_its_feed(install, tmp_path):
    old, new = install(sqlite=True), install()
    old.run("migrate")
    old.python(FILL)
    feed = old.python(FEED)
    old.run("migrate", "exchange", "0001")
    with closing(sqlite3.connect(old.home / "catalogue.db")) as database:
        [(count,)] = database.execute("SELECT count(*) FROM exchange_announcement")
        database.execute("VACUUM INTO ?", [str(tmp_path / "catalogue.db")])
    content = (tmp_path / "catalogue.db").read_bytes()
    manifest = {"format": 1, "sha256": {"catalogue.db": hashlib.sha256(content).hexdigest()}}
    with zipfile.ZipFile(tmp_path / "backup.zip", "w") as archive:
        archive.writestr("catalogue.db", content)
        archive.writestr("manifest.json", json.dumps(manifest))

    new.run("restore", tmp_path / "backup.zip")

    assert (new.python(FEED), feed.count("datetime.datetime(")) == (feed, count)
    new.python("Agent(name='New', status='published').save()")
    assert new.python(FEED).count("Create") == feed.count("Create") + 1 == 4


def test_an_upgrade_indexes_again_a_production_that_was_found_by_its_inspiration(install):
    old = install()
    old.run("migrate")
    old.python(f"{FILL}\n{OUTDATE_THE_INDEX}")
    old.run("migrate", "catalogue", "0004")

    old.run("migrate")

    assert old.python(INDEX) == "['Ballad', 'Tide', 'Tide']"
