from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from lxml import html

from catalogue.models import (
    Agent,
    Basis,
    Citation,
    Classification,
    Credit,
    Identifier,
    Name,
    Price,
    Production,
    ShowSet,
    Venue,
    Work,
)
from programmes.models import Page, Programme
from records.models import ChangeSet
from records.uris import admin_path
from records.writing import write
from tests import factories
from tests.catalogue.staff.admin.helpers import Form, faults

ADD = "/admin/catalogue/production/add/"


@pytest.fixture
def form(editor_client):
    return Form(editor_client, ADD).type(title="The Salt Road")


def prices():
    return [
        (price.category, price.amount, price.amount_max, price.currency and price.currency.tag)
        for price in Price.objects.all()
    ]


def test_a_title_is_enough_and_brings_a_work_and_a_set(form, editor):
    response = form.save()

    production = Production.objects.get()
    assert response.url == admin_path(production)
    assert (production.work.title, production.sets.count()) == ("The Salt Road", 1)
    assert (production.status, production.created_by) == ("draft", editor)


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ({"start": "9 thermidor an II"}, ("1794-07-27", "9 thermidor an II")),
        ({"start": "3 February 1720/21"}, ("1721-02-03", "3 February 1720/21")),
        ({"start": "[1921]", "printed_dates": "Undated"}, ("1921", "Undated")),
        ({"start": "[1921]"}, ("1921", "[1921]")),
        ({"start": "9 July 1988"}, ("1988-07-09", "")),
        ({"start": "13/07/1988"}, ("1988-07-13", "")),
    ],
)
def test_a_converted_date_keeps_its_wording(form, typed, stored):
    form.type(**typed).save()
    assert Production.objects.values_list("start", "printed_dates").get() == stored


def test_one_save_makes_every_linked_record_in_one_change_set(form):
    form.save(
        festival="Tidewater 1988",
        venues__0__place="Rope Walk",
        venues__0__printed="LA CORDERIE ",
        genres__0__printed="Théâtre",
        languages__0__term="French",
        bases__0__text="Sel",
        bases__0__author="Inès Varga",
        bases__0__kind="adaptation",
    )

    production = Production.objects.get()
    basis = production.work.bases.get()
    author = basis.text.credits.get()
    assert production.festival.name == "Tidewater 1988"
    assert [(v.place.name, v.printed) for v in production.venues.all()] == [
        ("Rope Walk", "LA CORDERIE ")
    ]
    assert [(c.facet, str(c)) for c in production.classifications.all()] == [
        ("genre", "Théâtre"),
        ("language", "French"),
    ]
    assert (basis.kind, basis.text.title) == ("adaptation", "Sel")
    assert (author.agent.name, author.role.code) == ("Inès Varga", "aut")
    assert ChangeSet.objects.filter(origin="form").count() == 1


def test_a_new_programme_and_page_named_on_several_lines_are_made_once(form):
    form.save(
        title_sources__0__source="Leaflet",
        title_sources__0__source_page="p. 2",
        venues__0__printed="Quay",
        venues__0__source="leaflet",
        venues__0__source_page="2",
        citations__0__source="Leaflet",
    )

    page = Page.objects.get()
    assert (page.programme, page.number) == (Programme.objects.get(), "2")
    assert Venue.objects.get().source_page == page
    assert sorted((c.fact, c.source_page_id or "") for c in Citation.objects.all()) == [
        ("", ""),
        ("title", page.pk),
    ]


def test_a_tour_date_shares_the_work_that_is_picked(form):
    work = factories.WorkFactory()

    form.save(work=work)

    assert (Production.objects.get().work, Work.objects.count()) == (work, 1)


def test_a_corrected_title_reaches_only_a_work_that_has_no_other_production(editor_client):
    alone = factories.ProductionFactory(title="Slat")
    touring = factories.ProductionFactory(title="Rod")
    factories.ProductionFactory(work=touring.work)

    Form(editor_client, alone).save(title="Salt")
    Form(editor_client, touring).save(title="Road")

    assert sorted(Work.objects.values_list("title", flat=True)) == ["Rod", "Salt"]


@pytest.mark.parametrize(
    ("typed", "dates"),
    [
        ("9 juillet 1988", ("1988-07-09", "")),
        ("c. 1931", ("1931~", "")),
        ("192X?", ("192X?", "")),
        ("29 juin au 7 juillet 2024", ("2024-06-29", "2024-07-07")),
    ],
)
def test_dates_are_typed_as_people_speak(form, typed, dates):
    form.save(start=typed)

    assert Production.objects.values_list("start", "end").get() == dates


def test_a_refused_form_keeps_its_typing_and_writes_nothing(form):
    response = form.send(start="31 février 1954", venues__1__place="Quay", bases__0__text="Sel")

    assert [fault.partition(":")[0] for fault in faults(response)] == ["First date"]
    assert (form["start"], form["venues-1-place_text"]) == ("31 février 1954", "Quay")
    assert not ChangeSet.objects.filter(origin="form").exists()

    form.save(start="28 février 1954")
    assert (str(Venue.objects.get()), str(Basis.objects.get())) == ("Quay", "Sel")


def test_a_duration_is_read_from_its_wording(form):
    form.save(
        sets__0__printed_duration="5h avec 2 entractes", sets__1__printed_duration="all night"
    )

    assert list(
        ShowSet.objects.values_list("duration_minutes", "intervals", "printed_duration")
    ) == [
        (300, 2, "5h avec 2 entractes"),
        (None, None, "all night"),
    ]


@pytest.mark.parametrize(
    ("start", "typed", "expected"),
    [
        ("", "30 EUR", [("", 30, None, "EUR")]),
        ("", "de 10 à 30 €", [("", 10, 30, "EUR")]),
        ("1951", "200 F", [("", 200, None, "old-franc")]),
        ("1988", "80 F", [("", 80, None, "FRF")]),
        ("", "0", [("", 0, None, None)]),
        ("", "prix libre", [("", None, None, None)]),
        (
            "",
            "Plein 30 €, réduit 12,50 €",
            [("Plein", 30, None, "EUR"), ("réduit", Decimal("12.5"), None, "EUR")],
        ),
    ],
)
def test_prices_are_read_from_their_wording(form, start, typed, expected):
    form.save(start=start, sets__0__prices__0__printed=typed)

    assert prices() == expected


def test_an_amount_with_no_wording_shows_in_its_box_and_is_not_saved_as_one(form, editor_client):
    form.save(sets__0__prices__0__amount="12", sets__0__prices__0__currency="EUR")

    page = html.fromstring(editor_client.get(admin_path(Production.objects.get())).text)
    Form(editor_client, Production.objects.get()).save(note="Checked")

    (box,) = page.xpath("//input[@name='sets-0-prices-0-printed']")
    assert (box.get("value"), box.get("placeholder")) == (None, "€12")
    assert box.get("data-reading") == "€12, with no printed wording"
    assert Price.objects.values_list("printed", "amount").get() == ("", 12)


def test_francs_of_no_known_year_are_asked_about(form):
    response = form.send(sets__0__prices__0__printed="80 F")
    assert "old, new or Swiss" in faults(response)[0]

    form.save(sets__0__prices__0__currency="CHF")
    assert prices() == [("", 80, None, "CHF")]


def test_an_amount_given_by_hand_outlasts_its_wording(form, editor_client):
    form.save(sets__0__prices__0__printed="3O €", sets__0__prices__0__amount="30")
    Form(editor_client, Production.objects.get()).save(sets__0__prices__0__category="Full")

    assert prices() == [("Full", 30, None, None)]


def test_a_set_that_has_shows_cannot_be_removed(editor_client):
    show = factories.ShowFactory(production__title="Salt")

    response = Form(editor_client, show.production).send(sets__0__DELETE="on")

    assert faults(response) == ["This is still used by Salt (production). Remove it there first."]
    assert ShowSet.objects.get() == show.set


def test_save_and_add_another_stays_in_the_festival(form, editor_client):
    response = form.save(festival="Tidewater 1988", _addanother="1")

    assert Form(editor_client, response.url)["festival_text"] == "Tidewater 1988"


def full_production(credits):
    page = factories.PageFactory()
    source = {"source": page.programme, "source_page": page}
    production = factories.ProductionFactory(
        status="published",
        start="1911-12",
        printed_title="THE SALT\nROAD ",
        description="\nTwo\r\nlines\n",
        festival=factories.FestivalFactory(),
    )
    own = {"production": production}
    rows = [
        Basis(work=production.work, text=factories.TextFactory()),
        Identifier(value="A 12", **own),
        Name(name="La Route du sel", **own, **source),
        Citation(fact="dates", **own, **source),
        Classification(printed="Farce", **own, **source),
        *(Venue(place=factories.PlaceFactory(), **own, **source) for _ in range(3)),
        *(Price(set=production.sets.get(), amount=n, **source) for n in range(3)),
    ]
    for n in range(credits):
        rows += [
            agent := Agent(name=f"Player {n}"),
            Credit(agent=agent, position=n, **own, **source),
        ]
    write(save=rows, user=None)
    factories.DocumentFactory(show=factories.ShowFactory(**own), maker=factories.AgentFactory())
    return production


def test_a_production_with_150_credits_opens_in_25_queries(editor_client):
    production = full_production(150)

    with CaptureQueriesContext(connection) as queries:
        response = editor_client.get(admin_path(production))

    assert "Player 149" in response.text
    assert len(queries) <= 25


def test_saving_an_untouched_form_of_400_credits_changes_nothing(editor_client):
    form = Form(editor_client, full_production(400))
    before = ChangeSet.objects.count()

    form.save(printed_title="THE SALTROAD ")

    assert ChangeSet.objects.count() == before


def test_a_picked_work_does_not_draw_on_one_text_twice(form):
    basis = Basis(work=factories.WorkFactory(), text=factories.TextFactory())
    basis.save()

    response = form.send(work=basis.work, bases__0__text=basis.text)

    assert "already draws on this text" in faults(response)[0]
    assert Basis.objects.get() == basis
