"""Other calendars, early years, and dates that are only partly known."""

from datetime import date, timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from records.models.dates import check_order
from records.parsing.date_wording import word_date
from records.parsing.dates import describe_date, parse_date
from records.parsing.edtf import bounds, year_of
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.shows import parse_shows

DAYS = {
    "1723-01-09": [
        "9 January 1722/23", "Jan. 9, 1722/3", "9 January 1722-23", "9 January 1722/1723",
        "9 Jan 1722/23 O.S.",
    ],
    "1700-02-14": ["14 February 1699/1700", "14 Feb. 1699/00", "14.02.1699/00"],
    "1741-02-20": ["9/20 February 1740/41"],
    "1885-05-15": [
        "3/15 May 1885", "15/3 May 1885", "3 (15) May 1885", "May 3/15, 1885", "3./15. Mai 1885",
        "3 May 1885 O.S.", "15 May 1885 (N.S.)", "15 May [O.S. 3 May] 1885",
    ],
    "1906-01-04": ["22 December 1905/4 January 1906", "22 Dec./4 Jan. 1906"],
    "1797-05-04": [
        "15 floréal an V", "Quintidi 15 Floréal, l'an 5e de la République", "15 floréal 1797",
        "15 floréal an cinq (4 mai 1797)", "4 mai 1797 (15 floréal an V)",
    ],
    "1792-09-22": ["1er vendémiaire an I"],
    "1795-09-22": ["6e jour complémentaire an III"],
    "1805-12-31": ["10 nivôse an XIV"],
    "1871-05-06": ["16 floréal an 79"],
}  # fmt: skip
OTHERS = {
    "0970~": ["c. 970", "vers 970"],
    "0970?": ["970?", "[970?]"],
    "0054": ["54 AD", "A.D. 54", "54 apr. J.-C.", "54 n. Chr.", "54 d. C."],
    "-0043-03-15": ["15 March 44 BC"],
    "-0479/-0405": ["480-406 BC", "480 av. J.-C. – 406 av. J.-C."],
    "-0003/0065": ["4 BC – AD 65"],
    "[-0204..-0183]": ["between 205 and 184 BC"],
    "-03XX": ["4th century BC", "IVe siècle av. J.-C.", "siglo IV a. C."],
    "04XX": ["siglo V", "5de eeuw"],
    "17XX": ["[17--]", "18th c.", "XVIIIe s.", "s. XVIII", "17??"],
    "17XX?": ["[17--?]", "[17—?]"],
    "17XX/18XX": ["18th-19th century"],
    "188X?": ["[188-?]"],
    "188X~": ["[ca. 188-]"],
    "1851/1900": ["second half of the 19th century", "2. Hälfte des 19. Jahrhunderts"],
    "1776/1800": ["dernier quart du XVIIIe siècle"],
    "1957~/1959~": ["late 1950s", "fin des années 1950"],
    "1834~/1867~": ["mid-19th-century", "mediados del siglo XIX"],
    "1952": ["[19]52", "195[2]", "1951 [i.e. 1952]", "early 1952"],
    "1952?": ["195[2?]", "1952 (?)"],
    "[1952..]": ["[not before 1952]"],
    "[1952..1956]": ["[between 1952 and 1956]", "zwischen 1952 und 1956", "tussen 1952 en 1956"],
    "[1952,1953]": ["[1952 or 1953]"],
    "[1796-09-22..1797-09-21]": ["an V"],
    "[1797-04-20..1797-05-19]": ["floréal an V"],
    "1962-1X": ["1962-1X", "1962-1x"],
    "1826-11-03": ["den 3ten November 1826", "November 3d, 1826", "vr 3 november 1826"],
}


@pytest.mark.parametrize(
    ("text", "edtf"), [(text, edtf) for edtf, texts in (DAYS | OTHERS).items() for text in texts]
)
def test_reads_an_old_or_vague_date(text, edtf):
    assert parse_date(text) == edtf


@pytest.mark.parametrize(
    ("text", "day"), [(text, day) for day, texts in DAYS.items() for text in texts]
)
def test_a_day_in_another_calendar_is_one_show(text, day):
    assert [str(show.date) for show in parse_shows(text)] == [day]


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("3/4 May 1885", ["1885-05-03", "1885-05-04"]),
        ("3/16 May 1985", ["1985-05-03", "1985-05-16"]),
        ("7, 9 January 1722/23", ["1723-01-07", "1723-01-09"]),
        ("du 30 floréal au 2 prairial an V", ["1797-05-19", "1797-05-20", "1797-05-21"]),
    ],
)
def test_several_days_stay_several(text, days):
    assert [str(show.date) for show in parse_shows(text)] == days


def test_each_republican_year_ends_on_the_eve_of_the_next():
    years = [bounds(parse_date(f"an {number}")) for number in range(1, 15)]
    assert [last + timedelta(1) for _first, last in years[:-1]] == [one for one, _ in years[1:]]
    assert years[11][0] == date(1803, 9, 24)


@pytest.mark.parametrize("parse", [parse_date, parse_shows])
@pytest.mark.parametrize("text", ["9 June 1722/23", "9 January 1922/23", "9 January 1722 O.S."])
def test_a_year_that_may_be_either_is_not_guessed(parse, text):
    with pytest.raises(Ambiguous, match="March"):
        parse(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("15 floréal an V (5 mai 1797)", "different days"),
        ("31 floréal an V", "no day of the Republican"),
        ("6e jour complémentaire an IV", "no day of the Republican"),
        ("the 1700s", "a decade or a century"),
        ("195", "not a date"),
        ("9 July 952", "not a date"),
        ("1962-2X", "not a date"),
        ("406 BC to 480 BC", "ends before it starts"),
        ("between 1956 and 1952", "ends before it starts"),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(NotUnderstood, match=message):
        parse_date(text)


@pytest.mark.parametrize(
    ("edtf", "english", "french"),
    [
        ("0054", "AD 54", "54 apr. J.-C."),
        ("17XX", "18th century", "XVIIIe siècle"),
        ("20XX", "21st century", "XXIe siècle"),
        ("00XX", "1st century", "Ier siècle"),
        ("-03XX", "4th century BC", "IVe siècle av. J.-C."),
        ("190X", "the 1900 decade", "la décennie 1900"),
        ("[1952..1956]", "between 1952 and 1956", "entre 1952 et 1956"),
        ("[1952,1953]", "1952 or 1953", "1952 ou 1953"),
    ],
)
def test_describes_it_in_both_languages(edtf, english, french):
    assert describe_date(edtf) == english
    with translation.override("fr"):
        assert describe_date(edtf) == french


def test_unspecified_figures_of_a_month_or_a_day_have_bounds():
    assert bounds("1962-1X") == (date(1962, 10, 1), date(1962, 12, 31))
    assert bounds("1962-02-2X") == (date(1962, 2, 20), date(1962, 2, 28))
    assert word_date("1962-1X") == "between October 1962 and December 1962"


def test_a_life_before_our_era_may_not_run_backwards():
    check_order("-0479", "-0405", field="death")
    with pytest.raises(ValidationError, match="comes before"):
        check_order("-0405", "-0479", field="death")


def test_a_date_is_cut_to_its_year():
    dates = [
        "1952-03-01",
        "1952~",
        "[1952..1956]",
        "[1797-04-20..1797-05-19]",
        "-0043-03",
        "../1952",
    ]
    assert list(map(year_of, dates)) == ["1952", "1952~", "[1952..1956]", "1797", "-0043", ""]
