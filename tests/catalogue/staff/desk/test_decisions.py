from hashlib import sha256

import pytest

from catalogue.models import Credit, Decision, Production
from catalogue.staff.desk.decisions import with_review_begun
from programmes.models import Programme
from records.models import ChangeSet
from records.undoing import bring_back
from tests.factories import AgentFactory, relator

CREDITS = "Mise en scène : Anna Lenz\nLumière : Ugo Belin"


def rejected(desk, **choices):
    review = desk.review(**choices)
    keys = {
        one["key"] for one in review["decisions"] if one["kind"] == "rejection" and one["value"]
    }
    return [one["heading"] for one in review["proposals"] if one["key"] in keys]


def reject(desk, heading):
    return desk.decide("rejection", desk.proposal(heading)["key"], True)


def test_a_review_has_begun_once_something_is_decided_or_accepted(
    desk_with, django_assert_num_queries
):
    untouched, decided, taken_back, accepted = (desk_with(CREDITS) for _ in range(4))
    untouched.review()
    for desk in (decided, taken_back):
        reject(desk, "Ugo Belin")
    taken_back.decide("rejection", taken_back.proposal("Ugo Belin")["key"], None, seen=True)
    accepted.accept()
    with django_assert_num_queries(1):
        programmes = with_review_begun(Programme.objects.order_by("pk"))
        assert [one.review_begun for one in programmes] == [False, True, False, True]


def test_a_colleague_sees_each_kind_of_decision_and_who_made_it(desk_with, client_as, editor):
    _, younger = (AgentFactory(name="Anna Lenz", birth=year) for year in ("1850", "1931"))
    desk = desk_with(f"{CREDITS}\nSon : Zoé Marchal\n\nOn a tout dit à Léo Roux ce soir-là.")
    before = ChangeSet.objects.count()
    reject(desk, "Ugo Belin")
    desk.decide("correction", desk.proposal("Zoé Marchal")["key"], {"role": relator("cmp").pk})
    desk.decide("answer", desk.proposal("Anna Lenz")["question"], younger.pk)
    desk.decide("addition", "a", {"type": "credit", "page": desk.pages[0].pk, "words": "Léo Roux"})
    assert ChangeSet.objects.count() == before

    desk.client = client_as("cataloguer")
    assert rejected(desk) == ["Ugo Belin"]
    assert {one["by"] for one in desk.review()["decisions"]} == {str(editor)}
    desk.accept([one for one in desk.proposals() if one["heading"] != "Ugo Belin"])
    first, second, third = Credit.objects.all()
    assert (first.agent, second.role.code, third.agent.name) == (younger, "cmp", "Léo Roux")


def test_a_decision_holds_in_the_other_language_and_for_another_year(desk_with):
    desk = desk_with("9 et 10 juillet à 22 h\ndurée 1h45\nTarif : 80 F")
    for proposal in desk.proposals():
        if proposal["type"] in ("duration", "price") or proposal["heading"].startswith("10 July"):
            desk.decide("rejection", proposal["key"], True)
    desk.client.cookies["django_language"] = "fr"
    show, *others = rejected(desk, year=1989)
    assert (show.startswith("10 juillet 1989"), len(others)) == (True, 2)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Mise en", "Texte : Inès Carré\nMise en", ["Ugo Belin"]),
        ("Lumière", "LUMIERES", ["Ugo Belin"]),
        ("Lumière : Ugo Belin", "Lumière : Hugo Bélin", ["Hugo Bélin"]),
        ("Lumière : Ugo Belin", "Lumière : Zoé Marchal", []),
        ("Lumière : Ugo Belin", "Costumes : Ugo Belin", []),
    ],
)
def test_a_rejection_follows_a_mended_line_but_passes_to_no_other(desk_with, old, new, expected):
    desk = desk_with(f"{CREDITS}\nSon : Ugo Belin")
    reject(desk, "Ugo Belin")
    desk.retype(old, new)
    assert rejected(desk) == expected


def test_a_deleted_date_leaves_its_rejection_to_no_other(desk_with):
    desk = desk_with("19 et 29 juillet à 22 h")
    desk.decide("rejection", next(p for p in desk.proposals() if p["type"] == "show")["key"], True)
    desk.retype("19 et ", "")
    assert rejected(desk) == []


def test_a_correction_keeps_its_field_and_lets_the_others_follow_the_text(desk_with):
    desk = desk_with("Avec\nPaul Vaseur : le Gardien\nInès Carré : la Passagère")
    correction = {"swapped": "yes", "note": "en alternance"}
    desk.decide("correction", desk.proposal("Paul Vaseur")["key"], correction)
    desk.retype("Vaseur", "Vasseur")
    desk.accept()
    credit = Credit.objects.first()
    assert (credit.printed_name, credit.character, credit.note) == (
        "le Gardien", "Paul Vasseur", "en alternance",
    )  # fmt: skip
    assert desk.still_open() == []


def test_a_colleagues_decision_is_replaced_only_by_someone_who_has_seen_it(desk_with, client_as):
    desk = desk_with(CREDITS)
    key, theirs, mine = desk.proposal("Ugo Belin")["key"], {"note": "theirs"}, {"note": "mine"}
    assert [desk.decide("correction", key, theirs)["conflicts"] for _twice in "12"] == [[], []]
    desk.client = client_as("cataloguer")
    (conflict,) = desk.decide("correction", key, mine)["conflicts"]
    assert (conflict["value"], Decision.objects.get().value) == (mine, theirs)
    assert desk.decide("correction", key, mine, seen=theirs)["conflicts"] == []
    assert Decision.objects.get().value == mine


def test_what_a_colleague_has_rejected_or_corrected_meanwhile_is_not_overruled(
    desk_with, client_as, editor
):
    desk = desk_with(CREDITS)
    first, second = desk.proposals()
    desk.decide("correction", first["key"], {"note": "theirs"})
    reject(desk, "Ugo Belin")
    desk.client = client_as("cataloguer")
    mine = {"kind": "correction", "key": first["key"], "value": {"note": "mine"}, "seen": [None]}
    for reply in (desk.accept([first, second]), desk.accept([first], decisions=[mine])):
        assert reply["error"].startswith(f"{editor} has decided on this meanwhile")
    assert not Production.objects.exists()


def test_a_correction_is_kept_only_with_its_acceptance(desk_with):
    desk = desk_with(CREDITS)
    proposal = desk.proposal("Ugo Belin")

    def accept(**value):
        decision = {"kind": "correction", "key": proposal["key"], "value": value, "seen": [None]}
        return desk.accept([proposal], decisions=[decision])

    assert (accept(name="")["field"], Decision.objects.count()) == ("name", 0)
    accept(printed_role="Lueurs", remember="on")
    assert Decision.objects.get().value == {"printed_role": "Lueurs"}
    assert desk.still_open() == ["Anna Lenz"]


def test_decisions_come_back_from_the_bin_with_their_programme(desk_with):
    desk = desk_with(CREDITS)
    reject(desk, "Ugo Belin")
    Programme.objects.filter(pk=desk.programme.pk).delete()
    bring_back(desk.programme.pk, user=None)
    assert rejected(desk) == ["Ugo Belin"]


def released_key(page, *, name, role, printed_role):
    """As release 0.1.0 made it."""
    empty = ("character", "character_description", "group", "assists", "note", "piece")
    values = dict.fromkeys(empty, "") | {"kind": "person", "name": name, "printed_name": name}
    values |= {"role": relator(role).pk if role else "", "printed_role": printed_role}
    said = repr(("credit", page.pk, sorted(values.items())))
    return sha256(f"{said}1".encode()).hexdigest()[:16]


@pytest.mark.parametrize(("wording", "role"), [("Lumière", "lgd"), ("Perruques", "")])
def test_a_released_key_is_translated(desk_with, wording, role):
    desk = desk_with(f"Son : Anna Lenz\n{wording} : Ugo Belin")
    key = released_key(desk.pages[0], name="Ugo Belin", role=role, printed_role=wording)
    desk.decide("rejection", key, True)
    assert rejected(desk) == ["Ugo Belin"]


@pytest.mark.parametrize(
    "fault",
    [{"kind": "x"}, {"key": ""}, {"key": "a\0"}, {"key": "a" * 601}, {"value": [1]}, {"seen": 1}],
)
def test_a_malformed_decision_is_refused(desk_with, fault):
    desk = desk_with(CREDITS)
    decision = {"kind": "correction", "key": "a", "value": {}, "seen": [None]} | fault
    reply = desk.post("decide", desk.programme.pk, decisions=[decision])
    assert ("not understood" in reply["error"], Decision.objects.count()) == (True, 0)


def test_a_correction_of_fields_that_a_proposal_lacks_does_no_harm(desk_with):
    desk = desk_with("durée 1h45")
    (proposal,) = desk.proposals()
    value = {"printed_role": "x", "swapped": "yes", "printed": "a\0b"}
    (corrected,) = desk.decide("correction", proposal["key"], value)["proposals"]
    assert corrected["values"] == proposal["values"] | {"printed": "ab"}
