import pytest

from tests.programmes.reading.helpers import credits, jobs
from vocab.wordings import Wordings

PROSE = (
    "Anne Roy est née à Brest en 1961. Elle fonde sa compagnie avec Luc Petit, puis elle signe la "
    "mise en scène de La Marée, dont la musique est de Marc Blin.\n"
)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Lumière : Anne Roy", "Lumière"),
        ("Lumière Anne Roy", "Lumière"),
        ("lumière, Anne Roy", "lumière"),
        ("Lumière ........ Anne Roy", "Lumière"),
        ("Lumière – Anne Roy", "Lumière"),
        ("Lumière\tAnne Roy", "Lumière"),
        ("**Lumière** : Anne Roy.", "Lumière"),
        ("| Lumière | Anne Roy |", "Lumière"),
        ("Lumière\nAnne Roy", "Lumière"),
        ("# Lumière\n\nAnne Roy", "Lumière"),
        ("Lumières d'Anne Roy", "Lumières d'"),
        ("Lumières de\nAnne Roy", "Lumières de"),
        ("Anne Roy : éclairagiste", "éclairagiste"),
        ("Anne Roy, éclairagiste", "éclairagiste"),
        ("Anne Roy (lumière)", "lumière"),
        ("Lighting Designer Anne Roy", "Lighting Designer"),
        ("Lighting by Anne Roy", "Lighting by"),
    ],
)
def test_a_job_is_read_in_each_form(text, printed):
    assert credits(text, "printed", "name", "roles") == [(printed, "Anne Roy", ("lgd",))]


def test_a_list_gives_a_credit_for_each_name():
    assert credits("Costumes : Anne Roy, Luc de Brie et J.-P. Le Gall", "name") == [
        ("Anne Roy",),
        ("Luc de Brie",),
        ("J.-P. Le Gall",),
    ]


def test_a_compound_wording_gives_a_credit_for_each_job():
    assert credits("DÉCORS ET COSTUMES DE LUC PETIT", "printed", "name", "roles") == [
        ("DÉCORS ET COSTUMES DE", "LUC PETIT", ("std",)),
        ("DÉCORS ET COSTUMES DE", "LUC PETIT", ("cst",)),
    ]


@pytest.mark.parametrize("gap", [" ", ", ", ". ", " / ", " ; ", " - ", " • "])
@pytest.mark.parametrize("colon", ["", " :"])
def test_credits_that_run_together_are_parted(gap, colon):
    text = gap.join([f"texte{colon} Anne Roy", f"son{colon} Luc Petit", f"vidéo{colon} Marc Blin"])
    assert jobs(text) == [("texte", "Anne Roy"), ("son", "Luc Petit"), ("vidéo", "Marc Blin")]


def test_a_spreadsheet_cell_of_labels_is_read():
    assert jobs("Director: Anne Roy, Luc Petit, Rigging: Marc Blin; Stage Manager: Li Wei") == [
        ("Director", "Anne Roy"),
        ("Director", "Luc Petit"),
        ("Rigging", "Marc Blin"),
        ("Stage Manager", "Li Wei"),
    ]


@pytest.mark.parametrize("gap", [" ", ", ", "\n"])
def test_an_assistant_is_tied_to_the_person_helped(gap):
    assert credits(f"Décor : Anne Roy{gap}assistée de Luc Petit", "name", "assists", "roles") == [
        ("Anne Roy", "", ("std",)),
        ("Luc Petit", "Anne Roy", ("prd", "job-assistant")),
    ]


@pytest.mark.parametrize("colon", ["", " :"])
def test_an_unknown_job_among_known_ones_is_kept_and_flagged(colon):
    text = f"Son{colon} Anne Roy\nOiseleur{colon} Luc Petit\nVidéo{colon} Marc Blin"
    assert credits(text, "printed", "roles", "doubtful")[1] == ("Oiseleur", (), True)


def test_a_role_is_guessed_from_the_first_words_but_not_for_an_assistant():
    text = "Chorégraphie du bal : Anne Roy\nAssistant à la chorégraphie : Luc Petit"
    assert credits(text, "roles", "doubtful") == [
        (("chr",), True),
        (("prd", "job-assistant-choreographer"), False),
    ]


def test_the_given_wordings_are_used():
    wordings = Wordings([("oiseleur", ["prf"])])
    assert credits("Oiseleur Luc Petit", "name", "roles", wordings=wordings) == [
        ("Luc Petit", ("prf",))
    ]


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("# LA MARÉE\nde Anne Roy", "de"),
        ("# LA MARÉE de Anne Roy", "de"),
        ("Tragédie en cinq actes de Anne Roy", "Tragédie en cinq actes de"),
        ("THE TIDE\na new play by Anne Roy", "a new play by"),
        ("d'après Les Vagues d'Anne Roy", "d'après"),
    ],
)
def test_the_author_is_found_beside_the_title(text, printed):
    assert jobs(text) == [(printed, "Anne Roy")]


def test_a_thing_made_by_someone_is_a_credit():
    assert jobs("Automates conçus par Anne Roy") == [("Automates conçus par", "Anne Roy")]


def test_a_name_alone_on_the_cover_is_proposed_with_doubt():
    assert credits(f"# Anne Roy\n# La Marée\n\n{PROSE}", "name", "doubtful") == [("Anne Roy", True)]


@pytest.mark.parametrize(
    "text",
    [
        PROSE,
        PROSE.replace("avec Luc Petit, ", "\navec Luc Petit,\n"),
        "Anne Roy : Je ne sais pas si la musique de Marc Blin est une réponse.",
        "Jane Ash trained at the Salt School. Her work includes The Tide, directed by Tom Reed.",
        f"{PROSE}\n1984 La Houle, mise en scène de Luc Petit\n1985\nLe Quai\nde Marc Blin",
        "Propos recueillis par Anne Roy\nImprimerie Petit\nPhoto © Marc Blin",
        "Première partie : Le Grand Départ\nDurée : 2 h",
        "With New Scenery, Dresses, and Decorations.",
    ],
)
def test_prose_and_notices_yield_no_credit(text):
    assert jobs(text) == []


def test_a_wording_is_found_in_the_plural_of_its_first_word():
    wordings = Wordings([("luthier du roi", ["mus"])])
    assert jobs("Luthiers du roi Anne Roy", wordings=wordings) == [("Luthiers du roi", "Anne Roy")]
