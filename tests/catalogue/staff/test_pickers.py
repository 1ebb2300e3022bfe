import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.models import Agent, Identifier, Name
from catalogue.staff import pickers
from records.uris import uri_of
from records.writing import write
from tests import factories as make
from vocab.pickers import sources

pytestmark = pytest.mark.django_db


def search(source, text, **params):
    return sources[source].search(text, params)


def lines(source, text, **params):
    return [(choice.label, choice.detail) for choice in search(source, text, **params)]


@pytest.mark.parametrize("text", ["lukasz boeuf", "BŒUF, Łukasz", "boe luk"])
def test_a_name_is_found_whatever_its_accents_case_and_order(text):
    make.AgentFactory(name="Łukasz Bœuf")
    make.AgentFactory(name="Lukasz Brun")
    assert lines("agent", text) == [("Łukasz Bœuf", "")]


def test_a_group_is_found_among_a_crowd_of_people():
    write(save=[Agent(name=f"Lune {number}") for number in range(70)], user=None)
    make.AgentFactory(name="Lunes rousses", kind="group")

    assert lines("agent", "lun", kind="group") == [("Lunes rousses", "group")]


def test_the_exact_name_comes_before_a_crowd_of_longer_ones():
    for number in range(70):
        make.AgentFactory(name=f"Royer {number}")
    make.AgentFactory(name="Anne-Madeleine Roy")
    make.AgentFactory(name="Roy")
    found = [(choice.label, choice.sure) for choice in search("agent", "roy")[:3]]
    assert found == [("Roy", True), ("Anne-Madeleine Roy", False), ("Royer 0", False)]


def test_namesakes_show_dates_or_a_credit_and_neither_is_sure():
    make.AgentFactory(name="Jean Morel", birth="1850~", death="1921-03-02")
    make.CreditFactory(
        agent__name="Jean Morel",
        role=make.relator("lgd"),
        production__title="Les Toupies",
        production__start="1988-07",
    )
    assert [
        (choice.detail, choice.exact, choice.sure) for choice in search("agent", "jean morel")
    ] == [
        ("1850?–1921", True, False),
        ("lighting designer, Les Toupies (1988)", True, False),
    ]


def test_another_name_finds_its_owner_once():
    agent = make.AgentFactory(name="Zélie Marchand")
    Name.objects.create(agent=agent, name="Mlle Zélie")
    Name.objects.create(place=make.PlaceFactory(), name="Mlle Zélie")
    assert lines("agent", "mlle zelie") == [("Zélie Marchand", "found by another name")]
    assert lines("agent", "zelie") == [("Zélie Marchand", "")]


def test_an_address_a_link_or_a_shelfmark_finds_its_record():
    agent, programme = make.AgentFactory(), make.ProgrammeFactory(shelfmark="4-COL-12")
    link = "http://www.wikidata.org/entity/Q1"
    Identifier.objects.create(agent=agent, kind="link", value=link)
    cases = [("agent", uri_of(agent)), ("agent", link), ("programme", "4-col-12")]
    found = [[choice.id for choice in search(*case) if choice.sure] for case in cases]
    assert found == [[agent.pk], [agent.pk], [programme.pk]]


def test_parameters_narrow_the_list():
    person = make.AgentFactory(name="Lune Brun")
    make.AgentFactory(name="Lune et Cie", kind="group")
    assert lines("agent", "lune", kind="group") == [("Lune et Cie", "group")]
    assert lines("agent", "lune", exclude=person.pk) == [("Lune et Cie", "group")]


def test_a_production_and_its_work_are_known_by_director_festival_and_year():
    festival = make.FestivalFactory(name="Nuits du Port")
    run = make.ProductionFactory(title="Les Toupies", festival=festival, start="1988")
    make.CreditFactory(production=run, agent__name="Ida Brun", role=make.relator("drt"))
    expected = [("Les Toupies", "Ida Brun · Nuits du Port · 1988")]
    assert lines("production", "toupies") == lines("work", "toupies") == expected


def test_a_place_is_known_by_where_it_lies():
    theatre = make.PlaceFactory(name="Le Phare", parent=make.PlaceFactory(name="Brest"))
    make.PlaceFactory(name="Grande salle", parent=theatre)
    assert lines("place", "grande") == [("Grande salle", "Le Phare · Brest")]


def test_a_page_is_found_by_its_number_within_a_programme():
    programme = make.ProgrammeFactory(title="Saison")
    for number in ("12", "2", "iv"):
        make.PageFactory(programme=programme, number=number)
    make.PageFactory(number="2")
    found = search("page", "p. 2", programme=programme.pk)
    assert [(choice.label, choice.sure) for choice in found] == [
        ("page 2", True),
        ("page 12", False),
    ]
    assert len(search("page", "saison")) == 3


def test_a_passage_is_found_by_its_opening_words():
    passage = make.PassageFactory(text="Née à Brest, elle danse.", programme__title="Saison")
    make.PassageFactory(programme=passage.programme)
    expected = [("Née à Brest, elle danse.", "Saison")]
    assert lines("passage", "nee brest", programme=passage.programme_id) == expected
    assert lines("passage", "Née") == expected


def one_of_each():
    role = make.relator("drt")
    festival = make.FestivalFactory(name="Alpha fest")
    run = make.ProductionFactory(title="Alpha", festival=festival)
    make.CreditFactory(production=run, agent__name="Alpha Brun", role=role)
    make.CreditFactory(production=None, text=make.TextFactory(title="Alpha"), role=role)
    make.PlaceFactory(name="Alpha", parent=make.PlaceFactory())
    make.PassageFactory(programme=make.PageFactory(programme__title="Alpha").programme)


def test_each_source_takes_the_same_few_queries_for_any_number_of_results():
    names = [name for name, source in sources.items() if source.__module__ == pickers.__name__]

    def cost(name, results):
        with CaptureQueriesContext(connection) as queries:
            assert len(search(name, "alp")) == results
        return len(queries)

    one_of_each()
    few = [cost(name, 1) for name in names]
    one_of_each()
    one_of_each()
    assert [cost(name, 3) for name in names] == few
    assert max(few) <= 6


def test_a_few_letters_offer_the_names_that_start_with_them_however_many_others_hold_them():
    write(save=[Agent(name=f"Anne Loriot {number}") for number in range(70)], user=None)
    write(save=[Agent(name=f"Lou {number:02}") for number in range(70)], user=None)
    make.AgentFactory(name="Mei Lo")

    found = [choice.label for choice in search("agent", "lo")]

    assert found[:3] == ["Mei Lo", "Lou 00", "Lou 01"]


@pytest.mark.parametrize("text", ["marchand l", "l marchand", "march lu d"])
def test_a_short_word_beside_a_long_one_still_narrows_the_list(text):
    write(save=[Agent(name=f"Anne Marchand {number}") for number in range(70)], user=None)
    make.AgentFactory(name="Luc de Marchand")

    assert lines("agent", text) == [("Luc de Marchand", "")]
