import pytest

from tests.programmes.reading.helpers import parts


def test_a_cast_on_one_line_is_cut_before_each_actor():
    assert parts("Avec Anne Roy Dorine, Luc Petit Le Sergent, un garde, Zed Oko Orgon") == [
        ("Anne Roy", "Dorine"),
        ("Luc Petit", "Le Sergent"),
        ("Luc Petit", "un garde"),
        ("Zed Oko", "Orgon"),
    ]


def test_people_with_three_names_play_nobody():
    people = ["Ana Lopes Faria", "Pedro Gil Nunes", "Kim Sung Ho"]
    assert parts(f"Avec {', '.join(people)}") == [(name, "") for name in people]


@pytest.mark.parametrize(
    "rows",
    [
        [("ANNE ROY", "Marie Tudor"), ("LUC VAN OKO", "Don Carlos"), ("MARC BLIN", "Orgon")],
        [("Marie Anne Oko", "Madame Grise"), ("Manuel Le Gall", "Orgon"), ("Anne Roy", "La Nuit")],
    ],
)
@pytest.mark.parametrize("form", ["{} {}", "{} / {}"])
def test_the_cut_falls_after_the_actors_whole_name(rows, form):
    assert parts("\n".join(["Avec", *(form.format(*row) for row in rows)])) == rows


def test_an_actor_after_a_long_character_has_one_surname():
    text = "Avec\nLe Juge Luc Petit\nOlga Petrovna Belkina Anne Roy\nLe Garde Marc Blin"
    assert parts(text)[1] == ("Anne Roy", "Olga Petrovna Belkina")


def test_short_sentences_that_open_on_a_name_are_no_cast():
    text = (
        "Anne Roy a reçu le prix du jury.\n"
        "Luc Petit a tourné deux films en Italie.\n"
        "Marc Blin a fondé sa propre école de mime."
    )
    assert parts(text) == []


def test_characters_on_alternate_lines_need_no_heading():
    rows = [("Anne Roy", "Dorine"), ("Luc Petit", "Le Sergent"), ("Marc Blin", "Orgon")]
    assert parts("\n".join(line for row in rows for line in row)) == rows


def test_a_known_actor_may_have_one_name():
    assert parts("Avec\nPipo Le Roi", known_names={"pipo": "person"}) == [("Pipo", "Le Roi")]


def test_neither_an_article_nor_a_title_stands_alone():
    assert parts("Avec\nLe Roi : Luc Petit\nThe Wrong Door\nSon : Messrs.") == [
        ("Luc Petit", "Le Roi")
    ]
