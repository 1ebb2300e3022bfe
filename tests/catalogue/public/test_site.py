import re

from catalogue.public.links import address_of
from catalogue.public.views import files, lists
from catalogue.publishing import withdraw
from tests.catalogue.public.helpers import BASE, PublicPage, addressed
from tests.factories import AgentFactory, FestivalFactory
from vocab.models import Term


def mapped(client):
    def locations(path):
        return re.findall(f"<loc>{BASE}(.*?)</loc>", client.get(path).content.decode())

    return [path for file in locations("/sitemap.xml") for path in locations(file)]


def test_an_empty_home_page_says_what_to_do(client, db):
    FestivalFactory(name="Unannounced")

    page = PublicPage(client, "/")

    assert page.texts("//main//h2 | //main//a") == [
        "Nothing has been published yet",
        "Log in to start cataloguing",
    ]


def test_the_home_page_links_the_latest_festivals(client, db):
    old, new = (FestivalFactory(start=year, status="published") for year in ("1950", "1990"))

    assert PublicPage(client, "/").links("festivals") == [address_of(new), address_of(old)]


def test_a_festivals_card_counts_its_guests_as_its_page_does(client, full_catalogue):
    assert (
        PublicPage(client, "/").within("festivals", "li")[1]
        == "season Saison 2023-2024 2 productions"
    )
    assert len(PublicPage(client, full_catalogue.season).titles) == 2


def test_lists_are_paged_and_go_by_letter(client, db, monkeypatch):
    monkeypatch.setattr(lists, "ROWS_PER_PAGE", 2)
    for name in ("Zoé", "Émile", "anna", "Eva"):
        AgentFactory(name=name, status="published")

    def names(**query):
        return PublicPage(client, "/agents/", **query).texts("//ul[@class='index']/li")

    assert (names(), names(page=2)) == (["anna", "Émile"], ["Eva", "Zoé"])
    assert (names(letter="e"), names(letter="q")) == (["Émile", "Eva"], [])


def test_the_sitemap_holds_every_page_once(client, full_catalogue, monkeypatch):
    monkeypatch.setattr(files, "ADDRESSES_PER_FILE", 5)

    paths = mapped(client)

    assert {"/", "/festivals/", *map(address_of, addressed(full_catalogue))} <= set(paths)
    assert len(paths) == len(set(paths))
    assert f"Sitemap: {BASE}/sitemap.xml\n" in client.get("/robots.txt").content.decode()


def test_a_built_in_concept_has_a_page_like_any_record(client, db):
    path = "/concepts/cancelled-show"

    page = PublicPage(client, path, language="fr")

    assert page.facts["Terme générique"] == [Term.objects.get(code="300069200").label_fr]
    assert page.tree.xpath("//link[@rel='describedby']/@href") == [BASE + path]
    assert (page.schema["@type"], page.schema["termCode"]) == ("DefinedTerm", "cancelled-show")
    assert BASE + path in page.within("cite", "p")[0]
    assert path in mapped(client)


def test_the_sitemap_has_no_draft_even_for_staff(editor_client, full_catalogue):
    withdraw([full_catalogue.production, full_catalogue.novel, full_catalogue.programme], user=None)
    hidden = (
        full_catalogue.production,
        full_catalogue.show,
        full_catalogue.set,
        full_catalogue.henry,
        full_catalogue.page,
        full_catalogue.passage,
    )

    assert set(map(address_of, hidden)) & set(mapped(editor_client)) == set()


def test_the_logo_and_the_licence_are_settings(client, full_catalogue, settings, tmp_path):
    assert client.get("/logo").status_code == 404
    (tmp_path / "mark.svg").write_text("<svg/>")
    settings.DIDASCALIA_LOGO = str(tmp_path / "mark.svg")
    settings.DIDASCALIA_DATA_LICENCE = "CC0 1.0"

    page, logo = PublicPage(client, full_catalogue.work), client.get("/logo")

    assert page.tree.xpath("//header//img/@src") == ["/logo"]
    assert (logo["Content-Type"], logo.content) == ("image/svg+xml", b"<svg/>")
    assert page.within("downloads", "p")[0].startswith("Catalogue data: CC0 1.0.")
