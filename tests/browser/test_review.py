"""The review at the desk: many proposals at once, colleagues, and marks on the scan."""

import json
from io import BytesIO

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from playwright.sync_api import expect

from catalogue.models import Credit, Decision, Production
from programmes.models import Page, Programme
from records.uris import admin_path
from tests.browser.test_desk import CREDITS, button, count_actions, open_desk, proposal
from tests.catalogue.staff.desk.conftest import Desk
from tests.catalogue.staff.desk.test_decisions import released_key
from tests.programmes.files import need_rapidocr, pdf, with_pages

CAST = [
    ("Le Gardien", "Paul Vasseur"),
    ("La Passagère", "Inès Carré"),
    ("Le Capitaine", "Benoît Lacombe"),
    ("Madame Orsini", "Hélène Dufresne"),
    ("Un mousse", "Théo Garnier"),
    ("Le Douanier", "François Ménard"),
]
CREW = [
    ("Mise en scène", "Anna Lenz", "drt"),
    ("Lumière", "Ugo Belin", "lgd"),
    ("Costumes", "Zoé Marchal", "cst"),
]


def photograph():
    """Two columns on tinted paper, tilted and blurred on a dark table."""
    sheet = Image.new("RGB", (1000, 1300), "#e2d2a6")
    draw = ImageDraw.Draw(sheet)

    def put(x, y, text, size=30, anchor="ls"):
        draw.text((x, y), text, "#3a2c24", ImageFont.truetype("DejaVuSerif.ttf", size), anchor)

    put(500, 150, "La Marée haute", 68, "ms")
    put(500, 250, "Théâtre des Carmes", anchor="ms")
    put(500, 305, "9 et 10 juillet 1988 à 22 h", anchor="ms")
    put(500, 430, "Distribution", 36, "ms")
    for top, rows in ((510, CAST), (960, CREW)):
        for number, (part, name, *_role) in enumerate(rows):
            put(130, top + 62 * number, part)
            put(570, top + 62 * number, name)
    tilted = sheet.rotate(2.5, Image.Resampling.BICUBIC, expand=True, fillcolor="#3b3530")
    tilted.filter(ImageFilter.GaussianBlur(1.1)).save(buffer := BytesIO(), "JPEG", quality=60)
    return buffer.getvalue()


def lit_part(page, mark, picture):
    """Where the middle of a mark lies on a picture as it is shown, in fractions of its sides."""
    expect(page.locator(mark)).to_be_visible()
    # Both at one moment, since the page may still be scrolling.
    measure = "all => all.map(one => document.querySelector(one).getBoundingClientRect().toJSON())"
    words, whole = page.evaluate(measure, [mark, picture])
    return tuple(
        (words[start] + words[size] / 2 - whole[start]) / whole[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


def test_a_photographed_programme_becomes_a_sourced_production_with_no_retyping(page):
    need_rapidocr()
    page.goto("/admin/")
    actions = count_actions(page)
    page.get_by_role("link", name="Read a programme").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_label("Drop PDFs").click()
    chooser.value.set_files(
        {"name": "IMG_0042.jpg", "mimeType": "image/jpeg", "buffer": photograph()}
    )
    button(page, "Open at the desk").click(timeout=120_000)
    proposal(page, "Zoé Marchal").click()
    places = page.locator(".scan-marks > *").evaluate_all(
        "all => all.map(one => one.style.cssText)"
    )
    assert len(places) == len(set(places))
    lit = lit_part(page, ".scan-marks .current", "#viewer img")
    assert lit == pytest.approx((0.68, 0.81), abs=0.03)
    assert Axe().run(page).generate_snapshot() == ""
    button(page, "Accept all").click()
    expect(page.locator("#outcome")).to_contain_text("proposals accepted")
    assert "keydown" not in actions
    assert len(actions) <= 12

    production, scan = Production.objects.get(), Page.objects.get()
    assert (production.title, scan.programme.title) == ("La Marée haute",) * 2
    assert (production.start, production.end) == ("1988-07-09", "1988-07-10")
    assert (scan.programme.earliest.year, scan.transcribed) == (1988, "machine")
    credits = production.credits.all()
    assert [(c.character or c.printed_role, c.agent.name, c.role.code) for c in credits] == [
        *((character, name, "act") for character, name in CAST),
        *CREW,
    ]
    assert [str(show) for show in production.shows.all()] == [
        "1988-07-09 22:00",
        "1988-07-10 22:00",
    ]
    assert production.venues.get().place.name == "Théâtre des Carmes"
    facts = [*credits, *production.shows.all(), *production.venues.all()]
    assert {fact.source_page for fact in [*facts, *production.citations.all()]} == {scan}


def long_programme():
    """A page whose last line lies well below its first."""
    lines = ["Son : Anna Lenz", *["-"] * 20, "Costumes : Ugo Belin"]
    return with_pages({"The Tide.pdf": pdf("\n".join(lines))})


def test_a_proposals_words_stay_lit_and_in_view_at_any_zoom_and_rotation(page):
    page.goto(f"/admin/desk/{long_programme().pk}/")
    marks = (".scan-marks .current", "#viewer img")
    proposal(page, "Ugo Belin").click()
    x, y = lit_part(page, *marks)
    button(page, "Rotate").click()
    for _step in range(7):
        button(page, "Zoom in").click()
    assert lit_part(page, *marks) == pytest.approx((1 - y, x), abs=0.005)
    for name in ("Anna Lenz", "Ugo Belin"):
        proposal(page, name).click()
        assert all(0 < part < 1 for part in lit_part(page, marks[0], "#viewer"))

    button(page, "Fit").click()
    page.locator(".scan-marks > :not(.current)").last.click()
    expect(page.locator(".proposal.current")).to_contain_text("Anna Lenz")


def test_a_credits_source_is_lit_at_the_desk_and_on_the_page(page):
    programme = long_programme()
    page.goto(f"/admin/desk/{programme.pk}/")
    proposal(page, "Ugo Belin").click()
    place = lit_part(page, ".scan-marks .current", "#viewer img")
    button(page, "Accept all").click()
    expect(page.locator("#outcome")).to_contain_text("accepted")
    production, credit = Production.objects.get(), Credit.objects.last()

    page.goto(admin_path(production))
    page.goto(page.locator(f"a[href*='credit={credit.pk}']").get_attribute("href"))
    expect(page.locator("mark.current")).to_have_text("Ugo Belin")
    assert lit_part(page, ".scan-marks .current", "#viewer img") == pytest.approx(place, abs=0.005)

    page.set_viewport_size({"width": 1000, "height": 400})
    page.goto(f"/productions/{production.pk}")
    held = []
    page.route(
        f"**{reverse('programmes:image', args=[credit.source_page_id])}",
        lambda route: held.append(route),
    )
    page.locator("#credits sup a").last.click()
    expect(page.locator("#found")).to_be_in_viewport()
    held[0].continue_()
    page.wait_for_load_state()
    expect(page.locator("#found")).to_be_in_viewport()
    assert lit_part(page, "#found", ".scan img") == pytest.approx(place, abs=0.005)
    assert Axe().run(page).generate_snapshot() == ""


def test_a_page_is_read_again_after_saying_what_will_happen(page):
    stored = long_programme().pages.get()
    stored.recognition.delete()
    Page.objects.update(transcription="Son : Anna Lentz", transcribed="checked")
    page.goto(f"/admin/desk/{stored.programme_id}/")
    button(page, "Read again").click()
    expect(page.get_by_text("it will stay as it is")).to_be_visible()
    assert Axe().run(page).generate_snapshot() == ""
    button(page, "Read this page again").click()
    expect(page.locator(".scan-marks > *").first).to_be_visible()
    assert Page.objects.get().transcription == "Son : Anna Lentz"


def test_many_proposals_are_selected_and_decided_on_together(page):
    cast = "Avec\nPaul Vasseur : Gardien\nLéo Roux : Mousse"
    open_desk(page, f"{CREDITS}\n\n{cast}")
    selected = page.locator(".proposal.selected .heading")
    tick, name = (
        page.locator(f".proposal .{part}").first.bounding_box() for part in ("tick", "heading")
    )
    assert tick["x"] + tick["width"] < name["x"]
    proposal(page, "Ugo Belin").get_by_role("checkbox").click()
    proposal(page, "Inès Carré").click(modifiers=["Shift"])
    proposal(page, "Zoé Marchal").click(modifiers=["Control"])
    expect(selected).to_have_text(["Ugo Belin", "Inès Carré"])
    assert Axe().run(page).generate_snapshot() == ""
    button(page, "Give a role").click()
    page.keyboard.type("composer\n")
    expect(proposal(page, "Inès Carré")).to_contain_text("composer")
    button(page, "Select none").click()

    for key in ("End", "Shift+ArrowUp", "s"):
        page.keyboard.press(key)
    expect(selected).to_have_text(["Gardien", "Mousse"])
    for key in ("Escape", "Home", "Space", "ArrowDown", "ArrowDown", "Space", "x"):
        page.keyboard.press(key)
    expect(page.locator("[data-state=rejected] .heading")).to_have_text(
        ["Anna Lenz", "Zoé Marchal"]
    )
    for key in ("Control+a", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#outcome")).to_contain_text("4 proposals accepted")
    assert [(c.agent.name, c.role.code, c.character) for c in Credit.objects.all()] == [
        ("Ugo Belin", "cmp", ""),
        ("Inès Carré", "cmp", ""),
        ("Gardien", "act", "Paul Vasseur"),
        ("Mousse", "act", "Léo Roux"),
    ]
    for _step in ("acceptance", "rejections", "swap"):
        page.keyboard.press("u")
    expect(page.locator(".proposal .heading").last).to_have_text("Léo Roux")
    expect(page.locator("[data-state=new]")).to_have_count(6)


def test_a_line_that_was_not_understood_is_marked_and_made_a_credit(page):
    lines = "Son : Anna Lenz\nLumière : Ugo Belin\nCerfs-volants : zoé marchal\nDécor : Inès Carré"
    programme = with_pages({"The Tide.pdf": pdf(lines)})
    Page.objects.update(transcription=lines.replace(" : zoé", "\tzoé"))
    page.goto(f"/admin/desk/{programme.pk}/")
    expect(page.locator("mark.unread")).to_have_text("Cerfs-volants zoé marchal")
    expect(page.locator(".scan-marks .unread").first).to_be_visible()
    assert Axe().run(page).generate_snapshot() == ""
    button(page, "Accept all (3)").click()
    button(page, "1 line not understood").click()
    page.keyboard.press("r")
    page.keyboard.type("puppeteer\n")
    expect(proposal(page, "zoé marchal")).to_contain_text("puppeteer")
    page.keyboard.press("e")
    page.keyboard.type("Zoé Marchal\n")
    expect(proposal(page, "Zoé Marchal")).to_contain_text("in the record")
    third = Credit.objects.all()[2]
    assert (third.agent.name, third.printed_role) == ("Zoé Marchal", "Cerfs-volants")


def test_colleagues_share_decisions_and_are_asked_where_they_differ(page, client_as):
    colleague = Desk(client_as("cataloguer", "marta"), [CREDITS])
    colleague.decide("rejection", colleague.proposal("Ugo Belin")["key"], True)
    colleague.decide("destination", "production", {"title": "Low Tide"})
    page.goto(f"/admin/desk/{colleague.programme.pk}/")
    expect(proposal(page, "Ugo Belin")).to_contain_text("rejected by marta")
    title = page.get_by_role("textbox", name="Title")
    expect(title).to_have_value("Low Tide")

    colleague.decide("destination", "production", {"title": "Ebb"}, seen={"title": "Low Tide"})
    title.fill("High Tide")
    title.blur()
    expect(page.locator("#decision-conflicts")).to_contain_text("marta. You typed “High Tide”")
    expect(title).to_have_value("Ebb")
    assert Axe().run(page).generate_snapshot() == ""
    button(page, "Keep my decision").click()
    expect(title).to_have_value("High Tide")
    button(page, "Accept all (3)").click()
    expect(page.locator("#outcome")).to_contain_text("3 proposals accepted")
    assert Production.objects.get().title == "High Tide"


def test_a_decision_made_offline_is_sent_after_a_reload(page, context):
    open_desk(page, CREDITS)
    expect(page.locator(".proposal.current")).to_be_focused()
    page.route("**/decide/", lambda route: route.abort())
    page.keyboard.press("x")
    expect(page.locator("[data-part=failure]")).to_contain_text("no connection")
    address = page.url
    page.goto("/admin/")
    page.unroute("**/decide/")
    page.goto(address)
    expect(proposal(page, "Anna Lenz")).to_contain_text("rejected")
    assert Decision.objects.get().value is True


def test_what_the_first_release_left_in_the_browser_goes_to_the_server(page, editor):
    desk = Desk(None, [f"{CREDITS}\n\nOn a tout dit à Léo Roux ce soir-là."])
    (stored,) = desk.pages
    light = released_key(stored, name="Ugo Belin", role="lgd", printed_role="Lumière")
    costumes = released_key(stored, name="Inès Carré", role="cst", printed_role="Costumes")
    added = {"type": "credit", "page": stored.pk, "words": "Léo Roux", "offset": "90"}
    review = {"rejected": {light: True}, "additions": {"added-1": added}, "corrections": {}}
    review |= {"answers": {}, "steps": [{"rejected": [light]}], "title": "Low Tide", "year": "1931"}
    typed = {"name": "Inès Carrée", "printed_name": "Inès Carré", "printed_role": "Costumes"}
    page.goto("/admin/")
    for name, value in (("review:{}", review), (f"correction:{{}}:{costumes}", typed)):
        key = f"didascalia:desk:{editor.pk}:{name.format(desk.programme.pk)}"
        page.evaluate(
            "([key, value]) => localStorage.setItem(key, value)", [key, json.dumps(value)]
        )
    page.goto(f"/admin/desk/{Programme.objects.get().pk}/")
    expect(page.locator(".correction [name=name]")).to_have_value("Inès Carrée")

    page.evaluate("localStorage.clear()")
    page.reload()
    expect(proposal(page, "Ugo Belin")).to_contain_text("rejected")
    expect(proposal(page, "Léo Roux")).to_be_visible()
    expect(page.get_by_role("textbox", name="Title")).to_have_value("Low Tide")
    expect(page.get_by_label("Year")).to_have_value("1931")


def test_a_tab_is_typed_without_trapping_the_keyboard_and_lines_up_a_column(page):
    open_desk(page, "Mise en scène et décor\tAnna Lenz\nSon")
    box = page.get_by_label("Transcription", exact=True)
    box.press("Control+End")
    box.press("Alt+Enter")
    page.keyboard.type("Ugo Belin")
    page.keyboard.press("Tab")
    expect(box).not_to_be_focused()
    expect(box).to_have_value("Mise en scène et décor\tAnna Lenz\nSon\tUgo Belin")
    names = [page.locator("mark", has_text=name).first for name in ("Anna Lenz", "Ugo Belin")]
    assert names[0].bounding_box()["x"] == pytest.approx(names[1].bounding_box()["x"], abs=1)
