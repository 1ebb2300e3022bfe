from datetime import time

import pytest
from django.utils import translation

from records.parsing.dates import (
    Clock,
    describe_date,
    describe_range,
    parse_date,
    parse_moment,
    parse_range,
    settle_day_first,
    settle_seasons,
    write_date,
)
from records.parsing.errors import Ambiguous, NotUnderstood

SPELLINGS = {
    "1988-07-09": [
        "9 juillet 1988", "sam. 9 juil. 1988", "Saturday, July 9th, 1988", "9. Juli 1988",
        "9 de julio de 1988", "9 luglio 1988", "9 JUIL1988", "9-Jul-1988", "9-July 1988",
        "9.VII.1988", "1988/07/09", "1988-7-9", "19880709", "1988-07-09T00:00:00.000Z",
        "le 9\u00a0juillet 1988 à 21 h 30", "１９８８-07-09",
    ],
    "1780-01-01": ["1er janvier 1780", "1ᵉʳ JANV 1780", "1º de enero de 1780", "01/01/1780"],
    "1883-04-19": ["19.04.1883", "19/4/1883", "04/19/1883"],
    "1788-09-09": ["9 7bre 1788"],
    "1988-07": ["July 1988", "07/1988", "1988-07", "1988/07"],
    "1931": ["1931", "[1931]", "en 1931"],
    "1931~": ["c. 1931", "ca.1931", "vers 1931", "um 1931", "hacia 1931", "~1931"],
    "1931?": ["1931 ?", "[1931?]", "peut-être 1931"],
    "192X": ["années 1920", "the 1920s", "1920er", "anni 1920", "192x", "192-", "192?"],
    "192X?": ["192X?"],
    "18XX": ["XIXe siècle", "19th century", "18.."],
    "2020-22": ["Verano 2020", "été 2020"],
    "1987-24": ["hiver 1987-88"],
    "1987/1988": ["1987-88", "1987/88", "saison 1987–1988"],
    "[1987..1988]": ["entre 1987 et 1988"],
    "1999/2000": ["1999-00"],
    "2020/2021": ["2020-21"],
    "2011/2012": ["Saison 2011-12", "2011/12"],
    "1931~/1933~": ["1931~/1933~", "vers 1931 – vers 1933"],
    "[..1931]": ["before 1931", "avant 1931"],
    "1931/..": ["since 1931", "1931-"],
    "1931/": ["1931 - ?"],
    "-0457": ["458 av. J.-C.", "458 BC"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("text", "edtf"), [(text, edtf) for edtf, texts in SPELLINGS.items() for text in texts]
)
def test_reads_a_date_as_people_write_it(text, edtf):
    assert parse_date(text) == edtf


@pytest.mark.parametrize(
    ("text", "hints", "edtf"),
    [
        ("13 de abril", {"year": 2019}, "2019-04-13"),
        ("13 avril 1950", {"year": 2019}, "1950-04-13"),
        ("03/04/1925", {"day_first": True}, "1925-04-03"),
        ("03/04/1925", {"day_first": False}, "1925-03-04"),
        ("13/7/88", {"year": 1990}, "1988-07-13"),
        ("1911-12", {"seasons": True}, "1911/1912"),
        ("1911-12", {"seasons": False}, "1911-12"),
    ],
)
def test_hints_supply_only_what_is_not_printed(text, hints, edtf):
    assert parse_date(text, **hints) == edtf


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("03/04/1925", ("1925-04-03", "1925-03-04")),
        ("1911-12", ("1911-12", "1911/1912")),
        ("1988/9", ("1988-09", "1988/1989")),
        ("13/7/88", ()),
        ("9 juillet 88", ()),
        ("années 20", ()),
    ],
)
def test_does_not_choose_between_two_readings(text, readings):
    with pytest.raises(Ambiguous) as refusal:
        parse_date(text)
    assert refusal.value.readings == readings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("31/02/1954", "There is no day 31 in month 2 of 1954"),
        ("9 July", "has no year"),
        ("lundi 9 juillet 1988", "does not fit Saturday,? 9 July 1988"),
        ("3 septimbre 2013", "If it means “septiembre”"),
        ("8 janvier 1744 reprise", "“reprise” was not understood"),
        ("13 July 1988 to 5 July 1988", "ends before it starts"),
        ("25/01/20016", "is not a date"),
        ("1988-13", "is not a date"),
        ("5 January 1710/13", "is not a date"),
        ("32333", "is not a date"),
        ("", "is not a date"),
        ("1" * 201, "longer than 200 characters"),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(NotUnderstood, match=message):
        parse_date(text)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("13 SEPTEMBRE—4 OCTOBRE", "2023-09-13", "2023-10-04"),
        ("9—30 NOVEMBRE", "2023-11-09", "2023-11-30"),
        ("du 29 juin au 7 juillet 2024", "2024-06-29", "2024-07-07"),
        ("20 déc. - 3 janv.", "2023-12-20", "2024-01-03"),
        ("30 Dec - 2 Jan 1989", "1988-12-30", "1989-01-02"),
        ("July 5-10, 1988", "1988-07-05", "1988-07-10"),
        ("13.-15.7.1988", "1988-07-13", "1988-07-15"),
        ("dal 5 all'8 maggio", "2023-05-05", "2023-05-08"),
        ("juin-juillet 1988", "1988-06", "1988-07"),
        ("9, 10 et 12 juillet", "2023-07-09", "2023-07-12"),
        ("9 juillet", "2023-07-09", "2023-07-09"),
        ("depuis 1931", "1931", ""),
    ],
)
def test_reads_a_range(text, start, end):
    assert parse_range(text, year=2023) == (start, end)


@pytest.mark.parametrize("text", ["28—3 décembre", "9 juillet - 5 juillet", "1933-1931"])
def test_a_range_may_not_run_backwards(text):
    with pytest.raises(NotUnderstood, match="ends before it starts"):
        parse_range(text, year=2023)


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("1961-05-04", None),
        ("1961-05-04T20:30", Clock(time(20, 30))),
        ("1961-05-04T20:30:00+02:00", Clock(time(20, 30))),
        ("1961-05-04 24:00", Clock(time(0), True)),
        ("4 May 1961, 7.30pm", Clock(time(19, 30))),
        ("4. Mai 1961 um 19.30", Clock(time(19, 30))),
        ("le 4 mai 1961 à minuit", Clock(time(0), True)),
    ],
)
def test_reads_a_date_with_its_time(text, clock):
    assert parse_moment(text) == ("1961-05-04", clock)


@pytest.mark.parametrize(
    ("column", "day_first"),
    [
        (["03/04/1925", "19.04.1883", "September 1987"], True),
        (["03/04/1925", "4/19/25"], False),
        (["03/04/1925", "1925-04-19", "2019-04-05"], None),
        (["19/04/1925", "04/19/1925"], None),
    ],
)
def test_a_column_settles_day_and_month(column, day_first):
    assert settle_day_first(column) is day_first


def test_a_column_settles_month_or_season():
    columns = ["1911-12", "1912-13"], ["1911-12", "1911-03"], ["1911-12"]
    assert [settle_seasons(column) for column in columns] == [True, False, None]


@pytest.mark.parametrize(
    ("edtf", "words"),
    [
        ("1931~", "about 1931"),
        ("192X?", "perhaps the 1920s"),
        ("1911-12", "December 1911"),
        ("2020-21", "spring 2020"),
        ("1987/1988", "1987–1988"),
        ("[1931..]", "after 1931"),
        ("1988-XX-09", "1988-XX-09"),
        ("before the war", "before the war"),
        ("", ""),
    ],
)
def test_describes_a_date(edtf, words):
    assert describe_date(edtf) == words


def test_describes_in_the_active_language():
    with translation.override("fr"):
        assert describe_date("1988-07-09") == "9 juillet 1988"
        assert describe_range("2024-07-01", "2024-07-07") == "1er–7 juillet 2024"
    assert describe_range("2024-06-29", "2024-07-07") == "29 June – 7 July 2024"


@pytest.mark.parametrize(
    ("edtf", "words"),
    [
        ("../1988-07-09", "jusqu’au 9 juillet 1988"),
        ("1988-07-01/..", "depuis le 1er juillet 1988"),
        ("[..1988-07-09]", "avant le 9 juillet 1988"),
        ("[1988-07-09..]", "après le 9 juillet 1988"),
        ("1988-07-09~", "vers le 9 juillet 1988"),
        ("1988-07-09%", "peut-être vers le 9 juillet 1988"),
        ("../1988-21", "jusqu’au printemps 1988"),
        ("1988-22/..", "depuis l’été 1988"),
        ("../192X", "jusqu’aux années 1920"),
        ("../1988-07", "jusqu’à juillet 1988"),
        ("1931~", "vers 1931"),
    ],
)
def test_french_gives_a_date_its_article_and_reads_it_back(edtf, words):
    with translation.override("fr"):
        assert describe_date(edtf) == words


def test_a_file_gets_edtf_unless_it_would_read_as_a_season():
    written = [write_date(edtf) for edtf in ("1911-11", "1911-12", "2020-21")]
    assert written == ["1911-11", "December 1911", "spring 2020"]
