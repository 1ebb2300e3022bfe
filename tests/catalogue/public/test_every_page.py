import re

from catalogue.public.links import address_of
from catalogue.public.views.dispatch import PAGES
from catalogue.public.views.lists import KINDS
from records.uris import admin_path, collections
from tests.catalogue.public.helpers import BASE, PublicPage, addressed


def test_everything_that_has_an_address_has_a_page():
    assert set(collections().values()) <= set(PAGES)


def test_each_page_has_a_citation_one_link_to_its_data_and_markup(client, full_catalogue, settings):
    settings.DIDASCALIA_ARCHIVE_NAME = "Archives des Rives"
    assert {type(row) for row in addressed(full_catalogue)} == set(PAGES)
    for row in addressed(full_catalogue):
        page, uri = PublicPage(client, row), BASE + address_of(row)

        assert page.tree.xpath("//*[@rel='describedby']/@href") == [uri]
        assert f"”. Archives des Rives. {uri} (consulted on " in page.within("cite", "p")[0]
        assert page.schema["@id"] == uri
        assert page.tree.xpath("//*[@style] | //style") == []


def test_the_public_can_follow_every_link_to_a_page(client, full_catalogue):
    targets = ["/", *(f"/{name}/" for name in KINDS), *addressed(full_catalogue)]
    found = {
        url for one in targets for url in PublicPage(client, one).tree.xpath("//main//a/@href")
    }
    pages = {url for url in found if re.fullmatch(r"/\w+/\w*", url) and "/originals/" not in url}

    answers = {url: client.head(url, headers={"Accept": "text/html"}) for url in pages}

    assert [url for url, answer in answers.items() if answer.status_code != 200] == []


def test_staff_see_a_draft_marked_with_a_link_to_edit(editor_client, full_catalogue):
    for row in (full_catalogue.production, full_catalogue.marc):
        row.status = "draft"
        row.save()

    page = PublicPage(editor_client, full_catalogue.production)

    assert page.texts("//*[contains(@class, 'staff-bar')]/*") == [
        "Draft or restricted: only staff can see this page.",
        "Edit this record",
    ]
    assert admin_path(full_catalogue.production) in page.tree.xpath("//main//a/@href")
    assert "M. Ferrol Draft (en alternance)" in page.within("credits", "dd")


def test_a_records_form_offers_its_public_page(editor_client, full_catalogue):
    form = PublicPage(editor_client, admin_path(full_catalogue.festival))

    assert form.tree.xpath("//a[contains(., 'See the public page')]/@href") == [
        f"/festivals/{full_catalogue.festival.pk}"
    ]
