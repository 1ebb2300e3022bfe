from exchange.jsonld.server import lists
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import codes
from tests.factories import AgentFactory


def follow(client, link):
    return client.get(link.get("href", link.get("id")).removeprefix(BASE)).json()


def links_of(client, row):
    return client.get(f"/{row.collection}/{row.pk}?profile=linked-art").json()["_links"]


def test_a_record_names_its_versions_and_links_to_no_empty_list(client, db, settings):
    settings.DIDASCALIA_DATA_LICENCE_URL = "https://licences.example.net/open"
    agent = AgentFactory(status="published")

    links = links_of(client, agent)

    assert links["self"] == {"href": f"{BASE}/agents/{agent.pk}"}
    assert links["license"] == {"href": "https://licences.example.net/open"}
    assert links["curies"][0]["href"] == "https://linked.art/api/rels/1/{rel}"
    assert {key: link["name"] for key, link in links.items() if key.startswith("la:")} == {
        "la:modelVersion": "v1.0",
        "la:apiVersion": "v1.0",
    }


def test_each_link_leads_to_the_records_that_refer_to_one(client, full_catalogue):
    cases = [
        ("marc", "activityCarriedOutByAgent", "production piece"),
        ("lea", "activityCarriedOutByAgent", "production"),
        ("odile", "workCreatedByAgent", "work"),
        ("festival", "activityPartOfActivity", "production bill piece"),
        ("season", "activityPartOfActivity", "production elsewhere"),
        ("production", "activityPartOfActivity", "show late_show cancelled"),
        ("bill", "activityPartOfActivity", "piece"),
        ("matinees", "entityMemberOfSet", "cancelled"),
        ("hall", "activityTookPlaceAtPlace", "production"),
        ("yard", "activityTookPlaceAtPlace", "late_show"),
        ("city", "placePartOfPlace", "hall"),
        ("programme", "objectPartOfObject", "cover page"),
    ]
    for of, name, expected in cases:
        page = follow(client, links_of(client, getattr(full_catalogue, of))[f"la:{name}"])
        assert codes(page["orderedItems"]) == [
            getattr(full_catalogue, key).pk for key in expected.split()
        ]


def test_pages_follow_each_other_across_kinds_of_record(client, full_catalogue, monkeypatch):
    monkeypatch.setattr(lists, "PAGE_SIZE", 3)
    full_catalogue.piece.parent = full_catalogue.production
    full_catalogue.piece.save()

    first = follow(client, links_of(client, full_catalogue.production)["la:activityPartOfActivity"])
    second = follow(client, first["next"])

    assert codes(first["orderedItems"]) == [
        full_catalogue.piece.pk,
        full_catalogue.show.pk,
        full_catalogue.late_show.pk,
    ]
    assert (codes(second["orderedItems"]), second["startIndex"]) == (
        [full_catalogue.cancelled.pk],
        3,
    )
    assert ("prev" in first, "next" in second, second["prev"]["id"]) == (False, False, first["id"])
    assert follow(client, first["partOf"]) == {
        "@context": "https://linked.art/ns/v1/search.json",
        "id": first["partOf"]["id"],
        "type": "OrderedCollection",
        "totalItems": 4,
        "first": {"id": first["id"], "type": "OrderedCollectionPage"},
        "last": {"id": second["id"], "type": "OrderedCollectionPage"},
    }
    for page in ("0", "3", "two", "9" * 30):
        assert "error" in follow(client, {"id": f"{first['partOf']['id']}?page={page}"})


def test_drafts_are_neither_listed_nor_counted_nor_hinted_at(client, client_as, full_catalogue):
    full_catalogue.production.status = "draft"
    full_catalogue.production.save()

    page = follow(client, links_of(client, full_catalogue.marc)["la:activityCarriedOutByAgent"])

    assert (codes(page["orderedItems"]), page["partOf"]["totalItems"]) == (
        [full_catalogue.piece.pk],
        1,
    )
    assert "la:activityTookPlaceAtPlace" not in links_of(client, full_catalogue.yard)
    assert "la:activityTookPlaceAtPlace" in links_of(client_as("editor"), full_catalogue.yard)
