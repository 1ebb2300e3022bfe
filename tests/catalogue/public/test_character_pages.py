import pytest
from django.urls import reverse
from lxml import html

from catalogue.models import Character, Credit, TextUsed
from catalogue.publishing import publish
from tests.factories import CreditFactory, ProductionFactory, ShowFactory, TextFactory


@pytest.fixture
def oda(db):
    return Character.objects.create(text=TextFactory(), name="Oda")


def played(oda, name, *, start="", **values):
    production = ProductionFactory(start=start)
    TextUsed.objects.create(production=production, text=oda.text)
    return CreditFactory(production=production, agent__name=name, **values)


def players(client, character):
    response = client.get(reverse("texts:character", args=[character.pk]))
    return html.fromstring(response.content).xpath("//*[@id='players']//td[1]/a/text()")


def test_everyone_who_played_a_character_is_listed_by_date(editor_client, oda):
    usual = played(oda, "Linked", start="1950", character="The ferrywoman", text_character=oda)
    played(oda, "Named", start="1931", character="ODA")
    played(oda, "Another part", character="Bertram")
    CreditFactory(character="Oda", agent__name="In another play")
    replacing = {"production": usual.production, "replaces": usual, "text_character": oda}
    for name, change in (("Understudy", "replaces"), ("Away", "absent")):
        show = ShowFactory(production=usual.production)
        CreditFactory(agent__name=name, show=show, change=change, **replacing)
    assert players(editor_client, oda) == ["Named", "Linked", "Understudy"]


def test_the_public_sees_only_published_players(client, oda):
    credits = [played(oda, name, text_character=oda) for name in ("Public", "Draft", "In a draft")]
    assert client.get(reverse("texts:character", args=[oda.pk])).status_code == 404
    shown = [credits[0].agent, credits[0].production, credits[1].production, credits[2].agent]
    publish([oda.text, *shown], user=None)
    assert players(client, oda) == ["Public"]


def test_a_printed_variant_is_linked_and_unlinked(editor_client, oda):
    credit, _other = (played(oda, name, character="Odda") for name in ("One", "Two"))
    address = reverse("texts:link", args=[oda.pk])
    editor_client.post(address, {"variant": credit.pk})
    assert players(editor_client, oda) == ["One", "Two"]
    assert set(Credit.objects.values_list("character", flat=True)) == {"Odda"}
    editor_client.post(address, {"unlink": credit.pk})
    assert players(editor_client, oda) == ["Two"]


def test_only_those_with_the_right_can_link(client, client_as, oda):
    credit = played(oda, "One", character="Odda")
    publish([credit.production], user=None)
    address = reverse("texts:link", args=[oda.pk])
    client.post(address, {"variant": credit.pk})
    response = client_as("cataloguer").post(address, {"variant": credit.pk}, follow=True)
    assert "Ask an editor" in response.content.decode()
    assert not oda.credits.exists()


def test_the_page_takes_a_fixed_number_of_queries(
    editor_client, oda, django_assert_max_num_queries
):
    for number in range(12):
        played(oda, f"Player {number}", character="Oda" if number % 2 else f"Variant {number}")
    with django_assert_max_num_queries(11):
        assert len(players(editor_client, oda)) == 6
