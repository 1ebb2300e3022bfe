"""Who is an actor, who a character, and who is nobody."""

import pytest

from catalogue.models import Credit
from tests.exchange.sheets.helpers import credits, said
from tests.factories import AgentFactory
from vocab.models import Wording

CAST = [("Anna Lenz", "Nora"), ("Luc Pic", "The King")]


@pytest.mark.parametrize(
    "cell",
    [
        "Anna Lenz (Nora), Luc Pic (The King)",
        "Nora: Anna Lenz; The King: Luc Pic",
        "Anna Lenz: Nora; Luc Pic: The King",
        "Anna Lenz as Nora and Luc Pic as The King",
        "Anna Lenz dans le rôle de Nora, Luc Pic dans le rôle de The King",
        "Nora - Anna Lenz\nThe King - Luc Pic",
        "Anna Lenz – Nora\nLuc Pic – The King",
        "Nora ........ Anna Lenz\nThe King……Luc Pic",
    ],
)
def test_one_cell_may_give_characters_where_the_others_do_not(load, cell):
    load([["Title", "Cast"], ["Brume", cell], ["Pluie", "Zoé Roy, Jean Morel, Ivy Marsh"]])
    assert credits("agent__name", "character", production__title="Brume") == CAST


def test_characters_follow_names_that_are_written_surname_first(load):
    load([["Title", "Cast"], ["Brume", "Lenz, Anna (1st Witch); Pic, Luc (Père Ubu)"]])
    assert credits("agent__name", "character") == [
        ("Lenz, Anna", "1st Witch"),
        ("Pic, Luc", "Père Ubu"),
    ]


def test_beside_a_column_of_actors_a_narrator_is_a_character(load):
    load("Title,Role,Actor\nBrume,Narrator,Anna Lenz\nBrume,Chorus,Luc Pic")
    assert credits("role__code", "character") == [("act", "Narrator"), ("act", "Chorus")]


def test_a_column_of_names_headed_by_a_job_gives_that_role(load):
    load("Title,Composer\nBrume,Anna Lenz", targets={"Composer": "name"})
    assert credits() == [("Anna Lenz", "cmp")]


def test_jobs_and_names_need_no_colon_between_them(load):
    cell = "Mise en scène Anna Lenz. Lumières Luc Pic, Zoé Roy"
    load([["Titre", "Générique"], ["Brume", cell]], targets={"Générique": "credits"})
    assert credits() == [("Anna Lenz", "drt"), ("Luc Pic", "lgd"), ("Zoé Roy", "lgd")]


def test_countries_and_an_ellipsis_are_not_characters(load):
    load([["Title", "Cast"], ["Brume", "Anna Lenz (Japan), Luc Pic (Chili), Zoé Roy (Go…Now)"]])
    assert credits("character", "note") == [("", "Japan"), ("", "Chili"), ("", "Go…Now")]


def test_the_title_of_a_piece_is_known_from_the_other_columns(load):
    directors = "Dawn\nAnna Lenz, Zoé Roy\n\nDusk\nLuc Pic"
    cells = [directors, "Dusk\nIvy Marsh", "Dawn by Jean Morel"]
    load([["Title", "Director", "Cast", "Music"], ["Brume", *cells]])
    assert credits("agent__name", "group")[3:] == [("Ivy Marsh", "Dusk"), ("Jean Morel", "Dawn")]


def test_which_side_is_the_character_can_be_changed(load):
    load("Title,Cast\nBrume,Anna Lenz - Jane Eyre", answers={"cast-order:2:dash": "actor"})
    assert credits("agent__name", "character") == [("Anna Lenz", "Jane Eyre")]


@pytest.mark.parametrize("word", ["Character", "Role"])
def test_each_numbered_actor_has_a_column_of_characters(load, word):
    load(f"Title,Actor 1,{word} 1,Actor 2,{word} 2\nBrume,Anna Lenz,Nora,Luc Pic,The King")
    assert credits("agent__name", "character") == CAST


def test_characters_that_no_actor_goes_with_are_listed_as_left_out(load):
    plan = load("Title,Director,Character\nBrume,Anna Lenz,Nora")
    assert said(plan.warnings) == "Columns not imported: Character."


def test_one_column_may_hold_the_crews_jobs_and_the_casts_characters(load):
    load("Show,Name,Role\nB,Anna Lenz,Nora\nB,Luc Pic,Tom\nB,Ivy Roy,Mira\nB,Zoé Roy,Director")
    assert credits("role__code", "character") == [
        ("act", "Nora"),
        ("act", "Tom"),
        ("act", "Mira"),
        ("drt", ""),
    ]


@pytest.mark.parametrize(
    ("header", "cell", "names"),
    [
        ("Director", "Anna Lenz with Luc Pic", ["Anna Lenz", "Luc Pic"]),
        ("Director", "Created By Anna Lenz and Cast", ["Anna Lenz"]),
        ("Auteur", "Anna Lenz, d’après Luc Pic", ["Anna Lenz", "Luc Pic"]),
        ("Cast", "['Anna Lenz', \"Pat O'Neil\"]", ["Anna Lenz", "Pat O'Neil"]),
        (
            "Cast",
            "Mlles Lenz, Roy; MM. Pic et Morel",
            ["Mlle Lenz", "Mlle Roy", "M. Pic", "M. Morel"],
        ),
        ("Cast", "Avec Anna Lenz et la participation de Luc Pic", ["Anna Lenz", "Luc Pic"]),
        ("Cast", "Anna Lenz (en alternance avec Zoé Roy)", ["Anna Lenz", "Zoé Roy"]),
        ("Crew", "Set: Anna Lenz, Asst. Stage Manager: Luc Pic", ["Anna Lenz", "Luc Pic"]),
        ("Conductor", "Not conducted", []),
        ("Author", "Attributed to Luc Pic", ["Luc Pic"]),
        ("Crew", "Set: Anna Lenz, Stage Manager, Luc Pic", ["Anna Lenz", "Luc Pic"]),
        ("Crew", "Set: Anna Lenz，灯光：Luc Pic", ["Anna Lenz", "Luc Pic"]),
    ],
)
def test_the_words_around_a_name_make_nobody(load, header, cell, names):
    load([["Title", header], ["Brume", cell]])
    assert [credit.agent.name for credit in Credit.objects.order_by("position")] == names


@pytest.mark.parametrize(("remember", "next_time"), [("yes", "drt"), ("no", None)])
def test_the_answer_about_a_wording_is_remembered_on_request(load, remember, next_time):
    answers = {"wording:directer": "drt", "remember-wordings": remember}
    load("production,name,role\nBrume,Anna Lenz,Directer", answers=answers)
    load("production,name,role\nPluie,Luc Pic,directer")
    assert credits() == [("Anna Lenz", "drt"), ("Luc Pic", next_time)]
    assert Wording.objects.filter(phrase="Directer").exists() == (remember == "yes")


def test_any_role_may_be_given_for_a_wording_with_no_suggestion(load):
    load("production,name,role\nBrume,Anna Lenz,zinzin", answers={"wording:zinzin": "ppt"})
    assert credits("role__code", "printed_role") == [("ppt", "zinzin")]


def test_words_that_are_in_no_credit_are_warned_of(load):
    plan = load([["Title", "Director"], ["Brume", "Anna Lenz; Devised by the cast"]])
    assert credits() == [("Anna Lenz", "drt")]
    assert said(plan.warnings) == (
        "Row 2, column “Director”: "
        "These words are in no credit, and are not imported: “Devised by the cast”."
    )


def test_a_role_that_is_only_guessed_is_offered_and_not_given(load):
    plan = load([["Titre", "Générique"], ["Brume", "Chorégraphie du bal : Anna Lenz"]])
    assert credits() == [("Anna Lenz", None)]
    assert plan.questions["wording:choregraphie du bal"].options[1][0] == "chr"


def test_a_label_after_a_plain_list_heads_a_group(load):
    load([["Title", "Cast"], ["Brume", "Anna Lenz, Luc Pic, Zoé Roy\nGuest: Ivy Marsh"]])
    assert credits("agent__name", "character", "group")[3:] == [("Ivy Marsh", "", "Guest")]


def test_a_duo_that_the_catalogue_knows_is_not_cut(load):
    duo = AgentFactory(name="Lenz et Pic", kind="group")
    load("Title,Director\nBrume,Lenz et Pic")
    assert credits("agent") == [(duo.pk,)]


def test_a_couple_in_the_column_of_names_is_two_people(load):
    load("production,name,role\nBrume,Mr. and Mrs. Lenz,act")
    assert credits() == [("Mr. Lenz", "act"), ("Mrs. Lenz", "act")]
