import pytest

from catalogue.intake.matching import Matcher
from catalogue.models import Agent, Name
from catalogue.similar_names import SimilarNames
from records.plans import Plan
from tests.factories import AgentFactory, CreditFactory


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
