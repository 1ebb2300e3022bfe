"""Each fact at the cookbook's path."""

from datetime import time

import pytest

from catalogue.models import Classification, Identifier, Venue
from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import AAT, RELATOR, Graph, assigned, codes, labels, last, said
from tests.factories import AgentFactory, PlaceFactory, ProductionFactory, ShowFactory

LITERAL, CHARACTER, NOTE = "300456607", "300410267", "300027200"


@pytest.fixture
def graph(full_catalogue):
    return Graph(full_catalogue.festival)


def credits(node):
    return node["produced_by"][0]["part"]


def test_a_bare_production_says_no_more_than_is_known(db):
    production = ProductionFactory(title="Marée")
    preferred = {"id": AAT + "300404670", "type": "Type", "_label": "preferred terms"}
    work, show_set = production.work_id, production.sets.get().pk

    assert Graph()[production] == {
        "id": f"{BASE}/productions/{production.pk}",
        "type": "Activity",
        "_label": "Marée",
        "classified_as": [{"id": AAT + "300069200", "type": "Type", "_label": "performances"}],
        "identified_by": [{"type": "Name", "classified_as": [preferred], "content": "Marée"}],
        "influenced_by": [
            {"id": f"{BASE}/works/{work}", "type": "PropositionalObject", "_label": "Marée"}
        ],
        "used_specific_object": [
            {"id": f"{BASE}/sets/{show_set}", "type": "Set", "_label": "Shows of Marée"}
        ],
    }


def test_a_production_has_its_genre_venue_dates_and_source(graph, full_catalogue):
    node = graph[full_catalogue.production]
    source = node["attributed_by"][1]

    assert node["_label"] == "Les Heures creuses, Festival des Rives 2024"
    assert codes(node["classified_as"]) == ["300069200", "300417582", full_catalogue.local.code]
    assert said(node["classified_as"][1]) == {LITERAL: "Théâtre"}
    assert said(node)[f"{LITERAL} 300417582"] == "Théâtre"
    assert said(node)[f"{LITERAL} genre"] == "Indiscipline"
    assert (said(node)["premiere-status"], said(node)["surtitles"]) == ("world", "English")
    assert codes(node["part_of"]) == [full_catalogue.festival.pk, full_catalogue.season.pk]
    assert codes(node["took_place_at"][0]["classified_as"]) == ["300121919"]
    assert node["timespan"]["begin_of_the_begin"] == "2024-06-29T00:00:00+02:00"
    assert node["timespan"]["end_of_the_end"] == "2024-07-07T23:59:59+02:00"
    assert source["assigned_property"] == "takes_information_from"
    assert labels(source["assigned"]) == ["Programme de salle, page ii"]
    assert codes(source["identified_by"][0]["classified_as"]) == ["secondary-source"]
    assert said(source) == {"cited-fact": "dates"}
    assert labels(node["attributed_by"][0]["carried_out_by"]) == ["Fondation des Rives"]


def test_role_wording_and_character_are_on_the_person_and_on_the_credit(graph, full_catalogue):
    director, actor, _actress, _extra, assistant, sponsor = credits(
        graph[full_catalogue.production]
    )
    [person] = actor["carried_out_by"]

    assert actor["technique"][0]["id"] == person["classified_as"][0]["id"] == RELATOR + "act"
    assert said(actor, "portrayed") == said(person, "portrayed") == {CHARACTER: "Henry"}
    assert said(person) == {LITERAL: "avec"}
    assert said(actor) == {
        LITERAL: "avec",
        "printed-name": "M. Ferrol",
        "character-description": "the son",
        "group-heading": "La famille",
        NOTE: "en alternance",
        "position": "2",
    }
    assert codes(actor["influenced_by"]) == [full_catalogue.henry.pk]
    assert codes(director["attributed_by"][0]["assigned"]) == [full_catalogue.page.pk]
    assert "technique" not in assistant
    assert (said(assistant)["assists"], *codes(assistant["influenced_by"])) == (
        "Odile Varnet",
        full_catalogue.odile.pk,
    )
    assert sponsor["carried_out_by"][0]["type"] == "Group"


def test_a_work_has_its_creator_year_language_and_adaptation(graph, full_catalogue):
    work = graph[full_catalogue.work]
    [creation] = work["created_by"]

    assert work["_label"] == "Les Heures creuses (Odile Varnet, 2024)"
    assert codes(creation["carried_out_by"][0]["classified_as"]) == ["drt"]
    assert creation["timespan"]["end_of_the_end"] == "2024-12-31T23:59:59Z"
    assert labels(creation["language"]) == ["French"]
    assert codes(work["influenced_by"][0]["classified_as"]) == ["300410356"]
    assert codes(assigned(work, "300410356")[0]["assigned"]) == [full_catalogue.novel.pk]
    assert codes(assigned(work, "restaging")[0]["assigned"]) == [full_catalogue.old_work.pk]
    assert labels(graph[full_catalogue.novel]["created_by"]["carried_out_by"]) == ["Ida Marlowe"]


def test_a_set_has_its_prices_and_duration(graph, full_catalogue):
    node = graph[full_catalogue.set]
    full, ranged, free, hat = node["dimension"]

    assert (full["value"], last(full["currency"])) == (30, "300411996")
    assert said(full) == {LITERAL: "Tarif plein", "printed-price": "30 €"}
    assert (ranged["lower_value_limit"], ranged["upper_value_limit"]) == (7.5, 12)
    assert (free["value"], "value" in hat) == (0, False)
    assert (node["timespan"]["_label"], node["timespan"]["duration"]["value"]) == ("5h", 300)
    assert (said(node), said(graph[full_catalogue.matinees])) == (
        {"intervals": "2"},
        {"intervals": "0"},
    )
    assert codes(node["used_for"]) == [full_catalogue.production.pk]


def test_a_changed_show_carries_that_nights_performers_and_no_crew(graph, full_catalogue):
    node = graph[full_catalogue.show]
    [absence] = assigned(node, "absence")

    assert [
        (c["carried_out_by"][0]["_label"], said(c).get("cast-change")) for c in credits(node)
    ] == [
        ("Léa Toussin", "replaces"),
        ("Anna Lenz", None),
        ("Odile Varnet", "joins"),
    ]
    assert said(credits(node)[0])["replaced-credit"] == "2"
    assert [statement["content"] for statement in node["referred_to_by"]] == [
        "Léa Toussin replaces Marc Ferrol as Henry",
        "Odile Varnet joins the cast",
        "Noé Brach is absent",
    ]
    assert said(absence) == {NOTE: "ill", "cast-change": "absent", "replaced-credit": "4"}
    assert "produced_by" not in graph[full_catalogue.late_show]


def test_a_show_repeats_its_venue_and_duration_unless_it_has_its_own(graph, full_catalogue):
    usual, late = graph[full_catalogue.show], graph[full_catalogue.late_show]

    assert (labels(usual["took_place_at"]), usual["timespan"]["duration"]["value"]) == (
        ["La Halle"],
        300,
    )
    assert (labels(late["took_place_at"]), late["timespan"]["duration"]["value"]) == (
        ["The Yard"],
        90,
    )
    assert late["_label"] == "Les Heures creuses, 30 June 2024 24:00"
    assert late["timespan"]["begin_of_the_begin"] == "2024-07-01T00:00:00+01:00"
    assert codes(graph[full_catalogue.cancelled]["classified_as"]) == ["show", "cancelled-show"]


@pytest.mark.parametrize(
    ("zone", "date", "clock", "begins", "ends"),
    [
        ("", "1961-05-04", None, "1961-05-04T00:00:00Z", "1961-05-04T23:59:59Z"),
        ("Europe/Paris", "1907-03-02", time(20), "1907-03-02T20:00:00+00:09", None),
        ("America/St_Johns", "2024-01-05", time(20), "2024-01-05T20:00:00-03:30", None),
        ("", "192X", time(20), "1920-01-01T00:00:00Z", "1929-12-31T23:59:59Z"),
        ("", "[..1931]", None, None, "1931-12-31T23:59:59Z"),
        ("", "-0457", None, None, None),
        (
            "Asia/Tokyo",
            "9999-12-31",
            time(1),
            "9999-12-31T00:00:00+09:00",
            "9999-12-31T23:59:59+09:00",
        ),
    ],
)
def test_a_shows_time_is_as_precise_as_its_source(db, zone, date, clock, begins, ends):
    show = ShowFactory(date=date, time=clock)
    Venue(
        production=show.production, place=PlaceFactory(parent=PlaceFactory(time_zone=zone))
    ).save()

    timespan = Graph()[show]["timespan"]

    assert (timespan.get("begin_of_the_begin"), timespan.get("end_of_the_end")) == (begins, ends)
    assert said(timespan, "identified_by") == {"edtf": date} | (
        {"billed-time": f"{clock:%H:%M}"} if clock else {}
    )


def test_a_programme_carries_its_passages(graph, full_catalogue):
    biography, _translation = graph[full_catalogue.programme]["carries"]

    assert biography["content"] == "Elle dirige sa troupe depuis 2009."
    assert codes(biography["classified_as"]) == ["300435422"]
    assert codes(biography["about"]) == [full_catalogue.odile.pk, full_catalogue.elsewhere.pk]
    assert codes(graph[full_catalogue.page]["part_of"]) == [full_catalogue.programme.pk]


def test_a_photograph_represents_its_production(graph, full_catalogue):
    file, iiif = graph[full_catalogue.production]["representation"][0]["digitally_shown_by"]

    assert file["access_point"][0]["id"] == f"{BASE}/documents/{full_catalogue.photograph.pk}/file"
    assert (
        iiif["digitally_available_via"][0]["access_point"][0]["id"]
        == full_catalogue.photograph.iiif_image
    )
    assert codes(graph[full_catalogue.photograph]["about"]) == [full_catalogue.production.pk]
    assert labels(graph[full_catalogue.show]["subject_of"]) == ["First night"]


def test_plain_genres_and_venues_need_no_assignment(full_catalogue):
    Classification(
        production=full_catalogue.bill, term=full_catalogue.terms.theatre, printed="Théâtre"
    ).save()
    Venue(production=full_catalogue.bill, place=full_catalogue.hall).save()

    assert "attributed_by" not in Graph()[full_catalogue.bill]


def test_a_link_to_our_own_host_is_not_taken_for_one_of_our_records(db):
    agent = AgentFactory()
    for link in (f"{BASE}/agents/aaaaaaaaaaaaaaaa", "https://people.example.net/7"):
        Identifier(agent=agent, kind="link", value=link).save()

    node = Graph()[agent]

    assert node["equivalent"] == [{"id": "https://people.example.net/7", "type": "Person"}]
    assert said(node, "identified_by")["same-as"] == f"{BASE}/agents/aaaaaaaaaaaaaaaa"
