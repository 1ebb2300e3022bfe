from contextlib import suppress
from datetime import date
from decimal import Decimal

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from records.parsing import dates
from records.parsing.durations import describe_duration, parse_duration
from records.parsing.edtf import bounds, is_edtf
from records.parsing.errors import NotUnderstood
from records.parsing.names import comma_separates, find_names
from records.parsing.prices import describe_price, parse_price, parse_prices
from records.parsing.shows import parse_shows

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
WORDS = [
    "0",
    "1",
    "5",
    "12",
    "31",
    "88",
    "1988",
    "9999",
    "192X",
    "1er",
    "juillet",
    "March",
    "mar",
    "lundi",
    "été",
    "du",
    "au",
    "à",
    "et",
    "sauf",
    "relâche",
    "vers",
    "avant",
    "h",
    "20h",
    "7.30",
    "pm",
    "minuit",
    "demi",
    "entracte",
    "min",
    "€",
    "£",
    "F",
    "s",
    "d",
    "gratuit",
    "Roy",
    "Théâtre",
    "Jr",
    *("1711", "1890", "24", "O.S.", "an", "II", "thermidor", "BC", "siècle", "between", "late"),
    *("[", "]", "half past", "seven", "nuit du", "after midnight", "½", "l", "fl", "kr"),
    "-",
    "/",
    ",",
    ".",
    ";",
    "(",
    ")",
    "?",
]
pieces = st.lists(st.sampled_from([*WORDS, "\n"]), max_size=10)
texts = st.one_of(st.text(max_size=30), pieces.map(" ".join), pieces.map("".join))
languages = st.sampled_from(["en", "fr"])
days = st.dates(date(1000, 1, 1), date(2999, 12, 31)).map(str)
years = days.map(lambda day: day[:4])
plain = st.one_of(
    days,
    years,
    days.map(lambda day: day[:7]),
    years.map(lambda year: year[:3] + "X"),
    st.tuples(years, st.sampled_from(["-21", "-22", "-23", "-24"])).map("".join),
)
singles = st.tuples(plain, st.sampled_from(["", "", "~", "?", "%"])).map("".join)
intervals = st.tuples(singles, singles).map("/".join).filter(is_edtf)


@pytest.mark.parametrize(
    "parse", [dates.parse_time, dates.parse_moment, parse_duration, parse_price]
)
@seeded
@given(text=texts)
def test_any_text_is_read_or_refused_with_a_sentence(parse, text):
    try:
        outcome = parse(text)
    except NotUnderstood as refusal:
        outcome = str(refusal).endswith(".")
    assert outcome


@seeded
@given(text=texts)
def test_whatever_is_read_as_a_range_is_edtf(text):
    with suppress(NotUnderstood):
        assert all(map(is_edtf, dates.parse_range(text, year=1988)))


@seeded
@given(text=texts)
def test_shows_are_distinct_and_in_order(text):
    with suppress(NotUnderstood):
        shows = parse_shows(text, year=1988, month=7)
        assert len(set(shows)) == len(shows)
        assert [show.date for show in shows] == sorted(show.date for show in shows)


@seeded
@given(text=texts)
def test_names_and_prices_are_found_in_the_text(text):
    for name, start, end, _title in find_names(text, comma_separates=comma_separates([text])):
        assert name == " ".join(text[start:end].split())
    with suppress(NotUnderstood):
        assert all(price.printed in text for price in parse_prices(text, year=1988))


@seeded
@given(edtf=singles | intervals, language=languages)
def test_a_described_or_written_date_reads_back_the_same(edtf, language):
    with translation.override(language):
        assert dates.parse_date(dates.describe_date(edtf)) == edtf
        assert dates.parse_date(dates.write_date(edtf)) == edtf


@seeded
@given(ends=st.tuples(singles, singles), language=languages)
def test_a_described_range_reads_back_the_same(ends, language):
    start, end = sorted(ends, key=bounds)
    with translation.override(language):
        assert dates.parse_range(dates.describe_range(start, end)) == (start, end)


@seeded
@given(minutes=st.integers(1, 2000), intervals=st.none() | st.integers(0, 9), language=languages)
def test_a_described_duration_reads_back_the_same(minutes, intervals, language):
    with translation.override(language):
        assert parse_duration(describe_duration(minutes, intervals)) == (minutes, intervals)


@seeded
@given(
    hundredths=st.integers(1, 500_000),
    currency=st.sampled_from(["EUR", "GBP", "USD", "CHF", "FRF", "old-franc", "livre"]),
    language=languages,
)
def test_a_described_price_reads_back_the_same(hundredths, currency, language):
    amount = Decimal(hundredths) / 100
    with translation.override(language):
        price = parse_price(describe_price(amount, None, currency), year=1988)
    assert price[:4] == ("", amount, None, currency)
