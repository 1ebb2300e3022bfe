import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from records.models import ChangeSet
from tests.conftest import ROOT
from tests.factories import AgentFactory, relator
from tests.programmes.files import pdf
from vocab.models import Wording

PAGE = "Salle du Sel\n9 juillet à 22h\ndurée 1h30\nTarif 12,50 €\nLumière : Hélène Roy\n"


@pytest.fixture
def read(db, tmp_path):
    def run(data, *options):
        (tmp_path / "in").write_bytes(data)
        call_command("read_programme", tmp_path / "in", "-o", tmp_path / "out", *options)
        return json.loads((tmp_path / "out").read_text("utf-8"))

    return run


def test_the_reading_is_printed_with_each_place(read):
    reading = read(PAGE.encode(), "--year", "2012")
    [credit], [price] = reading.pop("credits"), reading.pop("prices")
    assert reading == {
        "shows": ["2012-07-09T22:00"],
        "duration_minutes": 90,
        "venue": "Salle du Sel",
        "title": None,
        "date": "2012-07-09",
        "tour": [],
        "pieces": [],
    }
    assert (credit["kind"], credit["printed"], credit["roles"]) == ("person", "Lumière", ["lgd"])
    assert PAGE[credit["start"] : credit["end"]] == credit["name"] == "Hélène Roy"
    assert (price["amount"], price["currency"], price["category"]) == ("12.50", "EUR", "Tarif")


@pytest.mark.parametrize(
    "data",
    [
        PAGE.encode("cp1252"),
        PAGE.encode("utf-16"),
        PAGE.encode().decode("cp1252").encode(),
        pdf("Titre", PAGE),
    ],
    ids=["cp1252", "utf-16", "garbled", "pdf"],
)
def test_other_kinds_of_file_give_the_same_reading(read, data):
    reading = read(data, "--year", "2012")
    assert [(c["printed"], c["name"]) for c in reading["credits"]] == [("Lumière", "Hélène Roy")]
    assert reading["shows"] == ["2012-07-09T22:00"]


def test_the_catalogues_wordings_and_names_are_used_and_nothing_is_written(read):
    AgentFactory(name="Zed Oko", kind="group")
    Wording(phrase="oiseleur", language="fr", role=relator("prf")).save()
    written = ChangeSet.objects.count()
    [credit] = read(b"Oiseleur Zed Oko")["credits"]
    assert (credit["name"], credit["kind"], credit["roles"]) == ("Zed Oko", "group", ["prf"])
    assert ChangeSet.objects.count() == written


def test_a_missing_year_is_pointed_out(read, capsys):
    assert read(PAGE.encode())["shows"] == []
    assert "give --year" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"\x89PNG\r\n", [], "damaged"),
        (bytes(range(256)) * 4, [], "not a text file"),
        (b"%PDF-1.4 broken", [], "damaged"),
        (pdf(""), [], "holds no text"),
        (b"Avec Anne Roy", ["--year", "88"], "four figures"),
    ],
)
def test_bad_input_is_refused_with_its_cause(read, tmp_path, data, options, message):
    with pytest.raises(CommandError, match=message):
        read(data, *options)
    assert not (tmp_path / "out").exists()


def test_no_catalogue_is_needed_and_none_is_made(tmp_path):
    (tmp_path / "page.txt").write_text(PAGE, "utf-8")
    settings = {
        "DIDASCALIA_HOME": str(tmp_path / "home"),
        "DJANGO_SETTINGS_MODULE": "didascalia.settings",
    }
    inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    run = subprocess.run(
        [sys.executable, ROOT / "manage.py", "read_programme", tmp_path / "page.txt"],
        env=inherited | settings,
        capture_output=True,
        check=True,
    )
    assert [credit["roles"] for credit in json.loads(run.stdout)["credits"]] == [["lgd"]]
    assert [path.name for path in (tmp_path / "home").iterdir()] == ["secret-key"]
