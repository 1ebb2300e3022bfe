"""Which record an id or a name stands for."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.models import Agent, Credit, Festival, Identifier, Production, Show
from tests.exchange.jsonld.read.helpers import (
    STEM,
    aat,
    imported,
    part,
    person,
    planned,
    production,
    ref,
    show,
    titled,
    told,
)
from tests.factories import AgentFactory, staff

pytestmark = pytest.mark.django_db

FESTIVAL = titled("festivals/1", "Activity", "Rives 2024", classified_as=aat(300386366))
ELSEWHERE = production(part_of=ref("festivals/1", "Activity", "Rives 1974"))


def names():
    return sorted(Agent.objects.values_list("name", flat=True))


def test_names_that_share_a_placeholder_are_told_apart_and_do_not_keep_it():
    imported(
        production(
            "Brume", part("act", person("Zoé Roy"), person("Luc Pic"), person("Ida Vane", 2))
        )
    )

    assert names() == ["Ida Vane", "Luc Pic", "Zoé Roy"]
    links = Identifier.objects.filter(agent__isnull=False).values_list("agent__name", "value")
    assert list(links) == [("Ida Vane", STEM + "auth/2")]


@pytest.mark.parametrize(("answers", "count"), [({}, 1), ({"ids:luc pic": "apart"}, 2)])
def test_one_name_under_several_ids_is_proposed_as_one_agent(answers, count):
    file = production("Brume", part("act", person("Luc Pic")), part("drt", person("Luc Pic", 2)))

    plan = imported(file, answers=answers)

    assert list(plan.questions) == ["ids:luc pic"]
    assert names() == ["Luc Pic"] * count
    assert planned(file, answers=answers).is_empty


def test_a_reference_that_disagrees_resolves_with_a_warning():
    plan = imported(FESTIVAL, ELSEWHERE)

    assert Production.objects.get().festival.name == "Rives 2024"
    assert told(plan.warnings)[0].startswith(
        "2.json, part_of: This refers to “Rives 1974”, but 1.json"
    )


def test_a_reference_that_disagrees_can_be_taken_at_its_label():
    plan = imported(
        FESTIVAL, ELSEWHERE, answers={f"reference:{STEM}festivals/1:rives 1974": "apart"}
    )

    assert Production.objects.get().festival.name == "Rives 1974"
    assert plan.warnings == []


def test_a_placeholder_does_not_lead_to_an_earlier_imports_other_record():
    imported(FESTIVAL, production("Pluie", part("act", person("Luc Pic"))))
    imported(ELSEWHERE | production("Brume", part("act", person("Zoé Roy"))))

    assert sorted(Festival.objects.values_list("name", flat=True)) == ["Rives 1974", "Rives 2024"]
    found = Credit.objects.order_by("pk").values_list("production__title", "agent__name")
    assert list(found) == [("Pluie", "Luc Pic"), ("Brume", "Zoé Roy")]


def test_an_id_defined_in_two_folders_makes_two_records():
    performance = show() | {"part": [{"id": STEM + "prod/1"}]}
    files = {
        "a/B.json": production("Brume"),
        "b/B.json": production("Pluie"),
        "b/C.json": performance,
    }

    imported(**files)

    assert Show.objects.get().production.title == "Pluie"
    assert Production.objects.count() == 2
    assert planned(**files).is_empty


def test_shows_that_share_an_id_are_each_imported():
    imported(production(), show("1988-07-09T21:00:00Z"), show("1988-07-10T21:00:00Z"))

    assert [each.date for each in Show.objects.all()] == ["1988-07-09", "1988-07-10"]


def test_a_second_import_keeps_an_archivists_corrections_unless_told_otherwise():
    file = production("Brume", part("act", person("Luc Pick", referred_to_by={"content": "avec"})))
    imported(file)
    stored, agent, credit = Production.objects.get(), Agent.objects.get(), Credit.objects.get()
    stored.title, agent.name, credit.printed_role = "Brouillard", "Luc Pic", "Avec"
    for row in (stored, agent, credit):
        row.save()

    plan = planned(file)

    assert plan.is_empty
    assert "1.json: Title: the file has “Brume”. The catalogue’s “Brouillard” is kept." in told(
        plan.warnings
    )
    imported(file, answers={"differences": "replace"})
    assert (Production.objects.get().title, Credit.objects.get().printed_role) == ("Brume", "avec")


def test_a_longer_file_adds_its_new_credits_last():
    imported(production("Brume", part("act", person("Luc Pic"))))
    imported(production("Brume", part("act", person("Zoé Roy", 2), person("Luc Pic"))))

    assert [credit.agent.name for credit in Credit.objects.all()] == ["Luc Pic", "Zoé Roy"]


def test_a_cataloguer_can_credit_a_published_person():
    known = AgentFactory(name="Luc Pic", status="published")

    imported(production("Brume", part("act", person("LUC PIC"))), user=staff("cataloguer"))

    assert Credit.objects.get().agent == known


def test_stored_namesakes_are_never_linked_by_luck():
    for birth in ("1850", "1931"):
        AgentFactory(name="Jean Morel", birth=birth)

    plan = planned(production("Brume", part("act", person("Jean Morel"))))

    assert [question.key for question in plan.unanswered] == ["namesake:agent:jean morel"]


def test_a_person_born_in_another_century_is_someone_else():
    AgentFactory(name="Jean Morel", birth="1850")

    imported(person("Jean Morel", born={"timespan": {"_label": "1931"}}))

    assert sorted(Agent.objects.values_list("birth", flat=True)) == ["1850", "1931"]


def test_planning_takes_as_many_queries_for_many_productions_as_for_a_few():
    def queries(first, count):
        files = [
            production(f"Piece {n}", part("act", person(f"Actor {n}", n)), number=n)
            for n in range(first, first + count)
        ]
        counts = []
        for _time in range(2):
            with CaptureQueriesContext(connection) as captured:
                plan = planned({"@graph": files})
            plan.apply(user=None, reason="Test")
            counts.append(len(captured))
        return counts

    assert queries(100, 2) == queries(200, 40)


def test_a_label_that_is_not_its_records_name_is_kept_as_printed():
    defined = titled("auth/1", "Person", "Luc Pic")

    plan = imported(defined, production("Brume", part("act", person("Zoé Roy"))))

    credit = Credit.objects.get()
    assert (credit.agent.name, credit.printed_name) == ("Luc Pic", "Zoé Roy")
    assert "This refers to “Zoé Roy”" in told(plan.warnings)[0]
