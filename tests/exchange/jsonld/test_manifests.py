import pytest

from tests.exchange.jsonld.conftest import BASE
from tests.exchange.jsonld.helpers import Graph
from tests.factories import PageFactory


def manifest(client, programme):
    return client.get(f"/programmes/{programme.pk}/manifest")


def test_a_manifest_paints_each_scanned_page_on_a_canvas(client, full_catalogue):
    PageFactory(programme=full_catalogue.programme, transcription="A page with no scan")

    response = manifest(client, full_catalogue.programme)
    document = response.json()
    own, remote = document["items"]
    [painting] = own["items"][0]["items"]

    assert response["Access-Control-Allow-Origin"] == "*"
    assert document["@context"] == "http://iiif.io/api/presentation/3/context.json"
    assert document["label"] == {"none": ["Programme de salle"]}
    assert document["viewingDirection"] == "right-to-left"
    assert document["requiredStatement"]["value"] == {"none": ["CC BY 4.0"]}
    assert (own["width"], own["height"]) == (1200, 800), "it is turned by 90°"
    assert (painting["motivation"], painting["target"]) == ("painting", own["id"])
    assert painting["body"]["id"] == f"{BASE}/pages/{full_catalogue.cover.pk}/image.jpg"
    assert remote["items"][0]["items"][0]["body"]["service"] == [full_catalogue.page.image_service]
    assert (
        remote["annotations"][0]["items"][0]["body"]["value"] == full_catalogue.page.transcription
    )
    assert client.get(own["id"].removeprefix(BASE)).json() == {
        "@context": document["@context"],
        **own,
    }


def test_the_programmes_record_leads_to_its_manifest(client, full_catalogue):
    [carrier] = Graph()[full_catalogue.programme]["subject_of"][0]["digitally_carried_by"]

    assert (
        carrier["access_point"][0]["id"] == manifest(client, full_catalogue.programme).json()["id"]
    )


def test_a_licence_address_and_an_older_image_service_are_spelt_as_iiif_wants(
    client, full_catalogue
):
    full_catalogue.programme.rights = "<b>See</b> https://creativecommons.org/licenses/by/4.0/."
    full_catalogue.programme.save()
    full_catalogue.page.image_service = {
        "id": "https://images.example.net/2",
        "type": "ImageService2",
    }
    full_catalogue.page.save()

    document = manifest(client, full_catalogue.programme).json()

    assert document["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    assert document["requiredStatement"]["value"]["none"][0].startswith(" <b>"), "so not HTML"
    assert document["items"][1]["items"][0]["items"][0]["body"]["service"] == [
        {"@id": "https://images.example.net/2", "@type": "ImageService2"}
    ]


@pytest.mark.parametrize(
    "values", [{"access": "description"}, {"access": "staff"}, {"status": "draft"}]
)
def test_only_staff_have_the_manifest_of_a_programme_that_is_not_open(
    client, client_as, full_catalogue, values
):
    vars(full_catalogue.programme).update(values)
    full_catalogue.programme.save()

    assert manifest(client, full_catalogue.programme).status_code == 404
    assert client.get(f"/pages/{full_catalogue.page.pk}/canvas").status_code == 404
    assert len(manifest(client_as("editor"), full_catalogue.programme).json()["items"]) == 2


def test_a_programme_without_scans_has_no_manifest(editor_client, full_catalogue):
    assert manifest(editor_client, full_catalogue.general).status_code == 404
    assert "subject_of" not in Graph()[full_catalogue.general]
