"""Real sheets, against the figures counted for them independently."""

import json
import runpy
from unicodedata import normalize

import pytest

from catalogue.models import Agent, Credit, Production, Show
from exchange.sheets.read.files.tables import read_table
from records.errors import Refusal
from tests.exchange.sheets.files import as_csv
from tests.exchange.sheets.helpers import credits, productions, said

UNTITLED = {
    "title": "Untitled",
    "header_row": 0,
    "targets": dict(
        zip("123456", ["start", "character", "name", "role:drt", "role:prn", "venue"], strict=True)
    ),
}


@pytest.fixture
def sample(reference):
    return lambda name: (reference / "samples" / "sheets" / name).read_bytes()


@pytest.fixture
def faults(reference, run):
    """Those that the Linked Art checker finds in an export."""
    check = runpy.run_path(str(reference / "tools" / "check_jsonld.py"))["check"]

    def find(profile, *selection):
        document = json.loads(run("export_jsonld", "--profile", profile, *selection)[0])
        count, found = check(document, strict=profile == "linked-art", partial=False)
        assert count > Production.objects.count()
        return dict(found)

    return find


def mentions_and_people(**filters):
    found = credits("agent", **filters)
    return len(found), len(set(found))


def test_a_season_brochure(load, sample):
    load(sample("odeon_season.xlsx"), festival="Saison 2025-2026")
    assert productions("start", "end")[::3] == [
        ("2025-09-13", "2025-10-04"),
        ("2025-11-26", "2026-02-14"),
    ]
    # Of 41 mentions, one repeats the name before it.
    assert mentions_and_people(printed_role="avec") == (40, 38)
    assert mentions_and_people(printed_role="mise en scène") == (4, 3)


def test_a_companys_master_list(load, sample):
    plan = load(sample("necessary_stage_master_list.xlsx"))
    # Of 315 rows, two have one title, the same months and the same venue.
    assert Production.objects.count() == 314
    assert "Rows 124, 136 are one production" in said(plan.remarks)
    assert "“25/01/20016” is kept as printed" in said(plan.warnings)
    assert "“199516” is also the number of another production" in said(plan.warnings)
    assert not Agent.objects.filter(folded__in=["others", "and others", "late nights", "cast"])
    # Of the 463 pieces that commas and line breaks give, 77 are from titles of short plays.
    assert mentions_and_people(printed_role="Director(s)") == (380, 101)


def test_a_register_of_performances(load, sample):
    load(sample("opera_comique_performances.csv"))
    # One of 3,000 rows is repeated, and one of 113 names is "Anon.".
    assert (Production.objects.count(), Show.objects.count(), Agent.objects.count()) == (
        142,
        2999,
        112,
    )
    assert len(set(Show.objects.values_list("date", "time"))) == 1284
    assert not Show.objects.exclude(time=None)
    assert Agent.objects.filter(name="Isouard, Nicolas, dit Nicolò").exists()


def test_a_pipe_separated_export_in_spanish(load, sample):
    load(sample("tce_pipe.csv"))
    # Of 713 rows, two have no title and five repeat another. Venues and directors tell apart some
    # of the 702 distinct titles, companies and dates.
    assert Production.objects.count() == 706
    assert productions("start")[0] == ("2023-03-30",)
    # Splitting at commas alone gives 701 and 475: it misses "y", and counts placeholders.
    assert mentions_and_people(role__code="drt") == (709, 470)
    assert mentions_and_people(role__code="job-assistant-director") == (5, 5)


def test_a_sheet_without_titles_is_told_so(plan_of, sample):
    with pytest.raises(Refusal, match="no column is known to give the title"):
        plan_of(sample("rsc_performers.tsv"))


def test_a_list_of_plays_imports_but_for_its_two_rows_without_a_title(plan_of, sample):
    plan = plan_of(sample("comedie_francaise_pieces.xls"))
    assert [error.place.split(", ")[1] for error in plan.errors] == ["row 1020", "row 1021"]
    # Of 1,018 titled rows, two have one title and one author.
    assert plan.counts()["catalogue.production"]["created"] == 1017


def test_a_sheet_without_titles_imports_under_the_one_that_it_is_given(load, sample):
    load(sample("rsc_performers.tsv"), **UNTITLED)
    assert Production.objects.count() == 407
    assert mentions_and_people(role__code="act") == (908, 374)
    assert mentions_and_people(role__code="drt")[1] == 85


@pytest.mark.parametrize(
    ("name", "step", "options"),
    [
        ("odeon_season.xlsx", 3, {"festival": "Saison 2025-2026"}),
        ("necessary_stage_master_list.xlsx", 133, {}),
        ("opera_comique_performances.csv", 300, {}),
        ("tce_pipe.csv", 70, {}),
        ("comedie_francaise_pieces.xls", 110, {}),
        ("rsc_performers.tsv", 100, UNTITLED),
    ],
)
def test_a_slice_of_each_comes_back_unchanged_and_is_sound_linked_data(
    load, plan_of, run, faults, sample, name, step, options
):
    table = read_table(sample(name), weigh=len, header_row=options.get("header_row", 1))
    header = [table.headers] if table.header_row else []
    load(as_csv([*header, *(row.cells for row in table.rows[::step])]), **options)
    again = plan_of(run("export_sheet")[0])
    assert (again.creates, again.changes, again.errors) == ({}, {}, [])
    assert faults("lapa") == faults("linked-art") == {}


def test_a_programmes_83_credits(load, faults, reference):
    labels = json.loads((reference / "samples" / "programmes" / "absalon-2024.json").read_text())
    rows = [
        [
            "Absalon, Absalon !",
            c["name"],
            c["kind"],
            [*c["roles"], ""][0],
            c["printed"],
            c["character"],
        ]
        for c in labels["credits"]
        if c["scope"] == "production"
    ]
    load(
        [["production", "name", "kind", "role", "printed_role", "character"], *rows],
        festival="Festival 2024",
    )
    assert Credit.objects.count() == 83
    assert credits() == [(normalize("NFC", row[1]), row[3] or None) for row in rows]
    assert faults("lapa", "--festival", "Festival 2024") == {}
