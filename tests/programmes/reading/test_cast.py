import pytest

from tests.programmes.reading.helpers import credits, jobs, parts

CAST = [("Anne Roy", "Dorine"), ("Luc Petit", "Le Sergent"), ("Marc Blin", "Orgon")]
FORMS = [
    "{} : {}",
    "{}, {}",
    "{} ({})",
    "{} ...... {}",
    "{} . . . {}",
    "{} – {}",
    "{}\t{}",
    "{} {}",
]


@pytest.mark.parametrize("form", [*FORMS, "{}\n{}"])
@pytest.mark.parametrize("order", [1, -1])
def test_actor_and_character_come_in_either_order(form, order):
    lines = "\n".join(form.format(*row[::order]) for row in CAST)
    assert credits(f"Avec\n{lines}", "name", "character", "printed", "roles") == [
        (*row, "Avec", ("act", "dnc")) for row in CAST
    ]


@pytest.mark.parametrize("form", FORMS[:-1])
@pytest.mark.parametrize("order", [1, -1])
def test_a_cast_needs_no_heading(form, order):
    assert parts("\n".join(form.format(*row[::order]) for row in CAST)) == CAST


@pytest.mark.parametrize(
    "text",
    [
        "Avec Anne Roy (Dorine), Luc Petit (Le Sergent) et Marc Blin (Orgon)",
        "avec Anne Roy, Dorine ; Luc Petit, Le Sergent ; Marc Blin, Orgon",
        "Dorine : Anne Roy, Le Sergent : Luc Petit, Orgon : Marc Blin",
        "With Anne Roy as Dorine, Luc Petit as Le Sergent and Marc Blin as Orgon",
    ],
)
def test_a_cast_may_stand_on_one_line(text):
    assert parts(text) == CAST


def test_a_note_beneath_the_heading_does_not_end_it():
    text = "DISTRIBUTION\n(par ordre d'entrée en scène)\n\nOrgon ..... Marc BLIN"
    assert credits(text, "printed", "name", "character") == [("DISTRIBUTION", "Marc BLIN", "Orgon")]


def test_two_characters_are_two_credits():
    assert parts("Avec\nAnne Roy : Dorine / Elmire et une passante") == [
        ("Anne Roy", "Dorine"),
        ("Anne Roy", "Elmire"),
        ("Anne Roy", "une passante"),
    ]


@pytest.mark.parametrize("label", ["Damis, fils d'Orgon", "Damis (fils d'Orgon)"])
def test_a_description_is_kept_apart_from_the_character(label):
    assert credits(f"{label} : Luc Petit", "character", "character_description") == [
        ("Damis", "fils d'Orgon")
    ]


def test_two_characters_are_shared_out_between_two_actors():
    assert parts("Avec\nCastor et Pollux : Luc Petit et Marc Blin") == [
        ("Luc Petit", "Castor"),
        ("Marc Blin", "Pollux"),
    ]


def test_a_crowd_runs_over_several_lines():
    assert parts("Avec\nSoldats : Luc Petit, Marc Blin\nPaul Vidal") == [
        ("Luc Petit", "Soldats"),
        ("Marc Blin", "Soldats"),
        ("Paul Vidal", "Soldats"),
    ]


def test_a_character_may_be_named_like_a_job_or_a_notice():
    text = "Avec\nSon ombre : Anne Roy\nUn musicien : Luc Petit\nPage : Marc Blin"
    assert [character for _name, character in parts(text)] == ["Son ombre", "Un musicien", "Page"]


def test_a_group_heading_is_kept():
    assert credits("Au château :\nDorine : Anne Roy\nLuc Petit", "name", "group") == [
        ("Anne Roy", "Au château"),
        ("Luc Petit", "Au château"),
    ]


def test_an_instrument_is_a_job_and_a_remark_a_note():
    text = "Avec Anne Roy (en alternance), Luc Petit (piano) et les danseurs Marc Blin"
    assert credits(text, "name", "printed", "note") == [
        ("Anne Roy", "Avec", "en alternance"),
        ("Luc Petit", "piano", ""),
        ("Marc Blin", "danseurs", ""),
    ]


def test_with_lists_dancers_where_there_is_only_a_choreographer():
    assert credits("Chorégraphie : Anne Roy\nAvec Luc Petit", "roles")[1] == (
        ("dnc", "prf", "act"),
    )


def test_two_names_a_line_are_not_a_character_and_an_actor():
    assert parts("Avec\nAnne Roy, Luc Petit\nZed Oko, Marc Blin") == [
        ("Anne Roy", ""),
        ("Luc Petit", ""),
        ("Zed Oko", ""),
        ("Marc Blin", ""),
    ]


def test_known_names_settle_the_order():
    text = "Avec\nZed Oko : Ilo Brak\nUma Tesh : Oren Vask"
    assert parts(text)[0] == ("Ilo Brak", "Zed Oko")
    assert parts(text, known_names={"zed oko": "person"}) == [
        ("Zed Oko", "Ilo Brak"),
        ("Uma Tesh", "Oren Vask"),
    ]


def test_a_name_broken_at_the_margin_is_whole():
    assert [name for _job, name in jobs("Avec Anne Roy, Marc Blin, Paul Vidal, Luc\nPetit")] == [
        "Anne Roy",
        "Marc Blin",
        "Paul Vidal",
        "Luc Petit",
    ]
