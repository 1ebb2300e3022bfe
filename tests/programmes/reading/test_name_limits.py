"""Where a name begins and ends, and the words that only look like one."""

import re

import pytest

from tests.programmes.reading.helpers import credits, jobs, parts


def places(text, *phrases):
    return [found.span() for found in re.finditer("|".join(phrases), text)]


@pytest.mark.parametrize("is_bold", [False, True])
def test_among_jobs_in_lower_case_a_capital_marks_a_character(is_bold):
    rows = [
        ("Anne Roy", "mise en scène"),
        ("Marc Blin", "lumières"),
        ("Léa Blanc", "Zerbina"),
        ("Luc Petit", "Orlo"),
        ("Paul Vidal", "piano"),
    ]
    text = "\n".join(map(", ".join, rows))
    bold = places(text, *(name for name, _label in rows)) if is_bold else []
    assert [part for _name, part in parts(text, bold=bold)] == ["", "", "Zerbina", "Orlo", ""]


@pytest.mark.parametrize("bold", [(), ("Anne Roy", "Marc Blin", "Luc Petit", "Léa Blanc")])
def test_an_unknown_label_before_a_comma_is_a_wording(bold):
    text = "Chef de chant, Anne Roy\nGuetteurs de marée, Marc Blin et Luc Petit\nRégie, Léa Blanc"
    assert jobs(text, bold=places(text, *bold) if bold else []) == [
        ("Chef de chant", "Anne Roy"),
        ("Guetteurs de marée", "Marc Blin"),
        ("Guetteurs de marée", "Luc Petit"),
        ("Régie", "Léa Blanc"),
    ]


@pytest.mark.parametrize("name", ["Anne Roy", "Anne de Roy"])
def test_a_name_ends_before_the_body_that_it_works_for(name):
    assert credits(f"Adaptation : {name} pour l’Académie de Brume", "name", "kind", "note") == [
        (name, "person", "pour l’Académie de Brume")
    ]


@pytest.mark.parametrize(
    "line",
    [
        "Production réalisée dans le cadre du programme « mer propre » de l’Opéra de Brume.",
        "Spectacle créé dans le cadre du festival Mer Haute",
        "Produced as part of the Salt Festival",
    ],
)
def test_an_occasion_credits_nobody(line):
    assert jobs(f"Lumière : Anne Roy\n{line}") == [("Lumière", "Anne Roy")]


def test_numbered_scenes_give_no_credits_but_numbered_parts_do():
    assert not parts("1. The quay: Monday Morning\n2. Years later: Teatime Sunday 2nd May")
    assert parts("1. Matrose: Hans Roth\n2. Matrose: Peter Blau") == [
        ("Hans Roth", "1. Matrose"),
        ("Peter Blau", "2. Matrose"),
    ]


@pytest.mark.parametrize("mark", ",;")
def test_a_description_follows_a_comma_or_a_semicolon(mark):
    text = f"Cast\nOrlo{mark} their son\tTom Ash\nMira{mark} Orlo's girlfriend\tAnn Roy"
    assert credits(text, "character", "character_description") == [
        ("Orlo", "their son"),
        ("Mira", "Orlo's girlfriend"),
    ]


@pytest.mark.parametrize(
    "name", ["Ensemble vocal Jean de Brume", "Ensemble instrumental", "Choeur Jean de Brume"]
)
def test_an_ensemble_keeps_its_whole_name(name):
    assert credits(f"{name}\nMarc Blin, direction", "name", "kind") == [
        (name, "group"),
        ("Marc Blin", "person"),
    ]


@pytest.mark.parametrize("first", ["Founder", "Lamplighter"])
def test_a_double_job_after_a_name_is_no_person(first):
    job = f"{first}/Artistic Director"
    assert set(jobs(f"Tom Ash, {job}")) == {(job, "Tom Ash")}


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ("Ann Roy - Dax", "Ann Roy - Dax"),
        ("Mary - Jane Roy", "Mary - Jane Roy"),
        ("Ann Roy - Soprano", "Ann Roy"),
    ],
)
def test_a_spaced_hyphen_in_a_cell_does_not_cut_a_name(cell, name):
    assert parts(f"Cast\nOrlo\tTom Ash\nMira\t{cell}\nPip\tJo Birch")[1] == (name, "Mira")


def test_a_list_that_is_broken_inside_one_name_is_broken_inside_others():
    text = (
        "Thanks to:\nAnn Roy, Tom Ash, Jo Birch, Saltmarsh\n"
        "Lane Theatre, Ed Cole, Mary Dax, Peter\nBlake, Sue Hart"
    )
    assert [name for _job, name in jobs(text)][3:7] == [
        "Saltmarsh Lane Theatre",
        "Ed Cole",
        "Mary Dax",
        "Peter Blake",
    ]


def test_on_a_scan_a_given_name_with_a_look_alike_letter_is_flagged():
    text = "Lighting: Olaire Roy\nSound: Oliver Ash"
    assert credits(text, "doubtful", uncertain=places(text, "Sound")) == [(True,), (False,)]
    assert credits(text, "doubtful") == [(False,), (False,)]


def test_a_comma_and_a_job_show_that_three_unfamiliar_words_are_a_name():
    assert jobs("Zerbina Oko Dax, Soprano") == [("Soprano", "Zerbina Oko Dax")]


def test_one_word_after_a_byline_is_no_likelier_a_name_the_second_time():
    text = "La Marée\nde Brumeval\nSon : Brumeval"
    assert credits(text, "name", "doubtful") == [("Brumeval", True)] * 2
