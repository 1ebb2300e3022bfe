"""Dates in sentences, among other nights and other hours."""

import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import shows


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "This present Tuesday, being the 9th of February, 1790, Their Majesties' Servants"
            " will act a Tragedy\n"
            "The Doors to be opened at Five, and begin at a Quarter past Six.\n"
            "On Thursday, February 11, The Sly Aunt.",
            ["1790-02-09T18:15"],
        ),
        (
            "Theatre, Port Ash.\n\nTo-morrow, SATURDAY, June 4, 1825,\n"
            "Doors open at 6 o'clock; Curtain rises at 7. Half-price at 9.",
            ["1825-06-04T19:00"],
        ),
        ("On SATURDAY Evening,\nDECEMBER 5th,\n1829,", ["1829-12-05"]),
        ("On MONDAY and TUESDAY, Oct. 6th and 7th, 1845,", ["1845-10-06", "1845-10-07"]),
        ("This present Monday, the 25th of February 1711/12, will be presented", ["1712-02-25"]),
        (
            "Aujourd'hui 15 floréal an V, les artistes donneront\nOn commencera à cinq heures.\n"
            "Demain 16 floréal, relâche.",
            ["1797-05-04T17:00"],
        ),
        ("Bureaux à 7 h. 1/2 — Rideau à 8 h.\nDimanche 6 Mars 1892", ["1892-03-06T20:00"]),
        (
            "Sonntag, den 5ten März 1826.\nKassenöffnung 5 Uhr. Anfang 6 Uhr. Ende gegen 9 Uhr.",
            ["1826-03-05T18:00"],
        ),
        (
            "Función para hoy sábado 8 de marzo de 1862, a las ocho de la noche",
            ["1862-03-08T20:00"],
        ),
        ("Questa sera Giovedì 15 Aprile 1880 alle ore 8 1/2 si rappresenta", ["1880-04-15T20:30"]),
        (
            "vr 3 en za 4 maart 2023, aanvang 20.15 uur\nzaal open 19.45 uur",
            ["2023-03-03T20:15", "2023-03-04T20:15"],
        ),
        ("Friday 5 November 2021 | Doors 7pm | Concert 7.30pm", ["2021-11-05T19:30"]),
        (
            "Previews:\nThu, Mar 5, 2015 @ 8PM\nPerformances:\nFri, Mar 6 @ 7PM",
            ["2015-03-05T20:00", "2015-03-06T19:00"],
        ),
        (
            "Friday 6th – Saturday 7th March 2015 at 7.30pm\nSaturday matinee at 2.30pm",
            ["2015-03-06T19:30", "2015-03-07T14:30", "2015-03-07T19:30"],
        ),
        (
            "Performances are Fridays at 8 pm and Sundays at 2 pm,"
            " from March 6 through March 13, 2015.",
            ["2015-03-06T20:00", "2015-03-08T14:00", "2015-03-13T20:00"],
        ),
    ],
)
def test_only_the_bills_own_nights_and_hours_are_shows(text, expected):
    found = read_programme(text).shows
    assert [(show.iso, show.doubt) for show in found] == [(iso, "") for iso in expected]


@pytest.mark.parametrize(
    ("text", "show", "doubt"),
    [
        ("On Wednesday Evening, Auguft 6, 1806,", "1806-08-06", "misspelt"),
        ("On Thursday, August 6, 1806,", "1806-08-06", "day of the week"),
        ("March 7, 2019, at 8:00", "2019-03-07T20:00", "Morning or evening"),
        ("First performed at the Quay Theatre,\non May 25th, 1878.", "1878-05-25", ""),
        ("Estrenada en Madrid el 5 de marzo de 1900", "1900-03-05", "past performance"),
    ],
)
def test_a_doubtful_show_says_why(text, show, doubt):
    [found] = read_programme(text).shows
    assert found.iso == show
    assert doubt in found.doubt


@pytest.mark.parametrize(
    "text",
    [
        "The operetta opened on April 9,\n1884, and is still loved.",
        "Uraufführung am 3. Juni 1901",
        "Anna Vane (4 May 1971)",
    ],
)
def test_a_day_of_another_year_is_no_show(text):
    assert shows(text) == []


def test_a_booklet_gives_each_of_its_concerts_but_not_the_next_ones():
    filler = "\nAna Roy, piano\nLuc Dax, violin\nEva Orme, cello\n"
    days = [
        "Monday, July 9 | 8pm",
        "Wednesday, July 11 | 3pm",
        "Next concert\nFriday, July 20 | 8pm",
    ]
    assert shows(filler.join(days)) == ["2012-07-09T20:00", "2012-07-11T15:00"]


@pytest.mark.parametrize(
    ("text", "edtf", "printed", "doubtful"),
    [
        ("THE TIDE\n9 July 2012", "2012-07-09", "9 July 2012", False),
        ("9 et 11 juillet 2012", "2012-07-09/2012-07-11", "9 et 11 juillet 2012", False),
        ("The Tide (Spring 2010)", "2010-21", "Spring 2010", False),
        ("LA MARÉE\nSaison 1987-88", "1987/1988", "Saison 1987-88", False),
        ("Ana Roy (1901-1980)\n1988", "1988", "1988", True),
    ],
)
def test_the_programme_has_a_date(text, edtf, printed, doubtful):
    date = read_programme(text).date
    assert (date.edtf, text[date.start : date.end], date.doubtful) == (edtf, printed, doubtful)


@pytest.mark.parametrize(
    ("text", "venue"),
    [
        (
            "Theatre, Port Ash.\nGREAT NOVELTY\nOn FRIDAY, July 9th, 1830,\nWHEN",
            "Theatre, Port Ash",
        ),
        (
            "At the Theatre in Quay Street, this present Friday, July 9, 1830",
            "Theatre in Quay Street",
        ),
        ("First acted at the Quay Theatre (Mr. Holt's), on July 9th, 1830.", "Quay Theatre"),
        ("Stadttheater Lindau\nFreitag, den 9. Juli 1830", "Stadttheater Lindau"),
        ("GRAND THÉÂTRE DU PORT\nVendredi 9 juillet 1830", "GRAND THÉÂTRE DU PORT"),
    ],
)
def test_a_playbill_names_its_venue(text, venue):
    found = read_programme(text).venue
    assert (found.name, found.doubtful) == (venue, False)


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("Duración aproximada: 1 hora y 20 minutos", 80),
        ("Aufführungsdauer ca. 2 Stunden 30 Minuten, eine Pause", 150),
        ("durata 1h e 30' senza intervallo", 90),
        ("duur: ca. 80 minuten, geen pauze", 80),
        ("Act I - 70 minutes\nInterval - 20 minutes", None),
    ],
)
def test_the_duration_is_that_of_the_whole(text, minutes):
    duration = read_programme(text).duration
    assert (duration and duration.minutes) == minutes
