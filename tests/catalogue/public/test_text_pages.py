import pytest
from django.urls import reverse
from lxml import html

from catalogue.models import Basis, Credit, TextUsed
from catalogue.publishing import publish
from tests.catalogue.tei.helpers import DEMO, cast, imported, play
from tests.factories import CreditFactory, ProductionFactory, ShowFactory, TextFactory

ROLES = cast('<role xml:id="oda">Oda</role>', "<role>Old Bertram</role>")


def opened(client, text, **query):
    response = client.get(reverse("texts:read", args=[text.pk], query=query))
    assert response.status_code == 200
    return html.fromstring(response.content.decode())


def said(page, name):
    return [" ".join(found.text_content().split()) for found in page.find_class(name)]


@pytest.fixture
def read(editor_client):
    return lambda body, front=ROLES: opened(editor_client, imported(play(front, body)))


@pytest.fixture
def staged(db):
    text = imported(DEMO.read_bytes())
    production = ProductionFactory()
    Basis.objects.create(work=production.work, text=text)
    credit = CreditFactory(production=production, character="MAUD", agent__name="Edda Thorn")
    return text, production, credit


def test_the_contents_lead_to_every_act_and_scene(editor_client, staged):
    page = opened(editor_client, staged[0])
    links = page.xpath("//nav[@class='text-contents']//a")
    assert [link.text for link in links] == [
        *("Personnages", "Setting", "Acte premier", "Scène première", "Scène II"),
        *("Acte II", "Scène première", "Scène II"),
    ]
    assert page.get_element_by_id(links[5].get("href")[1:]).findtext("h2") == "Acte II"


def test_the_chart_counts_each_speaker_in_each_scene(editor_client, staged):
    rows = opened(editor_client, staged[0]).xpath("//table[@class='chart']/tbody/tr")
    assert [[cell.text_content() for cell in row] for row in rows] == [
        ["Maud", "3", "1", "", "1", "5"],
        ["Aurèle", "2", "", "", "1", "3"],
        ["La Voyageuse", "", "1", "1", "", "2"],
        ["Nine", "", "", "2", "", "2"],
        ["Corentin", "", "", "2", "", "2"],
    ]


def test_speakers_without_ids_are_known_by_name(read):
    labels = ["ODA, aside.", "Bertram.", "A Voice"]
    page = read("".join(f"<sp><speaker>{label}</speaker><p>Ho.</p></sp>" for label in labels))
    names = page.xpath("//table[@class='chart']/tbody/tr/th")
    assert [(th.text_content(), th.find("a") is not None) for th in names] == [
        ("Oda", True),
        ("Old Bertram", True),
        ("A Voice", False),
    ]


def test_a_shared_line_goes_on_where_it_stopped(read):
    parts = zip("IMFN", ("Who?", "I.", "Come in.", "A whole line."), strict=True)
    page = read("".join(f'<sp><l part="{part}">{words}</l></sp>' for part, words in parts))
    lines = page.find_class("tei-l")
    assert [line.get("data-before") for line in lines] == [None, "Who? ", "Who? I. ", None]


def test_moves_and_the_directions_of_a_screenplay_are_named(read):
    page = read(
        '<move who="#oda" type="enter" where="L"/><view><camera>Close</camera> on a rope</view>'
        '<caption>1931</caption><sound>Oars</sound><tech>Dim</tech><sp who="#oda"><p>Ho</p></sp>'
    )
    assert said(page, "tei-move") == ["Entrance: Oda (L)"]
    assert said(page, "tei-view") == ["View Camera Close on a rope"]
    assert [said(page, f"tei-{tag}") for tag in ("caption", "sound", "tech")] == [
        ["Caption 1931"],
        ["Sound Oars"],
        ["Technical Dim"],
    ]
    assert said(page, "supplied-speaker") == ["[Oda]"]


def test_speeches_under_one_brace_are_shown_together(read):
    page = read(
        '<sp xml:id="a"><p>No!</p></sp><sp xml:id="b"><p>Yes!</p></sp>'
        '<stage corresp="#a #b">both shouting</stage><sp><p>Hush.</p></sp>'
    )
    assert said(page, "together") == ["At the same time No!", "Yes!", "both shouting"]


def test_unknown_elements_keep_their_words_and_make_no_markup(read):
    page = read(
        '<p rend="x" style="color:red" onclick="x()">A <odd>rare</odd> &lt;b&gt; '
        '<script xmlns="http://www.w3.org/1999/xhtml">bird</script> '
        '<ref target="javascript:x()">flew</ref></p><stage type=\'"&gt;&lt;b&gt;\'>off</stage>',
        front="",
    )
    [article] = page.find_class("play")
    assert said(page, "tei-p") == ["A rare <b> bird flew"]
    assert {element.tag for element in article.iter()} == {"article", "div"}
    assert {name for element in article.iter() for name in element.attrib} == {
        *("class", "dir", "lang", "data-type")
    }


def test_a_right_to_left_text_runs_from_the_right(read):
    page = read(
        '<sp><speaker>ليلى</speaker><p>مساء الخير يا صديقي</p><l xml:lang="en">Ho</l></sp>', ""
    )
    assert [page.find_class(name)[0].get("dir") for name in ("play", "tei-l")] == ["rtl", "ltr"]


def test_a_production_puts_its_actors_beside_the_speakers(editor_client, staged):
    text, production, credit = staged
    response = editor_client.get(reverse("texts:production", args=[production.pk]), follow=True)
    page = html.fromstring(response.content.decode())
    assert said(page, "tei-speaker")[:2] == ["Maud Edda Thorn", "Aurèle"]
    show = ShowFactory(production=production)
    change = {"show": show, "change": Credit.Change.REPLACES, "replaces": credit}
    CreditFactory(production=production, character="Maud", agent__name="Lu Fen", **change)
    assert said(opened(editor_client, text, show=show.pk), "tei-speaker")[0] == "Maud Lu Fen"


def test_the_public_meets_no_draft(client, staged):
    text, production, credit = staged
    address = reverse("texts:read", args=[text.pk])
    assert client.get(address).status_code == 404
    publish([text], user=None)
    assert production.title not in opened(client, text).text_content()
    assert client.get(address, {"production": production.pk}).status_code == 404
    publish([production, production.work], user=None)
    assert "Edda" not in opened(client, text, production=production.pk).text_content()
    publish([credit.agent], user=None)
    page = opened(client, text, production=production.pk)
    assert said(page, "tei-speaker")[0] == "Maud Edda Thorn"


def test_a_production_with_several_texts_offers_a_choice(editor_client):
    production = ProductionFactory()
    for title in ("Libretto", "Score"):
        TextUsed.objects.create(production=production, text=TextFactory(title=title))
    response = editor_client.get(reverse("texts:production", args=[production.pk]))
    assert html.fromstring(response.content).xpath("//main//li/a/text()") == ["Libretto", "Score"]


def test_a_lost_file_is_explained(editor_client, staged):
    text = staged[0]
    text.file.storage.delete(text.file.name)
    assert "missing from the storage" in said(opened(editor_client, text), "empty")[0]


def test_the_page_takes_a_fixed_number_of_queries(
    editor_client, staged, django_assert_max_num_queries
):
    text, production, _credit = staged
    CreditFactory.create_batch(15, production=production, character="Nine")
    with django_assert_max_num_queries(11):
        opened(editor_client, text, production=production.pk)
