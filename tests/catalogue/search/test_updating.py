"""After each test here, the index is also compared with one made anew: see conftest."""

import pytest

from catalogue.merging import merge
from catalogue.models import Agent, Basis, Credit, Name, SearchEntry, TextUsed, Venue
from catalogue.publishing import publish, withdraw
from records.undoing import undo
from records.writing import write, writing
from tests.catalogue.search.helpers import change, person, production
from tests.factories import (
    FestivalFactory,
    PageFactory,
    PlaceFactory,
    ProgrammeFactory,
    ShowFactory,
    TextFactory,
)


@pytest.fixture
def linked(db):
    """Every kind of record that the entry of one production repeats."""
    town = PlaceFactory(status="published")
    records = {
        "town": town,
        "hall": PlaceFactory(status="published", parent=town),
        "night's hall": PlaceFactory(status="published"),
        "festival": FestivalFactory(status="published"),
        "text": TextFactory(status="published"),
        "translation": TextFactory(status="published"),
        **{who: person(who) for who in ("actor", "creator", "author")},
    }
    bill = production("Soirée", festival=records["festival"])
    made = production("Marée", records["actor"], parent=bill)
    Venue.objects.create(production=made, place=records["hall"])
    ShowFactory(production=made, place=records["night's hall"])
    Basis.objects.create(work=made.work, text=records["text"])
    TextUsed.objects.create(production=made, text=records["translation"])
    Credit.objects.create(work=made.work, agent=records["creator"])
    Credit.objects.create(text=records["text"], agent=records["author"])
    return records | {"work": made.work}


def test_renaming_withdrawing_and_publishing_reach_the_production(anonymous, linked):
    def is_found(word):
        return "Marée" in anonymous.titles(word, kind="production")

    for number, (what, record) in enumerate(linked.items()):
        change(record, **{record.label_field: f"new{number}"})
        assert is_found(f"new{number}"), what
        withdraw([record], user=None)
        assert not is_found(f"new{number}"), what
        publish([record], user=None)
        Name.objects.create(name=f"other{number}", **{record._meta.model_name: record})
        assert is_found(f"new{number} other{number}"), what


def test_merging_and_undoing_take_effect(anonymous):
    kept, twin = person("Anna Lenz"), person("Ann Lindt")
    production("Marée", twin)

    merged = merge(duplicate=twin, into=kept, user=None)
    assert anonymous.titles("lenz") == ["Anna Lenz", "Marée"]

    undo(merged, user=None)
    assert anonymous.titles("lenz") == ["Anna Lenz"]
    assert anonymous.titles("lindt") == ["Ann Lindt", "Marée"]


def test_a_credit_that_is_moved_or_deleted_leaves_its_production(anonymous):
    credit = production("Marée", person("Anna Lenz")).credits.get()

    change(credit, production=production("Aube"))
    assert anonymous.titles("lenz") == ["Anna Lenz", "Aube"]

    credit.delete()
    assert anonymous.titles("lenz") == ["Anna Lenz"]


def test_a_change_of_access_takes_effect(anonymous):
    programme = ProgrammeFactory(title="Saison", status="published")
    PageFactory(programme=programme, transcription="Zanzibar")

    change(programme, access="open")
    assert anonymous.titles("zanzibar") == ["Saison"]

    change(programme, access="description")
    assert anonymous.titles("zanzibar") == []

    programme.delete()
    assert not SearchEntry.objects.exists()


def test_a_record_made_and_deleted_in_one_change_set_leaves_no_entry(db):
    with writing(user=None) as writer:
        writer.save(agent := Agent(name="Anna Lenz"))
        writer.delete(agent)

    assert not SearchEntry.objects.exists()


def test_reordering_a_cast_rewrites_no_entry(db):
    credit = production("Marée", person("Anna Lenz")).credits.get()
    before = set(SearchEntry.objects.values_list("pk"))

    credit.position = 9
    write(save=[credit], user=None)

    assert set(SearchEntry.objects.values_list("pk")) == before


def test_the_command_makes_the_index_again(anonymous, run):
    production("Marée", person("Anna Lenz"))
    SearchEntry.objects.all().delete()
    assert anonymous.titles("lenz") == []

    assert run("rebuild_search") == ("", "The search index holds 3 entries.\n")
    assert anonymous.titles("lens") == ["Anna Lenz", "Marée"]
