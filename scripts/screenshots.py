"""Follow docs/archivist/tutorial.md in a new catalogue, and take its pictures.

Run `python -m scripts.screenshots`, with Chromium on the PATH.
"""

import io
import secrets
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, Page, expect, sync_playwright

from benchmarks.installation import installation

ROOT = Path(__file__).resolve().parent.parent
PROGRAMME = ROOT / "docs" / "archivist" / "the-salt-road.pdf"
FESTIVAL = "Harbour Festival 1994"
PATIENCE = 60_000


def picture(page: Page, name: str, *, of: Locator | None = None) -> None:
    page.mouse.move(0, 0)
    shot = Image.open(io.BytesIO((of or page).screenshot(animations="disabled"))).convert("RGB")
    small = shot.quantize(dither=Image.Dither.NONE)
    small.save(ROOT / "docs" / "images" / f"{name}.png", optimize=True)


def press(page: Page, name: str) -> None:
    button, link = (page.get_by_role(role, name=name) for role in ("button", "link"))
    button.or_(link).first.click()


def print_the_programme(page: Page) -> None:
    page.set_content((ROOT / "scripts" / "tutorial-programme.html").read_text(encoding="utf-8"))
    page.pdf(path=PROGRAMME, prefer_css_page_size=True)


def create_an_account(page: Page, link: str) -> None:
    page.goto(link)
    password = secrets.token_urlsafe()
    for name, value in {"username": "ada", "password1": password, "password2": password}.items():
        page.fill(f"[name={name}]", value)
    press(page, "Create the account")


def read_the_programme(page: Page) -> None:
    press(page, "Read a programme")
    page.get_by_label("Drop PDFs").set_input_files(PROGRAMME)
    page.get_by_label("Title").fill("The Salt Road")
    press(page, "Open at the desk")
    expect(page.locator("#viewer img")).to_be_visible()
    expect(page.locator(".proposal").first).to_be_visible()
    page.get_by_label("Festival or season").fill(FESTIVAL)
    with page.expect_response("**/decide/"):
        page.get_by_role("option", name="Create").click()
    page.locator(".proposal .said", has_text="Emlyn Castellow").click()
    picture(page, "desk")
    press(page, "Accept all")
    expect(page.locator("#outcome")).to_contain_text("proposals accepted")
    page.get_by_role("button", name="Record", exact=True).click()
    press(page, "Open the whole record")


def add_a_credit(page: Page) -> None:
    grid = page.locator("#cast-grid")
    grid.get_by_label("Name", exact=True).last.click()
    page.keyboard.type("Hedra Bolitho")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.type("Stage manager\n")
    expect(grid.get_by_label("Role", exact=True).nth(-2)).to_have_value("stage manager")
    expect(grid.get_by_text("All saved")).to_be_visible()
    page.get_by_role("link", name="Cast and crew").click()
    picture(page, "cast", of=grid.locator(".."))


def replace_an_actor(page: Page) -> None:
    shows = page.locator("#shows-panel")
    shows.get_by_role("button", name="Change…").last.click()
    shows.get_by_label("Who was billed").select_option(label="Emlyn Castellow (Jory)")
    shows.get_by_label("Who took part").fill("Piran Vosper")
    press(page, "Add this change")
    expect(shows.get_by_text("The cast change is saved.")).to_be_visible()
    press(page, "Close")
    picture(page, "shows", of=shows.locator(".."))


def publish_the_festival(page: Page) -> None:
    press(page, "Festivals")
    press(page, FESTIVAL)
    page.get_by_label("First date").fill("12 August 1994")
    page.get_by_label("Last date").fill("20 August 1994")
    with page.expect_navigation():
        press(page, "Save")
    with page.expect_navigation():
        press(page, "Publish…")
    picture(page, "publish")
    with page.expect_navigation():
        press(page, "Publish")


def visit_as_the_public(page: Page) -> None:
    page.context.clear_cookies()
    page.goto("/")
    press(page, FESTIVAL)
    press(page, "The Salt Road")
    expect(page.get_by_text("Piran Vosper")).to_be_visible()
    picture(page, "public")
    with page.expect_download():
        press(page, "JSON-LD")


def main() -> None:
    expect.set_options(timeout=PATIENCE)
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with installation(sqlite=True) as new, new.serving() as server, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=path).new_page(
            base_url=server.address, locale="en-GB", viewport={"width": 1366, "height": 800}
        )
        page.set_default_timeout(PATIENCE)
        page.route(lambda url: not url.startswith(server.address), lambda route: route.abort())
        print_the_programme(page)
        create_an_account(page, server.read_address("/welcome/"))
        read_the_programme(page)
        add_a_credit(page)
        replace_an_actor(page)
        publish_the_festival(page)
        visit_as_the_public(page)


if __name__ == "__main__":
    main()
