from decimal import Decimal

import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import shows

TWO_EVENINGS = ["2012-07-09T22:00", "2012-07-11T22:00"]


@pytest.mark.parametrize(
    "text",
    [
        "Les 9 et 11 juillet à 22 h",
        "du 9 au 11 juillet à 22h, relâche le 10",
        "# SALLE DU SEL 9, 11 JUILLET À 22 H",
        "JUILLET\n9 | 11\n22H",
        "9 11 juillet\nSalle du Sel • 22h • durée 1h",
        "Salle du Sel, 22 heures\nlundi 9 et mercredi 11 juillet 2012",
        "9 11 JUIL\n1H25\n\nLA MARÉE\nde Anne Roy\nAvec Luc Petit\n\n9 11 JUIL À 22H",
        "9 and 11 July at 10pm",
        "9, 11 juillet à 22 h\nSpectacle créé le 3 mai 2012\n\n# En tournée\n4 et 5 octobre 2012",
    ],
)
def test_shows_are_found_in_each_layout(text):
    assert shows(text) == TWO_EVENINGS


def test_midnight_stays_on_the_billed_day_and_no_time_is_invented():
    assert shows("20 juillet à 24 h") == ["2012-07-20T24:00"]
    assert shows("20 juillet") == ["2012-07-20"]


def test_a_dash_between_two_lists_is_no_range():
    assert shows("28, 30 juillet - 2, 4 août") == [
        "2012-07-28",
        "2012-07-30",
        "2012-08-02",
        "2012-08-04",
    ]


def test_extra_shows_are_added_to_the_daily_ones():
    assert shows("15h tous les jours\nsupplémentaire le 9 juillet à 20h\n\n8 9") == [
        "2012-07-08T15:00",
        "2012-07-09T15:00",
        "2012-07-09T20:00",
    ]


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("9 11 à 22h\nLA MARÉE\nSpectacle créé le 2 juillet", 2012),
        ("Saison 2012\n9 et 11 juillet à 22h", None),
    ],
)
def test_a_month_or_year_taken_from_elsewhere_is_flagged(text, year):
    found = read_programme(text, year=year).shows
    assert [(show.iso, show.doubtful) for show in found] == [(iso, True) for iso in TWO_EVENINGS]


def test_no_year_is_invented():
    assert shows("9 et 11 juillet à 22 h", year=None) == []


@pytest.mark.parametrize(
    ("text", "minutes", "intervals"),
    [
        ("durée 2h30 • en anglais", 150, None),
        ("Durée du spectacle : 1 h 15 sans entracte", 75, 0),
        ("Durée\n50 min", 50, None),
        ("9 juillet à 16h\n4H AVEC 2 ENTRACTES", 240, 2),
        ("La pièce dure une heure et demie.", 90, None),
        ("Running time: about 2 hours 10 minutes including one interval", 130, 1),
    ],
)
def test_the_duration_is_found(text, minutes, intervals):
    duration = read_programme(text).duration
    assert (duration.minutes, duration.intervals) == (minutes, intervals)


def test_the_time_of_a_show_is_no_duration():
    assert read_programme("9 juillet\n21h30").duration is None


@pytest.mark.parametrize(
    ("text", "year", "expected"),
    [
        (
            "Plein tarif 30 € / réduit 12,50 €",
            2012,
            [("Plein tarif", "30", "EUR"), ("réduit", "12.50", "EUR")],
        ),
        ("Prix des places : 60 F", 1985, [("Prix des places", "60", "FRF")]),
        ("Orchestre ..... 500 francs", 1951, [("Orchestre", "500", "old-franc")]),
        ("Pit, Two Shillings and Sixpence.", 1820, [("Pit", "2.5", "shilling")]),
        ("Société au capital de 50 000 F", 1985, []),
    ],
)
def test_prices_are_found_and_are_no_credits(text, year, expected):
    reading = read_programme(text, year=year)
    assert [(price.category, price.amount, price.currency) for price in reading.prices] == [
        (category, Decimal(amount), currency) for category, amount, currency in expected
    ]
    assert reading.credits == ()


def test_free_entry_is_a_price_of_nought():
    assert [price.amount for price in read_programme("Entrée libre").prices] == [0]


def test_francs_of_no_known_year_are_kept_as_printed():
    [price] = read_programme("Places : 60 F").prices
    assert (price.amount, price.printed, price.doubtful) == (None, "Places : 60 F", True)


@pytest.mark.parametrize(
    ("text", "venue"),
    [
        ("LA MARÉE\nau Cloître du Sel", "Cloître du Sel"),
        ("Théâtre du Nord\nprésente\nLA MARÉE\nGYMNASE DU PORT • 22h", "GYMNASE DU PORT"),
        ("9 juillet à 22h\nLA GRUE", "LA GRUE"),
        ("THE TIDE\nHarbour Playhouse\n9 July", "Harbour Playhouse"),
    ],
)
def test_the_venue_is_found(text, venue):
    assert read_programme(text, year=2012).venue.name == venue
