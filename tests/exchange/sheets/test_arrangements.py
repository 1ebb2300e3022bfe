"""Sheets laid out as other archives keep them."""

import io
from datetime import date

import openpyxl
import pytest

from catalogue.models import Credit, Show
from records.errors import Refusal
from tests.exchange.sheets.files import as_xlsx, saved
from tests.exchange.sheets.helpers import credits, productions, said


def edited(rows):
    return openpyxl.load_workbook(io.BytesIO(as_xlsx(rows)))


@pytest.mark.parametrize(
    "sheet",
    [
        "Titel;Regie;Bühnenbild;Besetzung\nBrume;Anna Lenz;Zoé Roy;Luc Pic\nSumme;1;;",
        "Titolo;Regia;Scene;Interpreti\nBrume;Anna Lenz;Zoé Roy;Luc Pic",
        "Obra;Nombre;Apellidos;Función\nBrume;Anna;Lenz;directora\nBrume;Zoé;Roy;escenografía\n"
        "Brume;Luc;Pic;actor",
        "Stück;Name;Funktion\nBrume;Anna Lenz;Regie\nBrume;Zoé Roy;Bühne\nBrume;Luc Pic;Darsteller",
        "Title,Director surname,Director first name,Set designer's name,Cast\n"
        "Brume,Lenz,Anna,Zoé Roy,Luc Pic",
    ],
)
def test_headings_are_read_in_their_own_language(load, sheet):
    load(sheet)
    assert productions("title") == [("Brume",)]
    assert credits() == [("Anna Lenz", "drt"), ("Zoé Roy", "std"), ("Luc Pic", "act")]


def test_regie_in_a_french_sheet_is_stage_management(load):
    load("Titre;Regie\nBrume;Anna Lenz")
    assert credits() == [("Anna Lenz", "stm")]


@pytest.mark.parametrize(
    ("sheet", "starts"),
    [
        ("Year,Month,Day,Title\n1971,3,4,A\n1972,11,,B\n1973,,,C", "1971-03-04 1972-11 1973"),
        ("Date;Mois;Année;Titre\n1er;mars;1784;A\n2;4;1784;B", "1784-03-01 1784-04-02"),
        ("Saison;Jour;Mois;Titre\n1971-72;3;10;A\n1971-72;4;3;B", "1971-10-03 1972-03-04"),
        ("Day,Date,Title\nMonday,4 March 1974,A", "1974-03-04"),
    ],
)
def test_day_month_and_year_may_each_have_a_column(load, sheet, starts):
    load(sheet)
    assert productions("start") == [(start,) for start in starts.split()]


def test_a_register_with_day_and_month_apart_is_one_of_shows(load):
    load("Jour;Mois;An;Titre\n3;1;1784;Brume\n4;1;1784;Brume\n4;2;1784;Brume")
    assert productions("start", "end") == [("1784-01-03", "1784-02-04")]
    assert Show.objects.count() == 3


def test_a_month_beside_a_whole_date_is_listed_as_left_out(load):
    plan = load("Title,Month,Date\nBrume,March,4 March 1974")
    assert said(plan.warnings) == "Columns not imported: Month."


@pytest.mark.parametrize(
    "header",
    [
        [["Titre", "Dates", None, "Metteur en scène"], [None, "Début", "Fin", "Nom", "Prénom"]],
        [["Production", "Run", None, "Director"], ["Title", "From", "To", "Surname", "Forename"]],
    ],
)
def test_a_header_may_take_two_rows_and_come_again(load, header):
    row = ["Brume", date(1971, 3, 4), date(1971, 3, 20), "Lenz", "Anna"]
    load(as_xlsx([*header, row, *header]))
    assert productions("title", "start", "end") == [("Brume", "1971-03-04", "1971-03-20")]
    assert credits() == [("Anna Lenz", "drt")]


def test_a_row_may_name_the_season_of_those_below(load):
    load(
        "Title,Opening,Cast\nSeason 1971-72,,\nBrume,3 October,Anna Lenz\n,,Luc Pic\n"
        "Season 1972-73,,\nBrume,4 March,Zoé Roy"
    )
    assert productions("festival__name", "start") == [
        ("Season 1971-72", "1971-10-03"),
        ("Season 1972-73", "1973-03-04"),
    ]
    assert len(credits()) == 3


def test_a_year_alone_in_its_row_may_be_a_title(load):
    load("Title,Opening,Cast\n1789,,\nBrume,3 October 1971,Anna Lenz")
    assert productions("title") == [("1789",), ("Brume",)]


def test_sheets_named_after_years_date_their_rows(load):
    rows = [["Title", "Opening"], ["Brume", "3 October"]]
    load(as_xlsx(sheets={"About": [["Our archive"]], "1971": rows, "1972": rows}))
    assert productions("start") == [("1971-10-03",), ("1972-10-03",)]


def test_ditto_marks_repeat_the_cell_above(load):
    plan = load([["Title", "Director"], ["Brume", "Anna Lenz"], ["Idem", "idem"], ["Pluie", '"']])
    assert credits("production__title", "agent__name") == [
        (title, "Anna Lenz") for title in ("Brume", "Idem", "Pluie")
    ]
    assert "Row 3, column “Director”: “idem” is read as a repeat" in said(plan.warnings)


def test_hidden_rows_and_formulas_without_a_result_are_pointed_out(load):
    workbook = edited([["Title", "Director"], ["Brume", "=C1"], ["Pluie", "#REF!"]])
    workbook.active.row_dimensions[3].hidden = True
    plan = load(saved(workbook))
    assert (productions("title"), credits()) == ([("Brume",), ("Pluie",)], [])
    assert [(one.place.partition(", ")[2], one.message[:19]) for one in plan.warnings] == [
        ("row 3", "Hidden rows are rea"),
        ("row 2, column “Director”", "This cell’s formula"),
        ("row 3, column “Director”", "This cell’s formula"),
    ]


def test_a_date_shown_without_its_day_gains_none(load):
    workbook = edited([["Title", "Opening"], *([title, date(1971, 3, 1)] for title in "ABC")])
    workbook.active["B2"].number_format = "mmm-yy"
    workbook.active["B3"].number_format = '"de "mmmm yyyy'
    load(saved(workbook))
    assert productions("start") == [("1971-03",), ("1971-03",), ("1971-03-01",)]


def test_dates_that_a_spreadsheet_has_swapped_are_asked_about(load, plan_of):
    typed = [[f"A{month}", date(1971, month, 3)] for month in range(5, 10)]
    written = [[f"B{day}", f"{day}/03/1971"] for day in range(20, 25)]
    sheet = as_xlsx([["Title", "Opening"], *typed, *written])
    assert [question.key for question in plan_of(sheet).unanswered] == ["swapped-dates:2"]
    load(sheet, answers={"swapped-dates:2": "swap"})
    assert productions("start")[::5] == [("1971-03-05",), ("1971-03-20",)]


def test_a_sheet_without_titles_imports_once_it_is_given_one(load, plan_of):
    sheet = "Year,Role,Actor\n1883,Nora,Anna Lenz\n1883,Tom,Luc Pic\n1890,Nora,Zoé Roy"
    with pytest.raises(Refusal, match=r"give one title for every row \(--title\)"):
        plan_of(sheet)
    load(sheet, title="Brume")
    assert productions("title", "start") == [("Brume", "1883"), ("Brume", "1890")]
    assert Credit.objects.count() == 3


@pytest.mark.parametrize("filler", [",,-", "---,---,---", "=====,,"])
def test_a_row_of_dashes_is_no_production(load, filler):
    load(f"Title,Director,Duration\n{filler}\n\x1b[32mBrume\x1b[0m,Anna Lenz,90")
    assert productions("title") == [("Brume",)]


@pytest.mark.parametrize(("answer", "start"), [("printed", ""), ("18", "1871-03-24")])
def test_the_century_of_two_figure_years_is_asked_once(load, answer, start):
    load("Title,Opening\nBrume,3/24/71", answers={"century": answer})
    assert productions("start", "printed_dates") == [(start, "3/24/71")]


def test_a_year_alone_keeps_its_doubt_and_its_span(load):
    load("Title,Year\nA,c. 1972\nB,1970s\nC,1974-1976")
    assert productions("start", "end") == [("1972~", ""), ("197X", ""), ("1974", "1976")]


def test_a_stamp_in_universal_time_gives_way_to_the_column_of_times(load):
    load("Title,Date,Time\nA,1842-12-07T05:00:00Z,8:00PM\nA,1843-02-18T05:00:00Z,None")
    assert [str(show.time) for show in Show.objects.order_by("date")] == ["20:00:00", "None"]


def test_a_fact_about_the_author_is_not_a_job(load):
    load("Titre,Nationalité de l'auteur\nBrume,Pays Bas")
    assert credits() == []
