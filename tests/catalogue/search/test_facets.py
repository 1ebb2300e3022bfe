import csv
import io

import pytest
from django.urls import reverse

from catalogue.models import Classification, Presentation, Venue
from tests.catalogue.search.helpers import person, production
from tests.factories import FestivalFactory, PlaceFactory, relator
from vocab.models import Term


@pytest.fixture
def filters(db):
    """Anna Lenz directs one production and acts in another."""
    lenz, other = person("Anna Lenz"), person("Ivo Orsel")
    festival = FestivalFactory(name="Rencontres", status="published")
    hall = PlaceFactory(name="Cloître", status="published")
    genre, language = (Term.objects.create(label_en=name) for name in ("Farce", "Breton"))
    first = production("Marée basse", (lenz, "drt"), other, start="1988-07", festival=festival)
    Venue.objects.create(production=first, place=hall)
    Classification.objects.create(production=first, term=genre)
    Classification.objects.create(production=first, term=language, facet="language")
    production("Marée haute", lenz, (other, "drt"), start="1990-12-20", end="1991-01-05")
    return {
        "year": "1988",
        "festival": festival.pk,
        "venue": hall.pk,
        "genre": genre.pk,
        "language": language.pk,
        "role": relator("drt").pk,
    }


def exported(searcher, **query):
    response = searcher.client.get(reverse("search:export", args=["csv"]), query)
    rows = csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig")))
    return sorted({row["production"] for row in rows})


def test_facets_count_the_results(anonymous, filters):
    assert anonymous.facets("lenz") == {
        "kind": {"people and groups": 1, "productions": 2},
        "year": {"1991": 1, "1990": 1, "1988": 1},
        "festival": {"Rencontres": 1},
        "venue": {"Cloître": 1},
        "genre": {"Farce": 1},
        "role": {"actor": 1, "director": 1},
        "language": {"Breton": 1},
    }


def test_each_filter_narrows_the_results_and_the_download(anonymous, filters):
    for facet, value in filters.items():
        assert anonymous.titles("anna lenz", **{facet: value}) == ["Marée basse"]
        assert exported(anonymous, q="anna lenz", **{facet: value}) == ["Marée basse"]


def test_where_nobody_is_named_every_credit_gives_a_role(anonymous, filters):
    assert anonymous.facets("maree")["role"] == {"actor": 2, "director": 2}


def test_no_words_list_the_productions_latest_first(anonymous, filters):
    assert anonymous.titles() == ["Marée haute", "Marée basse"]
    assert anonymous.titles(year="1991") == ["Marée haute"]


def test_a_festival_holds_its_guests_and_the_pieces_of_their_bills(anonymous, filters):
    guest = production("Soirée")
    production("Prélude", parent=guest)
    Presentation.objects.create(production=guest, festival_id=filters["festival"])

    assert anonymous.titles(festival=filters["festival"]) == ["Marée basse", "Prélude", "Soirée"]


@pytest.mark.parametrize(
    "query",
    [{"year": '19"88'}, {"year": "²"}, {"kind": "user"}, {"role": "\x00"}, {"venue": "a" * 16}],
)
def test_a_filter_that_names_nothing_finds_nothing(anonymous, filters, query):
    assert anonymous.titles("lenz", **query) == []
    assert "Search again without the filters." in anonymous.page("lenz", **query).text
    assert exported(anonymous, q="lenz", **query) == []


def test_a_download_holds_drafts_for_staff_only(anonymous, staff, filters):
    production("Marée noire", status="draft")

    assert exported(anonymous, q="maree") == ["Marée basse", "Marée haute"]
    assert exported(staff, q="maree") == ["Marée basse", "Marée haute", "Marée noire"]
