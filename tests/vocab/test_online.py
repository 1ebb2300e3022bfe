import pytest
from pyoxigraph import Store

from tests.vocab.mock_server import bindings
from vocab import online
from vocab.models import Term
from vocab.uris import AAT

pytestmark = pytest.mark.django_db

KITES = {"s": AAT + "399000001", "name": "kite shows (events)", "french": "cerfs-volants (fête)"}


def look_up(client, source, text, **params):
    return client.get(f"/admin/pickers/{source}/", {"q": text, "online": 1, **params}).json()


def test_typing_offers_a_look_up_and_makes_none(stand_in, editor_client):
    reply = editor_client.get("/admin/pickers/genre/", {"q": "kite"}).json()
    assert reply["online"] == "Look “kite” up online, in Getty’s AAT"
    assert stand_in.asked == []


def test_the_setting_turns_every_look_up_off(stand_in, editor_client, settings):
    settings.DIDASCALIA_ONLINE_LOOKUP = False
    assert [look_up(editor_client, name, "kite")["online"] for name in ("genre", "authority")] == [
        "",
        "",
    ]
    assert editor_client.post("/admin/vocabularies/aat/399000001/").json()["results"] == []
    assert stand_in.asked == []


def test_a_concept_found_online_is_added_once_and_then_found_offline(stand_in, client_as):
    stand_in.replies["getty"] = [bindings(KITES)]
    client = client_as("cataloguer")
    [found] = look_up(client, "genre", "kite")["results"]
    assert not Term.objects.filter(code="399000001").exists()

    first, second = (client.post(found["adopt"]).json()["results"] for _press in range(2))

    term = Term.objects.get(code="399000001")
    assert first[0]["id"] == second[0]["id"] == term.pk
    values = (term.label_en, term.qualifier, term.label_fr, term.shortlists)
    assert values == ("kite shows", "events", "cerfs-volants", "genre")
    assert client.get("/admin/pickers/genre/?q=cerf").json()["results"][0]["id"] == term.pk


def test_a_reader_cannot_add_a_term(stand_in, client_as):
    stand_in.replies["getty"] = [bindings(KITES)]
    assert client_as("reader").post("/admin/vocabularies/aat/399000001/").status_code == 403
    assert not Term.objects.filter(code="399000001").exists()


def test_a_replaced_number_leads_to_its_successor(stand_in):
    stand_in.replies["getty"] = [bindings({"replacedBy": KITES["s"]}), bindings(KITES)]
    assert online.describe_aat("399000009").uri == KITES["s"]


def test_an_unknown_number_is_a_row_without_a_name(stand_in):
    stand_in.replies["getty"] = [bindings({"s": AAT + "399000009"})]
    assert online.describe_aat("399000009") is None


def test_queries_are_valid_sparql_whatever_is_typed(stand_in):
    online.search_aat('Théâtre" } \\ AND (rue*')
    online.search_ulan("d'Arc")
    online.describe_aat("399000001")
    prefixes = {
        name: f"urn:{name}:"
        for name in ("skos", "luc", "gvp", "xl", "dcterms", "aat", "foaf", "schema")
    }
    for request in stand_in.asked:
        Store().query(request["query"], prefixes=prefixes)
    assert 'luc:term "théâtre AND and AND (rue OR rue*)"' in stand_in.asked[0]["query"]


@pytest.mark.parametrize(
    "reply",
    [(503, b"Service temporarily degraded"), b"<html>", {"error": {"code": "maxlag"}}, [], None],
)
@pytest.mark.parametrize(("source", "service"), [("genre", "Getty"), ("authority", "Wikidata")])
def test_a_service_that_is_down_gives_a_plain_message(
    stand_in, editor_client, monkeypatch, reply, source, service
):
    monkeypatch.setattr(online, "TIMEOUT", 0.2)
    stand_in.replies = {"getty": [reply], "wikidata": [reply]}
    assert look_up(editor_client, source, "kite")["message"].startswith(
        f"{service} is not answering."
    )


def test_a_name_is_looked_up_in_wikidata_and_ulan(stand_in, editor_client):
    ulan = "http://vocab.getty.edu/ulan/599000001"
    stand_in.replies = {
        "wikidata": [
            {"search": [{"id": "Q9", "label": "Ida Brun", "description": "dancer"}, {"id": "Q8"}]}
        ],
        "getty": [bindings({"s": ulan, "name": "Brun, Ida", "hint": "Danish, born 1901"})],
    }
    results = look_up(editor_client, "authority", "Ida Brun", ulan=1)["results"]
    assert [(result["label"], result["text"], result["detail"]) for result in results] == [
        ("Ida Brun", "http://www.wikidata.org/entity/Q9", "dancer"),
        ("Q8", "http://www.wikidata.org/entity/Q8", ""),
        ("Brun, Ida", ulan, "Danish, born 1901"),
    ]
    assert stand_in.asked[0]["User-Agent"] == "Didascalia (http://archive.example.org)"


def test_the_services_recorded_replies_are_read(stand_in, reference):
    def recorded(*names):
        return [(reference / "reference/services" / name).read_bytes() for name in names]

    stand_in.replies = {
        "getty": recorded("getty-sparql-search.json", "getty-sparql-error.json"),
        "wikidata": recorded("wikidata-search.json", "wikidata-empty.json", "wikidata-error.json"),
    }
    assert online.search_aat("photo")[0] == online.OnlineResult(AAT + "300053264", "photocopying")
    assert online.search_wikidata("abc")[0].label == "American Broadcasting Company"
    assert online.search_wikidata("abc") == []
    for search in (online.search_aat, online.search_wikidata):
        with pytest.raises(online.LookupUnavailable):
            search("abc")
