import pytest

from tests.programmes.reading.helpers import credits, jobs


def test_producers_are_groups_unless_they_are_plainly_people():
    text = "Production : Anne Roy\nCoproduction Théâtre du Sel (Brest), Kranhalle, La Grue à Nantes"
    assert credits(text, "name", "kind", "note") == [
        ("Anne Roy", "person", ""),
        ("Théâtre du Sel", "group", "Brest"),
        ("Kranhalle", "group", ""),
        ("La Grue", "group", "Nantes"),
    ]


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_supporters_lose_the_words_that_lead_up_to_them(gap):
    listed = "de la ville de Brest, du Fonds Alba et de l'Institut Roy pour la tournée"
    text = f"Avec le soutien{gap}{listed}"
    assert credits(text, "name", "roles", "note") == [
        ("ville de Brest", ("spn", "fnd"), ""),
        ("Fonds Alba", ("spn", "fnd"), ""),
        ("Institut Roy", ("spn", "fnd"), "pour la tournée"),
    ]


@pytest.mark.parametrize(
    "name",
    [
        "ministère de la Mer et de la Pêche",
        "ministère de la Mer et des Transports du Nord",
        "ministère de la Mer et de la Pêche - Direction des ports",
        "Conseil des arts et des lettres du Nord",
    ],
)
def test_a_name_with_and_inside_it_is_whole(name):
    assert credits(f"Avec l'aide du {name} et de la Fondation Alba", "name") == [
        (name,),
        ("Fondation Alba",),
    ]


def test_support_is_read_from_a_sentence():
    text = "La compagnie est subventionnée par la Région Nord et la Ville de Brest."
    assert credits(text, "printed", "name", "roles") == [
        ("est subventionnée par", "Région Nord", ("fnd", "spn")),
        ("est subventionnée par", "Ville de Brest", ("fnd", "spn")),
    ]


def test_taking_part_means_acting_for_a_person_and_money_for_a_bank():
    text = "Avec la participation d'Anne Roy\n\nAVEC LA PARTICIPATION DE LA BANQUE DU SEL"
    assert credits(text, "kind", "roles") == [("person", ("act", "prf")), ("group", ("spn", "fnd"))]


def test_thanks_are_credits_with_no_role():
    assert credits("Remerciements à Anne Roy et au Théâtre du Sel", "name", "kind", "roles") == [
        ("Anne Roy", "person", ()),
        ("Théâtre du Sel", "group", ()),
    ]


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_the_company_that_presents_is_credited(gap):
    assert jobs(f"La Compagnie du Sel{gap}présente\nLA MARÉE") == [
        ("présente", "La Compagnie du Sel")
    ]


def test_an_orchestra_is_a_name_and_not_a_job():
    text = "Direction musicale : Anne Roy\nOrchestre de Brest"
    assert credits(text, "name", "kind", "roles")[1] == (
        "Orchestre de Brest",
        "group",
        ("mus", "itr"),
    )


def test_a_known_name_keeps_its_kind_and_is_not_cut():
    known = {"sel et poivre": "group"}
    assert credits("Musique : Sel et Poivre", "name", "kind", known_names=known) == [
        ("Sel et Poivre", "group")
    ]
