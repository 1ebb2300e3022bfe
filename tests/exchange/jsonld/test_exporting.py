import json
import threading

import pytest
from django.core.management import CommandError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from catalogue.models import Agent, Production
from exchange.jsonld.write import graphs
from exchange.jsonld.write.facts import selection
from exchange.jsonld.write.profiles import PROFILES
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import Graph, exported, last
from tests.factories import (
    AgentFactory,
    CreditFactory,
    FestivalFactory,
    ProductionFactory,
    ShowFactory,
)


def test_a_festivals_graph_begins_with_it_and_only_names_other_productions(full_catalogue):
    stranger = AgentFactory()

    graph = Graph(full_catalogue.festival)

    assert next(iter(graph)) == full_catalogue.festival.pk
    assert graph[full_catalogue.elsewhere] == {
        "id": f"{BASE}/productions/{full_catalogue.elsewhere.pk}",
        "type": "Activity",
        "_label": "Ailleurs, Saison 2023-2024",
    }
    assert {
        full_catalogue.libretto.pk,
        full_catalogue.review.pk,
        full_catalogue.city.pk,
        "show",
    } <= graph.keys()
    assert stranger.pk not in graph
    assert stranger.pk in Graph()


@pytest.mark.parametrize("profile", PROFILES)
def test_the_same_data_gives_the_same_bytes_in_any_language(full_catalogue, profile):
    first = exported(full_catalogue.festival, profile)
    full_catalogue.production.save()

    with translation.override("fr"):
        assert exported(full_catalogue.festival, profile) == first


def test_the_size_of_a_batch_changes_no_record(full_catalogue, monkeypatch):
    whole = Graph(full_catalogue.festival)
    monkeypatch.setattr(selection, "BATCH_SIZES", dict.fromkeys(selection.BATCH_SIZES, 1))

    assert Graph(full_catalogue.festival) == whole


def test_a_batch_takes_as_many_queries_however_full_it_is(db):
    festival = FestivalFactory()

    def queries_after_adding(productions):
        for production in ProductionFactory.create_batch(productions, festival=festival):
            CreditFactory.create_batch(productions, production=production)
            ShowFactory(production=production)
        with CaptureQueriesContext(connection) as queries:
            exported(festival)
        return len(queries)

    assert queries_after_adding(1) == queries_after_adding(4)


@pytest.mark.django_db(transaction=True)
def test_an_export_under_way_holds_up_no_writer_and_does_not_see_what_they_write(monkeypatch):
    monkeypatch.setattr(graphs, "CHUNK_BYTES", 1)
    agent = CreditFactory(agent__name="Before").agent

    def rename():
        agent.name = "After"
        agent.save()
        connection.close()

    chunks = graphs.export_graph([Production.objects.all()], public=False)
    beginning = next(chunks)
    (writer := threading.Thread(target=rename)).start()
    writer.join(20)
    assert not writer.is_alive()
    text = beginning + b"".join(chunks)

    assert (b"Before" in text, b"After" in text) == (True, False)
    assert Agent.objects.get().name == "After"


def test_the_command_finds_a_festival_by_name_and_writes_a_file(full_catalogue, run, tmp_path):
    target = tmp_path / "rives.json"

    streams = run(
        "export_jsonld", "--festival", "festival des rives 2024", "--profile=frbroo", "-o", target
    )

    assert streams == ("", "")
    assert target.read_bytes() == exported(full_catalogue.festival, "frbroo")


def test_the_command_writes_one_record_as_one_object(full_catalogue, run):
    out, _err = run(
        "export_jsonld",
        "--record",
        f"{BASE}/shows/{full_catalogue.show.pk}",
        "--profile=linked-art",
    )

    assert json.loads(out) == {
        "@context": "https://linked.art/ns/v1/linked-art.json",
        **Graph(None, "linked-art")[full_catalogue.show],
    }


def test_the_command_sees_drafts_unless_told_not_to(run):
    draft = AgentFactory()

    def ids(*flags):
        return [last(node) for node in json.loads(run("export_jsonld", *flags)[0])["@graph"]]

    assert (draft.pk in ids(), draft.pk in ids("--published")) == (True, False)


def test_the_command_says_that_loopback_uris_are_provisional(run, settings):
    settings.DIDASCALIA_BASE_URL = "http://127.0.0.1:8000"

    out, err = run("export_jsonld")

    assert "provisional" in err
    assert "@graph" in json.loads(out)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--festival", "Nowhere"], "No festival is called “Nowhere”"),
        (["--festival", ""], "No festival is called"),
        (["--record", "42"], "No record has the id “42”"),
        (["--festival", "{id}", "--published"], "“Brouillon” is not public"),
        (["--record", "{id}", "--published"], "“Brouillon” is not public"),
    ],
)
def test_a_refusal_leaves_no_file(run, tmp_path, flags, words):
    draft = FestivalFactory(name="Brouillon")

    with pytest.raises(CommandError, match=words):
        run(
            "export_jsonld",
            *(flag.format(id=draft.pk) for flag in flags),
            "-o",
            tmp_path / "x.json",
        )

    assert list(tmp_path.glob("*x.json*")) == []
