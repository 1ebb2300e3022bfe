import re
from pathlib import Path

import pytest

from records.parsing.folding import fold
from records.parsing.lexicon import languages, meanings, months, number_at, weekdays, word_list

MANUAL = Path(__file__).parents[3] / "docs" / "developer" / "word-lists.md"
TABLES = {name for lists in languages().values() for name in lists if isinstance(lists[name], dict)}


@pytest.mark.parametrize("name", sorted(TABLES - {"plural_titles"}))
def test_no_word_has_two_meanings_in_one_table(name):
    clashes = [
        word
        for lists in languages().values()
        for meaning, words in lists.get(name, {}).items()
        for word in words
        if meanings(name)[fold(word)] != meaning
    ]
    assert clashes == []


def test_every_list_is_explained_in_the_manual():
    names = {name for lists in languages().values() for name in lists}
    assert names - set(re.findall(r"`(\w+)`", MANUAL.read_text("utf-8"))) == set()


def test_a_misspelt_list_name_is_an_error():
    with pytest.raises(KeyError, match="artciles"):
        word_list("artciles")


def test_an_abbreviation_counts_only_if_it_fits_one_month():
    assert [months().get(word) for word in ("juil", "jun", "jui", "dez")] == [7, 6, None, 12]


def test_weekdays_may_be_plural():
    assert [weekdays()[word] for word in ("lundis", "sundays", "mittwoch")] == [0, 6, 2]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("nineteen", 19),
        ("ninety nine", 99),
        ("seize", 16),
        ("soixante quinze", 75),
        ("zehn", 10),
        ("neunzig", 90),
        ("diez", 10),
        ("noventa", 90),
        ("dieci", 10),
        ("novanta", 90),
    ],
)
def test_the_last_number_word_of_each_list_has_its_value(text, number):
    assert number_at(text.split(), 0) == (number, len(text.split()))
