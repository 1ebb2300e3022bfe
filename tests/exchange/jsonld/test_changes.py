import re

import pytest

from catalogue.publishing import publish, withdraw
from records.undoing import undo
from records.writing import write
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import last
from tests.factories import (
    AgentFactory,
    CreditFactory,
    PassageFactory,
    ProductionFactory,
    ProgrammeFactory,
    ShowFactory,
)


@pytest.fixture
def news(client, db):
    """What the feed has said since it was last asked, by id."""
    seen = []

    def read():
        items = client.get("/changes?page=1").json()["orderedItems"][len(seen) :]
        seen.extend(items)
        return {last(item["object"]): item["type"] for item in items}

    return read


def test_the_feed_is_a_change_discovery_collection(client, db):
    agent = AgentFactory(status="published", kind="group")

    feed = client.get("/changes").json()
    page = client.get(feed["last"]["id"].removeprefix(BASE)).json()
    [item] = page["orderedItems"]

    assert feed["@context"] == page["@context"] == "http://iiif.io/api/discovery/1/context.json"
    assert (feed["type"], feed["totalItems"]) == ("OrderedCollection", 1)
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", item.pop("endTime"))
    assert item == {
        "type": "Create",
        "object": {"id": f"{BASE}/agents/{agent.pk}", "type": "Group"},
    }


def test_nothing_is_said_of_what_was_never_public(news):
    agent = AgentFactory()
    agent.name = "Renamed"
    agent.save()
    agent.delete()
    ProgrammeFactory(status="published", access="staff").delete()

    assert news() == {}


def test_a_production_comes_changes_and_goes_with_its_set_and_shows(news):
    show = ShowFactory()
    production = show.production
    family = [production.pk, show.set_id, show.pk]

    publish([production], user=None)
    assert news() == dict.fromkeys(family, "Create")
    CreditFactory(production=production)
    assert news() == dict.fromkeys(family, "Update")
    deletion = write(delete=[show], user=None)
    assert news() == {**dict.fromkeys(family, "Update"), show.pk: "Delete"}
    undo(deletion, user=None)
    assert news()[show.pk] == "Create"
    withdraw([production], user=None)
    assert news() == dict.fromkeys(family, "Delete")


def test_a_deletion_is_told(news):
    agent = AgentFactory(status="published")
    news()

    agent.delete()

    assert news() == {agent.pk: "Delete"}


def test_withdrawing_or_renaming_a_person_updates_the_public_records_that_credit_them(news):
    agent = AgentFactory(status="published")
    public = CreditFactory(agent=agent, production=ProductionFactory(status="published")).production
    CreditFactory(agent=agent)
    news()

    agent.name = "Renamed"
    agent.save()
    assert news() == {agent.pk: "Update", public.pk: "Update"}
    withdraw([agent], user=None)
    assert news() == {agent.pk: "Delete", public.pk: "Update"}


def test_closing_a_programme_deletes_its_passages(news):
    passage = PassageFactory(programme=ProgrammeFactory(status="published", access="open"))
    news()

    passage.programme.access = "description"
    passage.programme.save()

    assert news() == {passage.programme_id: "Update", passage.pk: "Delete"}
