from decimal import Decimal

import pytest
from django.core.files.base import ContentFile

from catalogue.models import Agent, Credit, Price, Text
from records.errors import Refusal
from records.plans import Plan, Stale
from tests.factories import AgentFactory, CreditFactory
from vocab.models import Term

pytestmark = pytest.mark.django_db


def names():
    return sorted(Agent.objects.values_list("name", flat=True))


def test_a_plan_counts_and_writes_nothing_until_it_is_applied():
    same, renamed = AgentFactory(name="Ana"), AgentFactory(name="Bea")
    plan = Plan()
    plan.create(Agent(name="Cy"))
    plan.change(same, name="Ana")
    plan.change(renamed, name="Béa")
    assert plan.counts() == {
        "catalogue.agent": {"created": 1, "matched": 1, "changed": 1, "deleted": 0}
    }
    assert names() == ["Ana", "Bea"]
    assert plan.apply(user=None, reason="cast.csv").changes.count() == 2
    assert names() == ["Ana", "Béa", "Cy"]


def test_a_refused_row_takes_back_all_that_it_planned():
    stored = AgentFactory(name="Ana")
    plan = Plan()
    with plan.attempt("Row 2"):
        plan.create(Agent(name="Bea"))
    with plan.attempt("Row 3"):
        plan.change(stored, name="Anna")
        plan.create(Agent(name="Cy"))
        plan.create(Agent(name="Di", birth="1954", death="1931"))
    with pytest.raises(Refusal, match="Row 3: Died or dissolved: 1931 comes before 1954"):
        plan.apply(user=None, reason="")
    plan.apply(user=None, reason="", skip_invalid=True)
    assert names() == ["Ana", "Bea"]


def test_a_question_without_an_answer_stops_the_plan():
    question = {"topic": "Namesakes", "text": "Which Ana?", "options": [("a", "A"), ("b", "B")]}
    plan = Plan(answers={"ana": "no longer offered"})
    assert plan.ask("ana", **question) is None
    with pytest.raises(Refusal, match="Which Ana"):
        plan.apply(user=None, reason="")
    assert Plan(answers={"ana": "b"}).ask("ana", **question, default="a") == "b"


def test_of_two_imports_planned_side_by_side_only_one_applies():
    first, second = Plan(), Plan()
    first.create(Agent(name="Ana"))
    second.create(Agent(name="Ana"))
    first.apply(user=None, reason="")
    with pytest.raises(Stale):
        second.apply(user=None, reason="")
    assert names() == ["Ana"]


def planned(stored, *, name="Cy", note="new", credited=0, price="12.50", file="a.xml"):
    plan = Plan()
    agents = [plan.create(Agent(name=name)), plan.create(Agent(name=name))]
    plan.create(Credit(production=stored.production, agent=agents[credited]))
    plan.create(Price(set=stored.production.sets.get(), amount=Decimal(price)))
    plan.create(Text(title="The Storm", file=ContentFile(b"", name=file)))
    term = plan.create(Term(label_en="kite flyer"))
    plan.change(Credit.objects.get(), note=note, assists=agents[1], role=term)
    return plan


@pytest.mark.parametrize(
    "other",
    [{"name": "Di"}, {"note": "newer"}, {"credited": 1}, {"price": "13"}, {"file": "b.xml"}],
)
def test_the_fingerprint_covers_new_values_and_links_but_not_new_ids(other):
    stored = CreditFactory()
    assert planned(stored).fingerprint() == planned(stored).fingerprint()
    assert planned(stored).fingerprint() != planned(stored, **other).fingerprint()
