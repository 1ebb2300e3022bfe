import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalogue.models import Price, Production, Venue
from records.uris import admin_path
from tests import factories

ADD = "/admin/catalogue/production/add/"


@pytest.fixture
def production(live_server):
    return factories.ProductionFactory(title="Salt")


def box(page, label):
    return page.get_by_label(label, exact=True).locator("visible=true").last


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def test_a_second_tab_sees_both_versions_and_keeps_its_typing(page, context, production):
    other = context.new_page()
    for tab, title in ((page, "Pepper"), (other, "Sugar")):
        tab.goto(admin_path(production))
        box(tab, "Title").fill(title)

    press(page, "Save")
    press(other, "Save")

    expect(other.locator("#conflict td")).to_have_text(["Pepper", "Sugar"])
    expect(box(other, "Title")).to_have_value("Sugar")
    assert Production.objects.get().title == "Pepper"
    press(other, "Save my changes anyway")
    assert Production.objects.get().title == "Sugar"


def test_typing_outlives_a_closed_tab_and_is_forgotten_once_saved(page, context):
    page.goto(ADD)
    box(page, "Title").fill("Salt")
    page.get_by_role("button", name="Add a venue").click()
    page.keyboard.type("Rope Walk")
    with page.expect_event("dialog") as warning:
        page.close(run_before_unload=True)
    assert warning.value.type == "beforeunload"
    warning.value.accept()

    again = context.new_page()
    again.goto(ADD)
    press(again, "Restore my typing")
    expect(box(again, "Venue")).to_have_value("Rope Walk")
    assert not Production.objects.exists()
    press(again, "Save")

    assert (Venue.objects.get().place.name, Production.objects.get().title) == ("Rope Walk", "Salt")
    again.goto(ADD)
    expect(again.locator("#form-notices")).to_be_empty()


def test_typing_outlives_a_dropped_connection_and_an_expired_log_in(page, context, production):
    page.goto(admin_path(production))
    box(page, "Title").fill("Sugar")
    context.set_offline(True)
    page.keyboard.press("Control+s")
    expect(page.get_by_text("There is no connection")).to_be_visible()
    context.set_offline(False)
    context.clear_cookies()
    page.keyboard.press("Control+s")

    with context.expect_page() as opened:
        page.locator("#form-connection").get_by_role("link", name="Log in again").click()
    opened.value.get_by_label("Username").fill("editor")
    opened.value.get_by_label("Password").fill(factories.PASSWORD)
    press(opened.value, "Log in")
    press(page, "Save")

    assert Production.objects.get().title == "Sugar"


def test_enter_moves_on_and_adds_prices_without_sending_the_form(page, production):
    page.goto(admin_path(production))
    box(page, "First date").click()
    page.keyboard.type("9 juillet 1951\n")
    expect(page.get_by_text("Understood as: 9 July 1951")).to_be_visible()
    expect(box(page, "Last date")).to_be_focused()

    box(page, "Category as printed").click()
    page.keyboard.type("Stalls\n200 F\n\nGallery\n100 F\n\nSlip\n1 F")
    page.get_by_role("button", name="Remove this line").last.click()
    expect(page.get_by_text("Understood as: 200 old francs")).to_be_visible()
    assert not Price.objects.exists()
    press(page, "Save")

    assert list(Price.objects.values_list("category", "amount")) == [
        ("Stalls", 200),
        ("Gallery", 100),
    ]


def test_the_main_screens_are_accessible_and_fit_a_phone(page, production):
    passage = factories.PassageFactory(programme=factories.PageFactory().programme)
    agent = factories.CreditFactory(production=production).agent
    screens = [
        "/admin/",
        "/admin/catalogue/production/",
        "/admin/catalogue/document/add/",
        f"/admin/catalogue/production/{production.pk}/publish/",
        *map(admin_path, (production, passage.programme, agent)),
        "/admin/nothing/",
        "/admin/login/",
    ]
    page.set_viewport_size({"width": 390, "height": 800})
    faults = []
    for url in screens:
        if url == "/admin/login/":
            page.context.clear_cookies()
        page.goto(url)
        page.locator("main details.folded").evaluate_all(
            "folds => folds.forEach(f => f.open = true)"
        )
        faults += [
            (url, found["id"], found["nodes"][0]["html"])
            for found in Axe().run(page).response["violations"]
            if found["impact"] in ("serious", "critical")
        ]
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append((url, "too wide"))

    assert faults == []
