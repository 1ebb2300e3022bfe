import random

import pytest

from catalogue.models import Credit, Price, Production
from tests.factories import CreditFactory, ProductionFactory

FIRST = "Mise en scène : Anna Lenz\nDécor et costumes : Ugo Belin\nSon : Zoé Marchal"
SECOND = "Avec\nPaul Vasseur : le Gardien\nAnna Lenz : la Passagère"
IN_ORDER = ["Anna Lenz", "Ugo Belin", "Ugo Belin", "Zoé Marchal", "Paul Vasseur", "Anna Lenz"]


def names():
    return [credit.agent.name for credit in Credit.objects.all()]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("by_page", [False, True])
def test_credits_take_the_pages_order_however_they_are_accepted(desk_with, seed, by_page):
    desk = desk_with(FIRST, SECOND)
    proposals = desk.proposals()
    random.Random(seed).shuffle(proposals)
    for proposal in proposals:
        desk.accept([proposal], page=proposal["page"] if by_page else None)
    assert names() == IN_ORDER
    assert [credit.role.code for credit in Credit.objects.all()[1:3]] == ["std", "cst"]


def test_selections_accepted_from_the_bottom_up_keep_the_pages_order(desk_with):
    desk = desk_with(FIRST)
    for line in reversed(FIRST.splitlines()):
        start = FIRST.index(line)
        desk.accept(page=desk.pages[0].pk, selection=[start, start + len(line)])
    assert names() == IN_ORDER[:4]


def test_a_credit_that_was_corrected_first_is_not_at_the_head(desk_with):
    desk = desk_with(FIRST)
    last = desk.proposal("Zoé Marchal")
    value = {"name": "Zoé Marchand", "printed_name": "Zoé Marchand"}
    correction = {"kind": "correction", "key": last["key"], "value": value, "seen": [None]}
    desk.accept([last], decisions=[correction])
    desk.accept()
    assert names() == [*IN_ORDER[:3], "Zoé Marchand"]


def test_stored_credits_keep_their_own_order_and_undoing_puts_them_back(desk_with):
    desk, production = desk_with(FIRST), ProductionFactory()
    CreditFactory(production=production, agent__name="Inès Carré", position=0)
    desk.accept([desk.proposal("Zoé Marchal")], production=production.pk)
    step = desk.accept()["changeSet"]
    assert names() == ["Inès Carré", *IN_ORDER[:4]]
    desk.post("undo", step)
    assert list(Credit.objects.values_list("position", flat=True)) == [0, 1]


def test_prices_take_the_pages_order_too(desk_with):
    desk = desk_with(
        "Boxes, Four Shillings. Pit, Two Shillings. Gallery, One Shilling.", date="1820"
    )
    for proposal in reversed(desk.proposals()):
        desk.accept([proposal])
    assert [price.amount for price in Price.objects.all()] == [4, 2, 1]
    assert Production.objects.count() == 1
