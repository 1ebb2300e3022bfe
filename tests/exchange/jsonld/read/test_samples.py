"""The cookbook authors' own files, and the examples of each profile."""

import json
import runpy

import pytest

from catalogue.models import Agent, Credit, Document, Production, Show
from programmes.models import Passage
from tests.exchange.jsonld.helpers import BOTH, exported
from tests.exchange.jsonld.read.helpers import imported, told


@pytest.fixture
def report(run, reference):
    return run("import_jsonld", reference / "samples/lapa")[1]


def test_the_samples_import_whole_and_only_once(report, run, reference):
    absalon = Production.objects.get(title="Absalon, Absalon !")
    assert absalon.credits.count() == 78
    assert absalon.credits.values("agent").distinct().count() == 72
    assert absalon.credits.exclude(character="").get().character == "Henry"
    assert not absalon.credits.filter(printed_role="").exists()
    assert (absalon.start, absalon.end, absalon.premiere) == ("2024-06-29", "2024-07-07", "world")
    assert absalon.classifications.get().printed == "Théâtre"
    show_set = absalon.sets.get()
    assert (show_set.duration_minutes, show_set.printed_duration) == (300, "5h")
    prices = [(p.amount, p.currency.tag, p.source.kind) for p in show_set.prices.all()]
    assert prices == [(amount, "EUR", "general") for amount in (30, 25, 10)]
    assert (str(Show.objects.get()), Show.objects.get().set) == ("2024-06-29 16:00", show_set)
    assert show_set.source.passages.count() == 6
    biography = Passage.objects.get(kind__code="300435422")
    assert biography.subjects.get().agent.name == "Séverine Chavrier"
    assert (absalon.work.date, absalon.work.bases.get().kind) == ("2024", "adaptation")
    article = Document.objects.get()
    assert (article.kind, article.work, article.maker.name) == (
        "web_page",
        absalon.work,
        "Tessa Grauman",
    )
    assert article.link.endswith("1503722.html")
    cesare = Production.objects.get(title="Cesare 1950")
    assert (cesare.credits.count(), cesare.credits.exclude(character="").count()) == (16, 11)
    assert Agent.objects.filter(name="Jean-Pierre Bisson").count() == 1
    assert "Cesare1950_B.json, part[0]: This refers to “Festival Avignon IN 1974”" in report
    assert run("import_jsonld", reference / "samples/lapa")[0].endswith("Nothing to change.\n")


@pytest.mark.parametrize("order", [1, -1])
def test_the_samples_can_be_imported_a_file_at_a_time(run, reference, order):
    files = sorted((reference / "samples/lapa/Absalom").iterdir())[::order]
    for file in files:
        run("import_jsonld", file)

    absalon = Production.objects.get()
    assert (absalon.title, absalon.work.title) == ("Absalon, Absalon !",) * 2
    assert (absalon.credits.count(), absalon.shows.count()) == (78, 1)
    assert absalon.sets.get().prices.count() == 3
    assert absalon.festival.start == "2024-06-29"


@pytest.mark.parametrize("profile", BOTH)
def test_the_imported_samples_export_with_no_fault(report, reference, profile):
    check = runpy.run_path(str(reference / "tools/check_jsonld.py"))["check"]

    count, faults = check(
        json.loads(exported(profile=profile)), strict=profile == "linked-art", partial=False
    )

    assert dict(faults) == {}
    assert count > 100


@pytest.mark.parametrize("profile", BOTH)
def test_the_example_of_each_profile_is_understood(db, reference, profile):
    plan = imported((reference / f"design/examples/festival.{profile}.json").read_bytes())

    assert told(plan.warnings) == []
    change = Credit.objects.cast_changes().get()
    assert (change.agent.name, change.replaces.agent.name) == ("Léa Toussin", "Marc Ferrol")
    assert change.source_page.number == "2"
    assert (change.show.place, change.show.duration_minutes) == (None, None)
    assert Production.objects.get().work.credits.get().role.code == "drt"
