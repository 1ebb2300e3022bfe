"""The programme's own title and date, and its tour."""

from datetime import date

import pytest

from catalogue.models import Place, Production, Venue, Work
from programmes.models import Programme
from programmes.reading.proposals import ProgrammeDate, Show, Title, TourStop
from tests.factories import ProductionFactory
from tests.programmes.files import image, with_pages

TEXT = "La Marée\n\nMise en scène : Anna Lenz\nLumière : Ugo Belin"
PLACE = {"start": 0, "end": 8}
TITLE = {"title": "La Marée", "subtitle": "comédie", **PLACE}
SHOWS = tuple(Show(date=date(1988, 10, day), time="20:00", **PLACE) for day in (12, 13))
BREST = TourStop(
    venue="Théâtre du Port",
    town="Brest",
    first_day="1988-10-12",
    last_day="1988-10-13",
    shows=SHOWS,
    printed="12 et 13 octobre",
    **PLACE,
)
LILLE = TourStop(town="Lille", first_day="1988-11-03", last_day="1988-11-20", **PLACE)


def of_type(desk, kind, **choices):
    return [one for one in desk.proposals(**choices) if one["type"] == kind]


def titles():
    return [model.objects.get().title for model in (Programme, Production, Work)]


@pytest.fixture
def scanned(desk_with):
    """A programme that was given no title, and so has its file's name."""
    desk = desk_with(TEXT, title="IMG 0042")
    with_pages({"IMG_0042.png": image()}, desk.programme)
    return desk


def test_a_title_replaces_the_name_of_the_file(scanned, reader_adds):
    reader_adds(title=Title(**TITLE))
    assert scanned.review()["title"] == "La Marée"
    scanned.accept()
    production = Production.objects.get()
    assert titles() == ["La Marée"] * 3
    assert (production.printed_title, production.names.get().name) == ("La Marée", "comédie")
    assert scanned.still_open() == []


def test_a_doubtful_title_names_nothing_until_it_is_accepted(scanned, reader_adds):
    reader_adds(title=Title(**TITLE, doubt="it may be a heading"))
    (title,) = of_type(scanned, "title")
    assert title["doubts"] == ["It may be a heading."]
    scanned.accept(of_type(scanned, "credit"))
    assert titles() == ["IMG 0042"] * 3
    scanned.accept([title], corrections={title["key"]: {"title": "La Marée haute"}})
    assert titles() == ["La Marée haute"] * 3


def test_a_title_renames_no_production_that_was_named_by_hand(scanned, reader_adds):
    reader_adds(title=Title(**TITLE))
    scanned.accept(title="Tides")
    scanned.accept(production=ProductionFactory(title="La Marée").pk)
    other = ProductionFactory(title="La Marée")
    (title,) = of_type(scanned, "title")
    scanned.accept([title], production=other.pk, corrections={title["key"]: {"title": "Marées"}})
    assert [one.title for one in Production.objects.order_by("pk")] == ["Tides", *["La Marée"] * 2]


def test_a_typed_title_is_replaced_only_on_purpose(desk_with, reader_adds):
    reader_adds(title=Title(**TITLE))
    desk = desk_with(TEXT)
    (title,) = of_type(desk, "title")
    assert (title["state"], desk.review()["title"]) == ("replaces", "The Tide")
    assert title["doubts"] == ["The record says The Tide. Accepting this one replaces it."]


@pytest.mark.parametrize(
    ("stored", "read", "state", "after"),
    [
        ("", "1988-07", "new", "1988-07"),
        ("1988", "1988-07", "completes", "1988-07"),
        ("1988-07-09", "1988-07", "recorded", "1988-07-09"),
        ("1931", "1988-07", "replaces", "1988-07"),
    ],
)
def test_a_date_is_compared_with_the_programmes(desk_with, reader_adds, stored, read, state, after):
    reader_adds(date=ProgrammeDate(edtf=read, printed="juillet 88", **PLACE))
    desk = desk_with(TEXT, date=stored)
    (proposal,) = of_type(desk, "date")
    desk.accept([proposal])
    assert (proposal["state"], Programme.objects.get().date) == (state, after)
    assert not Production.objects.exists()


def test_only_the_first_page_of_a_draft_describes_it(desk_with, reader_adds):
    reader_adds(title=Title(**TITLE))
    kinds = [{"kind": "general"}, {"kind": "playbill"}, {"status": "published"}]
    desks = [desk_with(TEXT, TEXT, **values) for values in kinds]
    counts = [len(of_type(desk, "title", page=page.pk)) for desk in desks for page in desk.pages]
    assert counts == [1, 0, 0, 0, 0, 0]


@pytest.mark.parametrize("one_by_one", [False, True])
def test_a_tour_gives_further_productions_of_the_work(desk_with, reader_adds, one_by_one):
    reader_adds(tour=(BREST, LILLE), title=None)
    desk = desk_with(TEXT)
    for proposal in desk.proposals() if one_by_one else [None]:
        desk.accept(proposal and [proposal])
    home, brest, lille = Work.objects.get().productions.order_by("pk")
    assert (home.credits.count(), home.start, home.venues.count()) == (2, "", 0)
    assert [(one.title, one.premiere, one.start, one.end) for one in (brest, lille)] == [
        ("The Tide", "tour", "1988-10-12", "1988-10-13"),
        ("The Tide", "tour", "1988-11-03", "1988-11-20"),
    ]
    venue = brest.venues.get()
    assert (venue.place.name, venue.place.parent.name) == ("Théâtre du Port", "Brest")
    assert [str(show) for show in brest.shows.all()] == ["1988-10-12 20:00", "1988-10-13 20:00"]
    assert (lille.venues.get().place.name, lille.shows.count()) == ("Lille", 0)
    assert {one.source_page for one in (venue, *lille.citations.all())} == {desk.pages[0]}
    assert (desk.review()["production"], desk.still_open()) == (home.pk, [])


def test_a_stop_that_is_catalogued_is_not_made_again(desk_with, reader_adds):
    reader_adds(tour=(BREST,), title=None)
    home = ProductionFactory()
    stop = ProductionFactory(work=home.work, start="1988-10-12")
    Venue.objects.create(production=stop, place=Place.objects.create(name="Théâtre du Port"))
    desk_with(TEXT).accept(production=home.pk)
    assert (Production.objects.count(), stop.shows.count(), stop.venues.count()) == (2, 2, 1)


def test_a_stop_whose_place_was_corrected_is_known_again(desk_with, reader_adds):
    reader_adds(tour=(LILLE,), title=None)
    desk, place = desk_with(TEXT), Place.objects.create(name="Le Grand Bleu")
    value = {"name": "Grand B", "choice": place.pk}
    desk.decide("correction", desk.proposal("Lille")["key"], value)
    desk.accept()
    assert (place.venues.get().production.start, desk.still_open()) == ("1988-11-03", [])
