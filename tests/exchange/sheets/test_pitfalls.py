"""Faults that users have reported against other importers."""

from datetime import date, time, timedelta

import pytest

from catalogue.models import Agent, Price, Show, ShowSet
from records.errors import Refusal
from records.models import ChangeSet
from tests.exchange.sheets.files import as_xlsx
from tests.exchange.sheets.helpers import credits, productions, said
from tests.factories import AgentFactory, CreditFactory, ProductionFactory, relator
from vocab.models import Term


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_a_mark_or_a_code_page_changes_nothing(load, encoding):
    load("Name;Role\nHélène Roy;drt".encode(encoding), production=ProductionFactory().pk)
    assert credits() == [("Hélène Roy", "drt")]


def test_typed_times_durations_and_dates_are_read_beside_text_dates(load):
    rows = [
        ["Title", "Date", "Time", "Duration"],
        ["Brume", date(1961, 5, 4), time(20, 30), timedelta(hours=2, minutes=15)],
        ["Brume", "5 mai 1961", "20h30", time(2, 15)],
        ["Brume", "16/05/1961", time(8, 30), None],
    ]
    load(as_xlsx(rows))
    shows = list(map(str, Show.objects.all()))
    assert shows == ["1961-05-04 20:30", "1961-05-05 20:30", "1961-05-16 08:30"]
    assert ShowSet.objects.get().duration_minutes == 135


def test_a_title_typed_as_a_number_has_no_decimals(load):
    load(as_xlsx([["Title", "Director"], [1789.0, "Anna Lenz"]]))
    assert productions("title") == [("1789",)]


def test_a_price_of_nought_is_free_entry(load):
    load(as_xlsx([["Title", "Price"], ["Brume", 0], ["Pluie", None]]))
    assert list(Price.objects.values_list("set__production__title", "amount")) == [("Brume", 0)]


def test_a_director_with_no_character_comes_back_unchanged(run, plan_of):
    CreditFactory(role=relator("drt"))
    assert plan_of(run("export_sheet")[0]).is_empty


def test_a_preview_writes_nothing(plan_of):
    before = ChangeSet.objects.count()
    assert not plan_of("Title,Director\nBrume,Anna Lenz").is_empty
    assert (ChangeSet.objects.count(), Agent.objects.count(), productions("pk")) == (before, 0, [])


def test_an_impossible_date_is_kept_as_printed_with_its_place_and_remedy(load):
    plan = load("Title,Start\n" + "".join(f"Piece {n},1954\n" for n in range(5)) + "X,31/02/1954")
    assert productions("start", "printed_dates")[-1] == ("", "31/02/1954")
    assert said(plan.warnings) == (
        "Row 7, column “Start”: “31/02/1954” is kept as printed. "
        "There is no day 31 in month 2 of 1954. Correct the day or month."
    )


def test_a_misspelt_role_is_a_wording_with_a_suggestion_and_makes_no_term(load):
    terms = Term.objects.count()
    plan = load("production,name,role\nBrume,Anna Lenz,Directer\nBrume,Jean Morel,directer")
    assert credits("role", "printed_role") == [(None, "Directer"), (None, "directer")]
    question, _whether_to_remember = plan.questions.values()
    assert question.options[1] == ("drt", "director (drt)")
    assert Term.objects.count() == terms


def test_characters_stay_when_their_column_is_absent(load):
    load("production,name,role,character\nBrume,Anna Lenz,act,Ismérie\nBrume,Anna Lenz,act,Zoé")
    assert load("production,name,role\nBrume,Anna Lenz,act\nBrume,Anna Lenz,act").is_empty


@pytest.mark.parametrize("cell", ["1961-05-04", "1961-05-04T00:00:00.000Z", "04 May 1961 00:00"])
def test_a_show_with_no_time_is_not_at_midnight(load, cell):
    load(f"production,show_date\nBrume,{cell}")
    assert Show.objects.values_list("date", "time").get() == ("1961-05-04", None)


def test_the_reading_of_a_year_and_two_figures_is_shown(load):
    [question] = load("Title,Start\nBrume,1911-12").questions.values()
    assert dict(question.options)[question.answer] == "December 1911"
    assert productions("start") == [("1911-12",)]


@pytest.mark.parametrize(
    ("other", "start", "remark"),
    [("25/04/1925", "1925-04-03", "day first"), ("04/25/1925", "1925-03-04", "month first")],
)
def test_a_columns_other_dates_settle_day_and_month(load, other, start, remark):
    plan = load(f"Title,Start\nBrume,03/04/1925\nPluie,{other}")
    assert productions("start")[0] == (start,)
    assert f"Column “Start”: Dates are read {remark}." in said(plan.remarks)


def test_otherwise_the_user_settles_day_and_month(load):
    sheet = "Title,Start\nBrume,03/04/1925"
    with pytest.raises(Refusal, match="“03/04/1925” gives the day or the month first"):
        load(sheet)
    load(sheet, date_orders={"Start": "mdy"})
    assert productions("start") == [("1925-03-04",)]


def test_uncertain_dates_are_accepted(load):
    load("Title,Start\nBrume,192X?\nPluie,1931~/1933~")
    assert productions("start", "end") == [("192X?", ""), ("1931~", "1933~")]


def test_a_name_is_not_split_into_given_name_and_surname(load):
    load("production,name\nBrume,Compagnie des Trois Lunes\nBrume,Mlle Zélie")
    assert credits("agent__name", "agent__kind") == [
        ("Compagnie des Trois Lunes", "group"),
        ("Mlle Zélie", "person"),
    ]


def test_the_user_chooses_between_namesakes_once(plan_of, load):
    AgentFactory(name="Jean Morel", birth="1850")
    younger = AgentFactory(name="Jean Morel", birth="1931")
    sheet = "production,name,role\nBrume,Jean Morel,act\nPluie,Jean Morel,drt"
    with pytest.raises(Refusal, match="Several records are called “Jean Morel”"):
        load(sheet)
    [question] = plan_of(sheet).unanswered
    load(sheet, answers={question.key: younger.pk})
    assert credits("agent") == [(younger.pk,)] * 2
    assert plan_of(sheet).questions == {}
