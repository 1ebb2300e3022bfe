import pytest

from catalogue.models import Agent, Identifier, Place, Production, Subject
from catalogue.staff.admin.home import BROWSED
from programmes.models import Page, Passage
from records.models import Redirect
from records.uris import admin_path
from records.writing import write
from tests import factories
from tests.catalogue.staff.admin.helpers import Form, faults, page_of, parse, texts


@pytest.mark.parametrize("model", BROWSED)
def test_each_kind_needs_only_its_name_and_takes_notes_and_links(editor_client, model):
    Form(editor_client, page_of(model, "add")).save(**{model.label_field: "<b>Tide</b>"})
    record = model.objects.get()

    Form(editor_client, record).save(
        staff_note="Check", names__0__name="Marée", identifiers__0__value="https://example.org/1"
    )

    record.refresh_from_db()
    assert texts(editor_client.get(admin_path(record)), "//h1") == ["<b>Tide</b> draft"]
    assert (record.staff_note, record.names.get().name) == ("Check", "Marée")
    assert Identifier.objects.get().kind == "link"


@pytest.mark.parametrize("model", BROWSED)
def test_the_layout_shows_every_field_and_part_of_the_form(editor_client, model):
    response = editor_client.get(page_of(model, "add"))

    form = response.context["form"]
    drawn = set(parse(response).xpath("//*[@id='record-form']//@name"))
    assert {*form.fields, *(f"{name}-TOTAL_FORMS" for name in form.parts)} - drawn == set()


def test_a_rule_of_the_model_is_shown_at_its_field(editor_client):
    place = factories.PlaceFactory()

    response = Form(editor_client, place).send(parent=place)

    assert faults(response) == ["Lies in: This would be part of itself. Choose another."]
    assert Place.objects.get().parent is None


def test_a_programme_takes_pages_and_passages_with_their_subjects(editor_client):
    programme, production = factories.ProgrammeFactory(), factories.ProductionFactory()

    Form(editor_client, programme).save(
        pages__0__transcription="  Avec\r\nInès Varga\r\n",
        pages__1__number="ii",
        passages__0__text="Née à Sète.",
        passages__0__language="French",
        passages__0__subjects__0__agent="Inès Varga",
        passages__1__text="A road.",
        passages__1__subjects__0__about="production",
        passages__1__subjects__0__agent="Typed and then hidden",
        passages__1__subjects__0__production=production,
    )

    assert list(Page.objects.values_list("position", "number", "transcription")) == [
        (1, "", "  Avec\nInès Varga\n"),
        (2, "ii", ""),
    ]
    assert [(s.passage.text, s.target) for s in Subject.objects.all()] == [
        ("Née à Sète.", Agent.objects.get()),
        ("A road.", production),
    ]


def test_a_long_programme_is_edited_a_few_pages_at_a_time(
    editor_client, django_assert_max_num_queries
):
    programme = factories.ProgrammeFactory()
    rows = [Page(programme=programme, position=n) for n in range(1, 501)]
    rows += [Passage(programme=programme, position=n, text=f"Life {n}") for n in range(300)]
    write(save=rows, user=None)

    with django_assert_max_num_queries(25):
        form = Form(editor_client, f"{admin_path(programme)}?pages=3")
    form.save(pages__0__transcription="Third", pages__10__transcription="Last")

    assert len(form.values) < 1000
    assert list(Page.objects.exclude(transcription="").values_list("position", flat=True)) == [
        21,
        501,
    ]


def test_a_person_s_credits_are_paged(editor_client):
    agent, production = factories.AgentFactory(), factories.ProductionFactory()
    factories.CreditFactory.create_batch(50, agent=agent, production=production)
    factories.CreditFactory(agent=agent, production=None, text=factories.TextFactory(title="Sel"))

    pages = [editor_client.get(admin_path(agent), {"credits": n}) for n in (1, 2)]

    first, second = (texts(page, "//*[@id='credits']//th/a") for page in pages)
    assert (first[0], len(first), second) == ("Sel", 50, [production.title])


def test_a_festival_lists_its_productions(editor_client):
    festival = factories.FestivalFactory()
    for title in ("Zinc", "Écume"):
        factories.ProductionFactory(title=title, festival=festival)
    factories.ProductionFactory()

    response = editor_client.get(admin_path(festival))

    assert texts(response, "//*[@id='productions']//th/a") == ["Écume", "Zinc"]


def test_deleting_what_is_in_use_names_what_uses_it(editor_client):
    credit = factories.CreditFactory(production__title="Salt")

    response = editor_client.post(page_of(Agent, "delete", credit.agent_id))

    assert texts(response, "//*[@class='record-list']/li") == ["Salt production"]
    assert Agent.objects.get() == credit.agent


def test_deleting_what_is_much_used_lists_only_some_of_its_users(editor_client, monkeypatch):
    monkeypatch.setattr("records.editing.views.MOST_LINKS", 2)
    agent = factories.AgentFactory()
    for _ in range(3):
        factories.CreditFactory(agent=agent, production__title="Salt")

    response = editor_client.post(page_of(Agent, "delete", agent.pk))

    assert texts(response, "//*[@class='record-list']/li") == ["Salt production"] * 2
    assert "Other records may use it too." in response.text
    assert agent.credits.count() == 3


def test_deleting_asks_first_and_takes_the_parts_along(editor_client):
    production = factories.CreditFactory().production
    url = page_of(Production, "delete", production.pk)

    editor_client.get(url)
    assert Production.objects.exists()
    editor_client.post(url)

    assert (Production.objects.count(), Agent.objects.get().credits.count()) == (0, 0)


def test_a_reader_sees_a_form_but_cannot_send_it(client_as):
    production, client = factories.ProductionFactory(title="Salt"), client_as("reader")

    page = parse(client.get(admin_path(production)))

    assert page.xpath("//fieldset[@disabled]//input[@name='title']/@value") == ["Salt"]
    assert page.xpath("//*[@name='_save']") == []
    for url in (
        admin_path(production),
        page_of(Production, "add"),
        page_of(Production, "delete", production.pk),
    ):
        assert client.post(url, {"title": "Sugar"}).status_code == 403
    assert Production.objects.get().title == "Salt"


def test_the_page_of_a_merged_record_leads_to_the_one_that_was_kept(editor_client):
    kept, old = factories.AgentFactory(), Agent()
    Redirect(old_id=old.pk, new_id=kept.pk).save()

    assert editor_client.get(admin_path(old)).url == admin_path(kept)
