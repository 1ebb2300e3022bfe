import pytest

from records.parsing.durations import Duration, describe_duration, parse_duration
from records.parsing.errors import NotUnderstood


@pytest.mark.parametrize(
    ("text", "minutes", "intervals"),
    [
        ("5h avec 2 entractes", 300, 2),
        ("1 h 30 sans entracte", 90, 0),
        ("2h30 avec entracte", 150, 1),
        ("3h30 entractes compris", 210, None),
        ("2h05 entracte compris", 125, 1),
        ("2h dont 20 min d'entracte", 120, 1),
        ("3h avec un entracte de 20 minutes", 180, 1),
        ("1h 2 entractes", 60, 2),
        ("2 hours 10 minutes including one interval", 130, 1),
        ("2 hours with two 15-minute intervals", 120, 2),
        ("Running time: approx. 2 hrs, 45 mins (including a 20-minute interval)", 165, 1),
        ("2 Stunden, keine Pause", 120, 0),
        ("Durée : 1h40 environ", 100, None),
        ("2:15", 135, None),
        ("01:30:00", 90, None),
        ("90", 90, None),
        ("90'", 90, None),
        ("1,5 h", 90, None),
        ("1½ hours", 90, None),
        ("une heure et demie", 90, None),
        ("une heure vingt", 80, None),
        ("two and a half hours", 150, None),
        ("trois quarts d'heure", 45, None),
        ("forty-five minutes", 45, None),
    ],
)
def test_reads_a_duration(text, minutes, intervals):
    assert parse_duration(text) == Duration(minutes, intervals)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2", "hours or minutes"),
        ("1.30", "decimal, or hours and minutes"),
        *(
            (text, "is not a duration")
            for text in ["90-100 min", "1h75", "0", "-90", "90:00", "long"]
        ),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(NotUnderstood, match=message):
        parse_duration(text)


def test_describes_a_duration():
    described = [describe_duration(*values) for values in [(300, 2), (65, 0), (45, None)]]
    assert described == ["5 h with 2 intervals", "1 h 05 with no interval", "45 min"]


@pytest.mark.parametrize(
    ("text", "minutes", "intervals"),
    [
        ("ca. 2 Std. 30 Min., eine Pause", 150, 1),
        ("anderthalb Stunden", 90, None),
        ("anderhalf uur zonder pauze", 90, 0),
        ("1u30", 90, None),
        ("80 minutos sin intermedio", 80, 0),
        ("un'ora e mezza, atto unico", 90, 0),
    ],
)
def test_reads_german_dutch_spanish_and_italian(text, minutes, intervals):
    assert parse_duration(text) == (minutes, intervals)
