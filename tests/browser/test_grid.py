import random

import pytest
from playwright.sync_api import expect

from catalogue.casting import credits_of
from catalogue.models import Agent, Character, Credit, TextUsed
from records.uris import admin_path
from records.writing import write
from tests.factories import (
    AgentFactory,
    CreditFactory,
    PageFactory,
    ProductionFactory,
    TextFactory,
    relator,
)

ROWS = "**/admin/grid/production/*/"


class Grid:
    def __init__(self, page, production):
        self.page, self.production = page, production
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(admin_path(production))
        self.root = page.locator("#cast-grid")

    def row(self, index):
        return self.root.locator(".cast-row").nth(index)

    def cell(self, index, label="Name"):
        return self.row(index).get_by_label(label, exact=True)

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def type(self, text):
        """At full speed: a tab is the Tab key, and a line break is Enter."""
        for index, part in enumerate(text.split("\t")):
            if index:
                self.page.keyboard.press("Tab")
            self.page.keyboard.type(part)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def stored(self, *fields):
        expect(self.root.get_by_text("All saved")).to_be_visible()
        fields = fields or ("agent__name",)
        return list(credits_of(self.production).values_list(*fields, flat=len(fields) == 1))


@pytest.fixture
def production(live_server):
    return ProductionFactory()


def cast(production, *names):
    return [CreditFactory(production=production, agent__name=name) for name in names]


def test_typing_at_full_speed_loses_nothing(page, production):
    source = PageFactory(programme__title="House bill", number="3")
    grid = Grid(page, production)
    grid.root.get_by_label("Source for new rows").click()
    grid.type("house bill\t3\t")
    expect(grid.root.get_by_label("Page for new rows")).to_have_value("page 3")

    grid.type(
        "Ilse Varga\t\tDécor et costumes\n"
        "Tom Reed\tacto\tAvec\tHenry\n"
        "Ana Paz\t\t\tJudith\n"
        "ilse varga\n"
        "Troupe du Nord\tAvec le soutien de\n"
        "Kit Lane\t\tCerfs-volants\n"
    )

    assert grid.stored("agent__name", "role__code", "printed_role", "character") == [
        ("Ilse Varga", "std", "Décor et costumes", ""),
        ("Ilse Varga", "cst", "Décor et costumes", ""),
        ("Tom Reed", "act", "Avec", "Henry"),
        ("Ana Paz", "act", "Avec", "Judith"),
        ("Ilse Varga", "act", "Avec", ""),
        ("Troupe du Nord", "spn", "Avec le soutien de", ""),
        ("Kit Lane", None, "Cerfs-volants", ""),
    ]
    assert set(grid.stored("source_page")) == {source.pk}
    assert Agent.objects.count() == 5
    expect(grid.cell(7)).to_be_focused()
    expect(grid.row(0).get_by_role("link")).to_have_text("page 3, House bill")

    grid.press("ArrowUp", "Tab")
    grid.type("puppeteer\n")
    grid.button("Remember this").click()
    expect(grid.root.get_by_text("will be recognised from now on")).to_be_visible()


def test_rows_are_inserted_moved_grouped_deleted_and_brought_back(page, production):
    cast(production, "A", "D", "E")
    grid = Grid(page, production)
    grid.cell(0).click()
    grid.press("Shift+Enter")
    grid.type("C\nB")
    grid.press("Alt+ArrowUp", "Control+g")
    grid.type("Guards\n")
    grid.press("Control+Shift+g")
    assert grid.stored("agent__name", "group") == [
        ("A", ""),
        ("B", "Guards"),
        ("C", "Guards"),
        ("D", ""),
        ("E", ""),
    ]

    grid.root.get_by_label("Heading of this group").first.fill("Watch")
    grid.press("Enter")
    grid.row(4).locator(".cast-handle").drag_to(grid.row(2))
    assert grid.stored("agent__name", "group")[1:4] == [(name, "Watch") for name in "BEC"]

    grid.cell(0).click()
    grid.press("Alt+Delete")
    assert grid.stored() == list("BECD")
    page.reload()
    grid.root.get_by_text("Deleted rows").click()
    grid.button("Bring back").click()
    expect(grid.cell(0)).to_have_value("A")
    assert grid.stored() == list("ABECD")


def test_namesakes_wait_for_a_choice_while_the_next_rows_are_saved(page, production):
    AgentFactory(name="Jean Morel", birth="1850")
    younger = AgentFactory(name="Jean Morel", birth="1931")
    grid = Grid(page, production)
    grid.cell(0).click()
    grid.type("Jean Morel\nTom Reed\n")
    expect(grid.row(1)).to_contain_text("Saved")
    expect(grid.row(0)).to_contain_text("Several records are called")

    grid.button("Correct it").click()
    page.get_by_role("option").filter(has_text="1931").click()
    grid.press("Enter")
    assert grid.stored() == ["Jean Morel", "Tom Reed"]
    assert grid.stored("agent")[0] == younger.pk


def test_a_second_tab_sees_both_versions_and_keeps_its_typing(page, context, production):
    cast(production, "A")
    first, second = Grid(page, production), Grid(context.new_page(), production)
    first.cell(0, "Character").fill("Nurse")
    first.press("F2")
    first.type("Mlle A\n")
    assert first.stored("character") == ["Nurse"]

    second.cell(0, "Character").fill("Queen")
    second.press("Enter")
    compared = second.root.get_by_role("row").filter(has_text="Character").get_by_role("cell")
    expect(compared).to_have_text(["Character", "Nurse", "Queen"])
    second.page.reload()
    expect(second.cell(0, "Character")).to_have_value("Queen")
    second.button("Save my changes").click()
    assert second.stored("character", "printed_name") == [("Queen", "Mlle A")]


def test_typing_outlasts_lost_replies_a_dropped_connection_and_a_reload(page, production):
    def lose_reply(route):
        route.fetch()
        route.abort()

    grid = Grid(page, production)
    page.route(ROWS, lose_reply)
    page.route("**/admin/pickers/**", lambda route: route.abort())
    grid.cell(0).click()
    grid.type("Ilse Varga\tdécor et costumes\nTom Reed\tactor\nHalf Typ")
    expect(grid.root.get_by_text("There is no connection")).to_be_visible()
    expect(grid.row(1)).to_contain_text("Waiting")

    page.reload()
    expect(grid.cell(3)).to_have_value("Half Typ")
    page.unroute_all(behavior="wait")
    grid.cell(3).press("End")
    grid.type("ed\n")
    assert grid.stored("agent__name", "role__code") == [
        ("Ilse Varga", "std"),
        ("Ilse Varga", "cst"),
        ("Tom Reed", "act"),
        ("Half Typed", "act"),
    ]
    assert page.evaluate("Object.keys(localStorage).filter((key) => key.includes('grid'))") == []


def test_rows_wait_for_a_new_log_in(page, context, production):
    grid = Grid(page, production)
    cookies = context.cookies()
    context.clear_cookies(name="sessionid")
    grid.cell(0).click()
    grid.type("Ilse Varga\nTom Reed\n")
    expect(grid.root.get_by_role("link", name="Log in again")).to_be_visible()
    assert not Credit.objects.exists()

    context.add_cookies(cookies)
    assert grid.stored() == ["Ilse Varga", "Tom Reed"]


def test_pasted_lines_are_proposed_and_another_production_is_copied(page, production):
    cast(ProductionFactory(title="First Run"), "Kit Lane")
    grid = Grid(page, production)
    grid.cell(0).evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        "Mise en scène : Ilse Varga\nCostumes : Tom Reed, Ana Paz",
    )
    expect(grid.root.get_by_text("3 proposed rows")).to_be_visible()
    assert not production.credits.exists()
    grid.press("ArrowDown", "Alt+Delete", "Enter")
    grid.button("Accept all").click()
    assert grid.stored("agent__name", "role__code") == [("Ilse Varga", "drt"), ("Ana Paz", "cst")]

    grid.root.get_by_text("Copy the credits of…").click()
    grid.root.get_by_label("Production to copy from").fill("First Run")
    grid.button("Copy its credits").click()
    expect(grid.cell(2)).to_have_value("Kit Lane")
    grid.button("Undo").click()
    expect(grid.cell(2)).to_have_value("")
    assert grid.stored() == ["Ilse Varga", "Ana Paz"]


def test_a_cast_starts_from_the_characters_of_the_text(page, production):
    text = TextFactory()
    TextUsed.objects.create(production=production, text=text)
    parts = [Character.objects.create(text=text, name=name) for name in ("Queen", "Fool", "Page")]
    grid = Grid(page, production)
    grid.button("Fill in who played…").click()
    grid.type("Ilse Varga\n\nTom Reed\n")
    grid.button("Remove the rows left empty").click()

    assert grid.stored("agent__name", "role__code", "text_character") == [
        ("Ilse Varga", "act", parts[0].pk),
        ("Tom Reed", "act", parts[2].pk),
    ]
    expect(grid.root.get_by_text("1 character is not cast yet: Fool")).to_be_visible()


def test_four_hundred_credits_open_and_save_along_with_the_record(page, production):
    agents = [Agent(name=f"Player {number}") for number in range(400)]
    billed = {"production": production, "role": relator("act")}
    credits = [Credit(agent=agent, position=n, **billed) for n, agent in enumerate(agents)]
    write(save=[*agents, *credits], user=None)
    grid = Grid(page, production)
    page.locator("#record-form [name=title]").fill("Renamed")
    grid.cell(399, "Character").fill("Last")
    grid.press("Enter")
    grid.type("One More")
    with page.expect_navigation():
        grid.press("Control+s")

    production.refresh_from_db()
    assert production.title == "Renamed"
    assert grid.stored("agent__name", "character")[399:] == [
        ("Player 399", "Last"),
        ("One More", ""),
    ]


def test_a_reader_can_look_but_not_type(
    anonymous_page, context, live_server, client_as, production
):
    session = client_as("reader").cookies["sessionid"].value
    context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
    CreditFactory(production=production, agent__name="<b>Ilse</b>", note="en alternance")
    grid = Grid(anonymous_page, production)

    expect(grid.cell(0)).to_have_value("<b>Ilse</b>")
    expect(grid.cell(0)).not_to_be_editable()
    expect(grid.root.locator(".cast-row")).to_have_count(1)
    grid.cell(0).press("F2")
    expect(grid.cell(0, "Note")).to_have_value("en alternance")
    expect(grid.cell(0, "Note")).not_to_be_editable()


def test_any_keys_leave_the_same_rows_on_the_screen_and_in_the_catalogue(page, context, production):
    chance = random.Random(11)
    cast(production, "A", "B", "C")
    grid = Grid(page, production)
    grid.cell(0).click()
    moves = ["ArrowUp", "ArrowDown", "Alt+ArrowUp", "Alt+ArrowDown", "Shift+Enter", "Alt+Delete"]
    for number in range(24):
        context.set_offline(8 <= number < 18)
        grid.press(*chance.choices(moves, k=2))
        grid.type(f"N{number}\n")

    stored = grid.stored()
    cells = grid.root.get_by_label("Name", exact=True)
    assert [name for name in cells.evaluate_all("all => all.map(c => c.value)") if name] == stored
    assert "N23" in stored


def test_no_control_shows_before_the_script_that_works_it(page, production):
    page.route("**/didascalia/{grid,shows}/main.js", lambda route: route.abort())
    grid = Grid(page, production)
    expect(grid.root.get_by_role("heading")).to_be_visible()
    expect(grid.root.get_by_label("Source for new rows")).to_be_hidden()
    expect(page.get_by_label("Dates and times as printed")).to_be_hidden()


def test_a_credits_source_opens_its_page(page, production):
    cover = PageFactory(transcription="The Tide")
    inside = PageFactory(programme=cover.programme, number="3", transcription="Sound: Kit Lane")
    CreditFactory(production=production, source=cover.programme, source_page=inside)
    with page.context.expect_page() as opened:
        Grid(page, production).row(0).get_by_role("link", name="page 3").click()
    expect(opened.value.get_by_label("Transcription", exact=True)).to_have_value("Sound: Kit Lane")


def test_a_doubtful_name_is_saved_with_its_question_and_an_answer_corrects_it(page, production):
    known = AgentFactory(name="Anna Lenz")
    AgentFactory(name="Jean Morel", birth="1850", death="1920")
    production.start = "1990"
    production.save()
    grid = Grid(page, production)
    grid.cell(0).click()
    grid.type("Anna Lentz\tactor\t\tOda\nJean Morel\t\t\tBertram\n")

    expect(grid.row(0)).to_contain_text("“Anna Lentz” is close to another name")
    expect(grid.row(1)).to_contain_text("do not fit 1990")
    assert Agent.objects.count() == 4
    grid.button("Anna Lenz").press("Enter")
    grid.row(1).get_by_role("button", name="make a new record").press("Enter")

    expect(grid.cell(0)).to_have_value("Anna Lenz")
    expect(grid.root.locator(".cast-hint")).to_have_count(0)
    assert grid.stored("agent", "printed_name", "character")[0] == (known.pk, "Anna Lentz", "Oda")
    assert sorted(agent.name for agent in Agent.objects.all()) == ["Anna Lenz", *["Jean Morel"] * 2]


def test_a_cast_that_is_pasted_again_is_not_doubled(page, production):
    CreditFactory(production=production, agent__name="Ilse Varga", role=relator("drt"))
    grid = Grid(page, production)
    grid.root.locator("details:has([data-part=pasted]) summary").click()
    grid.root.locator("[data-part=pasted]").fill("Directed by Ilse Varga\nLighting: Tom Reed")
    grid.root.locator("[data-part=read]").click()
    grid.root.locator("[data-part=accept]").click()

    expect(grid.root).to_contain_text("not added again: Ilse Varga (Directed by)")
    assert grid.stored() == ["Ilse Varga", "Tom Reed"]
    expect(grid.root.locator(".cast-row")).to_have_count(3)
