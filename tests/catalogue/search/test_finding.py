import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.models import Basis, Character, Credit, Identifier, Name, Venue
from catalogue.search import ranking
from tests.catalogue.search.helpers import person, production
from tests.factories import (
    AgentFactory,
    DocumentFactory,
    PageFactory,
    PassageFactory,
    PlaceFactory,
    ProgrammeFactory,
    TextFactory,
    WorkFactory,
)


@pytest.mark.parametrize("typed", ["lukasz boeuf", "ŁUKASZ BŒUF", "Bœuf, Łukasz", "luk boe"])
def test_a_name_finds_the_person_and_then_their_productions(anonymous, typed):
    production("Marée basse", person("Łukasz Bœuf"))
    production("Marée haute", person("Anna Lenz"))

    assert anonymous.titles(typed) == ["Łukasz Bœuf", "Marée basse"]


@pytest.mark.parametrize(
    "typed", ["Helene Vasor", "Hélène Vsaour", "Elene Vasour", "vazour", "Helnee Wasour"]
)
def test_a_typo_in_a_name_is_forgiven(anonymous, typed):
    production("Marée basse", person("Hélène Vasour"))

    assert anonymous.titles(typed) == ["Hélène Vasour", "Marée basse"]
    assert "Nothing is spelt" in anonymous.page(typed).text


def test_two_typos_are_forgiven_in_a_long_word_only(anonymous):
    person("Ida Kostrowitzky")
    person("Ida Morel")

    assert anonymous.titles("Kostrovitsky") == ["Ida Kostrowitzky"]
    assert anonymous.titles("Marol") == []


def test_a_typo_that_is_someone_elses_surname_is_still_forgiven(anonymous):
    production("Marée basse", person("Jean Morel"))
    production("Marée haute", person("Anne Moret"))

    assert anonymous.titles("Jean Moret") == ["Jean Morel", "Marée basse"]


def test_a_near_name_is_suggested_where_the_words_only_happen_to_meet(anonymous):
    person("Jean Morel")
    production("Marée haute", person("Anne Moret"), person("Jean Petit"))

    assert anonymous.titles("Jean Moret") == ["Marée haute"]
    assert '?q=jean+morel">Jean Morel</a>' in anonymous.page("Jean Moret").text


def test_a_misprinted_name_and_the_right_one_lead_to_each_other(anonymous, staff):
    person("Hélène Vassor")
    person("Hélène Vasosr")
    AgentFactory(name="Hélène Vasser")

    def suggested(searcher, text):
        return searcher.page(text).context["search"].query.suggestions

    assert anonymous.titles("helene vasosr") == ["Hélène Vasosr"]
    assert suggested(anonymous, "helene vasosr") == ["helene vassor"]
    assert suggested(anonymous, "helene vassor") == ["helene vasosr"]
    assert suggested(staff, "helene vassor") == ["helene vasosr", "helene vasser"]


def test_a_persons_name_is_not_pieced_together_from_two_credits(anonymous):
    production("Marée basse", person("Jean-Louis Morel"))
    production("Marée haute", person("Anne Jean"), person("Morel Petit"))

    assert anonymous.titles("jean morel") == ["Jean-Louis Morel", "Marée basse"]
    assert "Marée haute" in anonymous.titles("jean morel", apart=1)


def test_words_may_come_from_the_title_the_cast_and_the_year(anonymous):
    lenz = person("Anna Lenz")
    production("Marée basse", lenz, start="1988-07-09")
    production("Marée haute", lenz, start="1990")

    assert anonymous.titles("lenz maree 1988") == ["Marée basse"]


def test_the_very_name_comes_first_then_names_then_the_rest(anonymous):
    production("Marée basse", person("Anne Roy"))
    production("Roy")
    person("Paul Royer")

    assert anonymous.titles("roy") == ["Roy", "Anne Roy", "Marée basse"]


@pytest.mark.parametrize(
    "word",
    ["Zélie", "Lenzova", "Ondine", "Cloître", "Carmes", "Brémont", "Ebbe", "Orsel", "TH-0042"],
)
def test_a_production_is_found_by_all_that_its_programme_says(anonymous, word):
    made, lenz = production("Marée basse"), person("Anna Lenz")
    Name.objects.create(agent=lenz, name="Anna Lenzova")
    Name.objects.create(production=made, name="Ebbe")
    Identifier.objects.create(production=made, value="TH-0042")
    Credit.objects.create(production=made, agent=lenz, printed_name="Zélie", character="Ondine")
    town = PlaceFactory(name="Brémont", status="published")
    hall = PlaceFactory(name="Cloître", status="published", parent=town)
    Venue.objects.create(production=made, place=hall, printed="Aux Carmes")
    text = TextFactory(status="published")
    Credit.objects.create(text=text, agent=person("Ivo Orsel"))
    Basis.objects.create(work=made.work, text=text)

    assert anonymous.titles(word, kind="production") == ["Marée basse"]


def test_a_text_is_found_by_its_characters(anonymous):
    Character.objects.create(text=TextFactory(title="Le Gué", status="published"), name="Aurèle")

    assert anonymous.titles("aurele") == ["Le Gué"]


def test_a_work_is_listed_only_where_it_says_more_than_its_production(anonymous):
    work = production("Marée basse").work
    WorkFactory(title="Marée haute", status="published")
    assert anonymous.titles("maree", kind="work") == ["Marée haute"]

    Credit.objects.create(work=work, agent=person("Anna Lenz"))
    assert anonymous.titles("maree", kind="work") == ["Marée basse", "Marée haute"]


def test_transcriptions_passages_and_documents_give_highlighted_extracts(anonymous):
    programme = ProgrammeFactory(title="Saison", status="published", access="open")
    filler = "Rien à dire. " * 40
    page = PageFactory(programme=programme, transcription=f"{filler}L’ÉTÉ <b>finit</b>. {filler}")
    PassageFactory(programme=programme, title="Note", text="Un e\u0301te\u0301 sans fin")
    DocumentFactory(title="Critique", content="Cet été-là", status="published", access="open")

    review, passage, transcription = anonymous.page("ete").context["results"]

    assert review.extracts[0].text == "Cet <mark>été</mark>-là"
    assert passage.extracts[0].text == "Un <mark>e\u0301te\u0301</mark> sans fin"
    assert (transcription.url, transcription.facts) == (f"/pages/{page.pk}?q=ete#found", ["page 1"])
    text = transcription.extracts[0].text
    assert "L’<mark>ÉTÉ</mark> &lt;b&gt;finit&lt;/b&gt;." in text
    assert (text[0], text[-1], len(text) < 300) == ("…", "…", True)


def test_a_very_long_transcription_is_found_by_its_last_word(anonymous):
    programme = ProgrammeFactory(title="Saison", status="published", access="open")
    PageFactory(programme=programme, transcription=f"{'é' * 3000} {'mot après mot ' * 20_000}final")

    assert anonymous.titles("final") == ["Saison"]


@pytest.mark.parametrize(
    "typed",
    ['"marée', "marée*", "-marée", "^marée:", "(marée) & !", "marée\x00", "'marée'\\", "·marée%"],
)
def test_signs_are_never_query_syntax(anonymous, typed):
    production("Marée basse")

    assert anonymous.titles(typed) == ["Marée basse"]


@pytest.mark.parametrize("title", ["To be OR NOT", "NEAR", "?", "1e5", "Чайка", "夕鶴", "' \" \\"])
def test_any_title_finds_itself(anonymous, title):
    production(title)
    production("To be")

    assert len(anonymous.titles(title)) == 1
    assert anonymous.page(title).context["results"][0].kind == "production"


def test_a_vague_search_stops_counting_but_keeps_the_best(anonymous, monkeypatch):
    monkeypatch.setattr(ranking, "MOST_HITS", 2)
    monkeypatch.setattr(ranking, "PARTIAL_HITS", 2)
    extra = person("Anne Nuit", sort_name="Nuit, Anne")
    production("Aube", extra)
    production("Nuit")
    for title in ("Midi", "Soir", "Matin"):
        production(title, extra)

    assert anonymous.titles("nuit") == ["Nuit", "Anne Nuit"]
    assert "The first 2 results" in anonymous.page("nuit").text


def test_a_crowd_of_namesakes_does_not_hide_other_kinds(anonymous, monkeypatch):
    monkeypatch.setattr(ranking, "MOST_HITS", 4)
    monkeypatch.setattr(ranking, "PARTIAL_HITS", 4)
    monkeypatch.setattr(ranking, "SAMPLE", 1)
    jeans = [person(f"Jean {letter}") for letter in "ABCDE"]
    production("Aube", jeans[0], start="1988")

    assert anonymous.facets("jean")["year"] == {"1988": 1}


def test_the_page_takes_the_same_queries_for_more_results(anonymous):
    lenz, counts = person("Anna Lenz"), []
    for more in (1, 5):
        for _ in range(more):
            production("Marée", lenz)
        with CaptureQueriesContext(connection) as queries:
            anonymous.page("anna lenz")
        counts.append(len(queries))

    assert counts[0] == counts[1]


def test_an_instrument_finds_the_production(anonymous):
    credit = production("Marée basse", person("Anna Lenz")).credits.get()
    credit.instrument = "théorbe"
    credit.save()

    assert anonymous.titles("theorbe") == ["Marée basse"]
