"""Where proposals and credits lie on the scan, and the lines that gave no proposal."""

import pytest
from django.urls import reverse

from catalogue.models import Credit
from catalogue.reader_context import read_with_catalogue
from catalogue.staff.desk import proposals
from programmes import reading
from programmes.models import Recognition
from tests.factories import CreditFactory
from tests.programmes.files import give_boxes

TEXT = "Mise en scène : Anna Lenz\nSon : Ugo Belin\nCostumes : Anna Lenz"


def test_a_proposal_keeps_its_box_through_a_correction(desk_with):
    desk = desk_with("Cover", TEXT)
    give_boxes(desk.pages[1])
    desk.retype("Son : Ugo Belin", "🎭\nSon : Hugo Belin", page=1)
    assert desk.proposal("Hugo Belin")["boxes"] == [[0.06, 0.1, 0.15, 0.15]]


def test_the_reader_is_told_which_words_of_its_text_are_uncertain(desk_with, monkeypatch):
    desk, told = desk_with("Cover", TEXT), []

    def read(text, **options):
        told.append([text[start:end] for start, end in options["uncertain"]])
        return read_with_catalogue(text, **options)

    monkeypatch.setattr(proposals, "read_with_catalogue", read)
    give_boxes(desk.pages[1], uncertain=["Mise", "Ugo"])
    desk.review()
    desk.review(page=desk.pages[1].pk, selection=[26, 41])
    assert told == [["Mise", "Ugo"], ["Ugo"]]


@pytest.mark.parametrize(
    ("values", "line"),
    [
        ({"printed_name": "ANNA LENZ", "printed_role": "Costumes"}, 2),
        ({"printed_role": "Mise en scène"}, 0),
        ({"printed_name": "M. Belin"}, 1),
    ],
)
def test_a_stored_credit_is_found_beside_its_wording(desk_with, values, line):
    desk = desk_with(TEXT)
    give_boxes(page := desk.pages[0])
    name = "Urbain Belin" if line == 1 else "Anna Lenz"
    credit = CreditFactory(agent__name=name, source_page=page, **values)
    place = desk.client.get(reverse("desk:credit_place", args=[page.pk, credit.pk])).json()
    assert (TEXT[: place["span"][0]].count("\n"), place["boxes"][0][1]) == (line, line / 10)
    Recognition.objects.all().delete()
    unplaced = desk.client.get(reverse("desk:credit_place", args=[page.pk, credit.pk])).json()
    assert unplaced == place | {"boxes": []}


@pytest.mark.parametrize(
    ("line", "guess"),
    [
        ("Le Passeur\tléo roux", ("léo roux", "Le Passeur", "", "act")),
        ("Cerfs-volants : léo roux", ("léo roux", "", "Cerfs-volants", None)),
        ("léo roux ...... lumière", ("léo roux", "", "lumière", "lgd")),
        ("léo roux", ("léo roux", "", "", None)),
    ],
)
def test_a_line_that_was_not_understood_is_offered_as_a_guess(desk_with, reader_adds, line, guess):
    desk = desk_with(f"{line}\nSon : Ugo Belin")
    end = len(desk.pages[0].transcription)
    read = reading.Credit(name="Ugo Belin", printed="Son", start=end - 9, end=end)
    reader_adds(credits=(read,), unread=((0, len(line)),), title=None)
    unread, other = desk.proposals()
    assert (unread["state"], unread["span"], other["state"]) == ("unread", [0, len(line)], "new")
    desk.accept([other])
    desk.accept([unread])
    first = Credit.objects.values_list("printed_name", "character", "printed_role", "role__code")[0]
    assert (first, desk.still_open()) == (guess, [])


def test_a_guess_gives_way_to_words_added_by_hand_and_is_never_sure(desk_with, reader_adds):
    desk = desk_with("Passeur\tléo roux")
    reader_adds(credits=(), unread=((0, 16),), title=None)
    (guess,) = desk.proposals()
    (corrected,) = desk.decide("correction", guess["key"], {"swapped": "yes"})["proposals"]
    assert (corrected["heading"], corrected["state"]) == ("Passeur", "new")
    assert corrected["doubts"] == guess["doubts"] != []
    added = {"type": "credit", "page": desk.pages[0].pk, "words": "roux"}
    desk.decide("correction", guess["key"], None, seen={"swapped": "yes"})
    assert [one["key"] for one in desk.decide("addition", "a", added)["proposals"]] == ["a"]


def test_an_instrument_is_shown_corrected_and_stored(desk_with, reader_adds):
    desk = desk_with("Lise Aubry, viole")
    credit = reading.Credit(name="Lise Aubry", instrument="viole", start=0, end=10)
    reader_adds(credits=(credit,), title=None)
    (proposal,) = desk.proposals()
    desk.decide("correction", proposal["key"], {"instrument": "viole de gambe"})
    reply = desk.accept()
    assert (proposal["details"], Credit.objects.get().instrument) == ("viole", "viole de gambe")
    assert "viole de gambe" in reply["record"]
