"""The ways round the 1.0 schemas."""

import pytest

from tests.exchange.jsonld.helpers import Graph, assigned, codes, labels, last, said

LITERAL, CHARACTER = "300456607", "300410267"


@pytest.fixture
def graph(full_catalogue):
    return Graph(full_catalogue.festival, "linked-art")


def test_a_credit_is_an_assignment(graph, full_catalogue):
    node = graph[full_catalogue.production]
    director, actor = node["attributed_by"][:2]

    assert codes(node["carried_out_by"]) == [
        row.pk
        for row in (
            full_catalogue.odile,
            full_catalogue.marc,
            full_catalogue.anna,
            full_catalogue.noe,
            full_catalogue.fund,
        )
    ]
    assert (actor["assigned_property"], labels(actor["assigned"])) == (
        "carried_out_by",
        ["Marc Ferrol"],
    )
    assert codes(actor["classified_as"]) == ["act"]
    assert list(said(actor).items())[:2] == [(LITERAL, "avec"), (CHARACTER, "Henry")]
    assert codes(director["used_specific_object"]) == [full_catalogue.page.pk]


def test_an_absent_performer_did_not_carry_out_the_show(graph, full_catalogue):
    node = graph[full_catalogue.show]

    assert labels(node["carried_out_by"]) == ["Léa Toussin", "Anna Lenz", "Odile Varnet"]
    assert "assigned_property" not in assigned(node, "absence")[0]


def test_a_price_is_a_dimension_or_without_an_amount_a_statement(graph, full_catalogue):
    node = graph[full_catalogue.set]
    full, _ranged, free = node["dimension"]

    assert (full["value"], last(full["unit"])) == (30, "300411996")
    assert said(full, "identified_by") == {LITERAL: "Tarif plein", "printed-price": "30 €"}
    assert codes(full["assigned_by"][0]["used_specific_object"]) == [full_catalogue.page.pk]
    assert (free["value"], last(free["unit"])) == (0, "unknown-currency")
    assert said(node)["300417247 300411996"] == "au chapeau"
    assert node["members_exemplified_by"][0]["timespan"]["duration"]["value"] == 300


def test_a_piece_is_part_of_its_bill_and_still_names_its_festival(graph, full_catalogue):
    piece = graph[full_catalogue.piece]

    assert last(piece["part_of"]) == full_catalogue.bill.pk
    assert last(graph[full_catalogue.bill]["part_of"]) == full_catalogue.festival.pk
    assert codes(assigned(piece, "main-festival")[0]["assigned"]) == [full_catalogue.festival.pk]


def test_an_adaptation_is_marked_on_the_work_alone(graph, full_catalogue):
    work = graph[full_catalogue.work]

    assert "classified_as" not in work["created_by"]["influenced_by"][0]
    assert codes(assigned(work, "300410356")[0]["assigned"]) == [full_catalogue.novel.pk]
    assert codes(work["created_by"]["part"][0]["classified_as"]) == ["drt"]


def test_people_groups_and_places_have_their_dates_and_positions(graph, full_catalogue):
    assert said(graph[full_catalogue.ida]["died"]["timespan"], "identified_by") == {"edtf": "1931~"}
    assert (
        graph[full_catalogue.fund]["formed_by"]["timespan"]["begin_of_the_begin"]
        == "1920-01-01T00:00:00Z"
    )
    assert said(graph[full_catalogue.fund])[LITERAL] == "before the war"
    assert graph[full_catalogue.hall]["defined_by"] == "POINT(4.8075 43.95)"
