import pytest

from catalogue.casting import characters_of
from catalogue.models import Production
from tests.catalogue.tei.helpers import CAST_LISTS, PERFORMANCE, cast, imported, planned, play

pytestmark = pytest.mark.django_db
FULL = play(CAST_LISTS + PERFORMANCE)


def test_a_performance_becomes_a_draft_with_its_date_venue_and_credits():
    text = imported(FULL)
    production = Production.objects.get()
    assert (production.status, production.start) == ("draft", "1931-04-09")
    assert production.venues.get().place.name == "Lantern Hall"
    assert list(
        production.credits.values_list("agent__name", "role__code", "text_character__name")
    ) == [
        ("Ivo Marsh", "drt", None),
        ("Ana Reed", "cst", None),
        ("Lu Fen", "cst", None),
        ("Miss Edda Thorn", "act", "Oda"),
        ("Hal Osier", "act", "Bertram"),
    ]
    assert list(characters_of(production)) == list(text.characters.all())


def test_a_declined_production_stays_declined_until_it_is_asked_for():
    [key] = planned(FULL)[1].questions
    imported(FULL, answers={key: "no"})
    assert not Production.objects.exists()
    assert planned(FULL)[1].is_empty
    imported(FULL, answers={key: "yes"})
    assert Production.objects.get().credits.filter(text_character__name="Oda").count() == 1
    assert planned(FULL, answers={key: "yes"})[1].is_empty


def test_the_command_can_decline_every_production(run, tmp_path):
    (tmp_path / "ferry.xml").write_bytes(FULL)
    out, _err = run("import_tei", tmp_path / "ferry.xml", "--no-productions")
    assert "Texts: 1 created" in out
    assert not Production.objects.exists()


@pytest.mark.parametrize(
    ("prose", "start", "venue"),
    [
        ("First performed at the Royal Lantern, May 2nd, 1851.", "1851-05-02", "Royal Lantern"),
        (
            "Produced at St. Olave's Hall (under Mr. Fen), on Whit Monday, June 9, 1851",
            "1851-06-09",
            "St. Olave's Hall",
        ),
        (
            "As given on Friday, 2 May 1851, at the Lantern Theatre, Hull.",
            "1851-05-02",
            "Lantern Theatre, Hull",
        ),
        (
            "Représentée pour la première fois le 1er mai 1702 à l'Hôtel des Brumes.",
            "1702-05-01",
            "Hôtel des Brumes",
        ),
        (
            "Représentée au Théâtre du Bac par les comédiens du roi en 1702.",
            "1702",
            "Théâtre du Bac",
        ),
        ("Jouée à la fin de l'année, en 1702.", "1702", None),
    ],
)
def test_date_and_venue_are_found_in_prose(prose, start, venue):
    imported(play(f"<performance><p>{prose}</p></performance>"))
    production = Production.objects.get()
    assert (production.start, production.description) == (start, prose)
    assert [str(one) for one in production.venues.all()] == ([venue] if venue else [])


def test_a_notice_that_tells_of_no_occasion_proposes_nothing():
    _batch, plan = planned(play("<performance><p>To be played briskly.</p></performance>"))
    assert plan.questions == {}


def test_actors_alone_take_the_date_of_the_header_s_premiere():
    header = '<listEvent><event type="premiere" when="1800-02-03"/></listEvent>'
    imported(play(cast("<role>Eels</role><actor>Messrs. Fen and Reed.</actor>"), header=header))
    production = Production.objects.get()
    assert production.start == "1800-02-03"
    assert [credit.agent.name for credit in production.credits.all()] == ["Mr. Fen", "Mr. Reed"]


def test_each_performance_is_its_own_production():
    imported(play(PERFORMANCE + PERFORMANCE.replace("1931", "1950")))
    assert sorted(Production.objects.values_list("start", flat=True)) == [
        "1931-04-09",
        "1950-04-09",
    ]


def test_the_cast_of_a_play_within_the_play_is_not_accepted_unasked():
    masque = cast('<role>Moon</role><actor><persName ref="#oda">Oda</persName></actor>')
    [question] = planned(play(CAST_LISTS + masque))[1].questions.values()
    assert question.answer == "no"
