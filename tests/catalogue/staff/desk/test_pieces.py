import pytest

from catalogue.models import Festival, Production
from tests.factories import FestivalFactory, ProductionFactory

BILL = """Theatre Royal, Norwich.
This Evening, Monday, March 6, 1820
Will be performed, a Comedy called
The Rival Cousins.
Sir Harry Lovell, Mr. FENTON.
Lucy, Miss DALE.
After which, a Farce called
The Wrong Door;
Or, Lodgings to Let.
Tom Trip, Mr. FENTON.
Boxes, Four Shillings. Pit, Two Shillings.
"""
CONCERT = """Orchestre des Trois Rives
Concert du printemps
Samedi 12 mars 1988 à 20 h 30

Direction : Jonas Brandt

Joseph Haydn (1732-1809)
Sonate
I. Allegro
II. Adagio

Clara Schumann (1819-1896)
Sonate
I. Andante
II. Rondo
Lise Aubry, violon
"""
GENERAL = "Marée basse\nLumière : Ugo Belin\n\nLe Phare\nLumière : Zoé Marchal"


def cast(production):
    return [(credit.agent.name, credit.character) for credit in production.credits.all()]


def titles_added(page, *titles):
    return {title: {"type": "piece", "page": page.pk, "words": title} for title in titles}


def test_a_playbill_gives_a_bill_with_its_pieces(desk_with):
    desk = desk_with(BILL, kind="playbill", date="1820")
    desk.accept()
    bill = Production.objects.get(parent=None)
    comedy, farce = bill.pieces.order_by("position")
    assert bill.title == "The Rival Cousins / The Wrong Door"
    assert cast(comedy) == [("Mr. Fenton", "Sir Harry Lovell"), ("Miss Dale", "Lucy")]
    assert cast(farce) == [("Mr. Fenton", "Tom Trip")]
    assert [price.amount for price in bill.sets.get().prices.all()] == [4, 2]
    assert (bill.shows.get().date, farce.start, farce.shows.count()) == ("1820-03-06",) * 2 + (0,)
    assert (farce.names.get().name, farce.classifications.get().printed) == (
        "Or, Lodgings to Let",
        "Farce",
    )
    assert farce.citations.get(fact="").source_page == desk.pages[0]
    assert desk.still_open() == []


def test_a_bill_accepted_backwards_one_by_one_is_the_same(desk_with):
    desk = desk_with(BILL, kind="playbill", date="1820")
    for proposal in reversed(desk.proposals()):
        desk.accept([proposal])
    assert list(
        Production.objects.exclude(parent=None).order_by("position").values_list("title", "start")
    ) == [
        ("The Rival Cousins", "1820-03-06"),
        ("The Wrong Door", "1820-03-06"),
    ]
    assert Production.objects.count() == 3


@pytest.mark.parametrize("backwards", [False, True])
def test_a_concert_gives_a_bill_whose_pieces_may_share_a_title(desk_with, backwards):
    desk = desk_with(CONCERT, title="Concert du printemps")
    for proposal in reversed(desk.proposals()) if backwards else [None]:
        desk.accept(proposal and [proposal])
    bill = Production.objects.get(parent=None)
    assert (bill.title, str(bill.shows.get())) == ("Concert du printemps", "1988-03-12 20:30")
    assert bill.credits.get(role__code="cnd").agent.name == "Jonas Brandt"
    assert [
        (piece.description, piece.credits.get(role__code="cmp").agent.name, piece.credits.count())
        for piece in bill.pieces.order_by("position")
    ] == [
        ("I. Allegro\nII. Adagio", "Joseph Haydn", 1),
        ("I. Andante\nII. Rondo", "Clara Schumann", 2),
    ]
    assert desk.still_open() == []


def test_what_comes_under_a_rejected_title_is_not_sure(desk_with):
    desk = desk_with(BILL, kind="playbill", date="1820")
    reply = desk.decide("rejection", desk.proposal("The Rival Cousins")["key"], True)
    doubted = [one["heading"] for one in reply["proposals"] if "title that" in str(one["doubts"])]
    assert (doubted, reply["title"]) == (["Mr. Fenton", "Miss Dale"], "The Wrong Door")


def test_a_piece_can_be_a_production_of_the_catalogue(desk_with):
    desk, stored = (
        desk_with(BILL, kind="playbill", date="1820"),
        ProductionFactory(title="Rival Cousins"),
    )
    desk.accept(corrections={desk.proposal("The Rival Cousins")["key"]: {"production": stored.pk}})
    stored.refresh_from_db()
    assert (stored.position, len(cast(stored)), Production.objects.count()) == (1, 2, 3)
    assert desk.still_open() == []


def test_titles_can_be_taken_as_one_production(desk_with):
    desk_with(BILL, date="1820").accept(layout="single")
    assert len(cast(Production.objects.get())) == 3


def test_a_general_programme_feeds_its_festivals_productions(desk_with):
    desk = desk_with(GENERAL, kind="general")
    festival = FestivalFactory(programme=desk.programme)
    ProductionFactory(title="Le Phare", festival=festival)
    elsewhere = ProductionFactory(title="Marée basse")
    desk.accept(additions=titles_added(desk.pages[0], "Marée basse", "Le Phare"))
    assert {p.title: cast(p) for p in festival.productions.all()} == {
        "Le Phare": [("Zoé Marchal", "")],
        "Marée basse": [("Ugo Belin", "")],
    }
    assert (cast(elsewhere), Production.objects.count()) == ([], 3)


def test_a_festival_that_is_named_at_the_desk_is_made_once_and_only_on_accepting(desk_with):
    desk = desk_with(GENERAL, kind="general")
    choices = {"page": desk.pages[0].pk, "new_festival": "Tides  1988"}
    assert desk.review(title="Marée basse", **choices)["festival"] is None
    assert not Festival.objects.exists()
    desk.accept(selection=[12, 31], title="Marée basse", **choices)
    desk.accept(selection=[42, 99], title="Le Phare", **choices)
    festival = Festival.objects.get()
    assert (festival.name, festival.productions.count()) == ("Tides 1988", 2)


def test_each_selection_of_a_general_programme_can_have_its_production(desk_with):
    desk = desk_with(GENERAL, kind="general")
    page = desk.pages[0].pk
    assert "give a new one its title" in desk.accept(page=page, selection=[12, 31])["error"]
    desk.accept(page=page, selection=[12, 31], title="Marée basse")
    reply = desk.accept(page=page, selection=[42, 99], title="Le Phare")
    assert [item["label"] for item in reply["productions"]] == ["Marée basse", "Le Phare"]
    assert [len(cast(production)) for production in Production.objects.all()] == [1, 1]


def test_pieces_added_by_hand_are_known_in_another_browser(desk_with):
    desk = desk_with(GENERAL)
    desk.accept(additions=titles_added(desk.pages[0], "Marée basse", "Le Phare"))
    assert [(p["type"], p["state"]) for p in desk.proposals() if p["type"] != "title"] == [
        (kind, "recorded") for kind in ("piece", "piece", "credit", "credit")
    ]


def test_each_bill_of_a_volume_is_its_own_production(desk_with):
    desk = desk_with(
        BILL, BILL.replace("Monday, March 6", "Tuesday, March 7"), kind="playbill", date="1820"
    )
    for page in desk.pages:
        desk.accept(page=page.pk)
    bills = Production.objects.filter(parent=None).order_by("pk")
    assert [(bill.start, bill.pieces.count()) for bill in bills] == [
        ("1820-03-06", 2),
        ("1820-03-07", 2),
    ]
