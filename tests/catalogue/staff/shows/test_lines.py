import datetime

import pytest

from catalogue.models import Production
from catalogue.producing import run_dates
from catalogue.staff.shows.show_lines import read_line
from records.parsing.errors import NotUnderstood
from tests.factories import FestivalFactory, ProductionFactory, ShowFactory

SEASON = {"start": "1987-09", "end": "1988-06"}


@pytest.mark.parametrize(
    ("own", "festival", "line", "expected"),
    [
        ({"start": "1988"}, {}, "9 juillet à 22h", "1988-07-09 22:00"),
        ({}, {"start": "1988-07"}, "le 20 à 24 h", "1988-07-20 24:00"),
        ({}, SEASON, "5 November", "1987-11-05"),
        ({"start": "1987-11-05"}, SEASON, "5 March", "1988-03-05"),
        ({"start": "1988"}, {}, "9 July 1990", "1990-07-09"),
    ],
)
def test_the_year_comes_from_the_production_or_its_festival(db, own, festival, line, expected):
    production = ProductionFactory(festival=FestivalFactory(**festival), **own)
    assert [candidate.key for candidate in read_line(production, line)] == [expected]


@pytest.mark.parametrize("start", ["", "192X"])
def test_no_year_is_invented(db, start):
    production = ProductionFactory(start=start)
    with pytest.raises(NotUnderstood, match="year"):
        read_line(production, "9 July")
    assert read_line(production, "9 July", year=1925)[0].key == "1925-07-09"


def test_doubles_and_strays_are_flagged(db):
    production = ProductionFactory(start="1988-07-09", end="1988-07-12")
    for day, hour in ((9, 22), (10, None), (11, 15)):
        ShowFactory(
            production=production, date=f"1988-07-{day:02}", time=hour and datetime.time(hour)
        )

    found = read_line(production, "9 au 13 juillet à 22h")
    assert [(one.remark, one.is_double, one.is_doubtful) for one in found] == [
        ("Already recorded", True, False),
        ("Gives its time to the show already recorded that day", False, False),
        ("Another show is recorded that day", False, False),
        ("", False, False),
        ("Outside the dates recorded so far", False, False),
    ]


@pytest.mark.parametrize(
    ("run", "old", "expected"),
    [
        ({}, [], {"start": "1988-07-05", "end": "1988-07-20"}),
        ({"start": "1988"}, [], {"end": "1988-07-20"}),
        ({"start": "1990"}, [], {}),
        ({"start": "1988-07-09", "end": "1988-08"}, ["1988-07-09"], {"start": "1988-07-05"}),
        (
            {"start": "1988-07-09", "end": "1988-08", "printed_dates": "Dès le 9"},
            ["1988-07-09"],
            {},
        ),
    ],
)
def test_run_dates_follow_the_shows_unless_someone_chose_them(run, old, expected):
    assert run_dates(Production(**run), old=old, new=["1988-07-20", "", "1988-07-05"]) == expected
