"""Old dates, late shows and old money, from a sheet to the database and back."""

from decimal import Decimal

from catalogue.models import Price, Production, Show
from exchange.sheets.write.cast_sheet import cast_sheet
from tests.exchange.sheets.helpers import productions, said

RUNS = {
    "480 BC": ("-0479", ""),
    "between 205 and 184 BC": ("[-0204..-0183]", ""),
    "c. 970": ("0970~", ""),
    "floréal an V": ("[1797-04-20..1797-05-19]", ""),
    "[17--?]": ("17XX?", ""),
    "second half of the 19th century": ("1851", "1900"),
    "1952 or 1953": ("[1952,1953]", ""),
}


def test_old_dates_keep_their_wording_and_survive_a_round_trip(load, plan_of):
    load([["production", "start"], *([f"Piece {n}", text] for n, text in enumerate(RUNS))])
    stored = {printed: tuple(run) for printed, *run in productions("printed_dates", "start", "end")}
    assert stored == RUNS
    exported = list(cast_sheet(Production.objects.all()))
    assert plan_of(exported).changes == {}
    load([["production", "start", "end"], *([f"New {row[1]}", *row[2:4]] for row in exported[1:])])
    again = Production.objects.filter(title__startswith="New").values_list("start", "end")
    assert sorted(again) == sorted(RUNS.values())


def test_a_day_in_two_styles_is_one_show_and_the_small_hours_come_last(load):
    load(
        "production,show_date,show_time\n"
        "A,9 January 1722/23,\nB,3/15 May 1885,\nC,between 1952 and 1956,\n"
        "D,2020-03-06,23h et 1h15\n"
    )
    assert [(str(show), show.printed_date) for show in Show.objects.all()] == [
        ("1723-01-09", "9 January 1722/23"),
        ("1885-05-15", "3/15 May 1885"),
        ("[1952..1956]", "between 1952 and 1956"),
        ("2020-03-06 23:00", ""),
        ("2020-03-06 25:15", ""),
    ]


def test_old_money_has_its_currency_or_a_warning(load):
    plan = load(
        "production;show_date;price\nA;1930-03-06;Circle 3/6\n"
        "B;1830-03-06;1 fl. 30 kr.\nC;1930-03-06;5/10\n"
    )
    assert list(Price.objects.order_by("pk").values_list("amount", "currency__tag", "printed")) == [
        (Decimal("3.5"), "shilling", "Circle 3/6"),
        (Decimal("1.5"), "gulden", "1 fl. 30 kr."),
        (None, None, "5/10"),
    ]
    assert "may be shillings and pence" in said(plan.warnings)
