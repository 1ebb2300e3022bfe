"""The cookbook's shapes, and the ways in which hands depart from them."""

from decimal import Decimal

import pytest

from catalogue.models import (
    Classification,
    Credit,
    Document,
    Price,
    Production,
    Show,
    ShowSet,
    Work,
)
from programmes.models import Passage, Programme
from tests.exchange.jsonld.read.helpers import (
    aat,
    imported,
    part,
    person,
    production,
    ref,
    relator,
    show,
    titled,
    told,
    wording,
)
from vocab.models import Term

pytestmark = pytest.mark.django_db


def credits():
    rows = Credit.objects.billed()
    return list(rows.values_list("agent__name", "role__code", "printed_role", "character"))


def practicalities(**more):
    return ref("sets/1", "Set", "Brume", used_for=ref("prod/1", "Activity", "Brume"), **more)


def test_role_wording_and_character_are_read_wherever_they_are_put():
    sponsor = {**relator("spn"), "referred_to_by": [wording("Avec le soutien de")]}
    plan = imported(
        production(
            "Brume",
            part("act", person("Zoé Roy", portrayed=[{"content": "Nine"}, {"content": "Maud"}])),
            {"carried_out_by": person("Luc Pic", 2, classified_as=relator("drt"))},
            {"carried_out_by": person("Fonds Sorel", 3, classified_as=[sponsor])},
            {"carried_out_by": person("Ana Lenz", 4, referred_to_by=wording("Lumières"))},
            {"technique": {"_label": "Cerfs-volants"}, "carried_out_by": "Noé Brach"},
            {**part("act", person("Ida Vane", 5)), "portrayed": "Aurèle"},
        )
    )

    assert credits() == [
        ("Zoé Roy", "act", "", "Nine"),
        ("Zoé Roy", "act", "", "Maud"),
        ("Luc Pic", "drt", "", ""),
        ("Fonds Sorel", "spn", "Avec le soutien de", ""),
        ("Ana Lenz", "lgd", "Lumières", ""),
        ("Noé Brach", None, "Cerfs-volants", ""),
        ("Ida Vane", "act", "", "Aurèle"),
    ]
    assert told(plan.warnings) == []


@pytest.mark.parametrize(
    "key", ["carriedOutBy", "Carried out by", "caried_out_by", "carried_out_by "]
)
def test_other_spellings_of_a_key_are_read(key):
    imported(production("Brume", {"technique": relator("drt"), key: person("Luc Pic")}))

    assert credits() == [("Luc Pic", "drt", "", "")]


def test_a_key_that_is_written_twice_loses_nothing():
    imported(
        b'{"type": "Activity", "@id": "https://data.example.net/prod/1", "label": "Brume",'
        b'"carried_out_by": ["Luc Pic"], "carried_out_by": "Ana Lenz"}'
    )

    assert [name for name, *_rest in credits()] == ["Luc Pic", "Ana Lenz"]


def test_what_is_not_understood_is_listed_with_its_file_and_path():
    odd = person("Luc Pic", shoe_size=44)
    plan = imported(**{"in/B.json": [production("Brume", part("act", odd)), {"type": "Comet"}]})

    assert told(plan.warnings) == [
        "B.json, [0].produced_by[0].part[0].carried_out_by[0].shoe_size: "
        "“44” was not understood here, and is left out.",
        "B.json, [1]: “Comet” was not understood here, and is left out.",
    ]


def test_a_wrong_term_id_makes_no_term():
    before = Term.objects.count()
    genres = [aat(300999991, "danse"), aat(300999992, "Brouillage")]

    imported(production(classified_as=[aat(300069200, classified_as=genres)]))

    found = Classification.objects.values_list("term__code", "printed")
    assert list(found) == [("300054144", ""), (None, "Brouillage")]
    assert Term.objects.count() == before


@pytest.mark.parametrize(
    ("span", "date"),
    [
        ({"_label": "1974", "begin_of_the_begin": "1974-01-01T00:00:00Z"}, "1974"),
        ({"begin_of_the_begin": "1974-07-01", "end_of_the_end": "1974-07-31T23:59:59Z"}, "1974-07"),
        ({"begin_of_the_begin": "1974-07-09T00:00:00+02:00"}, "1974-07-09"),
        ({"_label": "vers 1931"}, "1931~"),
    ],
)
def test_a_date_gains_no_precision(span, date):
    imported(titled("works/1", "PropositionalObject", "Brume", produced_by={"timespan": span}))

    assert Work.objects.get().date == date


@pytest.mark.parametrize(
    ("begin", "read"),
    [("1988-07-09T21:30:00Z", "1988-07-09 21:30"), ("1988-07-09T00:00:00Z", "1988-07-09")],
)
def test_a_shows_time_is_local_and_never_an_invented_midnight(begin, read):
    imported(production(), show(begin))

    assert str(Show.objects.get()) == read


def test_a_run_that_ends_before_it_starts_keeps_its_start():
    span = {"begin_of_the_begin": "1988-07-09", "end_of_the_end": "1987-07-12"}

    plan = imported(production(timespan=span))

    assert list(Production.objects.values_list("start", "end")) == [("1988-07-09", "")]
    assert "Last date: “1987-07-12” is left out." in told(plan.warnings)[0]


def test_prices_and_a_duration_in_hours_are_read():
    euros = {"type": "MonetaryAmount", "currency": aat(300425170, "Euros")}
    prices = [
        {**euros, "value": "7,50", "referred_to_by": wording("Jeunes")},
        {**euros, "value": 0},
    ]
    span = {"duration": {"value": 2, "unit": {"_label": "hours"}}}

    imported(production(), practicalities(dimension=prices, timespan=span))

    found = Price.objects.values_list("category", "amount", "currency__tag")
    assert list(found) == [("Jeunes", Decimal("7.5"), "EUR"), ("", 0, "EUR")]
    assert ShowSet.objects.get().duration_minutes == 120


def test_prices_put_on_the_production_go_to_its_set():
    imported(production(dimension={"type": "MonetaryAmount", "value": 12}), show())

    assert Show.objects.get().set.prices.get().amount == 12


def test_a_shows_cast_gives_its_changes():
    def cast(name):
        return part("act", person(name, portrayed="Nine"), person("Luc Pic"))

    performance = show(produced_by={"part": [cast("Ida Vane"), part("mus", person("Noé Brach"))]})

    imported(production("Brume", cast("Zoé Roy")), performance)

    found = Credit.objects.cast_changes().values_list(
        "agent__name", "change", "replaces__agent__name"
    )
    assert list(found) == [("Ida Vane", "replaces", "Zoé Roy"), ("Noé Brach", "joins", None)]


def test_a_programme_in_the_earlier_cookbooks_shape():
    biography = {
        "content": "Luc Pic est né à Sorel.",
        "subject_of": ref("auth/1", "Type", "Person"),
    }
    programme = titled(
        "object/1",
        "HumanMadeObject",
        "x" * 600,
        classified_as=aat(300027221, "Show programme"),
        attributed_by={"carried_out_by": ref("fest", "Group", "Les Rives")},
        carries=[{**biography, "language": {"id": "http://lexvo.org/id/iso639-1/fr"}}],
    )

    plan = imported(
        programme, production("Brume", part("act", person("Zoé Roy"), person("Luc Pic")))
    )

    stored, passage = Programme.objects.get(), Passage.objects.get()
    assert (stored.kind, stored.type, stored.credits.get().agent.kind) == ("show", None, "group")
    assert (passage.language.tag, passage.subjects.get().agent.name) == ("fr", "Luc Pic")
    assert "is cut short at 500 characters" in told(plan.warnings)[0]
    assert imported(programme).is_empty


def test_a_picture_of_a_production_becomes_a_document():
    file = {"access_point": [{"id": "https://images.example.net/1.jpg"}]}
    picture = {"type": "VisualItem", "_label": "Act one", "digitally_shown_by": [file]}

    for _twice in range(2):
        imported(production(representation=[picture]))

    found = Document.objects.values_list("title", "kind", "link", "production__title")
    assert list(found) == [("Act one", "photograph", "https://images.example.net/1.jpg", "Brume")]


def test_of_two_values_for_one_field_the_one_left_out_is_listed():
    credit = part("act", person("Zoé Roy", referred_to_by=wording("avec")))
    halls = [
        ref("auth/9", "Place", "La Halle", classified_as=aat(n)) for n in (300121919, 300008389)
    ]

    plan = imported(
        production("Brume", credit | {"referred_to_by": wording("jeu")}, took_place_at=halls)
    )

    assert credits() == [("Zoé Roy", "act", "avec", "")]
    assert [notice.message.partition(" is left out")[0] for notice in plan.warnings] == [
        "“jeu”",
        "“cities”",
    ]
