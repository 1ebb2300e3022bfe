import pytest
from django.urls import reverse

from catalogue.models import Citation, Credit
from tests import factories as make
from tests.factories import relator
from vocab.roles import Roles

pytestmark = pytest.mark.django_db


def findings(client, key):
    sections = client.get(reverse("review:checks")).context["sections"]
    return next(section["findings"] for section in sections if section["key"] == key)


def test_a_wording_is_given_its_role_once_for_all(editor_client):
    for wording in ("Maître des feux", "MAITRE DES FEUX :", "Maître des feux", "Sonneur de brume"):
        make.CreditFactory(printed_role=wording)
    first = findings(editor_client, "wordings")[0]
    assert first[:2] == ("Maître des feux", "2 credits")
    assert "Maître des feux" in editor_client.get(first.url).text
    page = editor_client.post(first.url, {"role": relator("sfx").pk, "remember": "on"}, follow=True)
    assert "Changed in 3 places." in page.text
    assert [finding.label for finding in findings(editor_client, "wordings")] == [
        "Sonneur de brume"
    ]
    assert Roles().read("maître des feux") == [relator("sfx")]


def test_a_wording_that_needs_no_role_leaves_the_list(client_as):
    for wording in ("With thanks to", "En souvenir du phare", "EN SOUVENIR DU PHARE :"):
        make.CreditFactory(printed_role=wording)
    client = client_as("cataloguer")
    first, _other_spelling = findings(client, "wordings")
    assert "It needs no role" in client.get(first.url).text

    page = client.post(first.url, {"no_role": ""}, follow=True)

    assert "needs no role, and will no longer be listed" in page.text
    assert findings(client, "wordings") == []
    assert not Credit.objects.exclude(role=None).exists()


def test_a_wording_that_has_a_role_cannot_be_said_to_need_none(editor_client):
    make.CreditFactory(printed_role="Mise en scène")
    (listed,) = findings(editor_client, "wordings")

    page = editor_client.post(listed.url, {"no_role": ""})

    assert "It needs no role" not in page.text
    assert findings(editor_client, "wordings") == [listed]


def test_a_reader_is_not_led_to_a_fix(client_as):
    make.CreditFactory(printed_role="Maître des feux")

    page = client_as("reader").get(reverse("review:checks")).text

    assert "<li>Maître des feux " in page
    assert reverse("review:wording") not in page


def test_a_cataloguer_s_fix_reaches_the_drafts_only(client_as):
    for status in ("draft", "published"):
        make.CreditFactory(printed_role="Maître des feux", production__status=status)
    client = client_as("cataloguer")
    client.post(findings(client, "wordings")[0].url, {"role": relator("sfx").pk})
    assert Credit.objects.get(role=relator("sfx")).production.status == "draft"


def test_productions_without_source_or_date_and_stray_shows_are_listed(editor_client):
    whole = make.ProductionFactory(title="Whole", start="1988-07-09", end="1988-07-12")
    Citation.objects.create(production=whole, source=make.ProgrammeFactory())
    bare = make.ProductionFactory(title="Bare")
    for date in ("1988-07-12", "1988-07", "1988-08-12"):
        make.ShowFactory(production=whole, date=date)
    for key in ("sources", "dates"):
        assert findings(editor_client, key) == [
            ("Bare", "", reverse("admin:catalogue_production_change", args=[bare.pk]))
        ]
    (stray,) = findings(editor_client, "shows")
    assert stray.detail.startswith("A show on 12 August 1988")


def test_an_actor_after_death_is_listed_but_not_an_author(editor_client):
    production = make.ProductionFactory(start="1988")
    dead = make.AgentFactory(name="Dead", birth="1850", death="1931")
    for agent, code in (
        (dead, "aut"),
        (dead, "act"),
        (make.AgentFactory(name="Unborn", birth="1990"), "aut"),
        (make.AgentFactory(name="Living", birth="1950"), "act"),
    ):
        make.CreditFactory(production=production, agent=agent, role=relator(code))
    labels = [finding.label for finding in findings(editor_client, "lives")]
    assert labels == ["Dead (actor)", "Unborn (author)"]


def test_a_deprecated_term_is_replaced_wherever_it_is_used(editor_client):
    make.CreditFactory.create_batch(2, role=relator("voc"))
    (finding,) = findings(editor_client, "terms")
    assert finding.detail == "Used 2 times"
    assert 'value="singer"' in editor_client.get(finding.url).text
    editor_client.post(finding.url, {"new": relator("sng").pk})
    assert Credit.objects.filter(role=relator("sng")).count() == 2
    assert findings(editor_client, "terms") == []


def test_a_role_that_is_only_spelt_alike_is_offered_and_not_filled_in(editor_client):
    page = editor_client.get(reverse("review:wording"), {"phrase": "Stage Mannager"})
    assert page.context["form"].initial == {"role": None}
    assert "Spelt almost like: stage manager" in page.text
