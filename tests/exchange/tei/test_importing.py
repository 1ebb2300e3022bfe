import pytest
from django.core.management import CommandError

from catalogue.models import Agent, Character, Identifier, Production, Text
from catalogue.tei.files import original_of
from exchange.importing import apply_plan, undo_import
from tests.catalogue.tei.helpers import (
    CAST_LISTS,
    CHARACTERS,
    PERFORMANCE,
    cast,
    characters,
    imported,
    planned,
    play,
)
from tests.factories import AgentFactory, CreditFactory, TextFactory, relator

pytestmark = pytest.mark.django_db
FULL = play(CAST_LISTS + PERFORMANCE)


def test_a_file_becomes_a_text_and_is_kept_byte_for_byte(run, tmp_path):
    data = FULL.decode().replace("\n", "\r\n").encode("utf-16")
    (tmp_path / "ferry.xml").write_bytes(data)
    _out, err = run("import_tei", tmp_path / "ferry.xml")
    text = Text.objects.get()
    assert (text.title, text.language.tag, text.status) == ("The Ferry", "en", "draft")
    assert [(c.agent.name, c.role.code) for c in text.credits.all()] == [("Tilda Vance", "aut")]
    assert characters(text) == CHARACTERS
    assert "ferry.xml: Cast items: 12 (lists: 3, groups: 3" in err
    run("export_tei", "--text", text.pk, "--original", "-o", tmp_path / "out.xml")
    assert (tmp_path / "out.xml").read_bytes() == data


def test_a_dry_run_and_a_malformed_file_write_nothing(run, tmp_path):
    (tmp_path / "good.xml").write_bytes(FULL)
    (tmp_path / "cut.xml").write_bytes(play()[:-20])
    assert "Characters: 12 created" in run("import_tei", tmp_path / "good.xml", "--dry-run")[0]
    with pytest.raises(CommandError, match=r"cut\.xml: Line 5 is not well-formed"):
        run("import_tei", tmp_path / "good.xml", tmp_path / "cut.xml")
    assert not Text.objects.exists()


def test_importing_twice_changes_nothing_even_after_edits():
    text = imported(FULL)
    text.characters.last().delete()
    assert planned(FULL)[1].is_empty
    assert planned(FULL.decode().encode("utf-16"))[1].is_empty


def test_one_file_given_twice_is_one_text():
    assert planned(FULL, FULL)[1].counts()["catalogue.text"]["created"] == 1


def test_an_import_is_undone_whole():
    batch, plan = planned(FULL)
    apply_plan(batch, plan, user=None, skip_invalid=False)
    undo_import(batch, user=None)
    assert [model.objects.count() for model in (Text, Character, Production, Agent)] == [0] * 4


@pytest.mark.parametrize(
    ("author", "name"),
    [
        ("<persName><forename>Tilda</forename><surname>Vance</surname></persName>", "Tilda Vance"),
        ("<persName>Vance, Tilda M.</persName><idno type='x'>12</idno>", "Tilda M. Vance"),
        ("VANCE, Tilda (1880-1950)", "Tilda Vance"),
        ("AUBRAC, Jeanne d' (16..-1702)", "Jeanne d'Aubrac"),
        ("LORIOT, Jean Petit dit (1622-1673)", "Loriot"),
        ("<persName>Jean Petit</persName><persName type='pen'>Loriot</persName>", "Loriot"),
        ("Tom Vance, Jr.", "Tom Vance, Jr."),
        ("[Anonyme]", None),
    ],
)
def test_authors_are_named_as_they_are_spoken(author, name):
    text = imported(play(author=author))
    assert [credit.agent.name for credit in text.credits.all()] == ([name] if name else [])


def test_an_author_is_known_by_address_before_name():
    known = AgentFactory(name="T. Vance")
    Identifier.objects.create(agent=known, kind="link", value="http://www.wikidata.org/entity/Q1")
    author = "<persName>{}</persName><idno type='wikidata'>{}</idno>".format
    assert imported(play(author=author("Tilda Vance", "Q1"))).credits.get().agent == known
    namesake = imported(play(title="Other", author=author("T. Vance", "Q2"))).credits.get().agent
    assert namesake != known
    assert namesake.identifiers.get().value == "http://www.wikidata.org/entity/Q2"


def test_namesakes_are_a_question():
    AgentFactory.create_batch(2, name="Tilda Vance")
    assert [question.topic for question in planned(play())[1].unanswered] == ["Namesakes"]


def test_an_encoder_s_addition_stays_out_of_the_title():
    assert imported(play(title="The Ferry.: TEI edition")).title == "The Ferry"


def test_a_file_joins_the_catalogued_text_of_its_title_and_author():
    text = TextFactory(title="THE FERRY", date="1930")
    CreditFactory(production=None, text=text, agent__name="Tilda Vance", role=relator("aut"))
    assert imported(FULL) == text
    text.refresh_from_db()
    assert original_of(text) == FULL
    assert (text.title, text.date, text.credits.count()) == ("THE FERRY", "1930", 1)
    assert characters(text) == CHARACTERS


def test_another_author_s_text_of_that_title_is_left_alone():
    text = TextFactory(title="The Ferry")
    CreditFactory(production=None, text=text)
    assert imported(FULL) != text


def test_another_edition_is_a_separate_text_unless_the_archivist_replaces_the_file():
    text, revised = imported(play(cast("Oda"))), play(cast("Oda", "Ness"))
    [question] = planned(revised)[1].questions.values()
    assert question.answer == "new"
    assert imported(revised, answers={question.key: text.pk}) == text
    assert [row[0] for row in characters(text)] == ["Oda", "Ness"]


def test_attaching_keeps_typed_characters_and_their_credits():
    text = TextFactory(title="Le Bac")
    oda = Character.objects.create(text=text, name="ODA", description="typed")
    Character.objects.create(text=text, name="Dog", position=1)
    credit = CreditFactory(text_character=oda)
    imported(play(cast("Ness", '<role xml:id="o">Oda</role>, read')), text=text.pk)
    assert characters(text) == [
        ("Ness", "", "", ""),
        ("ODA", "typed", "", "o"),
        ("Dog", "", "", ""),
    ]
    assert oda.credits.get() == credit
