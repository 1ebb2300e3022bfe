import pytest

from records.models import Change
from records.uris import admin_path
from tests.factories import relator
from tests.vocab.mock_server import bindings
from vocab.models import Term, Wording
from vocab.pickers import sources
from vocab.uris import AAT
from vocab.wordings import Wordings

pytestmark = pytest.mark.django_db

NEW_TERM, NEW_WORDING = "/admin/vocab/term/add/", "/admin/vocab/wording/add/"
ADD_AAT = "/admin/vocabularies/aat/"


def errors(response):
    return response.context["form"].errors


def test_a_local_term_is_added_with_history_and_offered_at_once(editor_client, editor):
    values = {"label_fr": "cerf-volant", "broader_text": "300054144", "shortlists": ["genre"]}
    editor_client.post(NEW_TERM, values)
    term = Term.objects.get(label_fr="cerf-volant")
    assert (term.scheme, term.broader.label_en, term.shortlists) == ("local", "dance", "genre")
    assert Change.objects.get(object_id=term.pk).change_set.user == editor
    assert [choice.id for choice in sources["genre"].search("cerf vol", {})] == [term.pk]


def test_a_local_term_needs_a_broader_one(editor_client):
    assert list(errors(editor_client.post(NEW_TERM, {"label_fr": "cerf-volant"}))) == ["broader"]


def test_a_term_cannot_lie_under_itself(editor_client):
    values = {"label_en": "performer", "broader": relator("act").pk}
    refused = editor_client.post(admin_path(relator("prf")), values)
    assert errors(refused) == {"broader": ["That leads back to this term. Choose another."]}


def test_editing_a_term_keeps_its_code(editor_client):
    values = {"label_en": "actor", "label_fr": "acteur", "code": "xxx", "shortlists": ["role"]}
    editor_client.post(admin_path(relator("act")), values)
    assert (relator("act").label_fr, relator("act").shortlists) == ("acteur", "role")


def test_a_cataloguer_reads_the_vocabularies_and_does_not_edit_them(client_as):
    client = client_as("cataloguer")
    assert "metteur en scène" in client.get("/admin/vocab/term/", {"q": relator("drt").uri}).text
    for path in (NEW_TERM, NEW_WORDING, ADD_AAT):
        assert client.post(path, {"number": "399000001", "label_en": "x"}).status_code == 403
    assert not Term.objects.filter(label_en="x").exists()


def test_a_wording_is_added_with_its_runners_up_in_order(editor_client):
    others = [relator("prf").pk, relator("art").pk]
    editor_client.post(NEW_WORDING, {"phrase": "Toupies", "role_text": "dsr", "others": others})
    assert Wordings.from_catalogue().codes("toupie") == ("dsr", "prf", "art")
    form = editor_client.get(admin_path(Wording.objects.get(folded="toupies"))).context["form"]
    assert [shown.label for shown in form["others"].value()] == ["performer", "artist"]


def test_a_phrase_cannot_be_a_wording_twice(editor_client):
    refused = editor_client.post(NEW_WORDING, {"phrase": "MISE EN SCENE"})
    assert "“mise en scène” is already a wording" in errors(refused)["phrase"][0]


def test_an_aat_term_is_added_offline_by_its_address(editor_client):
    values = {"number": "https://vocab.getty.edu/page/aat/399000001", "label_en": "kite shows"}
    for _press in range(2):
        reply = editor_client.post(ADD_AAT, {**values, "shortlists": ["genre", "carrier"]})
    term = Term.objects.aat().get(code="399000001")
    assert (term.label_en, term.shortlists, reply.url) == (
        "kite shows",
        "genre carrier",
        admin_path(term),
    )


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"number": "12", "label_en": "kites"}, "not an AAT number"),
        ({"number": "399000001"}, "Give the term a label"),
        ({"number": "399000001", "look_up": ""}, "Getty is not answering"),
    ],
)
def test_an_aat_term_that_cannot_be_added_says_why(editor_client, values, words):
    assert words in editor_client.post(ADD_AAT, values).text
    assert not Term.objects.filter(code="399000001").exists()


def test_a_look_up_fills_the_empty_boxes_and_stores_nothing(editor_client, stand_in):
    found = {"s": AAT + "399000001", "name": "kite shows (events)", "french": "cerfs-volants"}
    stand_in.replies["getty"] = [bindings(found)]
    values = {"number": "399000001", "label_fr": "fêtes ailées", "look_up": ""}
    form = editor_client.post(ADD_AAT, values).context["form"]
    shown = [form[name].value() for name in ("label_en", "label_fr", "qualifier")]
    assert shown == ["kite shows", "fêtes ailées", "events"]
    assert not Term.objects.filter(code="399000001").exists()


def test_a_terms_page_gives_its_uri_and_gettys_credit(editor_client):
    page = editor_client.get(admin_path(Term.objects.get(code="300054144"))).text
    assert AAT + "300054144" in page
    assert "ODC Attribution License" in page
