"""Plant something that the public may not see, and look for it in every profile."""

import pytest

from catalogue.publishing import withdraw
from exchange.jsonld.write.profiles import PROFILES
from records.writing import write
from tests.exchange.jsonld.helpers import Graph, assigned, exported, labels, said


def everything(*, public):
    return "".join(exported(None, profile, public).decode() for profile in PROFILES)


def assert_hidden(*words):
    for_staff, for_all = exported().decode(), everything(public=True)
    assert [word for word in words if word not in for_staff] == []
    assert [word for word in words if word in for_all] == []


def test_staff_notes_and_user_names_are_in_no_export(full_catalogue, client_as):
    full_catalogue.production.note = "Changed"
    write(save=[full_catalogue.production], user=client_as("editor", "archivist-zed").user)

    text = everything(public=False)

    assert ("SECRET" in text, "archivist-zed" in text, "Changed" in text) == (False, False, True)


@pytest.mark.parametrize(
    ("draft", "words"),
    [
        ("odile", ["Varnet, Odile", '"Odile Varnet"', "(Odile Varnet", "Odile Varnet joins"]),
        ("marc", ["Ferrol", "en alternance"]),
        ("lea", ["Toussin"]),
        ("fund", ["Fondation des Rives", "Avec le soutien de"]),
        ("hall", ["Halle"]),
        ("festival", ["Festival des Rives", "12e édition"]),
        ("season", ["Saison 2023"]),
        ("work", ["d’après Marlowe", "création 2024"]),
        ("novel", ["The Idle Hours", "HENRY"]),
        ("score", ["Partition"]),
        ("programme", ["Programme de salle", "Parcours"]),
        ("general", ["Programme général"]),
        ("production", ["Shows of Les Heures creuses", "29 June", "Tarif plein", "Judith"]),
        ("bill", ["Soirée"]),
        ("elsewhere", ["Ailleurs"]),
        ("photograph", ["Act one", "act-one"]),
    ],
)
def test_a_draft_is_nowhere_to_be_found(full_catalogue, draft, words):
    row = getattr(full_catalogue, draft)
    withdraw([row], user=None)

    assert_hidden(row.pk, *words)


def test_description_only_hides_scans_files_and_texts(full_catalogue):
    for row in (full_catalogue.programme, full_catalogue.photograph, full_catalogue.review):
        row.access = "description"
        row.save()

    assert_hidden(
        *("images.example.net", "press.example.net", "image.jpg", "/file", "/manifest"),
        *("Mise en scène Odile", "sa troupe", "Parcours", "Un triomphe", "salle.pdf"),
        full_catalogue.passage.pk,
    )
    assert Graph(public=True)[full_catalogue.page]["_label"] == "Programme de salle, page ii"


def test_staff_only_hides_even_the_description(full_catalogue):
    for row in (full_catalogue.programme, full_catalogue.photograph):
        row.access = "staff"
        row.save()

    assert_hidden(
        "Programme de salle",
        "4-COL-12",
        full_catalogue.page.pk,
        "Act one",
        full_catalogue.photograph.pk,
    )


def test_of_a_living_persons_birth_only_the_year_is_public(full_catalogue):
    assert_hidden("1974-03", "27 March", "27 mars")

    graph = Graph(public=True)

    assert said(graph[full_catalogue.odile]["born"]["timespan"], "identified_by") == {
        "edtf": "1974"
    }
    assert graph[full_catalogue.ida]["born"]["timespan"]["_label"] == "3 February 1851"


def test_a_performer_whose_stand_in_is_a_draft_is_still_absent(full_catalogue):
    withdraw([full_catalogue.lea], user=None)

    show = Graph(None, "linked-art", public=True)[full_catalogue.show]

    assert labels(show["carried_out_by"]) == ["Anna Lenz", "Odile Varnet"]
    assert [each["assigned"][0]["_label"] for each in assigned(show, "absence")] == [
        "Marc Ferrol",
        "Noé Brach",
    ]


def test_a_stand_in_for_a_draft_is_kept(full_catalogue):
    withdraw([full_catalogue.marc], user=None)

    statements = Graph(public=True)[full_catalogue.show]["referred_to_by"]

    assert statements[0]["content"] == "Léa Toussin joins the cast as Henry"
