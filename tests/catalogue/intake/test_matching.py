import pytest

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.credits import CreditList
from catalogue.intake.matching import Matcher
from catalogue.intake.statements import CreditStatement, NameStatement
from catalogue.models import Agent, Name, Place
from catalogue.similar_names import SimilarNames
from records.plans import Plan
from tests.factories import AgentFactory, CreditFactory, ProductionFactory, relator


@pytest.mark.parametrize(
    ("name", "near"),
    [
        ("jean morell", ["jean morel"]),
        ("morel jean", ["jean morel"]),
        ("jeanmorel", ["jean morel"]),
        ("jaen morel", ["jean morel"]),
        ("jean marais", []),
        ("salle haute 2", []),
    ],
)
def test_names_resemble_by_a_slip_an_order_or_a_space_but_not_by_a_number(name, near):
    index = SimilarNames()
    index.add("jean morel")
    index.add("salle haute 1")
    assert index.near(name) == near


def test_a_name_is_matched_whatever_its_accents_or_by_another_name(db):
    agent = AgentFactory(name="Łukasz Bœuf")
    Name(agent=agent, name="Luc Lebœuf").save()
    matcher = Matcher(Plan())
    assert [matcher.record(Agent, "lukasz boeuf"), matcher.record(Agent, "Luc Leboeuf")] == [
        agent,
        agent,
    ]


def test_namesakes_are_told_apart_and_left_to_the_user(db):
    AgentFactory(name="Jean Morel", birth="1850")
    younger = CreditFactory(agent__name="Jean Morel", production__title="Brume").agent
    plan = Plan()
    Matcher(plan).record(Agent, "Jean Morel")
    [question] = plan.unanswered
    labels = [label for _value, label in question.options]
    assert labels[:2] == ["Jean Morel (1850–)", "Jean Morel (Brume)"]
    assert Matcher(Plan(answers={question.key: younger.pk})).record(Agent, "Jean Morel") == younger


def test_a_similar_name_stays_apart_unless_the_user_says_and_is_then_remembered(db):
    agent = AgentFactory(name="Anna Lenz")
    plan = Plan()
    assert Matcher(plan).record(Agent, "Anna Lentz") != agent
    plan = Plan(answers=dict.fromkeys(plan.questions, agent.pk))
    assert Matcher(plan).record(Agent, "Anna Lentz") == agent
    plan.apply(user=None, reason="")
    assert Matcher(Plan()).record(Agent, "Anna Lentz") == agent


def test_two_spellings_in_one_file_can_be_made_one(db):
    matcher = Matcher(Plan(answers={"near:agent:lenz anna": "as:anna lenz"}))
    assert matcher.record(Agent, "Anna Lenz") is matcher.record(Agent, "Lenz, Anna")


@pytest.mark.parametrize(
    ("spellings", "people"),
    [
        (["Zoé Aubry", "Zoe Aubry", "ZOE AUBRY"], 1),
        (["Hélène Aubry", "Helène Aubry"], 1),
        (["Zoé Aubry", "Zoë Aubry"], 2),
        (["Zoe Aubry", "Zoé Aubry", "Zoë Aubry"], 2),
    ],
)
def test_spellings_are_one_person_unless_their_accents_contradict(db, spellings, people):
    matcher = Matcher(Plan())
    assert len({matcher.record(Agent, name) for name in spellings}) == people


def test_a_title_tells_two_names_apart_without_a_question(db):
    matcher = Matcher(Plan())
    assert len({matcher.record(Agent, name) for name in ("Mr. Thorn", "Mrs. Thorn")}) == 2
    assert matcher.plan.questions == {}


def test_a_hall_with_no_town_does_not_join_those_of_two_towns(db):
    matcher = Matcher(Plan())

    def hall(town):
        values = {"parent": matcher.record(Place, town)} if town else {}
        return matcher.record(Place, NameStatement("Town Hall", values))

    halls = [hall(town) for town in ("", "Sorel", "Brume", "")]
    assert [halls.index(one) for one in halls] == [0, 0, 2, 3]
    assert matcher.plan.unanswered == []


def test_a_sponsor_in_capitals_is_an_acronym(db):
    credits = CreditList(AgentMatcher(Plan()), ProductionFactory())
    names = [("ACME", "spn"), ("THORN", "cmp")]
    agents = [credits.add(CreditStatement(name, role=relator(code))).agent for name, code in names]
    assert [(agent.name, agent.kind) for agent in agents] == [
        ("ACME", "group"),
        ("Thorn", "person"),
    ]


def test_a_flood_of_questions_is_cut_short_with_a_warning(db, monkeypatch):
    monkeypatch.setattr("catalogue.intake.matching.MOST_QUESTIONS", 2)
    matcher = AgentMatcher(Plan())
    names = [f"Prado y {surname}" for surname in ("Vega", "Soler", "Marti", "Roca")]
    assert [matcher.names_in(name) for name in names] == [[name] for name in names]
    assert len(matcher.plan.questions) == 2
    assert ["only the first 2 questions" in str(one) for one in matcher.plan.warnings] == [True]


def test_pieces_that_each_occur_alone_are_proposed_as_several(db):
    AgentFactory(name="Prado")
    matcher = AgentMatcher(Plan())
    matcher.preload_source(["Vega", "Prado y Vega", "Prado y Soler"])
    assert matcher.names_in("Prado y Vega") == ["Prado", "Vega"]
    assert matcher.names_in("Prado y Soler") == ["Prado y Soler"]
