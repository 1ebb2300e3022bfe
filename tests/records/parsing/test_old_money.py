from decimal import Decimal

import pytest

from records.parsing.currencies import SMALLER
from records.parsing.errors import Ambiguous
from records.parsing.lexicon import meanings
from records.parsing.prices import describe_price, parse_price, parse_prices
from vocab.models import Term

SHILLINGS = {
    "3.5": ["3/6", "3 / 6", "3/6d", "3s/6d", "3s.6d", "3s6d", "3s. 6", "Three and Sixpence"],
    "1": ["1/-", "1/=", "ls.", "Is."],
    "0.5": ["-/6", "6d."],
    "1.125": ["1s. 1½d."],
    "31.5": [
        "£1/11/6",
        "£1.11.6",
        "£1:11:6",
        "£1-11-6",
        "£1 11s. 6d.",
        "1l. 11s. 6d.",
        "1½ guineas",
    ],
    "30": ["£1/10/-", "£1/10", "£1. 10s."],
    "20.5": ["£1 6d."],
    "10.5": ["Half-Guinea", "half a guinea"],
}


def sums(text, **hints):
    return [(price.amount, price.currency) for price in parse_prices(text, **hints)]


@pytest.mark.parametrize(
    ("text", "amount"), [(text, amount) for amount, texts in SHILLINGS.items() for text in texts]
)
def test_reads_shillings_in_each_spelling(text, amount):
    price = parse_price(f"Circle {text}", year=1930)
    assert price == ("Circle", Decimal(amount), None, "shilling", f"Circle {text}")


@pytest.mark.parametrize(
    ("text", "hints", "expected"),
    [
        ("5/9; 2/4", {"year": 1930}, [("5.75", "shilling"), ("2.3333", "shilling")]),
        ("5/-, 2/4", {}, [("5", "shilling"), ("2.3333", "shilling")]),
        ("Stalls 3/6", {}, [("3.5", "shilling")]),
        ("8/6", {"year": 2010}, [("8", None), ("6", None)]),
        ("£5/7/9", {"year": 2010}, [("5", "GBP"), ("7", "GBP"), ("9", "GBP")]),
        ("8/6 F", {"year": 1965}, [("8", "FRF"), ("6", "FRF")]),
        ("8/6", {"year": 1930, "currency": "CHF"}, [("8", "CHF"), ("6", "CHF")]),
        ("£2.10", {"year": 1930}, [("2.10", "GBP")]),
        ("Loges 4 livres, Parterre 20 s.", {}, [("4", "livre"), ("1", "livre")]),
        ("Loge ƒ 1,25, Galerij 30 cents", {}, [("1.25", "NLG"), ("0.3", "NLG")]),
        ("CHF 30.- / 20.-", {}, [("30", "CHF"), ("20", "CHF")]),
        ("2d Witch", {}, []),
    ],
)
def test_the_year_and_the_other_sums_settle_a_unit(text, hints, expected):
    assert sums(text, **hints) == [(Decimal(amount), unit) for amount, unit in expected]


@pytest.mark.parametrize(
    ("text", "year", "amount", "currency"),
    [
        ("1 Thlr. 12 Gr.", 1810, "1.5", "thaler"),
        ("1 Thlr. 15 Gr.", 1860, "1.5", "thaler"),
        ("1 Thlr. 15 Sgr.", None, "1.5", "thaler"),
        ("7½ Sgr.", 1860, "7.5", "groschen"),
        ("1 fl. 30 kr.", 1830, "1.5", "gulden"),
        ("1 fl. 30 kr.", 1885, "1.3", "gulden"),
        ("24 kr.", 1830, "24", "kreuzer"),
        ("2 Mk. 50 Pf.", 1900, "2.5", "mark"),
        ("M. 4.—", 1900, "4", "mark"),
        ("12 rs. vn.", 1840, "12", "real"),
        ("2 pesetas 50 céntimos", 1900, "2.5", "ESP"),
        ("L. 1,50", 1880, "1.5", "ITL"),
        ("paoli 3", 1820, "3", "paolo"),
        ("f 1,25", 1900, "1.25", "NLG"),
        ("12 stuivers", 1800, "0.6", "NLG"),
        ("1 fr. 25 c.", 1880, "1.25", "old-franc"),
        ("25 cents", 1860, "0.25", "USD"),
    ],
)
def test_reads_the_old_money_of_other_countries(text, year, amount, currency):
    expected = [(Decimal(amount), currency)]
    assert sums(text, year=year) == expected
    assert sums(describe_price(Decimal(amount), None, currency), year=year) == expected


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("3/6", None),
        ("5/10", 1930),
        ("1 fl. 30 kr.", 1865),
        ("1 Thlr. 8 Gr.", None),
        ("3 l.", 1780),
    ],
)
def test_does_not_choose_between_two_readings(text, year):
    with pytest.raises(Ambiguous):
        parse_prices(text, year=year)


def test_every_unit_is_kept_in_a_currency_that_the_catalogue_has(db):
    words = {meaning: word for word, meaning in meanings("prices").items() if len(word) > 2}
    units = [word for meaning, word in words.items() if meaning.startswith("unit:")]
    kept_in = {parse_price(f"3 {unit}", year=1900).currency for unit in units}
    assert len(kept_in) > len(SMALLER) / 2
    assert kept_in - set(Term.objects.currencies()) <= {None}
