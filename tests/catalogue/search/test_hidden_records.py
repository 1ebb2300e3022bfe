"""Each case plants the word "Zanzibar" where the public must not find it."""

import pytest

from catalogue.models import Basis, Credit, Name, Venue
from tests.catalogue.search.helpers import change, person, production
from tests.factories import (
    DocumentFactory,
    FestivalFactory,
    PageFactory,
    PassageFactory,
    PlaceFactory,
    ProgrammeFactory,
    TextFactory,
    relator,
)

SECRET = "Zanzibar"


def credit(made, agent=None, **values):
    Credit.objects.create(production=made, agent=agent or person("Ivo", "draft"), **values)


def author_of_draft_text(made):
    text = TextFactory()
    Credit.objects.create(text=text, agent=person("Ivo"), printed_name=SECRET)
    Basis.objects.create(work=made.work, text=text)


def other_name_of_draft(made):
    credit(made, Name.objects.create(agent=person("Ivo", "draft"), name=SECRET).agent)


def venue_in_draft_town(made):
    hall = PlaceFactory(status="published", parent=PlaceFactory(name=SECRET))
    Venue.objects.create(production=made, place=hall)


def programme(access):
    return ProgrammeFactory(title="Marée", status="published", access=access)


PLANTED = {
    "draft": lambda made: production(f"Marée {SECRET}", status="draft"),
    "staff note": lambda made: change(made, staff_note=SECRET),
    "credit to a draft": lambda made: credit(made, person(SECRET, "draft")),
    "its printed name": lambda made: credit(made, printed_name=SECRET),
    "its character": lambda made: credit(made, character=SECRET),
    "its other name": other_name_of_draft,
    "draft festival": lambda made: change(made, festival=FestivalFactory(name=SECRET)),
    "draft venue": lambda made: made.venues.create(place=PlaceFactory(name=SECRET)),
    "its wording": lambda made: made.venues.create(place=PlaceFactory(), printed=SECRET),
    "festival's wording": lambda made: change(
        made, festival=FestivalFactory(), printed_festival=SECRET
    ),
    "draft town": venue_in_draft_town,
    "draft work": lambda made: change(made.work, title=SECRET, status="draft"),
    "draft text": author_of_draft_text,
    "closed programme": lambda made: change(programme("staff"), note=SECRET),
    "page": lambda made: PageFactory(programme=programme("description"), transcription=SECRET),
    "passage": lambda made: PassageFactory(programme=programme("description"), title=SECRET),
    "document": lambda made: DocumentFactory(title="Marée", status="published", content=SECRET),
}


@pytest.mark.parametrize("plant", PLANTED.values(), ids=PLANTED)
def test_staff_find_what_the_public_cannot(anonymous, staff, plant):
    plant(production("Marée basse"))

    assert staff.titles(SECRET)
    for typed in (SECRET, "zanz", "zanzibor", "maree zanzibor"):
        context = anonymous.page(typed).context
        query = context["search"].query
        assert (context["results"], context["facets"]) == ([], [])
        assert [*query.corrections, *query.suggestions] == []
    assert SECRET not in anonymous.page("maree").text


def test_the_public_neither_counts_nor_filters_by_what_is_hidden(anonymous, staff):
    festival = FestivalFactory()
    production("Marée basse", (person("Ivo", "draft"), "drt"), festival=festival)
    production("Marée haute", status="draft", start="1988")

    assert anonymous.facets("maree") == {"kind": {"productions": 1}}
    for query in ({"festival": festival.pk}, {"role": relator("drt").pk}):
        assert anonymous.titles("maree", **query) == []
        assert staff.titles("maree", **query) == ["Marée basse"]


def test_only_the_year_of_a_birth_is_shown(anonymous):
    person("Anna Lenz", birth="1990-03-14", printed_dates="14 mars 1990")

    assert anonymous.page("lenz").context["results"][0].facts == ["1990–"]
    assert anonymous.titles("mars") == []
