import pytest

from catalogue.models import Production, Venue
from catalogue.publishing import publish
from tests import factories
from tests.catalogue.staff.admin.helpers import Form, faults, texts


@pytest.fixture
def production(db):
    production = factories.ProductionFactory(title="Salt")
    Venue(production=production, printed="Quay").save()
    return production


@pytest.fixture
def tabs(editor_client, production):
    return Form(editor_client, production), Form(editor_client, production)


def comparison(response):
    return texts(response, "//*[@id='conflict']//tbody/tr/*")


def test_the_second_save_shows_both_versions_then_goes_through(tabs):
    first, second = tabs
    first.save(title="Pepper")

    response = second.send(title="Sugar")

    assert comparison(response) == ["Title", "Pepper", "Sugar"]
    assert (second["title"], Production.objects.get().title) == ("Sugar", "Pepper")
    second.save()
    assert Production.objects.get().title == "Sugar"


def test_saving_again_keeps_their_changes_to_other_fields(tabs):
    first, second = tabs
    first.save(start="1988")

    response = second.send(title="Sugar")
    second.save()

    assert texts(response, "//*[@id='conflict']//td/strong") == ["1988", "Sugar"]
    assert Production.objects.values_list("title", "start").get() == ("Sugar", "1988")


def test_a_third_version_is_caught_too(tabs, editor_client, production):
    first, second = tabs
    first.save(title="Pepper")
    second.send(title="Sugar")
    Form(editor_client, production).save(title="Clove")

    assert comparison(second.send()) == ["Title", "Clove", "Sugar"]


def test_a_row_has_its_own_version(tabs):
    first, second = tabs
    first.save(venues__0__printed="Dock")

    assert comparison(second.send(venues__0__printed="Pier")) == ["As printed", "Dock", "Pier"]


def test_a_row_that_was_left_alone_is_neither_a_conflict_nor_put_back(tabs):
    first, second = tabs
    first.save(venues__0__printed="Dock", venues__1__printed="Pier")

    second.save(title="Sugar")

    assert [venue.printed for venue in Venue.objects.all()] == ["Dock", "Pier"]


def test_removing_a_row_that_was_changed_meanwhile_asks_first(tabs):
    first, second = tabs
    first.save(venues__0__printed="Dock")

    response = second.send(venues__0__DELETE="on")

    assert comparison(response) == ["As printed", "Dock", "(line removed)"]
    second.save()
    assert not Venue.objects.exists()


def test_a_row_deleted_meanwhile_keeps_its_typing_and_can_be_kept(tabs):
    first, second = tabs
    first.save(venues__0__DELETE="on")

    response = second.send(venues__0__printed="Pier")

    assert "deleted elsewhere" in faults(response)[0]
    second.save(venues__0__DELETE="")
    assert Venue.objects.get().printed == "Pier"


def test_a_record_deleted_meanwhile_keeps_its_typing(tabs, production):
    production.delete()

    response = tabs[0].send(title="Sugar")

    assert faults(response) == [
        "This production has been deleted since it was opened. Look in the bin."
    ]
    assert (tabs[0]["title"], Production.objects.count()) == ("Sugar", 0)


def test_publishing_meanwhile_is_no_conflict_for_an_editor(tabs, production):
    publish([production], user=None)

    tabs[0].save(title="Sugar")

    assert Production.objects.values_list("title", "status").get() == ("Sugar", "published")


def test_publishing_meanwhile_stops_a_cataloguer_with_the_typing_kept(client_as, production):
    form = Form(client_as("cataloguer"), production)
    publish([production], user=None)

    response = form.send(start="1988")

    assert faults(response) == ["“Salt” is published. Ask an editor to make this change."]
    assert (form["start"], Production.objects.get().start) == ("1988", "")


def test_restoring_draws_the_typing_without_saving_it(tabs):
    tabs[0].send(title="Sugar", venues__1__printed="Pier", _restore="1")

    assert (tabs[0]["title"], tabs[0]["venues-1-printed"]) == ("Sugar", "Pier")
    assert (Production.objects.get().title, Venue.objects.count()) == ("Salt", 1)
