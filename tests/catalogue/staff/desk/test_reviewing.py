from concurrent.futures import ThreadPoolExecutor
from datetime import time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalogue.models import Agent, Credit, Name, Place, Production
from catalogue.staff.desk.review import Review, ReviewChoices
from records.models import ChangeSet
from records.writing import write
from tests.factories import AgentFactory, CreditFactory, ProductionFactory, ShowFactory, relator
from vocab.models import Wording

RUN = "Théâtre des Carmes\n9 et 10 juillet à 22 h\ndurée 1h45\nTarif : 80 F"
CREDITS = "Mise en scène : ANNA LENZ\nLumière : Ugo Belin"


def credits():
    rows = Credit.objects.select_related("agent", "role")
    return [(credit.agent.name, credit.role.code, credit.printed_role) for credit in rows]


def test_nothing_is_stored_by_a_review(desk_with):
    desk = desk_with(RUN, CREDITS)
    before = ChangeSet.objects.count()
    date, *others = desk.states()
    assert (date[1], {state for _heading, state in others}) == ("completes", {"new"})
    assert (ChangeSet.objects.count(), Production.objects.count()) == (before, 0)


def test_each_accepted_fact_keeps_its_wording_and_cites_its_page(desk_with):
    desk = desk_with(RUN, CREDITS)
    first, second = desk.pages
    desk.accept()
    production = Production.objects.get()
    show_set = production.sets.get()
    assert (production.title, production.start, production.end, production.work.date) == (
        "The Tide", "1988-07-09", "1988-07-10", "1988",
    )  # fmt: skip
    assert [(c.agent.name, c.printed_name, c.source_page) for c in production.credits.all()] == [
        ("Anna Lenz", "ANNA LENZ", second),
        ("Ugo Belin", "Ugo Belin", second),
    ]
    assert credits() == [("Anna Lenz", "drt", "Mise en scène"), ("Ugo Belin", "lgd", "Lumière")]
    assert [(s.time, s.source_page) for s in production.shows.all()] == [(time(22), first)] * 2
    assert "9 et 10 juillet" in production.shows.first().printed_date
    assert (show_set.duration_minutes, show_set.source_page) == (105, first)
    price, venue = show_set.prices.get(), production.venues.get()
    assert (price.amount, price.currency.tag, price.source_page) == (80, "FRF", first)
    assert (venue.place.name, venue.source_page) == ("Théâtre des Carmes", first)
    assert {(c.fact, c.source) for c in production.citations.all()} == {
        ("", desk.programme),
        ("dates", desk.programme),
    }
    assert ChangeSet.objects.latest("pk").origin == "desk"


def test_a_span_counts_characters_as_a_browser_does(desk_with):
    desk = desk_with("Cover", "🎭\r\nSon : Ugo Belin")
    (proposal,) = desk.proposals()
    assert (proposal["page"], proposal["span"]) == (desk.pages[1].pk, [9, 18])


def test_a_selection_is_read_alone(desk_with):
    desk = desk_with(CREDITS)
    (proposal,) = desk.proposals(page=desk.pages[0].pk, selection=[26, 45])
    assert (proposal["heading"], proposal["span"]) == ("Ugo Belin", [36, 45])


def test_a_second_press_stores_nothing(desk_with):
    desk = desk_with(RUN, CREDITS)
    proposals = desk.proposals()
    desk.accept(proposals, title="A new title")
    again = desk.accept(proposals, title="A new title")
    assert (again["changeSet"], Production.objects.count()) == (None, 1)
    assert {proposal["state"] for proposal in again["proposals"]} == {"recorded"}


@pytest.mark.django_db(transaction=True)
def test_presses_at_the_same_moment_store_one_production(desk_with):
    desk = desk_with(CREDITS)
    reviews = [Review(desk.programme, ReviewChoices()) for _ in range(3)]

    def accept(review):
        try:
            return review.accept({proposal.key for proposal in review.proposals}, user=None)
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        assert len(list(filter(None, pool.map(accept, reviews)))) == 1
    assert (Production.objects.count(), Agent.objects.count(), len(credits())) == (1, 2, 2)


def test_what_the_record_has_is_completed_and_not_doubled(desk_with):
    desk, production = desk_with("9 juillet à 22 h", CREDITS), ProductionFactory(start="1988")
    CreditFactory(production=production, agent__name="Anna Lenz", role=relator("drt"))
    ShowFactory(production=production, date="1988-07-09")
    assert [(p["type"], p["state"]) for p in desk.proposals(production=production.pk)] == [
        ("date", "completes"), ("show", "completes"), ("credit", "completes"), ("credit", "new"),
    ]  # fmt: skip
    desk.accept(production=production.pk)
    assert credits() == [("Anna Lenz", "drt", "Mise en scène"), ("Ugo Belin", "lgd", "Lumière")]
    assert [(s.time, s.source_page) for s in production.shows.all()] == [(time(22), desk.pages[0])]
    assert Production.objects.get().start == "1988"


def test_two_jobs_of_one_person_are_two_credits(desk_with):
    desk = desk_with(
        "Régie son : Ugo Belin\nRégie plateau : Ugo Belin\nDécor et costumes : Ugo Belin"
    )
    for proposal in desk.proposals():
        desk.accept([proposal])
    assert (len(credits()), Agent.objects.count()) == (4, 1)


def test_another_duration_is_flagged_before_it_replaces(desk_with):
    production = ProductionFactory(main_set__duration_minutes=120)
    (proposal,) = desk_with("durée 1h45").proposals(production=production.pk)
    assert proposal["state"] == "replaces"
    assert "The record says 2 h" in proposal["doubts"][-1].replace("\xa0", " ")


def test_a_known_person_is_matched_by_any_of_their_names(desk_with):
    known = AgentFactory(name="Anne-Marie Lenz")
    write(save=[Name(agent=known, name="Anna Lenz")], user=None)
    desk_with(CREDITS).accept()
    assert Credit.objects.first().agent == known


def test_namesakes_are_never_linked_by_luck(desk_with):
    _, younger = (AgentFactory(name="Ugo Belin", birth=year) for year in ("1850", "1931"))
    desk = desk_with("Lumière : Ugo Belin\nSon : Ugo Belin")
    first, second = desk.proposals()
    assert [label for _choice, label in first["options"]] == [
        "Ugo Belin (1850–)", "Ugo Belin (1931–)", "Someone or something else: make a new record",
    ]  # fmt: skip
    assert "Which is meant?" in desk.accept([first])["error"]
    desk.accept([first], answers={first["question"]: younger.pk})
    desk.accept([second])
    assert [credit.agent for credit in Credit.objects.all()] == [younger, younger]


def test_choosing_a_new_namesake_makes_only_one(desk_with):
    AgentFactory(name="Ugo Belin", birth="2001")
    desk = desk_with("Lumière : Ugo Belin\nSon : Ugo Belin")
    first, second = desk.proposals()
    assert (first["state"], "do not fit 1988" in first["doubts"][0]) == ("new", True)
    for proposal in (first, second):
        desk.accept([proposal], answers={first["question"]: first["options"][-1][0]})
    assert sorted(agent.credits.count() for agent in Agent.objects.all()) == [0, 2]


@pytest.mark.parametrize(
    ("known", "printed"),
    [("Ugo Bellin", "Ugo Belin"), ("Belin, Ugo", "Ugo Belin"), ("Miss Grey", "Miss Grey")],
)
def test_a_near_or_partial_name_is_flagged_with_the_known_one(desk_with, known, printed):
    agent = AgentFactory(name=known)
    (proposal,) = desk_with(f"Lighting: {printed}").proposals()
    assert "Is it the same" in proposal["doubts"][-1]
    assert proposal["options"][0] == [agent.pk, known]


def test_a_corrected_proposal_is_known_again_without_its_correction(desk_with):
    desk = desk_with("Lumière : Ugo Beiin")
    (proposal,) = desk.proposals()
    desk.accept(corrections={proposal["key"]: {"name": "Ugo Belin", "role": relator("sds").pk}})
    assert credits() == [("Ugo Belin", "sds", "Lumière")]
    assert Credit.objects.get().printed_name == "Ugo Beiin"
    assert desk.states() == [("Ugo Belin", "recorded")]


def test_a_wording_can_be_remembered(desk_with):
    desk = desk_with("Réglage des lueurs : Ugo Belin")
    (proposal,) = desk.proposals()
    corrections = {proposal["key"]: {"role": relator("lgd").pk, "remember": "on"}}
    desk.accept([proposal], corrections=corrections)
    assert Wording.objects.get(phrase="Réglage des lueurs").role.code == "lgd"
    assert desk.states() == [("Ugo Belin", "recorded")]


def test_a_bad_correction_names_its_field_and_stores_nothing(desk_with):
    desk = desk_with(RUN)
    show = next(proposal for proposal in desk.proposals() if proposal["type"] == "show")
    reply = desk.accept(corrections={show["key"]: {"date": "31 février 1988"}})
    assert reply["error"].startswith("Date: ")
    assert (Production.objects.count(), Place.objects.count()) == (0, 0)


def test_a_proposal_whose_words_have_changed_is_refused(desk_with):
    desk = desk_with(CREDITS)
    proposals = desk.proposals()
    desk.post("transcription", desk.pages[0].pk, text="Lumière : Zoé Marchal", seen=CREDITS)
    assert "The transcription has changed" in desk.accept(proposals)["error"]


def test_accepting_is_undone_step_by_step(desk_with):
    desk = desk_with(RUN, CREDITS)
    *rest, last = desk.proposals()
    steps = [desk.accept(proposals)["changeSet"] for proposals in (rest, [last])]
    desk.post("undo", steps[1])
    assert credits() == [("Anna Lenz", "drt", "Mise en scène")]
    desk.post("undo", steps[0])
    assert [model.objects.count() for model in (Production, Agent, Place)] == [0, 0, 0]


def test_only_ones_own_work_is_undone(desk_with, client_as):
    desk = desk_with(CREDITS)
    step = desk.accept()["changeSet"]
    desk.client = client_as("cataloguer")
    assert "Only your own work" in desk.post("undo", step)["error"]


def test_a_cataloguer_cannot_add_to_a_published_production(desk_with, client_as):
    desk = desk_with(CREDITS)
    desk.client = client_as("cataloguer")
    reply = desk.accept(production=ProductionFactory(status="published").pk)
    assert ("is published" in reply["error"], credits()) == (True, [])


@pytest.mark.parametrize(
    "choices",
    [{"corrections": [1]}, {"selection": ["a"]}, {"year": "soon"}, {"page": "x\0"}, {"keys": 3}],
)
def test_a_malformed_request_gets_a_message(desk_with, choices):
    assert list(desk_with(CREDITS).review(**choices)) == ["error", "field"]


def test_a_review_takes_as_many_queries_for_many_credits_as_for_few(desk_with):
    def queries(surnames):
        AgentFactory(name=f"Anna {surnames[0]}")
        desk = desk_with("\n".join(f"Lumière : Anna {surname}" for surname in surnames))
        desk.accept(desk.proposals()[::2])
        with CaptureQueriesContext(connection) as captured:
            assert len(desk.proposals()) == len(surnames)
        return len(captured)

    many = [f"{first.upper()}{first}{second * 3}ard" for first in "bcdfg" for second in "aeiou"]
    assert queries(["Lenz", "Marchal"]) == queries(many)
