"""A text that is known to be credits gives what the same words give in a programme."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from programmes.reading import read_programme
from programmes.reading.credits.cells import CellReader
from programmes.reading.credits.entries import Hints
from records.parsing.folding import fold
from vocab.wordings import Wordings

CREDITS = Hints()
CAST = Hints(codes=("act",))
DIRECTORS = Hints(codes=("drt",))
COMPANIES = Hints(codes=("prn",), lists_institutions=True)
HEADINGS = {CAST: "Avec", DIRECTORS: "Mise en scène", COMPANIES: "Production"}


def read(text, hints):
    return CellReader(Wordings.bundled(), hints).read(text)


def summary(credits):
    """“Name|wording|character|assists|note” for each, less what is empty."""
    fields = ((c.name, c.printed, c.character, c.assists, c.note) for c in credits)
    return ["|".join(one).rstrip("|") for one in fields]


def in_a_programme(text, hints):
    heading = HEADINGS.get(hints, "")
    reading = read_programme(f"{heading} : {text}" if heading else text)
    credits = (*reading.credits, *reading.withheld)
    return [replace(one, printed="") if one.printed == heading else one for one in credits]


@pytest.mark.parametrize(
    ("hints", "text", "expected"),
    [
        (
            CREDITS,
            "Son : Ana Roy, assistée de Luc Dax",
            ["Ana Roy|Son", "Luc Dax|assistée de||Ana Roy"],
        ),
        (CREDITS, "Production : Compagnie du Sel, Brest", ["Compagnie du Sel|Production|||Brest"]),
        (CREDITS, "Décor : Ana Roy pour la reprise", ["Ana Roy|Décor|||pour la reprise"]),
        (CREDITS, "Costumes Ana Roy", ["Ana Roy|Costumes"]),
        (CREDITS, "Director- Ana Roy, Set- Luc Dax", ["Ana Roy|Director", "Luc Dax|Set"]),
        (CREDITS, "Choreographer (Act 2): Ana Roy", ["Ana Roy|Choreographer (Act 2)"]),
        (
            CREDITS,
            "Set: Ana Roy, Asst. Director: Luc Dax",
            ["Ana Roy|Set", "Luc Dax|Asst. Director"],
        ),
        (CREDITS, "Set: Ana Roy, Stage Manager, Luc Dax", ["Ana Roy|Set", "Luc Dax|Stage Manager"]),
        (CREDITS, "Set: Ana Roy, Kite Designer: Luc Dax", ["Ana Roy|Set", "Luc Dax|Kite Designer"]),
        (CREDITS, "Orgon : Luc Dax\nDorine : Ana Roy", ["Luc Dax||Orgon", "Ana Roy||Dorine"]),
        (
            CAST,
            "Ana Roy en alternance avec Eve Pic",
            ["Ana Roy", "Eve Pic||||en alternance avec Ana Roy"],
        ),
        (CAST, "Ana Roy joue Zélie", ["Ana Roy||Zélie"]),
        (CAST, "Zed Oko as John Vale", ["Zed Oko||John Vale"]),
        (CAST, "Ana Roy als Nora", ["Ana Roy||Nora"]),
        (CAST, "Nora - Ana Roy, The King - Luc Dax", ["Ana Roy||Nora", "Luc Dax||The King"]),
        (CAST, "Ana Roy (Japan), Luc Dax (Chili)", ["Ana Roy||||Japan", "Luc Dax||||Chili"]),
        (CAST, "Ana Roy (piano), Luc Dax, violon", ["Ana Roy|piano", "Luc Dax|violon"]),
        (CAST, "Ana Roy et les enfants du port", ["Ana Roy||||et les enfants du port"]),
        (CAST, "Mmes Roy et Dax, MM. Pic, Vale", ["Mme Roy", "Mme Dax", "M. Pic", "M. Vale"]),
        (CAST, "Mr. and Mrs. John Vale", ["Mr. John Vale", "Mrs. John Vale"]),
        (CAST, "Monsieur et Madame de Brie", ["Monsieur de Brie", "Madame de Brie"]),
        (
            CAST,
            "Herr und Frau Nebel (Die Wirte)",
            ["Herr Nebel||Die Wirte", "Frau Nebel||Die Wirte"],
        ),
        (CAST, "el Sr. y la Sra. Prado", ["Sr. Prado", "Sra. Prado"]),
        (CAST, "de heer en mevrouw Mist", ["de heer Mist", "mevrouw Mist"]),
        (
            CAST,
            "M. Roy, Mlle *** (Zélie), Mme X...",
            ["M. Roy", "||Zélie||Mlle ***", "||||Mme X..."],
        ),
        (CAST, "Ana Roy, #N/A, Luc Dax e.a.", ["Ana Roy", "Luc Dax"]),
        (CAST, "王一；李二、张三", ["王一", "李二", "张三"]),
        (CAST, "ليلى حداد، عمر صالح", ["ليلى حداد", "عمر صالح"]),
        (CAST, "Ana Roy, du Théâtre du Sel, Luc Dax", ["Ana Roy||||du Théâtre du Sel", "Luc Dax"]),
        (CAST, "Anna Roy replaced by Luc Dax", ["Anna Roy||||replaced by Luc Dax"]),
        (DIRECTORS, "ANA PRADO Y LUIS VEGA", ["ANA PRADO", "LUIS VEGA"]),
        (DIRECTORS, "Ida von Nebel und Salz", ["Ida von Nebel und Salz"]),
        (COMPANIES, "Les Vents et les Marées", ["Les Vents et les Marées"]),
        (COMPANIES, "Centre de musique et de danse", ["Centre de musique et de danse"]),
        (COMPANIES, "Verein für Musik und Theater", ["Verein für Musik und Theater"]),
        (DIRECTORS, "Prado y Vega", ["Prado y Vega"]),
        (DIRECTORS, "Orme et Vale", ["Orme", "Vale"]),
        (
            DIRECTORS,
            "Orme fils, Orme (père), Sam Vale, Jr.",
            ["Orme fils", "Orme (père)", "Sam Vale, Jr."],
        ),
        (DIRECTORS, "van Orme", ["van Orme"]),
        (DIRECTORS, "Nur Aisha binte Omar", ["Nur Aisha binte Omar"]),
        (COMPANIES, "Du vent et des marées", ["Du vent et des marées"]),
        (COMPANIES, "Sal & Arena", ["Sal & Arena"]),
        (COMPANIES, "Teatro del Mar y Compañía del Sur", ["Teatro del Mar", "Compañía del Sur"]),
    ],
)
def test_a_cell_and_a_programme_agree(hints, text, expected):
    assert summary(read(text, hints).credits) == expected
    assert summary(in_a_programme(text, hints)) == expected


@pytest.mark.parametrize(
    "names",
    [
        ["Viola Roy", "Son Min Ho", "Page Turner"],
        ["He Wei", "An Li", "Or Levi", "To Kim"],
        ["van Orme", "d'Albe", "Luc dax"],
        ["ana roy", "luc dax"],
        ["Mohd. Ali Bte. Omar", "Luis Prado 'El Mirlo'"],
    ],
)
def test_in_a_column_of_names_a_name_need_not_look_like_one(names):
    assert summary(read(", ".join(names), DIRECTORS).credits) == names


@pytest.mark.parametrize(
    "text",
    [
        "Traditional",
        "musique traditionnelle",
        "Unbekanntes Ensemble",
        "#REF!",
        "3 mai 1931",
        "Mme",
        "Devised by the cast",
    ],
)
def test_words_that_make_no_credit_are_reported(text):
    assert read(text, DIRECTORS) == ([], [text])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ana Roy\nde Mist\nvan Orme", ["Ana Roy", "de Mist", "van Orme"]),
        ("Ana Roy, Luc\nDax, Eve Pic", ["Ana Roy", "Luc Dax", "Eve Pic"]),
        ("1. Ana Roy\n2. Luc Dax", ["Ana Roy", "Luc Dax"]),
    ],
)
def test_the_lines_of_a_cell_are_joined_only_inside_a_name(text, names):
    credits, unplaced = read(text, CAST)
    assert (summary(credits), unplaced) == (names, [])


def test_a_very_long_list_cuts_no_name():
    names = [f"Ana Roy{'a' * (number % 7)}" for number in range(1500)]
    assert summary(read(", ".join(names), CAST).credits) == names
    assert summary(read(", ".join(names) + " (Nora)", CAST).credits)[:-1] == names[:-1]


WORDS = [
    "Ana",
    "Roy",
    "Luc",
    "DAX",
    "J.",
    "O'Neil",
    "Jean-Luc",
    "de",
    "van",
    "王一",
    "Teatro",
    "Li",
]
PLAIN_NAMES = st.lists(st.sampled_from(WORDS), min_size=1, max_size=4).map(" ".join)


@settings(max_examples=300)
@given(
    st.lists(PLAIN_NAMES, min_size=1, max_size=4),
    st.sampled_from([", ", "; ", " & ", " et ", " y "]),
    st.sampled_from([CAST, DIRECTORS, COMPANIES, replace(CAST, commas_part_names=False)]),
)
def test_a_plain_list_is_read_quickly_with_the_same_result(names, separator, hints):
    reader, text = CellReader(Wordings.bundled(), hints), separator.join(names)
    quickly, in_full = (
        [replace(credit, start=0, end=0) for credit in read(text).credits]
        for read in (reader.read, reader.read_in_full)
    )
    assert quickly == in_full


PIECES = [*WORDS, *':,;()-–/&\n"*', "Lighting", "by", "avec", "MM.", "Mrs.", "as", "...", "piano"]


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join) | st.text(),
    st.sampled_from([CREDITS, CAST, DIRECTORS, COMPANIES]),
)
def test_no_name_is_lost_without_a_word(text, hints):
    credits, unplaced = read(text, hints)
    kept = [
        *unplaced,
        *summary(credits),
        *(f"{c.group} {c.character_description}" for c in credits),
    ]
    for word in {"Roy", "DAX", "Teatro"}.intersection(text.split()):
        assert fold(word) in fold(" ".join(kept))
