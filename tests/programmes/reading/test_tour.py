import pytest

from programmes.reading import read_programme

COVER = "LA MARÉE\n9 juillet à 22 h\n"
STOPS = [
    ("Théâtre du Port", "Albi", "2012-12-04", "2012-12-05"),
    ("Salle du Sel", "Brest", "2013-02-02", "2013-02-09"),
]


def stops(text, year=2012):
    return [
        (s.venue, s.town, s.first_day, s.last_day) for s in read_programme(text, year=year).tour
    ]


@pytest.mark.parametrize(
    "tour",
    [
        "EN TOURNÉE\nThéâtre du Port, Albi\nles 4 et 5 décembre\n"
        "Salle du Sel, Brest\ndu 2 au 9 février",
        "# Dates de tournée\n\n4 et 5 décembre 2012\nThéâtre du Port (Albi)\n\n"
        "Du 2 au 9 février 2013\nSalle du Sel, Brest (France)\n\nAna Roy remercie son équipe",
        "Tournée 2012-2013 : 4 et 5 décembre au Théâtre du Port, Albi ; du\n"
        "2 au 9 février à la Salle du Sel, Brest",
        "Speellijst\ndi 4 en wo 5 december\tAlbi\tThéâtre du Port\n"
        "2 t/m 9 februari\tBrest\tSalle du Sel",
        "Winter Tour\nThéâtre du Port, Albi\t4 - 5 December\nSalle du Sel, Brest\t2 - 9 February",
    ],
)
def test_each_run_has_its_venue_and_is_no_show_of_the_programme(tour):
    reading = read_programme(COVER + tour, year=2012)
    assert stops(COVER + tour) == STOPS
    assert [show.iso for show in reading.shows] == ["2012-07-09T22:00"]
    assert reading.venue is None


def test_only_listed_days_are_shows_and_an_assumed_year_is_doubtful():
    text = COVER + "En tournée\n4 et 5 décembre à 20 h à Albi\ndu 2 au 9 février à Brest"
    first, second = read_programme(text, year=2012).tour
    assert (first.venue, first.town, first.doubt) == ("", "Albi", "")
    assert [show.iso for show in first.shows] == ["2012-12-04T20:00", "2012-12-05T20:00"]
    assert text[first.start : first.end] == "4 et 5 décembre à 20 h à Albi"
    assert (second.shows, second.doubt) == ((), "The year is not printed.")


@pytest.mark.parametrize("line", ["The Grand Tour", "Administration de tournée : Ana Roy"])
def test_a_title_or_a_job_heads_no_tour(line):
    reading = read_programme(f"{line}\n9 July at 8pm\nHarbour Playhouse", year=2012)
    assert (reading.tour, [show.iso for show in reading.shows]) == ((), ["2012-07-09T20:00"])
