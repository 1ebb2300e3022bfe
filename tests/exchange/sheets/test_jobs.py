"""Jobs, instruments and headings in other languages."""

import pytest

from catalogue.models import Credit, Production
from exchange.sheets.write.cast_sheet import cast_sheet
from tests.exchange.sheets.helpers import credits, productions, said
from tests.factories import CreditFactory, relator
from vocab.models import Term


@pytest.mark.parametrize(
    "sheet",
    [
        "Titel;Premiere;Spielstätte;Regie;Perücken\nBrume;2001;Sel;Anna Lenz;Zoé Roy",
        "Voorstelling;Begindatum;Zaal;Regie;Pruiken\nBrume;2001;Sel;Anna Lenz;Zoé Roy",
        "Obra;Estreno;Recinto;Dirección;Pelucas\nBrume;2001;Sel;Anna Lenz;Zoé Roy",
        "Titolo;Data della prima;Sede;Regia;Parrucche\nBrume;2001;Sel;Anna Lenz;Zoé Roy",
        "Titel;Datum;Locatie;Naam;Functie\nBrume;2001;Sel;Anna Lenz;regisseur\n"
        "Brume;2001;Sel;Zoé Roy;pruiken",
    ],
)
def test_headings_and_jobs_are_read_in_each_language(load, sheet):
    load(sheet)
    assert productions("title", "start", "venues__place__name") == [("Brume", "2001", "Sel")]
    assert credits() == [("Anna Lenz", "drt"), ("Zoé Roy", "job-wig-maker")]


def test_french_jobs_under_english_headings_keep_regie_french(load):
    jobs = {"Zoé Roy": "Regie", "Luc Pic": "Mise en scene", "Ana Paz": "Lumieres"}
    load([["Title", "Name", "Job"], *(["Brume", name, job] for name, job in jobs.items())])
    assert credits()[0] == ("Zoé Roy", "stm")


@pytest.mark.parametrize(
    ("cell", "designers"), [("Großes Haus", []), ("Anna Lenz", [("Anna Lenz", "std")])]
)
def test_a_heading_that_is_a_stage_or_a_job_follows_its_values(load, cell, designers):
    load(f"Titel;Bühne\nBrume;{cell}")
    assert credits() == designers


def test_an_instrument_gives_the_role_and_two_are_two_credits(load):
    load("Title,Name,Instrument\nTide,Ana Paz,oboe\nTide,Ana Paz,piano\nTide,Luc Pic,tenor")
    assert credits("instrument", "role__code") == [
        *(("oboe", "itr"), ("piano", "itr"), ("tenor", "sng"))
    ]


def test_instruments_go_with_the_nearest_performers(load):
    load("Title,Conductor,Soloists,Instrument\nTide,Ida Berg,Ana Paz; Luc Pic,oboe; piano")
    assert credits("agent__name", "instrument") == [
        *(("Ida Berg", ""), ("Ana Paz", "oboe"), ("Luc Pic", "piano"))
    ]


def test_a_column_of_voices_may_list_people(load):
    load("Title,Voice\nTide,Ana Paz")
    assert credits() == [("Ana Paz", "vac")]


def test_a_job_and_an_instrument_reach_another_catalogue(load):
    own = Term(label_en="kite flyer", broader=relator("prf"))
    own.save()
    first = CreditFactory(role=Term.objects.get(code="job-accompanist"), instrument="harp")
    CreditFactory(production=first.production, role=own, position=first.position + 1)
    header, *rows = cast_sheet(Production.objects.all())
    assert [row[header.index("role_relator")] for row in rows] == ["itr", "prf"]
    first.production.delete()
    own.delete()

    load([header, *rows])

    assert credits("role__code", "instrument") == [("job-accompanist", "harp"), ("prf", "")]


@pytest.mark.parametrize(("wording", "code"), [("Habilleuse", "prd"), ("Dramaturg", None)])
def test_a_credit_stored_before_its_job_was_known_is_not_doubled(load, wording, code):
    role = code and relator(code)
    CreditFactory(production__title="Tide", agent__name="Ana Paz", role=role, printed_role=wording)
    load(f"Title,Name,Job\nTide,Ana Paz,{wording}", production=Production.objects.get().pk)
    assert Credit.objects.get().printed_role == wording


@pytest.mark.parametrize("heading", ["Movement", "Movimiento"])
def test_the_movements_of_a_piece_are_no_choreographers(load, heading):
    plan = load(f"Title,{heading}\nTide,I. Allegro\nTide,Andante con moto")
    assert credits() == []
    assert heading in said(plan.warnings)
