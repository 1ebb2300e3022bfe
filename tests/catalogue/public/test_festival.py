from datetime import time

import pytest

from catalogue.public import festival_calendar
from records import registry
from tests.catalogue.public.helpers import PublicPage
from tests.factories import FestivalFactory, ProductionFactory, ShowFactory

DAYS = "*[@class='day']"


def test_the_calendar_goes_by_day_and_venue(client, full_catalogue):
    assert PublicPage(client, full_catalogue.festival).within("calendar", DAYS) == [
        "Saturday 29 June 2024 La Halle, et dans les rues 16:00 Les Heures creuses",
        "Sunday 30 June 2024 The Yard 24:00 Les Heures creuses",
        "Sunday 7 July 2024 La Halle, et dans les rues Les Heures creuses cancelled",
    ]


@pytest.mark.parametrize(("day", "count"), [("2024-06-30", 1), ("2024-13-45", 3)])
def test_one_day_can_be_chosen(client, full_catalogue, day, count):
    assert (
        len(PublicPage(client, full_catalogue.festival, day=day).within("calendar", DAYS)) == count
    )


def test_paging_the_calendar_gives_each_show_once(client, db, monkeypatch):
    monkeypatch.setattr(festival_calendar, "SLOTS_PER_PAGE", 2)
    production = ProductionFactory(festival=FestivalFactory(status="published"), status="published")
    for hour, day in enumerate((1, 2, 2, 2, 2, 3, 4), 10):
        ShowFactory(production=production, date=f"1988-07-0{day}", time=time(hour))

    pages = [PublicPage(client, production.festival, shows=number) for number in (1, 2, 3, 4)]

    times = [one for page in pages for one in page.within("calendar", "a[@class='time']")]
    assert times == [f"{hour}:00" for hour in range(10, 17)]


def test_a_run_with_no_shows_stands_on_its_first_day_if_that_is_known(client, db):
    festival = FestivalFactory(status="published")
    for title, start in (("Salt", "1988-07-09"), ("Vague", "1988-07"), ("About", "1988-07-09~")):
        own = {"festival": festival, "status": "published"}
        ProductionFactory(title=title, start=start, end="1988-08-02", **own)

    assert PublicPage(client, festival).within("calendar", DAYS) == [
        "Saturday 9 July 1988 Venue not given Salt until 2 August 1988"
    ]


def test_the_calendar_writes_times_and_last_days_as_french_does(client, db):
    own = {"festival": FestivalFactory(status="published"), "status": "published"}
    ProductionFactory(title="Sel", start="1988-07-09", end="1988-08-02", **own)
    evening = ProductionFactory(title="Soir", **own)
    ShowFactory(production=evening, date="1988-07-10", time=time(21, 30))
    client.cookies["django_language"] = "fr"

    assert PublicPage(client, own["festival"]).within("calendar", "dd") == [
        "Sel jusqu’au 2 août 1988",
        "21 h 30 Soir",
    ]


def test_the_shows_counted_are_those_given_even_on_an_unknown_day(client, db):
    production = ProductionFactory(festival=FestivalFactory(status="published"), status="published")
    for day, cancelled in (("1988-07-09", False), ("1988-07-10", True), ("1988-07", False)):
        ShowFactory(production=production, date=day, cancelled=cancelled)

    page = PublicPage(client, production.festival)

    assert page.texts("//a[@href='#calendar']") == ["2 shows"]
    assert page.within("calendar", "h3") == ["Saturday 9 July 1988", "Sunday 10 July 1988"]


def test_charts_are_tables_of_their_figures(client, full_catalogue):
    assert PublicPage(client, full_catalogue.festival).within("charts", "table[1]") == [
        "Productions by venue La Halle 1"
    ]


def test_every_format_can_be_downloaded_without_drafts(client, full_catalogue):
    ProductionFactory(title="Unannounced", festival=full_catalogue.festival)
    links = PublicPage(client, full_catalogue.festival).links("downloads")[1:]
    assert [link.rpartition("/")[2] for link in links] == list(registry.production_exports)

    for link in links:
        response = client.get(link)
        body = b"".join(response)
        assert 'filename="festival-des-rives-2024.' in response["Content-Disposition"]
        if not link.endswith("xlsx"):
            assert (b"Lever de rideau" in body, b"Unannounced" in body) == (True, False)


def test_a_draft_or_an_unknown_format_cannot_be_downloaded(client, full_catalogue):
    paths = (f"{FestivalFactory().pk}/download/csv", f"{full_catalogue.festival.pk}/download/marc")

    assert [client.get(f"/festivals/{path}").status_code for path in paths] == [404, 404]
