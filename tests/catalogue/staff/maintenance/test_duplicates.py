import pytest
from django.urls import reverse

from catalogue.models import Agent, Identifier, Name, Work
from catalogue.staff.maintenance import duplicates
from catalogue.staff.maintenance.duplicate_search import find_pairs
from records.models import ChangeSet
from tests import factories as make

pytestmark = pytest.mark.django_db

QUEUE = reverse("review:queue", args=["agent"])


def reasons(model=Agent):
    return [pair.reason for pair in find_pairs(model)]


@pytest.mark.parametrize(
    ("one", "other", "found"),
    [
        ("Hélène Quévrec", "HELENE QUEVREC", ["name"]),
        ("Hélène Quévrec", "Quévrec, Hélène", ["spelling"]),
        ("Hélène Quévrec", "Hélène Quévrek", ["spelling"]),
        ("Hélène Quévrec", "H. Quévrec", ["initials"]),
        ("Jean-Louis Ormont", "Ormont, J.-L.", ["initials"]),
        ("Hélène Quévrec", "Basile Quévrec", []),
        ("Hélène Quévrec", "B. Quévrec", []),
    ],
)
def test_names_that_may_be_one(one, other, found):
    for name in (one, other):
        make.AgentFactory(name=name)
    assert reasons() == found


def test_a_shared_link_or_other_name_counts_and_distant_births_rule_out():
    for birth in ("1850", "1931"):
        make.AgentFactory(name="Jean Morel", birth=birth)
    assert reasons() == []
    stage, civil = make.AgentFactory(name="Mlle Zélie"), make.AgentFactory(name="Zélie Arzur")
    Name.objects.create(agent=civil, name="Mlle Zelie")
    assert reasons() == ["name"]
    for agent in (stage, civil):
        Identifier.objects.create(agent=agent, kind="link", value="https://names.example/1")
    assert reasons() == ["link"]


def test_works_of_one_title_are_proposed_only_if_their_directors_allow():
    one, other = make.AgentFactory.create_batch(2)
    for director in (one, other, one):
        make.CreditFactory(production__title="Low Tide", agent=director, role=make.relator("drt"))
    assert reasons(Work) == ["name"]


def test_many_namesakes_give_as_many_pairs_and_not_their_square():
    make.AgentFactory.create_batch(30, name="Anonymous Player")
    assert len(reasons()) == 29


@pytest.fixture
def pair():
    production = make.ProductionFactory(title="Low Tide", start="1988")
    agents = [make.AgentFactory(name="A. Lenz"), make.AgentFactory(name="Anna Lenz", birth="1931")]
    for agent in agents:
        make.CreditFactory(production=production, agent=agent)
    return agents, reverse("review:compare", args=["agent", *(agent.pk for agent in agents)])


def test_the_queue_gives_evidence_and_remembers_what_is_not_the_same(pair, editor_client):
    page = editor_client.get(QUEUE).text
    assert "Both appear in Low Tide (1988)." in page
    assert "<div>1931</div>" in page
    assert "No likely duplicates" in editor_client.post(pair[1], {"apart": ""}, follow=True).text


def test_an_editor_merges_from_the_comparison_and_undoes_it(pair, editor_client):
    (short, full), compare = pair
    chosen = editor_client.get(
        reverse("review:choose", args=["agent", short.pk]), {"other": full.pk}
    )
    assert chosen.url == compare
    assert "Born or founded" in editor_client.get(compare).text
    page = editor_client.post(compare, {"keep": full.pk, short.pk: 1, full.pk: 1}, follow=True)
    assert "Merged “A. Lenz” into “Anna Lenz”" in page.text
    assert "A. Lenz" not in editor_client.get(reverse("review:bin")).text
    unmerge = reverse("review:unmerge", args=[ChangeSet.objects.get(origin="merge").pk])
    assert "The merge has been undone." in editor_client.post(unmerge, follow=True).text
    assert short.credits.count() == 1


def test_a_large_catalogue_is_searched_by_a_job(
    pair, editor_client, monkeypatch, django_capture_on_commit_callbacks
):
    monkeypatch.setattr(duplicates, "SEARCHED_AT_ONCE", 1)
    assert "Anna Lenz" not in editor_client.get(QUEUE).text
    with django_capture_on_commit_callbacks(execute=True):
        editor_client.post(QUEUE)
    assert "Anna Lenz" in editor_client.get(QUEUE).text
    assert "No likely duplicates" in editor_client.post(pair[1], {"apart": ""}, follow=True).text
