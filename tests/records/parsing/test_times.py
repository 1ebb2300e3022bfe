from datetime import time

import pytest
from django.utils import translation

from records.parsing.date_wording import word_time
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.times import Clock, describe_time, parse_evening_time, parse_time, parse_times

SPELLINGS = {
    "20:30": [
        "20h30", "20 h 30", "20 heures 30", "20h30min", "8.30pm", "8:30 P.M.", "20.30 Uhr",
        "20:30:00", "8:30:00 PM", "à 8 h 1/2 du soir", "8 heures et demie du soir",
    ],
    "16:00": ["16h", "16 H", "4pm", "16"],
    "12:00": ["noon", "midi", "12 noon", "12pm"],
    "12:30": ["midi 30", "midi et demi"],
    "07:30": ["07:30", "7h30", "7.30am"],
    "00:00": ["00:00", "12am"],
    "24:00": ["24 h", "minuit", "midnight", "24:00", "12 h du soir"],
    "24:30": ["24h30", "minuit et demi"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("text", "written"), [(text, written) for written, texts in SPELLINGS.items() for text in texts]
)
def test_reads_a_time(text, written):
    assert describe_time(parse_time(text)) == written


def test_midnight_stays_billed_on_its_day():
    assert parse_time("24 h") == Clock(time(0), after_midnight=True)


@pytest.mark.parametrize("text", ["7.30", "7:30", "8", "8 o'clock"])
def test_does_not_choose_between_morning_and_evening(text):
    with pytest.raises(Ambiguous, match="morning or evening"):
        parse_time(text)


@pytest.mark.parametrize("text", ["25h", "20h61", "15am", "soon", "", "20h 21h"])
def test_refuses_what_is_not_one_time(text):
    with pytest.raises(NotUnderstood, match="is not a time"):
        parse_time(text)


@pytest.mark.parametrize(
    ("clock", "french"),
    [("21:30", "21 h 30"), ("07:05", "7 h 05"), ("20:00", "20 h"), ("24:00", "24 h")],
)
def test_french_writes_a_time_with_its_h_and_reads_it_back(clock, french):
    assert word_time(clock) == clock
    with translation.override("fr"):
        assert word_time(clock) == french.replace(" ", "\xa0")
        assert describe_time(parse_time(word_time(clock))) == clock


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("21h et 1h15", ["21:00", "25:15"]),
        ("22:00, 00:30", ["22:00", "24:30"]),
        ("11.30 & 1am", ["23:30", "25:00"]),
        ("0h30 et 22h", ["00:30", "22:00"]),
        ("14 en 20 uur", ["14:00", "20:00"]),
        ("half past midnight", ["24:30"]),
        ("halb 8 Uhr abends", ["19:30"]),
        ("a las ocho y media de la noche", ["20:30"]),
    ],
)
def test_the_small_hours_after_a_show_are_of_the_same_night(text, written):
    assert list(map(describe_time, parse_times(text))) == written


@pytest.mark.parametrize(
    ("language", "words"), [("en", "01:15 (after midnight)"), ("fr", "1\xa0h\xa015 (après minuit)")]
)
def test_a_time_after_midnight_says_so_and_reads_back(language, words):
    with translation.override(language):
        assert word_time("25:15") == words
    assert parse_time(words) == parse_time("25:15") == Clock(time(1, 15), after_midnight=True)


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("Half past Six", "18:30"),
        ("a Quarter before Seven o'Clock precisely", "18:45"),
        ("7 ½ Uhr", "19:30"),
        ("cinq heures un quart", "17:15"),
        ("om half acht", "19:30"),
        ("11 am", "11:00"),
    ],
)
def test_an_old_bill_begins_after_noon(text, written):
    assert describe_time(parse_evening_time(text)) == written
