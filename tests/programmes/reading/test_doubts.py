import pytest
from django.utils import translation

from programmes.reading import read_programme
from tests.programmes.reading.helpers import credits
from tests.programmes.reading.test_tables import places

CAST = "Cast\nThe Judge\tTom Ashworth\nNurse\tJo Birch\n"


def doubts(text, **options):
    return {name: doubt for name, doubt in credits(text, "name", "doubt", **options) if doubt}


def unread(text):
    return [text[start:end] for start, end in read_programme(text).unread]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Son : Luc Petit\nOiseleur : Anne Roy", "This job is not a known one."),
        ("Chorégraphie du bal : Anne Roy", "The role is a guess."),
        ("Cast\nMary Skerry\tAnne Roy", "Either side may be the actor."),
        ("Oiseleur : Anne Roy", "This may be a job or a character."),
        (
            "Avec\nAnne Roy\n\nAvec\nLuc Petit : Anne Roy\nMarc Blin : Le Roi",
            "This is also the name of a character.",
        ),
    ],
)
def test_a_doubt_says_why(text, doubt):
    assert doubts(text) == {"Anne Roy": doubt}


def test_a_reason_is_translated():
    with translation.override("fr"):
        assert doubts("Son : Pipo") == {"Pipo": "Ce n’est peut-être pas un nom."}


@pytest.mark.parametrize("word", ["Birch", "Nurse"])
def test_an_uncertain_word_flags_its_own_row(word):
    text = f"**Elm**\r\n{CAST}"
    assert doubts(text, uncertain=places(text, word)) == {
        "Jo Birch": "These words were hard to read."
    }


def test_a_name_that_is_read_alike_twice_is_sure():
    text = f"{CAST}Director\tJo Birch"
    assert doubts(text, uncertain=places(text, "Birch")) == {}


def test_on_a_scan_the_rarer_of_two_near_spellings_is_flagged():
    text = f"{CAST}\nDirector\tTom Ashworth\nLighting\tTom Ashwerth"
    assert doubts(text) == {}
    assert doubts(text, uncertain=places(text, "Cast")) == {
        "Tom Ashwerth": "This name is spelt another way elsewhere."
    }


@pytest.mark.parametrize("name", ["Ed cOLe", "Ed COle", "Ed C0le"])
def test_a_garbled_name_is_flagged(name):
    assert list(doubts(f"{CAST}A Boy\t{name}").values()) == ["This may not be a name."]


def test_a_line_that_looks_like_a_credit_and_gave_none_is_listed():
    assert unread(f"{CAST}A Boy\te d c0le\nOrlo\tAl Dunn") == ["A Boy\te d c0le"]
    assert unread("Lighting: Tom Ash\n\nMary Kerr") == ["Mary Kerr"]


def test_titles_notices_and_lines_that_were_read_are_not_listed():
    text = f"THE TIDE\nPreview: 4 May 2016\n\n{CAST}\nJo Birch\n\nShe was born in York."
    assert unread(text) == []
