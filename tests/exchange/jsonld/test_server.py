import json

import pytest

from catalogue.models import Production
from records.models import Redirect
from records.writing import write
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import exported, last
from tests.factories import AgentFactory, CreditFactory, ProductionFactory
from vocab.models import Term

LINKED_ART = 'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"'
FRBROO = 'application/ld+json;profile="http://iflastandards.info/ns/fr/frbr/frbroo/"'
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"


@pytest.fixture
def path(db):
    production = ProductionFactory(title="Marée", status="published")
    CreditFactory(production=production, agent__status="published")
    return production.get_absolute_url()


@pytest.mark.parametrize(
    ("ending", "accept", "media_type", "credits_at"),
    [
        ("", "", "application/ld+json", "produced_by"),
        ("", "*/*", "application/ld+json", "produced_by"),
        ("", "application/json", "application/ld+json", "produced_by"),
        ("", "text/html;q=0.5, application/ld+json", "application/ld+json", "produced_by"),
        (".json", BROWSER, "application/ld+json", "produced_by"),
        (".json", "text/html", "application/ld+json", "produced_by"),
        ("", LINKED_ART, LINKED_ART, "carried_out_by"),
        ("", f"application/ld+json, {LINKED_ART}", LINKED_ART, "carried_out_by"),
        (".json", LINKED_ART.replace('"', "'"), LINKED_ART, "carried_out_by"),
        ("?profile=linked-art", BROWSER, LINKED_ART, "carried_out_by"),
        ("?profile=lapa", LINKED_ART, "application/ld+json", "produced_by"),
        (".json?profile=frbroo", "", FRBROO, "crm:P14_carried_out_by"),
    ],
)
def test_a_uri_answers_in_the_profile_asked_for(
    client, path, ending, accept, media_type, credits_at
):
    response = client.get(path + ending, headers={"Accept": accept})

    assert response["Content-Type"] == media_type
    assert response.json()["id"] == BASE + path
    assert credits_at in response.json()
    assert {"Accept", "Cookie"} <= set(response["Vary"].split(", "))


def test_a_browser_is_given_a_page_that_links_to_the_data(client, path):
    response = client.get(path, headers={"Accept": BROWSER})

    assert response["Content-Type"].startswith("text/html")
    assert response["Link"].startswith(f'<{BASE}{path}>; rel="describedby"')


@pytest.mark.parametrize(
    ("method", "ending", "accept", "status", "words"),
    [
        ("get", "?profile=marc", "*/*", 400, "lapa, linked-art, frbroo"),
        ("get", "", "text/turtle", 406, "application/ld+json"),
        ("post", "", "*/*", 405, "Use GET"),
        ("get", "x", "*/*", 404, "nothing at this address"),
        ("get", "/lists/unheardOf", "*/*", 404, "nothing at this address"),
    ],
)
def test_errors_are_json_and_open_to_any_origin(
    client, path, method, ending, accept, status, words
):
    response = getattr(client, method)(path + ending, headers={"Accept": accept})

    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (status, "*")
    assert words in response.json()["error"]


def test_options_names_the_methods_and_allows_no_credentials(client, path):
    response = client.options(path, headers={"Origin": "https://viewer.example.net"})

    assert response["Allow"] == response["Access-Control-Allow-Methods"] == "GET, HEAD, OPTIONS"
    assert response["Access-Control-Allow-Origin"] == "*"
    assert "Accept" in response["Access-Control-Allow-Headers"]
    assert "Access-Control-Allow-Credentials" not in response


def test_head_has_the_headers_of_get(client, path):
    head, get = client.head(path), client.get(path)

    assert (dict(head.headers), head.content) == (dict(get.headers), b"")


def test_an_etag_holds_until_the_record_or_the_profile_changes(client, path):
    known = {"If-None-Match": client.get(path)["ETag"]}

    again = client.get(path, headers=known)
    other_profile = client.get(f"{path}?profile=linked-art", headers=known)
    CreditFactory(production=Production.objects.get(), agent__status="published")

    assert (again.status_code, again["Access-Control-Allow-Origin"]) == (304, "*")
    assert other_profile.status_code == client.get(path, headers=known).status_code == 200


def test_a_draft_is_for_staff_alone_and_neither_cached_nor_shared(client_as, client):
    path = ProductionFactory(title="Brouillon").get_absolute_url()
    never = client.get("/productions/aaaaaaaaaaaaaaaa")

    stranger, staff = client.get(path), client_as("editor").get(path)

    assert (stranger.status_code, stranger.content) == (404, never.content)
    assert staff.json()["_label"] == "Brouillon"
    assert {"private", "no-store"} <= set(staff["Cache-Control"].split(", "))
    assert not [name for name in staff.headers if name.startswith("Access-Control")]


def test_a_twice_merged_address_redirects_to_the_last_in_the_same_form(client, db):
    first, second, kept = AgentFactory.create_batch(3, status="published")
    for old, new in ((first, second), (second, kept)):
        write(save=[Redirect(old_id=old.pk, new_id=new.pk)], delete=[old], user=None)

    response = client.get(f"/agents/{first.pk}.json?profile=linked-art")

    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (301, "*")
    assert response["Location"] == f"/agents/{kept.pk}.json?profile=linked-art"


@pytest.mark.parametrize(
    ("accept", "media_type"), [(BROWSER, "text/html"), ("", "application/json")]
)
def test_a_deleted_record_is_gone(client, db, accept, media_type):
    agent = AgentFactory(status="published")
    agent.delete()

    response = client.get(agent.get_absolute_url(), headers={"Accept": accept})

    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (410, "*")
    assert response["Content-Type"].startswith(media_type)


@pytest.mark.parametrize("profile", ["linked-art", "frbroo"])
def test_every_record_of_a_graph_is_what_its_uri_gives(client, full_catalogue, profile):
    for node in json.loads(exported(None, profile, public=True))["@graph"]:
        served = client.get(node["id"].removeprefix(BASE), {"profile": profile}).json()
        assert {k: v for k, v in served.items() if k not in ("@context", "_links")} == node


def test_a_built_in_concept_has_a_page_in_the_readers_language(client, db):
    response = client.get("/concepts/show", headers={"Accept": BROWSER, "Accept-Language": "fr"})

    assert ">représentation</h1>" in response.text
    assert "http://vocab.getty.edu/aat/300069200" in response.text


def test_a_standard_term_has_no_address_of_ours(client, db):
    assert Term.objects.filter(code="drt").exists()
    assert [client.get(f"/concepts/{s}").status_code for s in ("drt", "literal")] == [404, 404]


def test_a_festival_downloads_as_the_graph_that_the_command_writes(client, full_catalogue, run):
    address = f"/festivals/{full_catalogue.festival.pk}/graph.json"
    full_catalogue.piece.status = "draft"
    full_catalogue.piece.save()

    response = client.get(address)
    body = b"".join(response.streaming_content)
    known = {"If-None-Match": response["ETag"]}

    assert (
        body.decode()
        == run("export_jsonld", "--festival", full_catalogue.festival.pk, "--published")[0]
    )
    assert full_catalogue.piece.pk not in [last(node) for node in json.loads(body)["@graph"]]
    assert 'filename="festival-des-rives-2024.lapa.json"' in response["Content-Disposition"]
    assert client.get(address, headers=known).status_code == 304
    AgentFactory()
    assert client.head(address, headers=known).status_code == 200


def test_a_record_takes_as_many_queries_with_many_credits(client, path, django_assert_num_queries):
    with django_assert_num_queries(24, exact=False) as few:
        client.get(path)
    count = len(few)
    CreditFactory.create_batch(20, production=Production.objects.get(), agent__status="published")

    with django_assert_num_queries(count):
        assert len(client.get(path).json()["produced_by"][0]["part"]) == 21
