import csv
import io
from datetime import time

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.models import Agent, Credit, Production, Venue
from exchange.sheets.write.cast_sheet import cast_sheet
from exchange.sheets.write.files import csv_chunks, write_xlsx
from records.models import Redirect
from tests import factories
from tests.exchange.sheets.helpers import credits, productions, said

IDS = ("production_id", "agent_id", "credit_id")


def exported():
    return list(
        csv.DictReader(io.StringIO("".join(csv_chunks(cast_sheet(Production.objects.all())))))
    )


def sheet(rows, *, without=()):
    header = [column for column in rows[0] if column not in without]
    return [header, *([row[column] for column in header] for row in rows)]


@pytest.fixture
def rows(db):
    production = factories.ProductionFactory(
        title="Brume", start="1911-12", end="1912-01-05", festival=factories.FestivalFactory()
    )
    for place in factories.PlaceFactory.create_batch(2):
        Venue(production=production, place=place).save()
    page = factories.PageFactory(number="iv")
    act = factories.relator("act")
    anna = factories.CreditFactory(
        production=production,
        agent__name="Anna Lenz",
        role=act,
        character="=Ismérie",
        source_page=page,
    )
    factories.CreditFactory(production=production, agent=anna.agent, printed_role="décor et son")
    factories.CreditFactory(
        production=production,
        agent__name="Les Trois",
        agent__kind="group",
        assists=anna.agent,
        note="-",
    )
    show = factories.ShowFactory(
        production=production, date="1911-12-20", time=time(), after_midnight=True
    )
    factories.CreditFactory(
        production=production, agent__name="Zoé Roy", show=show, change="replaces", replaces=anna
    )
    return exported()


def test_an_export_rebuilds_the_same_sheet_in_another_catalogue(load, rows):
    foreign = [row | {column: f"z{row[column][1:]}" for column in IDS} for row in rows]
    Production.objects.get().delete()
    load(sheet(foreign))
    assert sheet(exported(), without=IDS) == sheet(rows, without=IDS)


@pytest.mark.parametrize(
    "without", [IDS, ("production_id",), ("character", "venue", "role", "name")]
)
def test_absent_columns_change_nothing(load, rows, without):
    assert load(sheet(rows, without=without)).is_empty


@pytest.mark.parametrize(
    ("column", "value"),
    [
        ("character", "Zélie"),
        ("character", ""),
        ("instrument", "viol"),
        ("role", "dnc"),
        ("page", "7"),
        ("note", "'@home"),
        ("assists", "Zoé Roy"),
    ],
)
def test_only_the_edited_cell_of_a_credit_changes(load, rows, column, value):
    rows[0][column] = value
    plan = load(sheet(rows))
    rows[0]["role_relator"] = rows[0]["role"]
    assert (exported(), list(plan.changes)) == (rows, [rows[0]["credit_id"]])


@pytest.mark.parametrize(
    ("column", "value"),
    [
        ("production", "Pluie"),
        ("end", "1912-02"),
        ("end", ""),
        ("venue", "Halle"),
        ("festival", ""),
    ],
)
def test_only_the_edited_column_of_a_production_changes(load, rows, column, value):
    rows = [row | {column: value} for row in rows]
    load(sheet(rows))
    assert exported() == rows


def test_a_title_edited_on_one_row_is_followed_and_shown(load, rows):
    rows[1]["production"] = "Pluie"
    [question] = load(sheet(rows)).questions.values()
    assert (question.topic, productions("title")) == ("Rows that disagree", [("Pluie",)])


def test_a_name_corrected_on_all_its_rows_renames_the_person(load, rows):
    rows[2]["name"] = "Les Trois Lunes"
    load(sheet(rows))
    assert exported() == rows


def test_a_name_changed_on_one_of_its_rows_credits_someone_else(load, rows):
    rows[1]["name"] = "Jean Morel"
    load(sheet(rows))
    assert credits("agent__name")[:2] == [("Anna Lenz",), ("Jean Morel",)]


def test_a_copied_row_is_a_new_credit_and_a_removed_row_deletes_nothing(load, rows):
    copy = rows[2] | {"name": "Jean Morel", "kind": "person"}
    added = rows[0] | dict.fromkeys(IDS, "") | {"name": "Luc Pic"}
    load(sheet([copy, rows[2], added]))
    names = ["Anna Lenz", "Anna Lenz", "Les Trois", "Zoé Roy", "Jean Morel", "Luc Pic"]
    assert credits("agent__name", production=rows[0]["production_id"]) == [
        (name,) for name in names
    ]


def test_rows_under_a_bare_id_do_not_empty_the_run(load, rows):
    blank = dict.fromkeys(rows[0], "")
    load(sheet([blank | {"production_id": rows[0]["production_id"], "name": "Luc Pic"}]))
    assert [row for row in exported() if row["name"] != "Luc Pic"] == rows


def test_the_id_of_a_merged_person_is_followed(load, rows):
    Redirect.objects.create(old_id="z" * 16, new_id=rows[0]["agent_id"])
    rows[0]["agent_id"] = "z" * 16
    plan = load(sheet(rows))
    assert (plan.is_empty, said(plan.warnings)) == (True, "")


def test_namesakes_of_another_catalogue_stay_two_people(load):
    load(
        "production,name,character,agent_id\nBrume,Jean Morel,A,p1\nBrume,Jean Morel,B,p2",
        targets={"agent_id": "agent_id"},
    )
    assert Agent.objects.count() == 2


def test_an_export_takes_the_same_queries_for_many_productions(db, django_assert_max_num_queries):
    factories.CreditFactory.create_batch(12, role=factories.relator("act"))
    with django_assert_max_num_queries(7):
        assert len(exported()) == 12


TRAPS = st.sampled_from(
    [
        "=1+1",
        "-",
        "0",
        "'@a",
        " a ",
        "a\r\nb",
        "unknown",
        "Total",
        "SÃ©v",
        "a, b et c",
        "1789",
        "name",
        'a"b',
        "x;y|z",
    ]
)
TEXT = TRAPS | st.text(
    st.characters(exclude_categories=["Cs"], exclude_characters="\x00"), max_size=8
)
NAME = TEXT.filter(str.strip)
CREDIT = st.fixed_dictionaries(
    {"agent__name": NAME, "role": st.sampled_from([None, "act", "drt"])}
    | dict.fromkeys(["printed_name", "printed_role", "character", "group", "note"], TEXT)
)
PRODUCTION = st.fixed_dictionaries(
    {
        "title": NAME,
        "start": st.sampled_from(
            ["", "1907", "1911-12", "192X?", "1931~/1933~", "2020-21", "1961-05-04"]
        ),
        "printed_dates": TEXT,
        "venue": st.just("") | NAME,
        "credits": st.lists(CREDIT, max_size=3),
    }
)


def store(*, venue, credits, **values):
    production = factories.ProductionFactory(**values)
    if venue:
        Venue(production=production, printed=venue).save()
    for credit in credits:
        role = credit["role"] and factories.relator(credit["role"])
        factories.CreditFactory(production=production, **credit | {"role": role})


@settings(max_examples=40)
@given(st.lists(PRODUCTION, min_size=1, max_size=2), st.booleans())
def test_export_then_import_changes_nothing(plan_of, catalogue, as_workbook):
    with transaction.atomic():
        for production in catalogue:
            store(**production)
        rows, file = cast_sheet(Production.objects.all()), io.BytesIO()
        if as_workbook:
            write_xlsx(rows, file)
        else:
            file.write("".join(csv_chunks(rows)).encode())
        plan = plan_of(file.getvalue())
        assert (plan.counts() if not plan.is_empty else {}, plan.errors, plan.unanswered) == (
            {},
            [],
            [],
        )
        assert (
            len(plan.matches.keys() & set(Credit.objects.values_list("pk", flat=True)))
            == Credit.objects.count()
        )
        transaction.set_rollback(True)
