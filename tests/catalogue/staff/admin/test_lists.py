import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.models import Agent, Identifier, Name, Venue
from catalogue.staff.admin.home import BROWSED
from records.writing import write
from tests import factories
from tests.catalogue.staff.admin.helpers import listed, page_of, texts
from tests.exchange.jsonld.helpers import last

PEOPLE, PRODUCTIONS = "/admin/catalogue/agent/", "/admin/catalogue/production/"


def add_one_of_each():
    production = factories.ProductionFactory(festival=factories.FestivalFactory(), start="1988")
    Venue(
        production=production, place=factories.PlaceFactory(parent=factories.PlaceFactory())
    ).save()
    factories.CreditFactory(production=None, work=production.work)
    factories.CreditFactory(production=None, text=factories.TextFactory())
    factories.DocumentFactory(show=factories.ShowFactory(production=production))
    factories.ProgrammeFactory()


def test_lists_and_the_home_page_take_a_fixed_number_of_queries(editor_client):
    def count(url):
        with CaptureQueriesContext(connection) as queries:
            editor_client.get(url)
        return len(queries)

    urls = ["/admin/", *(page_of(model, "changelist") for model in BROWSED)]
    add_one_of_each()
    few = [count(url) for url in urls]
    add_one_of_each()
    add_one_of_each()

    assert [count(url) for url in urls] == few


@pytest.mark.parametrize("typed", ["lukasz boeuf", "BŒUF Łuk", "le grand", "P-17"])
def test_search_is_blind_to_accents_and_knows_other_names_and_numbers(editor_client, typed):
    agent = factories.AgentFactory(name="Łukasz Bœuf")
    write(
        save=[Name(agent=agent, name="Le Grand Luc"), Identifier(agent=agent, value="P-17")],
        user=None,
    )
    factories.AgentFactory(name="Anne Morel")

    assert listed(editor_client.get(PEOPLE, {"q": typed})) == ["Łukasz Bœuf"]


def test_productions_are_filtered_by_festival_and_decade(editor_client):
    festival = factories.FestivalFactory()
    factories.ProductionFactory(title="Old", start="1951", festival=festival)
    factories.ProductionFactory(title="New", start="1988")

    assert listed(editor_client.get(PRODUCTIONS, {"festival": festival.pk})) == ["Old"]
    assert listed(editor_client.get(PRODUCTIONS, {"festival": festival.pk, "q": "new"})) == []
    assert listed(editor_client.get(PRODUCTIONS, {"decade": "198"})) == ["New"]


def test_a_long_list_is_counted_only_a_little_way_ahead(editor_client):
    write(save=[Agent(name=f"Player {n}") for n in range(1010)], user=None)

    first, final = (editor_client.get(PEOPLE, {"p": n}) for n in (1, 21))

    assert texts(first, "//*[@class='pager']/span[1]") == ["1–50 of 1000+"]
    assert texts(final, "//*[@class='pager']/span[1]") == ["1001–1010 of 1010"]


def test_an_empty_list_says_what_to_do_next(editor_client):
    assert texts(editor_client.get(PRODUCTIONS), "//*[@class='empty']/a") == ["New production"]
    assert "Nothing matches" in editor_client.get(PRODUCTIONS, {"q": "salt"}).text


def test_the_selected_records_are_deleted_after_a_confirmation(editor_client):
    doomed, kept = factories.AgentFactory.create_batch(2)
    selection = {"action": "delete_selected", "_selected_action": doomed.pk}

    editor_client.post(PEOPLE, selection)
    assert Agent.objects.count() == 2
    editor_client.post(PEOPLE, {**selection, "sure": ""})

    assert Agent.objects.get() == kept


def test_the_selected_productions_are_downloaded(editor_client):
    chosen, other = factories.ProductionFactory.create_batch(2)
    selection = {"action": "export_lapa", "_selected_action": chosen.pk}

    graph = json.loads(editor_client.post(PRODUCTIONS, selection).getvalue())["@graph"]

    assert {chosen.pk, other.pk} & {last(node) for node in graph} == {chosen.pk}
