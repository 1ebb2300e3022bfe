"""On each screen, a lost connection, a lost log-in and a reload lose no typing."""

import pytest
from playwright.sync_api import expect

from catalogue.models import Credit, Production, Show
from programmes.models import Page, Passage
from records.identity import new_id
from records.uris import admin_path
from tests.browser.test_desk import button, open_desk, select
from tests.factories import PageFactory, ShowFactory

TYPED = "Ilse Varga"
NO_CONNECTION = "There is no connection. What you typed is kept in this browser."
NO_LOG_IN = "Your log-in has expired. What you typed is kept in this browser."


class Screen:
    """A screen with one box to type in. `released_drafts` is what release 0.1.0 kept of TYPED."""

    def __init__(self, page):
        self.page, self.show, self.source = page, ShowFactory(), PageFactory(transcription="One")
        self.production = self.show.production

    def open(self):
        self.page.goto(admin_path(self.production))

    def send(self):
        self.box.press("Enter")

    def restore(self):
        """Do what the archivist must do after a reload to see the typing again."""

    def finish(self):
        self.send()
        expect(self.page.get_by_text(self.saved_message, exact=True).first).to_be_visible()


class GridScreen(Screen):
    saved_message = "All saved"

    @property
    def box(self):
        return self.page.locator(".cast-row [data-field=name]").first

    def stored(self):
        return Credit.objects.get().agent.name

    def released_drafts(self, user):
        row = {"id": new_id(), "base": None, "given": {"name": TYPED}, "finished": []}
        row |= {"edits": {}, "offer": "proposed", "problem": None, "removed": False}
        key = f"didascalia:grid:{user.pk}:{self.production.pk}:page:{new_id()}"
        return {key: {"contents": {"unsaved": [{"row": row}], "steps": []}, "closed": True}}


class ShowsScreen(Screen):
    saved_message = "The show is saved."

    @property
    def box(self):
        return self.page.locator("#shows-panel").get_by_label("Date as printed")

    def open(self):
        super().open()
        button(self.page, "Change…").click()
        expect(self.box).to_be_visible()

    def stored(self):
        return Show.objects.get().printed_date

    def released_drafts(self, user):
        key = f"didascalia:shows:{user.pk}:{self.production.pk}:night:{self.show.pk}"
        return {key: {"night-version": "1", "night-printed_date": TYPED}}


class DeskScreen(Screen):
    saved_message = "Saved"

    @property
    def box(self):
        return self.page.get_by_label("Transcription", exact=True)

    def open(self):
        self.page.goto(f"/admin/desk/{self.source.programme_id}/")
        expect(self.box).to_have_value("One")

    def send(self):
        self.box.focus()
        self.box.blur()

    def stored(self):
        return Page.objects.get().transcription

    def released_drafts(self, user):
        key = f"didascalia:desk:{user.pk}:draft:{self.source.pk}:k3x9"
        return {key: {"seen": "One", "text": TYPED}}


class RecordFormScreen(Screen):
    saved_message = "Saved"

    @property
    def box(self):
        return self.page.locator("#record-form [name=title]")

    def send(self):
        self.box.press("Control+s")

    def restore(self):
        with self.page.expect_navigation():
            button(self.page, "Restore my typing").click()

    def stored(self):
        return Production.objects.get().title

    def released_drafts(self, user):
        fields = self.page.evaluate("[...new FormData(document.forms['record-form'])]")
        fields = [[name, TYPED if name == "title" else value] for name, value in fields]
        draft = {"user": str(user.pk), "path": admin_path(self.production), "at": 0}
        return {f"didascalia.typing.{dict(fields)['_typing']}": draft | {"fields": fields}}


@pytest.fixture(params=[GridScreen, ShowsScreen, DeskScreen, RecordFormScreen])
def screen(request, page):
    page.on("dialog", lambda dialog: dialog.accept())
    screen = request.param(page)
    screen.open()
    return screen


def test_typing_outlasts_a_lost_connection_a_lost_log_in_and_a_reload(screen, page, context):
    cookies = context.cookies()
    banner = page.locator("[data-part=failure]:visible")
    context.set_offline(True)
    screen.box.fill(TYPED)
    screen.send()
    expect(banner.locator("span")).to_have_text(NO_CONNECTION)
    expect(banner.get_by_role("link")).to_have_count(0)

    context.clear_cookies(name="sessionid")
    context.set_offline(False)
    screen.send()
    expect(banner.locator("span")).to_have_text(NO_LOG_IN)
    expect(banner.get_by_role("link", name="Log in again")).to_be_visible()

    address = page.url
    page.reload()
    expect(page.get_by_label("Password")).to_be_visible()
    context.add_cookies(cookies)
    page.goto(address)
    screen.restore()
    expect(screen.box).to_have_value(TYPED)
    screen.finish()
    assert screen.stored() == TYPED


def test_typing_left_by_the_first_release_is_recovered(screen, page, editor):
    page.evaluate(
        """(drafts) => Object.entries(drafts).forEach(
            ([key, value]) => localStorage.setItem(key, JSON.stringify(value)))""",
        screen.released_drafts(editor),
    )
    page.reload()
    screen.restore()
    expect(screen.box).to_have_value(TYPED)
    screen.finish()
    assert screen.stored() == TYPED


def test_a_picker_reports_a_lost_connection_and_a_lost_log_in_in_the_same_words(page, context):
    page.goto(admin_path(ShowFactory().production))
    box = page.locator("#record-form [name=festival_text]")
    context.set_offline(True)
    box.fill("Spring")
    expect(page.locator(".picker-note")).to_have_text(NO_CONNECTION)
    context.clear_cookies(name="sessionid")
    context.set_offline(False)
    box.press_sequentially(" Fair")
    expect(page.locator(".picker-note")).to_have_text(NO_LOG_IN)
    expect(box).to_have_value("Spring Fair")


def test_a_record_is_saved_in_a_browser_that_blocks_storage(page):
    page.add_init_script(
        """for (const area of ["localStorage", "sessionStorage"]) {
            Object.defineProperty(window, area, {get() { throw new Error("blocked"); }});
        }"""
    )
    screen = RecordFormScreen(page)
    screen.open()
    screen.box.fill(TYPED)
    expect(page.get_by_text("this browser can keep no copy")).to_be_visible()
    with page.expect_navigation():
        screen.send()
    assert screen.stored() == TYPED


def test_text_in_the_grids_paste_box_outlasts_a_reload(page):
    GridScreen(page).open()
    page.get_by_text("Paste from a programme").click()
    page.get_by_label("Text of the credits").fill("Costumes : Tom Reed")
    page.reload()
    button(page, "Propose rows").click()
    expect(page.locator(".cast-row [data-field=name]").first).to_have_value("Tom Reed")
    page.reload()
    expect(page.get_by_text("1 proposed row")).to_be_visible()
    expect(page.get_by_label("Text of the credits")).to_have_value("")


def test_a_correction_at_the_desk_outlasts_a_reload(page):
    open_desk(page, "Son : Zoé Marchal")
    expect(page.locator(".proposal.current")).to_be_focused()
    page.keyboard.press("e")
    page.keyboard.type("Zoé Marchand")
    page.keyboard.press("Tab")
    page.keyboard.type("composer")
    page.reload()
    expect(page.locator(".correction [name=name]")).to_have_value("Zoé Marchand")
    page.keyboard.press("Enter")
    expect(page.locator(".proposal")).to_contain_text("in the record")
    assert Credit.objects.values_list("agent__name", "role__code").get() == ("Zoé Marchand", "cmp")


def test_a_new_productions_title_and_festival_outlast_a_reload_until_it_is_stored(page):
    open_desk(page, "Son : Zoé Marchal")
    expect(page.locator(".proposal.current")).to_be_focused()
    page.locator("#festival").fill("Spring Fair")
    page.get_by_role("option", name="Create “Spring Fair”").click()
    page.locator("#year").fill("1988")
    page.locator("#production-title").fill("Low Water")
    page.reload()
    expect(page.locator("#year")).to_have_value("1988")
    button(page, "Accept all (1)").click()
    expect(page.locator("#outcome")).to_contain_text("1 proposal accepted")
    stored = Production.objects.get()
    assert (stored.title, stored.festival.name) == ("Low Water", "Spring Fair")
    page.goto(page.url.partition("?")[0])
    expect(page.locator("#production")).to_have_value(stored.pk)


def test_a_passage_at_the_desk_outlasts_a_reload(page):
    open_desk(page, "She was born by the sea.")
    select(page, "born by the sea")
    button(page, "Make a passage").click()
    page.locator("#passage [name=title]").fill("Early years")
    page.reload()
    button(page, "Save the passage").click()
    expect(page.locator("#outcome")).to_have_text("The passage was made.")
    assert Passage.objects.values_list("title", "text").get() == ("Early years", "born by the sea")
