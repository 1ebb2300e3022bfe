import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from catalogue.models import Credit, Price, Production
from records.writing import write
from tests import factories as make

pytestmark = pytest.mark.django_db


def history_of(record):
    return reverse("review:history", args=[record._meta.label_lower, record.pk])


def test_history_shows_who_changed_a_record_and_its_parts_from_what_to_what(editor, editor_client):
    credit = make.CreditFactory(agent__name="Ana", role=make.relator("act"), character="Maud")
    production, first_agent = credit.production, credit.agent
    credit.agent, production.start = make.AgentFactory(name="Bea"), "1988-07"
    price = Price(set=production.sets.get(), amount=30, category="Tarif plein")
    write(save=[credit, production, price], delete=[first_agent], user=editor, reason="Checked")
    page = editor_client.get(history_of(production))
    (step, entries, _binned), *_earlier = page.context["steps"]
    assert (step.user, step.reason) == (editor, "Checked")
    assert {(entry.kind, entry.name): entry.lines[-1] for entry in entries} == {
        ("Price", ""): ("Amount", "", "30"),
        ("Credit", "Bea (Maud)"): ("Name", "Ana", "Bea"),
        ("Production", ""): ("First date", "", "July 1988"),
    }
    assert "<del>Ana</del> → <ins>Bea</ins>" in page.text


def test_history_takes_the_same_queries_however_long(editor_client):
    production = make.ProductionFactory()
    counts = []
    for more in (1, 12):
        make.CreditFactory.create_batch(more, production=production)
        with CaptureQueriesContext(connection) as queries:
            editor_client.get(history_of(production))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_earlier_state_is_restored_and_the_restoring_can_be_too(editor, editor_client):
    production = make.ProductionFactory(title="Low Tide")
    then = write(save=[Credit(production=production, agent=make.AgentFactory())], user=editor)
    production.title = "High Tide"
    now = write(save=[production], delete=production.credits.all(), user=editor)
    for state, title, credits in ((then, "Low Tide", 1), (now, "High Tide", 0)):
        editor_client.post(f"{history_of(production)}{state.pk}/")
        assert (Production.objects.get().title, Credit.objects.count()) == (title, credits)


def test_a_published_record_in_the_bin_answers_410_until_it_is_back(editor, editor_client):
    credit = make.CreditFactory(production__title="Low Tide", production__status="published")
    address = f"/productions/{credit.production_id}.json"
    write(delete=[credit.production], user=editor)
    assert Client().get(address).status_code == 410
    assert "Low Tide" in editor_client.get(reverse("review:bin"), {"q": "low t"}).text
    assert "Low Tide" not in editor_client.get(reverse("review:bin"), {"q": "high"}).text
    editor_client.post(reverse("review:bring_back", args=[credit.production_id]))
    assert Client().get(address).json()["identified_by"][0]["content"] == "Low Tide"
    assert Credit.objects.get() == credit
    steps = editor_client.get(history_of(credit.production)).context["steps"]
    assert [step.binned for step in steps[:3]] == [False, True, False]
    assert editor_client.get(reverse("review:bin")).context["rows"] == []
