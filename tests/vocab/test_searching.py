import pytest
from django.utils import translation

from tests.factories import CreditFactory, relator
from vocab import usage
from vocab.models import Term
from vocab.pickers import PAGE_SIZE, sources

pytestmark = pytest.mark.django_db


def search(source, text):
    return sources[source].search(text, {})


def labels(source, text):
    return [choice.label for choice in search(source, text)]


def meant(source, text):
    return [Term.objects.get(pk=choice.id).code for choice in search(source, text) if choice.sure]


@pytest.mark.parametrize(
    ("source", "text", "code"),
    [
        ("role", "Lighting designer", "lgd"),
        ("role", "CHOREGRAPHE", "chr"),
        ("role", "eclairagiste", "lgd"),
        ("role", "Mise en scène :", "drt"),
        ("role", "avec", "act"),
        ("role", "Avec le soutien de", "spn"),
        ("role", "stage director", "sgd"),
        ("role", "sgd", "sgd"),
        ("role", "https://id.loc.gov/vocabulary/relators/cst.html", "cst"),
        ("role", "http://id.loc.gov/vocabulary/relators/voc", "sng"),
        ("genre", "Théâtre", "300417582"),
        ("genre", "theatre", "300417582"),
        ("genre", "300054144", "300054144"),
        ("genre", "http://vocab.getty.edu/page/aat/300054144", "300054144"),
        ("genre", "http://archive.example.org/concepts/farce", "farce"),
        ("place_type", "théâtre", "300007117"),
        ("place_type", "cloister", "300007423"),
        ("place_type", "city", "300008389"),
        ("role", "wde", "wde"),
        ("language", "fr", "300388306"),
        ("language", "Français", "300388306"),
        ("currency", "EUR", "300411996"),
        ("currency", "€", "300411996"),
    ],
)
def test_an_exact_text_means_one_term_which_comes_first(source, text, code):
    assert meant(source, text) == [code]
    assert search(source, text)[0].sure


def test_the_start_of_any_word_finds_a_term_but_does_not_settle_it():
    assert labels("role", "choreogr")[0] == "choreographer"
    assert labels("role", "desig light") == ["lighting designer", "assistant lighting designer"]
    assert meant("role", "choreogr") == []


def test_a_wording_offers_its_runners_up():
    assert labels("role", "avec")[:2] == ["actor", "dancer"]


def test_a_compound_wording_offers_each_part_and_settles_on_none():
    assert {"adapter", "director"} <= set(labels("role", "adaptation et mise en scène"))
    assert meant("role", "adaptation et mise en scène") == []


def test_a_slip_is_offered_as_a_correction():
    first = search("role", "Directer")[0]
    assert (first.label, first.near, first.sure) == ("director", True, False)


def test_exact_matches_then_the_shortlist_then_the_most_used():
    for label, shortlists in [("zanni troupe", ""), ("zanni lead", ""), ("zanni mask", "role")]:
        Term.objects.create(label_en=label, shortlists=shortlists, broader=relator("prf"))
    Term.objects.create(label_en="zanni", broader=relator("prf"))
    CreditFactory(role=Term.objects.get(label_en="zanni troupe"))
    assert labels("role", "zanni") == ["zanni", "zanni mask", "zanni troupe", "zanni lead"]


def test_an_empty_box_offers_the_shortlist_with_this_archives_habits_first():
    assert labels("role", "")[:2] == ["actor", "director"]
    CreditFactory(role=relator("ppt"))
    assert labels("role", "")[:2] == ["puppeteer", "actor"]
    assert labels("language", "")[:2] == ["French", "English"]


def test_the_counts_of_a_large_archive_are_kept_for_a_while(monkeypatch, django_assert_num_queries):
    monkeypatch.setattr(usage, "WORTH_CACHING", 1)
    credit = CreditFactory(role=relator("ppt"))
    usage.usage("role")
    with django_assert_num_queries(0):
        assert usage.usage("role") == {credit.role_id: 1}


def test_a_field_is_not_offered_terms_of_another_nature():
    assert labels("language", "théâtre") == []
    assert labels("genre", "French") == []
    assert "choreographer" not in labels("genre", "chor")
    assert "choreographer" in labels("term", "chor")


def test_two_terms_of_one_name_and_standing_are_left_to_the_user():
    for qualifier in ("dance", "card game"):
        Term.objects.create(label_en="quadrille", qualifier=qualifier)
    found = [
        (choice.qualifier, choice.exact, choice.sure) for choice in search("genre", "quadrille")
    ]
    assert found == [("dance", True, False), ("card game", True, False)]


def test_a_line_shows_qualifier_code_and_the_other_language():
    with translation.override("fr"):
        dance = search("genre", "dance")[0]
    assert (dance.label, dance.qualifier) == ("danse", "discipline")
    assert (dance.code, dance.detail) == ("300054144", "dance")


def test_a_discontinued_term_comes_after_its_successor_and_names_it():
    current, *_others, old = (choice for choice in search("role", "vocalist") if choice.exact)
    assert current.label == "singer"
    assert "no longer used: choose “singer”" in old.detail


@pytest.mark.parametrize("text", ["%", "_", "\\", "'; --", "a\x00b", "x " * 900, "http://"])
def test_odd_text_is_only_text(editor_client, text):
    for name in sources:
        reply = editor_client.get(f"/admin/pickers/{name}/", {"q": text, "programme": text})
        assert not any(result["sure"] for result in reply.json()["results"])


def test_the_view_gives_a_page_of_results_in_few_queries(
    editor_client, django_assert_max_num_queries
):
    with django_assert_max_num_queries(9):
        reply = editor_client.get("/admin/pickers/role/", {"q": "d"}).json()
    assert (len(reply["results"]), reply["more"], reply["online"]) == (PAGE_SIZE, True, "")


def test_a_stranger_gets_nothing(client):
    CreditFactory(agent__name="Secret Draft")
    reply = client.get("/admin/pickers/agent/?q=secret", headers={"Accept": "application/json"})
    assert reply.status_code == 401
    assert b"Secret" not in reply.content


@pytest.mark.parametrize(("source", "text"), [("role", "cos"), ("currency", "franc")])
def test_a_chance_hit_or_an_ambiguous_word_is_left_to_the_user(source, text):
    assert search(source, text)[0].exact
    assert meant(source, text) == []


def test_a_term_from_another_list_says_which():
    genre, building = search("genre", "théâtre")[:2]
    assert (genre.detail, building.detail) == ("théâtre", "théâtre · types of place")
