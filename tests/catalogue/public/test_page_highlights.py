import pytest

from tests.catalogue.public.helpers import PublicPage
from tests.factories import CreditFactory, PageFactory, ProductionFactory
from tests.programmes.files import give_boxes, image, with_pages

pytestmark = pytest.mark.django_db

TEXT = "Son : Ugo Belin, Zoé Marchal\n<b>Costumes</b> : Ugo Belin"


@pytest.fixture
def page():
    programme = PageFactory(programme__status="published", programme__access="open").programme
    page = with_pages({"1.png": image()}, programme).pages.last()
    page.transcription = TEXT
    page.save()
    give_boxes(page)
    return page


def credit_on(page, name, *, status="published", **values):
    values = {"production": ProductionFactory(status="published"), "printed_role": "Son"} | values
    return CreditFactory(agent__name=name, agent__status=status, source_page=page, **values)


def lit(client, address):
    tree = PublicPage(client, address).tree
    assert tree.xpath("//h1")
    return tree.xpath("//mark/text()"), [(r.get("x"), r.get("y")) for r in tree.xpath("//a//rect")]


def test_a_search_hit_leads_to_its_words_on_the_scan(client, page):
    results = PublicPage(client, "/search?q=zoe").tree
    (address,) = results.xpath("//h3/a[starts-with(@href, '/pages/')]/@href")
    assert lit(client, address) == (["Zoé"], [("17.00%", "0.00%")])
    page.rotation = 90
    page.save()
    assert lit(client, address) == (["Zoé"], [("95.00%", "17.00%")])
    assert "&lt;b&gt;Costumes" in PublicPage(client, address).source


def test_a_credit_lights_the_names_of_its_line_that_the_user_may_see(client, client_as, page):
    credit = credit_on(page, "Ugo Belin")
    credit_on(page, "Zoé Marchal", status="draft", production=credit.production, role=credit.role)
    address = f"/pages/{page.pk}?credit={credit.pk}"
    assert lit(client, address) == (["Ugo Belin"], [("6.00%", "0.00%")])
    assert lit(client_as("reader"), address)[0] == ["Ugo Belin", "Zoé Marchal"]


def test_nothing_is_lit_for_a_draft_or_where_access_is_not_open(client, page):
    draft = credit_on(page, "Ugo Belin", production=ProductionFactory())
    for query in (f"credit={draft.pk}", "credit=%00", "q=absent"):
        assert lit(client, f"/pages/{page.pk}?{query}") == ([], [])
    page.programme.access = "description"
    page.programme.save()
    assert lit(client, f"/pages/{page.pk}?q=Belin") == ([], [])
