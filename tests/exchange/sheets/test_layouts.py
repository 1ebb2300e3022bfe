from decimal import Decimal

import pytest

from catalogue.casting import cast_of_show
from catalogue.models import (
    Classification,
    Credit,
    Festival,
    Place,
    Price,
    Production,
    Show,
    ShowSet,
    Text,
)
from records.errors import Refusal
from tests.exchange.sheets.helpers import credits, productions, said
from tests.factories import FestivalFactory, ProductionFactory, ProgrammeFactory


def test_a_row_a_credit_reads_roles_as_codes_uris_labels_and_wordings(load):
    load(
        "production;name;role\nBrume;A Un;drt\nBrume;B Deux;http://id.loc.gov/vocabulary/relators/act\n"
        "Brume;C Trois;Costume designer\nBrume;D Quatre;adaptation et mise en scène\nPluie;;"
    )
    assert credits("agent__name", "role__code", "printed_role") == [
        ("A Un", "drt", ""),
        ("B Deux", "act", ""),
        ("C Trois", "cst", ""),
        ("D Quatre", "adp", "adaptation et mise en scène"),
        ("D Quatre", "drt", "adaptation et mise en scène"),
    ]
    assert productions("title") == [("Brume",), ("Pluie",)]


def test_given_names_are_joined_and_other_spellings_kept_as_printed(load):
    load("Titre;Nom;Prénom;Fonction\nBrume;Roy;Hélène;son\nPluie;ROY;Helene;son")
    assert credits("agent__name", "printed_name") == [
        ("Hélène Roy", ""),
        ("Hélène Roy", "Helene ROY"),
    ]


def test_cast_changes_name_their_show_and_take_over_the_part(load):
    load(
        "production,name,role,character,show,change,replaces\n"
        "Brume,Zoé Roy,,,1988-07-09 22:00,,Anna Lenz\nBrume,Anna Lenz,act,Ismérie,,,\n"
        "Brume,Jean Morel,act,Gontran,,,\nBrume,Jean Morel,,,9 juillet 1988 à 22h,absent,"
    )
    show = Show.objects.get()
    [player] = cast_of_show(Credit.objects.billed(), show.cast_changes.all())
    assert (str(show), player.agent.name, player.character) == (
        "1988-07-09 22:00",
        "Zoé Roy",
        "Ismérie",
    )


def test_a_source_is_found_by_title_or_shelfmark(load):
    programme = ProgrammeFactory(title="Programme de Brume", shelfmark="PR-12")
    load("production,name,source,page\nBrume,Anna Lenz,pr 12,2\nBrume,Zoé Roy,Programme de Brume,2")
    assert credits("source", "source_page__number") == [(programme.pk, "2")] * 2
    assert programme.pages.count() == 1


def test_a_title_given_only_on_a_blocks_first_row_holds_for_the_block(load):
    load(
        "Title,Venue,Name\nBrume,Halle,Anna Lenz\n,,Zoé Roy\n"
        "Brume,Cloître,Jean Morel\n,,Luc Roy\n,,Eve Pic"
    )
    assert credits("production__venues__place__name") == [("Halle",)] * 2 + [("Cloître",)] * 3


def test_a_block_may_list_several_directors_down_a_column(load):
    load("Title,Director,Cast\nBrume,Anna Lenz,Zoé Roy\n,Jean Morel,Luc Pic\nPluie,Eve Sud,")
    assert credits("production__title") == [("Brume",)] * 4 + [("Pluie",)]


@pytest.mark.parametrize(
    ("second", "count"),
    [
        ("1954,Halle,Cie Sud", 1),
        ("1955,Halle,Cie Sud", 2),
        ("1954,Cloître,Cie Sud", 2),
        ("1954,Halle,Cie Nord", 2),
        (",,", 2),
    ],
)
def test_one_title_is_one_production_only_if_nothing_tells_the_rows_apart(load, second, count):
    load(f"Title,Start,Venue,Company\nBrume,1954,Halle,Cie Sud\nBRUME,{second}")
    assert Production.objects.count() == count


def test_a_row_a_production_has_a_column_for_each_job(load):
    load(
        [
            ["titre", "mise en scène", "avec", "lumière", "Sons"],
            [
                "Brume",
                "Anna Lenz",
                "Zoé Roy,\u00a0Zoé Roy,\nLuc Pic\net Eve Sud and others",
                "-",
                "0",
            ],
        ],
        targets={"Sons": "role:sds"},
    )
    assert credits("agent__name", "role__code", "printed_role") == [
        ("Anna Lenz", "drt", "mise en scène"),
        *((name, "act", "avec") for name in ("Zoé Roy", "Luc Pic", "Eve Sud")),
    ]


def test_a_columns_commas_are_judged_together_shown_and_can_be_changed(load, plan_of):
    sheet = "Title;Composer\nBrume;Lenz, Anna\nPluie;Morel, Jean Louis, dit Jeannot"
    assert (
        plan_of(sheet, commas={"Composer": "people"}).counts()["catalogue.credit"]["created"] == 4
    )
    assert "A comma is part of a name in: Composer." in said(load(sheet).remarks)
    assert credits("agent__name") == [("Lenz, Anna",), ("Morel, Jean Louis, dit Jeannot",)]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        (
            "Crew",
            "Lighting Design: Anna Lenz & Zoé Roy, Stage Manager: Luc Pic; Kites: Eve Sud",
            [
                "Anna Lenz|Lighting Design||",
                "Zoé Roy|Lighting Design||",
                "Luc Pic|Stage Manager||",
                "Eve Sud|Kites||",
            ],
        ),
        ("Crew", "Director- Anna Lenz, Set: Luc Pic", ["Anna Lenz|Director||", "Luc Pic|Set||"]),
        (
            "Cast",
            "Ismérie: Anna Lenz; Gontran: Luc Pic",
            ["Anna Lenz|Cast|Ismérie|", "Luc Pic|Cast|Gontran|"],
        ),
        (
            "Cast",
            "Anna Lenz (Ismérie), Luc Pic (Gontran)",
            ["Anna Lenz|Cast|Ismérie|", "Luc Pic|Cast|Gontran|"],
        ),
        (
            "Cast",
            "The Well\nAnna Lenz, Zoé Roy\n\nLate Trains\nLuc Pic",
            ["Anna Lenz|Cast||The Well", "Zoé Roy|Cast||The Well", "Luc Pic|Cast||Late Trains"],
        ),
        (
            "Crew",
            "Kites (Act 1) – Anna Lenz assisted by Zoé Roy. Lighting by Luc Pic",
            ["Anna Lenz|Kites (Act 1)||", "Zoé Roy|assisted by||", "Luc Pic|Lighting by||"],
        ),
        (
            "Crew",
            "Set: Anna Lenz Stage Manager: Luc Pic",
            ["Anna Lenz|Set||", "Luc Pic|Stage Manager||"],
        ),
        ("Cast", "Anna Lenz\nZoé Roy", ["Anna Lenz|Cast||", "Zoé Roy|Cast||"]),
        (
            "coproduction",
            "Théâtre\ndu Sud, Scène nationale\nBasse-Vallée",
            ["Théâtre du Sud|coproduction||", "Scène nationale Basse-Vallée|coproduction||"],
        ),
    ],
)
def test_jobs_characters_headings_and_wrapped_lines_in_a_cell(load, header, cell, expected):
    load([["Title", header], ["Brume", cell]])
    found = credits("agent__name", "printed_role", "character", "group")
    assert list(map("|".join, found)) == expected


def test_an_author_belongs_to_the_text_that_productions_share(load):
    load("Title,Author,Start\nBrume,Anna Lenz,1954\nBrume,Anna Lenz,1960\nBrume,Zoé Roy,1960")
    texts = Text.objects.order_by("pk")
    found = [(text.credits.get().agent.name, text.basis_of.count()) for text in texts]
    assert found == [("Anna Lenz", 2), ("Zoé Roy", 1)]


def test_genres_durations_prices_and_references_are_kept_with_their_wording(load):
    load(
        [
            ["Réf", "Titre", "Genre", "Durée", "Tarifs", "Sous-titre"],
            [
                "A-1",
                "Brume",
                "Danse, cerf-volant",
                "2h avec entracte",
                "Plein 12,50 €; Réduit 8 €",
                "Un conte",
            ],
        ]
    )
    production = Production.objects.get()
    assert (str(production.identifiers.get()), str(production.names.get())) == ("A-1", "Un conte")
    genres = [(genre.printed, bool(genre.term)) for genre in Classification.objects.all()]
    assert genres == [("Danse", True), ("cerf-volant", False)]
    assert ShowSet.objects.values_list("duration_minutes", "intervals").get() == (120, 1)
    assert list(Price.objects.values_list("category", "amount", "currency__tag")) == [
        ("Plein", Decimal("12.5"), "EUR"),
        ("Réduit", 8, "EUR"),
    ]


def test_namesake_theatres_of_two_towns_are_two_places(load):
    load("Title,Venue,City\nBrume,Théâtre municipal,Albi\nBrume,Théâtre municipal,Sète")
    assert [str(place.parent) for place in Place.objects.exclude(parent=None).order_by("pk")] == [
        "Albi",
        "Sète",
    ]


@pytest.mark.parametrize(
    ("sheet", "options", "dates"),
    [
        ("Title;Dates;Year\nBrume;9—30 novembre;1954", {}, ("1954-11-09", "1954-11-30")),
        (
            "Title;Dates\nBrume;26 nov. - 14 février",
            {"festival": "2025-2026"},
            ("2025-11-26", "2026-02-14"),
        ),
        ("Title;Dates;Season\nBrume;3 de marzo;1987/88", {}, ("1988-03-03", "")),
        (
            "Title;Start;End\nBrume;28. Dezember;3 gennaio",
            {"year": 1954},
            ("1954-12-28", "1955-01-03"),
        ),
        ("Title;Dates\nBrume;9 juillet", {"festival": "Rencontres"}, ("1988-07-09", "")),
        ("Title;Start;End\nBrume;1954-05-09;1954-05-01", {}, ("1954-05-09", "")),
        ("Title;Start\nBrume;No disponible", {}, ("", "")),
        ("Title;Year\nBrume;1954", {}, ("1954", "")),
    ],
)
def test_a_year_comes_from_another_column_or_the_festival(load, sheet, options, dates):
    FestivalFactory(name="Rencontres", start="1988-07-01", end="1988-07-31")
    load(sheet, **options)
    assert productions("start", "end") == [dates]


def test_dates_kept_as_printed_are_read_once_their_year_is_given(load):
    sheet = "Title;Dates\nBrume;9 juillet"
    assert "Dates with no year, such as “9 juillet”" in said(load(sheet).warnings)
    load(sheet, year=1988)
    assert productions("start", "printed_dates") == [("1988-07-09", "9 juillet")]


def test_shows_group_by_title_venue_and_season_never_by_date(load):
    plan = load(
        "Title,Performance date,Venue,Composer\nBrume,1820-01-01,Halle,Anna Lenz\n"
        "Brume,1823-06-01,Halle,Anna Lenz\nBrume,1823-06-01,Halle,Anna Lenz\n"
        "Brume,1821-01-01,Cloître,0"
    )
    assert productions("start", "end") == [("1820-01-01", "1823-06-01"), ("1821-01-01",) * 2]
    assert (Show.objects.count(), credits()) == (3, [("Anna Lenz", "cmp")])
    assert said(plan.warnings) == "Row 4: This is the same show as in row 3, and counts once."


def test_each_show_has_the_cast_that_its_row_gives(load):
    casts = ["Anna Lenz, Luc Pic", "Anna Lenz, Luc Pic", "Anna Lenz, Zoé Roy"]
    load(
        [
            ["Title", "Show date", "Cast"],
            *(["Brume", f"1988-07-0{n + 1}", c] for n, c in enumerate(casts)),
        ]
    )
    billed = Credit.objects.billed()
    nights = (cast_of_show(billed, show.cast_changes.all()) for show in Show.objects.all())
    assert [", ".join(str(credit.agent) for credit in night) for night in nights] == casts


def test_more_shows_later_stretch_the_run(load):
    load("production,show_date\nBrume,1988-07-09")
    load("production,show_date,show_time\nBrume,1988-07-09,24h\nBrume,1988-07-12,15h et 21h")
    assert productions("start", "end") == [("1988-07-09", "1988-07-12")]
    shows = list(map(str, Show.objects.all()))
    assert shows == ["1988-07-09 24:00", "1988-07-12 15:00", "1988-07-12 21:00"]


def test_a_cast_joins_the_stored_production_of_that_title(load):
    stored = ProductionFactory(title="Brume", start="1954-07-09")
    load("production,start,name\nbrume,1954,Anna Lenz", festival="Rencontres")
    assert productions("pk", "start", "festival") == [
        (stored.pk, "1954-07-09", Festival.objects.get().pk)
    ]


def test_the_user_chooses_between_productions_of_one_title(load, plan_of):
    ProductionFactory(title="Brume", start="1954")
    later = ProductionFactory(title="Brume", start="1960")
    sheet = "production,name\nBrume,Anna Lenz"
    [question] = plan_of(sheet).unanswered
    assert [label for _pk, label in question.options][:2] == ["Brume, 1954", "Brume, 1960"]
    load(sheet, answers={question.key: later.pk})
    assert credits("production") == [(later.pk,)]


def test_a_reference_number_lets_a_date_be_corrected(load):
    load("Ref,Title,Start,Venue\n7,Brume,1954,Halle")
    load("Ref,Title,Start,Venue\n7,Brume,1955,Halle")
    assert productions("start") == [("1955",)]


def test_double_encoded_text_is_noticed_and_mended_on_request(load, plan_of):
    sheet = "production,name\nBrume,SÃ©verine Roy"
    assert "“SÃ©verine Roy” should be “Séverine Roy”" in said(plan_of(sheet).warnings)
    load(sheet, repair=True)
    assert credits("agent__name") == [("Séverine Roy",)]


@pytest.mark.parametrize("footer", ["Total,2", "Source: the register", "# checked in May"])
def test_a_total_or_a_remark_under_the_table_is_no_production(load, footer):
    plan = load(f"Title,Start,Director\nBrume,1954,Anna Lenz\nTotal,1955,Zoé Roy\n\n{footer}")
    assert productions("title") == [("Brume",), ("Total",)]
    assert "Row 5: “" in said(plan.warnings)


def test_a_numbered_row_that_was_never_filled_in_is_left_out(load):
    plan = load("No,Title,Start\n1,Brume,1954\n2,,\n3,Pluie,1955")
    assert said(plan.warnings) == "Row 3: This row has no title, date or credit, and is left out."


def test_the_shows_of_one_production_keep_their_own_venues(load):
    sheet = "show_date,venue\n1988-07-09,Halle\n1988-07-10,Cloître"
    load(sheet, production=ProductionFactory().pk)
    assert [show.place and show.place.name for show in Show.objects.all()] == [None, "Cloître"]


@pytest.mark.parametrize("price", ["12.50", "12,5", "1.250E+01", "１２．５０"])
def test_a_bare_price_is_read_however_it_was_saved(load, price):
    load([["Title", "Price"], ["Brume", price]], currency="eur")
    assert Price.objects.values_list("amount", "currency__tag").get() == (Decimal("12.5"), "EUR")


def test_what_comes_with_copied_text_is_not_kept(load):
    load("```csv\nproduction,name,role\nBrume,Anna\u00a0 Lenz,ACT.\n```")
    assert (credits(), productions("title")) == ([("Anna Lenz", "act")], [("Brume",)])


def test_a_sheet_without_titles_says_what_is_missing(plan_of):
    with pytest.raises(Refusal, match="No column gives the title of the production"):
        plan_of("Name,Role\nAnna Lenz,drt")


def test_queries_do_not_grow_with_the_rows(plan_of, load, django_assert_max_num_queries):
    header = ["production", "venue", "name", "role", "source", "author", "genre"]
    rows = [
        [f"Piece {n // 3}", f"Hall {n // 3}", f"Player {n}", "act", "Bill", "A. Roy", "danse"]
        for n in range(150)
    ]
    load([header, *rows])
    with django_assert_max_num_queries(40):
        assert plan_of([header, *rows]).is_empty
