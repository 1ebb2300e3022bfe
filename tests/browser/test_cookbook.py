"""The cookbook's worked example, typed into the forms and found again in the export."""

from django.urls import reverse
from playwright.sync_api import expect

from catalogue.models import Festival
from tests.exchange.jsonld.helpers import codes, labels, last, said

TITLE = "Absalon, Absalon !"
BIOGRAPHY = "Musicienne et metteuse en scène, elle dirige la Comédie de Genève."
LITERAL, CHARACTER = "300456607", "300410267"


def fill(scope, values):
    for label, value in values.items():
        box = scope.get_by_label(label, exact=True).locator("visible=true").last
        box.fill(value)
        box.press("Tab")


def save(page):
    with page.expect_navigation():
        page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#content-start > .notice.success")).to_be_visible()


def enter_production(page):
    page.goto("/admin/")
    with page.expect_navigation():
        page.get_by_role("link", name="New production").click()
    fill(
        page,
        {
            "Title": TITLE,
            "Festival or season": "78e Festival d’Avignon",
            "First date": "29 juin 2024",
            "Last date": "7 juillet 2024",
            "Venue": "La FabricA",
            "Genre": "théâtre",
            "Genre as printed": "Théâtre",
            "Source programme": "Feuille de salle",
            "Text that it draws on": "Absalom, Absalom!",
            "Its author": "William Faulkner",
            "Duration as printed": "5h avec 2 entractes",
        },
    )
    page.get_by_label("Relation").select_option("Adaptation")
    expect(page.get_by_text("Understood as: 5 h with 2 intervals")).to_be_visible()
    for category, price in (
        ("Tarif plein", "30 EUR"),
        ("Carte Festival", "25 €"),
        ("Carte 3 clés", "10 €"),
    ):
        fill(page, {"Category as printed": category, "Price as printed": price})
        page.get_by_role("button", name="Add a price").click()
    save(page)


def enter_credits(page, *rows):
    grid = page.locator("#cast-grid")
    grid.get_by_label("Name", exact=True).last.click()
    for row in rows:
        for index, cell in enumerate(row):
            if index:
                page.keyboard.press("Tab")
            page.keyboard.type(cell)
        page.keyboard.press("Enter")
    expect(grid.get_by_text("All saved")).to_be_visible()


def enter_shows(page):
    panel = page.locator("#shows-panel")
    panel.get_by_label("Dates and times as printed").fill("29, 30 juin, 1, 3 au 7 juillet à 16h")
    page.keyboard.press("Enter")
    panel.get_by_role("button", name="Add these shows").click()
    panel.get_by_role("button", name="Change…").first.click()
    panel.get_by_label("Who was billed").select_option(label="Pierre Artières-Glissant (Henry)")
    panel.get_by_label("Who took part").fill("Tom Reed")
    panel.get_by_role("button", name="Add this change").click()
    expect(panel.get_by_text("The cast change is saved.")).to_be_visible()


def open_linked(page, label):
    with page.expect_navigation():
        page.locator(".field", has=page.get_by_label(label, exact=True)).get_by_text("Open").click()


def enter_biography(page):
    page.get_by_role("button", name="Add a passage").click()
    fill(
        page.locator("#passages"),
        {
            "Kind of passage": "biography",
            "Language": "français",
            "Text": BIOGRAPHY,
            "Person or group": "Séverine Chavrier",
        },
    )
    save(page)


def cast(activity):
    return [
        (*labels(part["carried_out_by"]), *codes(part["technique"]))
        for part in activity["produced_by"][0]["part"]
    ]


def parts_of(nodes, whole):
    return [node for node in nodes.values() if last(whole) in codes(node.get("part_of", []))]


def check_production(production):
    assert production["identified_by"][0]["content"] == TITLE
    assert labels(production["took_place_at"]) == ["La FabricA"]
    assert production["timespan"]["begin_of_the_begin"] == "2024-06-29T00:00:00Z"
    assert production["timespan"]["end_of_the_end"] == "2024-07-07T23:59:59Z"
    assert codes(production["classified_as"]) == ["300069200", "300417582"]
    assert said(production["classified_as"][1]) == {LITERAL: "Théâtre"}


def check_work(nodes, production):
    work = nodes[production["influenced_by"][0]["id"]]
    (adapted,) = work["influenced_by"]
    assert work["type"] == "PropositionalObject"
    assert labels(work["created_by"][0]["carried_out_by"]) == ["Séverine Chavrier"]
    assert codes(adapted["classified_as"]) == ["300410356"]
    text = nodes[adapted["id"]]
    assert text["identified_by"][0]["content"] == "Absalom, Absalom!"
    assert labels(text["created_by"]["carried_out_by"]) == ["William Faulkner"]


def check_cast(production):
    assert cast(production) == [
        ("Séverine Chavrier", "drt"),
        ("Séverine Chavrier", "adp"),
        ("Pierre Artières-Glissant", "act"),
        ("Fondation Ernst Göhner", "spn"),
    ]
    actor, sponsor = (p["carried_out_by"][0] for p in production["produced_by"][0]["part"][2:])
    assert said(actor, "portrayed") == {CHARACTER: "Henry"}
    assert (sponsor["type"], said(sponsor)) == ("Group", {LITERAL: "Avec le soutien de"})


def check_shows(nodes, production):
    show_set = nodes[production["used_specific_object"][0]["id"]]
    assert show_set["timespan"]["duration"]["value"] == 300
    assert [(said(p)[LITERAL], p["value"], last(p["currency"])) for p in show_set["dimension"]] == [
        ("Tarif plein", 30, "300411996"),
        ("Carte Festival", 25, "300411996"),
        ("Carte 3 clés", 10, "300411996"),
    ]

    shows = parts_of(nodes, production)
    days = ["06-29", "06-30", "07-01", "07-03", "07-04", "07-05", "07-06", "07-07"]
    assert [show["timespan"]["begin_of_the_begin"] for show in shows] == [
        f"2024-{day}T16:00:00Z" for day in days
    ]
    assert {show["member_of"][0]["id"] for show in shows} == {show_set["id"]}
    assert [cast(show) for show in shows if "produced_by" in show] == [[("Tom Reed", "act")]]
    assert said(shows[0]["produced_by"][0]["part"][0], "portrayed") == {CHARACTER: "Henry"}


def check_source(nodes, production):
    (source,) = (a for a in production["attributed_by"] if "assigned_property" in a)
    (biography,) = nodes[source["assigned"][0]["id"]]["carries"]
    assert source["assigned_property"] == "takes_information_from"
    assert (biography["content"], labels(biography["language"])) == (BIOGRAPHY, ["French"])
    assert codes(biography["classified_as"]) == ["300435422"]
    assert labels(biography["about"]) == ["Séverine Chavrier"]


def test_the_cookbook_s_production_goes_from_the_forms_to_its_paths(page):
    enter_production(page)
    enter_credits(
        page,
        ("Séverine Chavrier", "", "Mise en scène et adaptation"),
        ("Pierre Artières-Glissant", "actor", "Avec", "Henry"),
        ("Fondation Ernst Göhner", "sponsor", "Avec le soutien de"),
    )
    enter_shows(page)
    production_url = page.url
    open_linked(page, "Work")
    enter_credits(page, ("Séverine Chavrier", "director"))
    page.goto(production_url)
    open_linked(page, "Source programme")
    enter_biography(page)

    festival = Festival.objects.get()
    graph = page.request.get(reverse("jsonld:festival_graph", args=[festival.pk])).json()["@graph"]
    nodes = {node["id"]: node for node in graph}

    (production,) = parts_of(nodes, {"id": festival.pk})
    check_production(production)
    check_work(nodes, production)
    check_cast(production)
    check_shows(nodes, production)
    check_source(nodes, production)
