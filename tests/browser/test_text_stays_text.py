"""What scripts draw is text too: the grid, the pickers, the shows and the desk."""

import re

import pytest
from playwright.sync_api import expect

from records.uris import admin_path
from tests.factories import PageFactory
from tests.full_catalogue import build_full_catalogue
from tests.project.crawl.special_characters import MARKUP, make_awkward

TYPED = f'Ana {MARKUP} "x-z=" Paz'


@pytest.fixture
def festival(page):
    festival = build_full_catalogue()
    make_awkward(vars(festival).values())
    return festival


def shows_as_text(page, part):
    expect(part.first).to_contain_text(MARKUP)
    expect(page.locator("x-y, [x-z]")).to_have_count(0)


def test_scripts_draw_markup_as_text(page, festival):
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(admin_path(festival.production))
    grid, shows = page.locator("#cast-grid"), page.locator("#shows-panel")
    names = grid.get_by_label("Name", exact=True)
    expect(names.first).to_have_value(re.compile(MARKUP))
    names.last.fill("x-y")
    shows_as_text(page, page.get_by_role("option").filter(has_text="x-z"))
    names.last.fill(TYPED)
    page.keyboard.press("Enter")
    expect(grid.get_by_text("All saved")).to_be_visible()

    shows.get_by_role("button", name="Change…").first.click()
    shows_as_text(page, shows.get_by_label("Who was billed"))
    shows.get_by_label("Dates and times as printed").fill(TYPED)
    page.keyboard.press("Enter")
    shows_as_text(page, shows.get_by_text("Ana"))

    sheet = PageFactory(programme=festival.programme, number=MARKUP)
    page.goto(f"/admin/desk/{festival.programme.pk}/?page={sheet.pk}")
    page.get_by_label("Transcription", exact=True).fill(f"Avec\nPaul Vasseur : le {MARKUP} Gardien")
    shows_as_text(page, page.locator(".proposal", has_text="Paul Vasseur"))
    page.get_by_role("button", name="Record", exact=True).click()
    shows_as_text(page, page.locator("#record"))
