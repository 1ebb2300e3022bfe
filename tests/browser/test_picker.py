import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.factories import AgentFactory, PageFactory, relator
from tests.vocab.mock_server import bindings, stand_in
from vocab.uris import AAT

__all__ = ["stand_in"]
pytestmark = pytest.mark.urls("tests.browser.picker_site")


@pytest.fixture
def form(page):
    page.goto("/sample/")
    return page


def box(page, label):
    return page.get_by_role("combobox", name=label, exact=True)


def type_in(page, text):
    for run in re.split("(\t)", text):
        (page.keyboard.press if run == "\t" else page.keyboard.type)(run.replace("\t", "Tab"))


def hold_replies(page):
    held = []
    page.route("**/admin/pickers/**", lambda route: held.append(route))
    return held


def wait_for(page, held, text):
    for _turn in range(500):
        if held and held[-1].request.url.endswith(f"q={text}"):
            return held[-1]
        page.wait_for_timeout(20)
    pytest.fail(f"No search for {text} was made.")


def save(page):
    page.get_by_role("button", name="Save").click()
    return page.locator("#sent")


def test_a_form_is_filled_from_the_keyboard(form):
    AgentFactory(name="Jean Morel", birth="1850")
    younger = AgentFactory(name="Jean Morel", birth="1931")
    box(form, "Agent").fill("jean morel")
    expect(form.get_by_role("option")).to_contain_text(["1850", "1931", "Create “jean morel”"])
    faults = Axe().run(form).response["violations"]
    assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == []
    for key in ("ArrowDown", "ArrowDown", "Enter", "Tab"):
        form.keyboard.press(key)
    expect(form.locator("[name=agent]")).to_have_value(younger.pk)
    type_in(form, "choreogr\t")
    for count, genre in enumerate(["danse", "cirque", "opera"], start=1):
        type_in(form, f"{genre}\n")
        expect(form.locator(".picker-chip")).to_have_count(count)
    form.get_by_role("button", name="Remove circuses").press("Enter")
    expect(save(form)).to_have_text("Jean Morel; choreographer; dance; opera")


def test_a_typist_who_outruns_the_server_gets_what_a_slow_one_would(form):
    AgentFactory(name="Anne Royer")
    held = hold_replies(form)
    box(form, "Agent").focus()
    type_in(form, "Anne Roy\tlumières\tdanse\n")
    type_in(form, "cirque\n")
    wait_for(form, held, "cirque")
    for route in reversed(held):
        route.continue_()
    expect(form.locator("[name=role]")).to_have_value(relator("lgd").pk)
    expect(form.locator(".picker-hint").first).to_have_text("New: it will be made when you save.")
    expect(form.locator(".picker-label")).to_have_text(["dance", "circuses"])
    expect(form.get_by_role("listbox")).to_have_count(0)
    expect(save(form)).to_have_text("Anne Roy; lighting designer; dance; circuses")


def test_a_late_reply_to_earlier_text_is_dropped(form):
    held = hold_replies(form)
    for text in ("danc", "puppetee"):
        box(form, "Role").fill(text)
        wait_for(form, held, text)
    held[1].continue_()
    expect(form.get_by_role("option").first).to_contain_text("puppeteer")
    with form.expect_response(re.compile("danc")):
        held[0].continue_()
    form.keyboard.press("Tab")
    expect(box(form, "Role")).to_have_value("puppeteer")


def test_nothing_typed_is_lost_to_a_dropped_connection_or_a_refusal(form):
    form.route("**/admin/pickers/**", lambda route: route.abort())
    box(form, "Role").fill("Directer")
    expect(form.locator(".picker-note")).to_contain_text("There is no connection.")
    box(form, "Genres").fill("danse")
    save(form)
    expect(form.get_by_text("“Directer” is not in the list.")).to_be_visible()
    expect(box(form, "Genres")).to_have_value("danse")
    box(form, "Role").fill("director")
    expect(save(form)).to_have_text("director; dance")


def test_a_row_added_by_script_and_a_dependent_picker_work(form):
    agent = AgentFactory(name="<b>Ida</b>")
    PageFactory(number="7", programme__title="Autre")
    page = PageFactory(number="7", programme__title="Saison")
    form.evaluate("document.querySelector('main form').prepend(row.content.cloneNode(true))")
    form.locator("[name=row-agent_text]").fill("ida")
    form.get_by_role("option", name="<b>Ida</b>").click()
    expect(form.locator("[name=row-agent]")).to_have_value(agent.pk)
    box(form, "Programme").fill("saison")
    form.get_by_role("option", name="Saison").click()
    box(form, "Page").focus()
    type_in(form, "7\t")
    expect(form.locator("[name=page]")).to_have_value(page.pk)


def test_a_term_and_a_link_are_looked_up_online_when_asked(form, stand_in):
    kites = bindings({"s": AAT + "399000001", "name": "kite shows"})
    stand_in.replies["getty"] = [(503, b"Service temporarily degraded"), kites]
    stand_in.replies["wikidata"] = [{"search": [{"id": "Q9", "label": "Ida Brun"}]}]
    box(form, "Genres").fill("kite")
    form.get_by_role("option", name="up online").click()
    expect(form.locator(".picker-note")).to_contain_text("Getty is not answering.")
    box(form, "Genres").fill("kites")
    form.get_by_role("option", name="up online").click()
    form.get_by_role("option", name="kite shows").click()
    expect(form.locator(".picker-label")).to_have_text(["kite shows"])
    form.get_by_label("Link").fill("Brun")
    form.get_by_role("option", name="up online").click()
    form.get_by_role("option", name="Ida Brun").click()
    expect(save(form)).to_have_text("kite shows; http://www.wikidata.org/entity/Q9")


def test_the_list_stays_within_a_phones_screen(form):
    form.set_viewport_size({"width": 320, "height": 480})
    box(form, "Genres").click()
    expect(form.get_by_role("option").first).to_contain_text("theater")
    expect(form.locator(".picker-popup")).to_be_in_viewport(ratio=1)
