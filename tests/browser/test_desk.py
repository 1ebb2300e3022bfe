"""From a file to a sourced record, as an archivist goes about it."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalogue.models import Credit, Production
from programmes.models import Passage, Programme
from tests.factories import AgentFactory, PageFactory, ProgrammeFactory
from tests.programmes.files import manifest, need_tesseract, pdf, with_pages

COVER = "Théâtre des Carmes\n\n9, 10 et 11 juillet 1988 à 22 h\ndurée 1h45"
INSIDE = """Mise en scène : Anna Lenz
Lumière : Ugo Belin et Zoé Marchal

Avec
Paul Vasseur : le Gardien
Inès Carré : la Passagère"""
CREDITS = "Mise en scène : Anna Lenz\nLumière : Ugo Belin\nSon : Zoé Marchal\nCostumes : Inès Carré"

CORRECTED_PLAYBILL = """Theatre-Royal, Hay-Market.
This Evening, Monday, September 30, 1811
Will be perform'd, a Comedy call'd
The Poor Gentleman.
Frederick, Mr. ELLISTON.
Sir Robert Bramble, Mr. MUNDEN
Farmer Harrowby, Mr. NOBLE. Corporal Foss, Mr. GROVE.
Miss Lucretia Mac Tab, Mrs. GROVE.
After which will be produced, (NEVER PERFORM'D) A MELO DRAME, call'd
Travellers Benighted;
Or, The Forest of Rosenwald.
Robert, Mr. ELLISTON.
Agnes, Miss BELLCHAMBERS.
The Doors to be Open'd at Half past Five o'Clock, and the Performance to begin
at Half past Six, precisely, for the remainder of the Season.
FIRST PRICE. SECOND PRICE.
BOXES, - - - Six Shillings. - Three Shillings.
PIT, - - - Three Shillings. - One Shilling and Sixpence.
FIRST GALLERY, Two Shillings. - One Shilling.
UPPER GALLERY, One Shilling. - Sixpence.
"""


def button(page, name):
    return page.get_by_role("button", name=name)


def proposal(page, text):
    return page.locator(".proposal", has_text=text)


def open_desk(page, text):
    stored = PageFactory(transcription=text, programme__title="The Tide")
    page.goto(f"/admin/desk/{stored.programme_id}/")
    return stored


def select(page, words):
    page.get_by_label("Transcription", exact=True).evaluate(
        """(box, words) => {
            box.focus();
            const start = box.value.indexOf(words);
            box.setSelectionRange(start, start + words.length);
        }""",
        words,
    )


def count_actions(page):
    """Count each click and each key, on this page and on those that follow."""
    actions = []
    page.expose_function("acted", actions.append)
    script = """for (const type of ["pointerdown", "keydown"]) {
        addEventListener(type, () => { acted(type); }, true);
    }"""
    page.add_init_script(script)
    page.evaluate(f"() => {{ {script} }}")
    return actions


def test_a_pdf_becomes_a_cited_production_in_two_actions(page):
    page.goto("/admin/")
    page.get_by_role("link", name="Read a programme").click()
    file = {"name": "The Tide.pdf", "mimeType": "application/pdf", "buffer": pdf(COVER, INSIDE)}
    page.get_by_label("Drop PDFs").set_input_files(file)
    actions = count_actions(page)
    button(page, "Open at the desk").click()
    expect(proposal(page, "Inès Carré")).to_contain_text("new person")
    assert not Production.objects.exists()
    button(page, "Accept all").click()
    expect(page.locator("#outcome")).to_contain_text("11 proposals accepted")
    assert len(actions) == 2

    production, (cover, inside) = Production.objects.get(), Programme.objects.get().pages.all()
    assert cover.programme.date == "1988-07-09/1988-07-11"
    assert [(c.agent.name, c.role.code, c.source_page) for c in production.credits.all()] == [
        ("Anna Lenz", "drt", inside),
        ("Ugo Belin", "lgd", inside),
        ("Zoé Marchal", "lgd", inside),
        ("Paul Vasseur", "act", inside),
        ("Inès Carré", "act", inside),
    ]
    assert [(str(show), show.source_page) for show in production.shows.all()] == [
        (f"1988-07-{day} 22:00", cover) for day in ("09", "10", "11")
    ]
    assert [(s.duration_minutes, s.source_page) for s in production.sets.all()] == [(105, cover)]

    button(page, "Record").click()
    page.locator(".facts li", has_text="Anna Lenz").get_by_role("button").click()
    expect(page.get_by_label("Transcription", exact=True)).to_have_value(INSIDE)
    assert Axe().run(page).generate_snapshot() == ""


def test_the_1811_playbill_becomes_a_double_bill_with_its_prices(page, reference):
    need_tesseract()
    page.goto("/admin/desk/")
    page.get_by_label("Drop PDFs").set_input_files(next(reference.glob("samples/scans/*.png")))
    page.get_by_label("Kind").select_option("playbill")
    button(page, "Open at the desk").click(timeout=120_000)
    box = page.get_by_label("Transcription", exact=True)
    expect(page.locator("#machine-read")).to_be_visible()
    assert "Travellers Benighted" in box.input_value()
    box.fill(CORRECTED_PLAYBILL)
    page.get_by_label("Checked against the page").check()
    expect(page.locator("#machine-read")).to_be_hidden()
    button(page, "Accept all").click()
    expect(page.locator("#outcome")).to_contain_text("proposals accepted")

    bill = Production.objects.get(parent=None)
    comedy, melodrama = bill.pieces.order_by("position")
    assert (comedy.title, melodrama.title) == ("The Poor Gentleman", "Travellers Benighted")
    assert (comedy.credits.count(), melodrama.credits.count()) == (5, 2)
    assert comedy.credits.get(character="Frederick").agent == melodrama.credits.first().agent
    assert str(bill.shows.get()) == "1811-09-30 18:30"
    prices = bill.sets.get().prices.all()
    assert [price.amount for price in prices] == [6, 3, 3, 1.5, 2, 1, 1, 0.5]
    assert {(p.currency.tag, p.source_page.transcribed) for p in prices} == {
        ("shilling", "checked")
    }


def test_proposals_are_reviewed_from_the_keyboard(page):
    _, younger = (AgentFactory(name="Inès Carré", birth=year) for year in ("1850", "1931"))
    open_desk(page, CREDITS)
    expect(page.locator("mark.current")).to_have_text("Anna Lenz")
    for key in ("Enter", "x", "e"):
        page.keyboard.press(key)
    page.keyboard.type("Zoé Marchand")
    page.keyboard.press("Tab")
    page.keyboard.type("composer\n")
    expect(proposal(page, "Inès Carré")).to_be_focused()
    assert Axe().run(page).generate_snapshot() == ""
    page.keyboard.press("2")
    expect(proposal(page, "Inès Carré")).to_contain_text("in the record")
    assert [(c.agent.name, c.printed_name, c.role.code) for c in Credit.objects.all()] == [
        ("Anna Lenz", "Anna Lenz", "drt"),
        ("Zoé Marchand", "Zoé Marchal", "cmp"),
        ("Inès Carré", "Inès Carré", "cst"),
    ]
    assert Credit.objects.last().agent == younger

    page.reload()
    expect(proposal(page, "Ugo Belin")).to_contain_text("rejected")
    button(page, "Undo").click()
    expect(page.locator("#outcome")).to_contain_text("Undone")
    assert Credit.objects.count() == 2
    expect(proposal(page, "Inès Carré")).to_contain_text("Which is meant?")


def test_a_selection_is_read_added_or_made_a_passage(page):
    open_desk(page, f"{CREDITS}\n\nOn doit les masques à Léo Roux, qui les a taillés en un soir.")
    expect(page.locator(".proposal")).to_have_count(4)
    select(page, "Léo Roux")
    button(page, "Add as").click()
    button(page, "A credited name").click()
    page.get_by_label("Role as printed").fill("les masques")
    page.keyboard.press("Enter")
    expect(proposal(page, "Léo Roux")).to_contain_text("in the record")
    select(page, "Son : Zoé Marchal")
    page.keyboard.press("Control+Enter")
    expect(page.locator(".proposal.current")).to_be_focused()
    expect(page.locator(".proposal .heading")).to_have_text(["Zoé Marchal"])
    select(page, "On doit les masques")
    button(page, "Make a passage").click()
    page.get_by_label("About this person").fill("Léo Roux")
    button(page, "Save the passage").click()
    expect(page.locator("#outcome")).to_have_text("The passage was made.")
    passage = Passage.objects.get()
    assert (passage.text, str(passage.subjects.get())) == ("On doit les masques", "Léo Roux")


def test_typing_outlasts_a_lost_connection_a_lost_log_in_and_a_reload(page, context):
    stored = open_desk(page, "One")
    box = page.get_by_label("Transcription", exact=True)
    context.set_offline(True)
    box.fill("One two")
    expect(page.locator("[data-part=failure]")).to_contain_text("no connection")
    cookies = context.cookies()
    context.clear_cookies(name="sessionid")
    context.set_offline(False)
    box.fill("One two three")
    expect(page.locator("[data-part=failure]")).to_contain_text("log-in has expired")
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto("/admin/login/")
    context.add_cookies(cookies)
    page.goto(f"/admin/desk/{stored.programme_id}/")
    expect(page.locator("#saving")).to_have_text("Saved")
    stored.refresh_from_db()
    assert (box.input_value(), stored.transcription) == ("One two three",) * 2


def test_a_second_tab_shows_both_versions_and_keeps_what_was_typed(page, context):
    stored = open_desk(page, "One")
    box = page.get_by_label("Transcription", exact=True)
    page.route("**/transcription/", lambda route: route.abort())
    box.fill("Mine")
    stored.transcription = "Theirs"
    stored.save()
    page.unroute("**/transcription/")
    expect(page.get_by_label("The other version")).to_have_value("Theirs")
    expect(box).to_have_value("Mine")
    button(page, "Keep both").click()
    expect(page.locator("#saving")).to_have_text("Saved")
    stored.refresh_from_db()
    assert stored.transcription == "Mine\n\nTheirs"
    button(page, "Versions").click()
    page.get_by_label("Version", exact=True).select_option("One")
    button(page, "Go back to this version").click()
    expect(box).to_have_value("One")


def test_a_scan_is_paged_zoomed_and_turned_by_keys(page):
    programme = with_pages({"a.pdf": pdf("First", "Second", "Third")})
    _, second, third = programme.pages.all()
    page.goto(f"/admin/desk/{programme.pk}/?page={second.pk}")
    expect(page.locator("#viewer")).to_be_focused()
    page.keyboard.press("PageDown")
    scan = page.get_by_role("img", name="Page 3")
    expect(scan).to_be_visible()
    whole = scan.bounding_box()["width"]
    page.keyboard.press("+")
    assert round(scan.bounding_box()["width"] / whole, 1) == 1.3
    with page.expect_response("**/rotation/"):
        page.keyboard.press("r")
    third.refresh_from_db()
    assert third.rotation == 90


def test_the_browser_fetches_a_manifest_and_pages_are_dragged_into_order(page):
    library = "https://library.example.org"
    page.route(
        f"{library}/manifest",
        lambda route: route.fulfill(
            body=manifest("i", "ii", "iii", stem=library),
            headers={"Access-Control-Allow-Origin": "*"},
        ),
    )
    programme = ProgrammeFactory()
    page.goto(f"/admin/desk/{programme.pk}/")
    page.get_by_label("address of a IIIF manifest").fill(f"{library}/missing")
    button(page, "Add the pages").click()
    expect(page.locator("#upload-error")).to_contain_text("could not be fetched")
    page.get_by_label("address of a IIIF manifest").fill(f"{library}/manifest")
    button(page, "Add the pages").click()
    page.get_by_role("link", name="Pages and scans").click()
    page.wait_for_url("**/pages/")
    assert Axe().run(page).generate_snapshot() == ""
    page.get_by_role("link", name="Page iii").drag_to(
        page.get_by_role("link", name="Page i", exact=True)
    )
    expect(page.get_by_label("Number as printed").first).to_have_value("iii")
    assert [stored.number for stored in programme.pages.all()] == ["iii", "i", "ii"]
