from playwright.sync_api import expect

from records.uris import admin_path
from tests.factories import CreditFactory, FestivalFactory, ProductionFactory, ShowFactory


def test_a_line_becomes_shows_without_upsetting_the_open_form(page):
    production = ProductionFactory(festival=FestivalFactory(start="1988-06", end="1988-07"))
    page.goto(admin_path(production))
    page.locator("#record-form [name=title]").fill("Renamed meanwhile")
    panel = page.locator("#shows-panel")
    panel.get_by_label("Dates and times as printed").fill("29, 30 juin, 1, 3 au 7 juillet à 16h")
    page.keyboard.press("Enter")
    expect(panel.get_by_text("This line gives 8 shows")).to_be_visible()
    panel.get_by_label("Thu 30 June 1988").uncheck()
    panel.get_by_role("button", name="Add these shows").click()

    expect(panel.get_by_role("listitem").filter(has_text="16:00")).to_have_count(7)
    expect(page.locator("#record-form [name=start]")).to_have_value("29 June 1988")
    with page.expect_navigation():
        page.keyboard.press("Control+s")
    production.refresh_from_db()
    assert (production.title, production.start, production.end) == (
        "Renamed meanwhile",
        "1988-06-29",
        "1988-07-07",
    )


def test_one_show_is_changed_deleted_and_brought_back(page, context):
    show = ShowFactory()
    CreditFactory(production=show.production, agent__name="Tom Reed", character="Henry")
    page.goto(admin_path(show.production))
    panel = page.locator("#shows-panel")
    panel.get_by_role("button", name="Change…").click()
    panel.get_by_label("Other duration").fill("2h15")
    page.reload()
    expect(panel.get_by_label("Other duration")).to_have_value("2h15")

    panel.get_by_label("Cancelled").check()
    panel.get_by_label("Who was billed").select_option(label="Tom Reed (Henry)")
    panel.get_by_label("Who took part").fill("Ilse Varga")
    context.set_offline(True)
    panel.get_by_role("button", name="Add this change").click()
    expect(panel.get_by_text("There is no connection")).to_be_visible()
    context.set_offline(False)
    expect(panel.get_by_text("The cast change is saved.")).to_be_visible()
    expect(panel.locator("[data-discard]")).to_have_text("Close without saving")
    panel.get_by_role("button", name="Save this show").click()
    expect(panel.locator("[data-discard]")).to_have_text("Close")
    remarks = panel.locator(".shows-remarks")
    expect(remarks).to_have_text("Cancelled 2h15 · Ilse Varga (Henry) replaces Tom Reed")

    panel.get_by_role("button", name="Delete this show").click()
    expect(panel.get_by_text("No show is recorded yet.")).to_be_visible()
    panel.get_by_role("button", name="Bring back").click()
    expect(remarks).to_contain_text("Ilse Varga (Henry) replaces Tom Reed")
    show.refresh_from_db()
    assert (show.cancelled, show.duration_minutes) == (True, 135)


def test_a_click_is_not_lost_when_the_name_is_looked_up_under_the_pointer(page):
    show = ShowFactory()
    CreditFactory(production=show.production, agent__name="Tom Reed", character="Henry")
    page.goto(admin_path(show.production))
    panel = page.locator("#shows-panel")
    panel.get_by_role("button", name="Change…").click()
    panel.get_by_label("Who was billed").select_option(label="Tom Reed (Henry)")
    panel.get_by_label("Who took part").fill("Ilse Varga")
    expect(page.get_by_role("option", name="Ilse Varga").first).to_be_visible()

    panel.get_by_role("button", name="Add this change").click(position={"x": 9, "y": 2}, delay=200)

    expect(panel.get_by_text("The cast change is saved.")).to_be_visible()
    assert show.cast_changes.get().agent.name == "Ilse Varga"


def test_a_late_show_and_a_day_in_two_calendars_are_added_and_saved_unchanged(page):
    production = ProductionFactory()
    page.goto(admin_path(production))
    panel = page.locator("#shows-panel")
    panel.get_by_label("Dates and times as printed").fill("3/15 May 1885, 10pm and 1.15am")
    page.keyboard.press("Enter")
    expect(panel.get_by_text("This line gives 2 shows")).to_be_visible()
    panel.get_by_role("button", name="Add these shows").click()

    late = panel.get_by_role("listitem").filter(has_text="01:15 (after midnight)")
    late.get_by_role("button", name="Change…").click()
    panel.get_by_label("Cancelled").check()
    panel.get_by_role("button", name="Save this show").click()
    expect(panel.locator(".shows-remarks").last).to_have_text("Cancelled")
    assert list(map(str, production.shows.all())) == ["1885-05-15 22:00", "1885-05-15 25:15"]
