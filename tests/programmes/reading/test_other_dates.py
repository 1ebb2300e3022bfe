import pytest

from programmes.reading import read_programme
from tests.programmes.reading.helpers import shows

RUN = ["2012-07-05T22:00", "2012-07-06T22:00", "2012-07-08T22:00"]


@pytest.mark.parametrize(
    "text",
    [
        "5, 6, 8 juillet à 22 h\nSpectacle diffusé à la radio le 9 juillet à 20 h",
        "5, 6 juillet à 22 h (1ère partie)\n8 juillet à 22 h (2ème partie)",
        "Création le 5 juillet à 22 h\nReprésentations les 6 et 8 juillet à 22 h",
        "Festival du Sel 1er juillet - 7 août\n\nLes 5, 6, 8 juillet à 22 h",
        "LA MORT DU LOUP 5, 6, 8 JUILLET À 22 H",
        "LA DUNE 5, 6 ET 8 JUILLET À 22 H COUR DES MIRACLES DU VIEUX PORT DE LA VILLE BASSE",
        "danse | Cour des miracles du vieux port | 22 h | première en France\n5 6 8 juillet",
        "5, 6, 8 juillet à 22 h\nLes dates après le festival : 9 et 10 juillet à Sète",
    ],
)
def test_the_run_is_told_from_the_words_and_dates_around_it(text):
    assert shows(text) == RUN


@pytest.mark.parametrize(
    "elsewhere",
    [
        "Spectacle créé le 3 mars 2012 à Sète.",
        "Spectacle créé le 3 mars 2011.\nNé le 2 mars 1970.",
        "En tournée\n3 mars à 20 h, Sète\n9 mars à 20 h, Albi",
    ],
)
def test_days_alone_take_the_month_of_a_talk(elsewhere):
    assert shows(f"5 6 8 à 22h\nCour du Sel\n\n{elsewhere}\n\n# Rencontres\n7 juillet à 11h") == RUN


def test_days_alone_never_take_the_month_of_the_tour():
    assert shows("5 6 8 à 22h\nCour du Sel\n\nEn tournée\n3 mars, Sète") == []


@pytest.mark.parametrize("line", ["🎭 Cour du Sel 🎭", "\x1b[1;31mCour du Sel\x1b[0m"])
def test_emoji_and_colour_codes_are_no_part_of_the_venue(line):
    text = f"5 juillet à 22 h\n{line}"
    venue = read_programme(text, year=2012).venue
    assert (venue.name, text[venue.start : venue.end]) == ("Cour du Sel", "Cour du Sel")


def test_a_month_that_ocr_has_split_is_read():
    assert shows("This Evening, Friday, Oc tober 4, 1811", year=None) == ["1811-10-04"]
