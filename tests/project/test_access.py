"""Every route is held to access.txt, and nothing that is hidden reaches a stranger."""

import re
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import User
from django.urls import resolve

from catalogue.publishing import all_drafts, publish
from exchange.jsonld.write.profiles import PROFILES
from records.identity import ID_PATTERN
from records.uris import path_of
from tests.project.crawl.access_table import ROLES, name_of, patterns
from tests.project.crawl.client import DATA, PAGE, ask, crawl, is_public
from tests.project.crawl.sample_catalogue import SEARCHED_WORD, SECRET

pytestmark = pytest.mark.django_db

BIRTHDAY = r"1974-03|27 mars|March 27|27 March|(?:mars|March) 1974|27/03/1974"
HIDDEN_WORDS = re.compile(rf"{SECRET}[-\w.]*|{BIRTHDAY}", re.IGNORECASE)


def leaks(answer, sample):
    """The hidden words and ids in an answer, apart from an id that the request itself gave."""
    ids = set(re.findall(ID_PATTERN, answer.text)) & sample.hidden_ids
    ids = {pk for pk in ids if pk not in answer.address}
    named = {name for name, pk in sample.names.items() if pk in ids} if ids else ()
    return sorted({*HIDDEN_WORDS.findall(answer.text), *named})


def fault_in_refusal(answer, sample):
    if answer.changed or not answer.is_refusal:
        return f"is not allowed, but got {answer.status} and changed {answer.changed or 'nothing'}"
    return leaks(answer, sample) or "Odile Varnet" in answer.text


def fault_in_service(answer, sample, *, stores, may_decline):
    if answer.is_refusal or answer.status >= (500 if may_decline else 400):
        return f"is allowed, but got {answer.status} {answer.error}"
    if bool(answer.changed) != stores:
        return f"changed {answer.changed or 'nothing'}"
    if "private" not in answer.headers.get("Cache-Control", "") and leaks(answer, sample):
        return "may be kept by a shared cache"
    return None


def test_the_table_and_the_site_have_the_same_routes(sample):
    lines = sample.lines()
    assert [name_of(line.match) for line in lines] == [line.route for line in lines]
    assert set(patterns()) - {line.match.route for line in lines} == set()


@pytest.mark.parametrize("role", ROLES)
def test_each_role_may_get_what_the_table_says_and_no_more(sample, role):
    client, faults = sample.client(role), {}
    for line in {(line.address, line.get): line for line in sample.lines(role)}.values():
        answer = ask(client, line.address)
        faults[line.route, line.address] = (
            fault_in_service(answer, sample, stores=False, may_decline=False)
            if line.allows(role, "GET")
            else fault_in_refusal(answer, sample)
        )
    assert {place: fault for place, fault in faults.items() if fault} == {}


@pytest.mark.parametrize("role", ROLES)
def test_each_role_may_post_what_the_table_says_and_no_more(sample, role):
    client, lines, faults = sample.client(role), sample.lines(role), {}
    open_routes = {line.route for line in lines if line.allows(role, "POST")}
    for line in lines:
        answer = ask(client, line.address, sample.body(line))
        if line.allows(role, "POST"):
            fault = fault_in_service(
                answer, sample, stores=line.stores, may_decline=not line.stores
            )
        elif line.stores and line.route in open_routes:
            # The role may send other things here, so this one may be refused with a message.
            fault = answer.changed or answer.error
        else:
            fault = fault_in_refusal(answer, sample)
        faults[line.route, line.address, line.sent] = fault
    assert {place: fault for place, fault in faults.items() if fault} == {}


def test_nothing_is_stored_for_a_form_that_another_site_sends(sample):
    client = sample.client("administrator", enforce_csrf_checks=True)
    lines = [line for line in sample.lines() if line.stores]
    answers = [ask(client, line.address, sample.body(line)) for line in lines]
    assert {(answer.status, *answer.changed) for answer in answers} == {(403,)}


def test_an_account_that_is_turned_off_is_a_stranger(sample):
    client = sample.client("administrator")
    User.objects.filter(username="administrator").update(is_active=False)
    lines = {line.route: line for line in sample.lines() if not line.allows("anyone", "GET")}
    assert [route for route in lines if not ask(client, lines[route].address).is_refusal] == []


def test_a_cataloguer_changes_no_published_record_by_any_route(sample):
    client = sample.client("cataloguer")
    lines = [line for line in sample.lines("cataloguer") if line.post == "cataloguer!"]
    publish(all_drafts(), user=None)
    answers = {
        line: ask(client, line.address, line.body(lambda: sample.client("editor")))
        for line in lines
        if not line.route.endswith("_add")
    }
    assert [answer.error for answer in answers.values() if answer.error] == []
    # These add a draft or a wording, and touch nothing that was there.
    assert [line.route for line in answers if "records_changeset" in answers[line].changed] == [
        *("grid:rows", "desk:start", "desk:batch", "desk:accept"),
        *("review:bring_back", "review:wording"),
    ]


def record_addresses(sample):
    rows = [row for name, row in sample.rows.items() if "record_" not in name]
    rows = [row for row in rows if getattr(row, "collection", "")]
    shown = [row for row in rows if row.pk not in sample.hidden_ids]
    return [
        *map(path_of, rows),
        *(f"{path_of(row)}?profile={name}" for row in shown for name in PROFILES if name != "lapa"),
        *(f"/agents/{sample.names[name]}" for name in ("merged", "merged_into_a_draft", "deleted")),
    ]


def public_addresses(sample):
    public = [line.address for line in sample.lines() if line.allows("anyone", "GET")]
    searched = (SEARCHED_WORD, "Heures")
    return [
        *(twin for address in public for twin in twins_of(address, sample, "linking_")),
        *public,
        *record_addresses(sample),
        *(f"/search?q={words}" for words in (*searched, "hushhusg", "Odile", "1974")),
        *(f"/search/export/{name}?q={words}" for name in PROFILES for words in searched),
    ]


def test_nothing_hidden_is_in_any_public_answer(client, sample):
    addresses = public_addresses(sample)
    answers = list(crawl(client, addresses, most_alike=most_alike, wanted=is_public))

    assert {a.address: a.error for a in answers if a.status >= 500} == {}
    assert {a.address: found for a in answers if (found := leaks(a, sample))} == {}
    assert routes_showing("Varnet", answers) >= {
        *("jsonld:record", "jsonld:record_json", "jsonld:festival_graph", "tei_public:production"),
        *("public:list", "public:download_festival", "public:download_production"),
        *("search:results", "search:export"),
    }
    assert routes_showing("On the bill", answers) >= {"texts:read", "documents:file"}
    assert routes_showing(sample.rows["production"].pk, answers) >= {
        *("jsonld:changes", "jsonld:list", "public:sitemap_section")
    }
    for words in ("Elle dirige sa troupe", "Mise en scène Odile", "Un triomphe", "1851-02-03"):
        assert "jsonld:record" in routes_showing(words, answers)


def test_staff_do_see_each_kind_of_thing_that_was_hidden(sample):
    client = sample.client("reader")
    for name, expected in {
        "draft_production": f"{SECRET}-Production.title",
        "staff_photograph": f"{SECRET}-Document.title",
        "described_page": f"{SECRET}-Page.transcription",
        "described_passage": f"{SECRET}-Passage.text",
        "linking_production": "draft_work",
        "odile": "1974-03",
    }.items():
        assert expected in leaks(ask(client, path_of(sample.rows[name]), headers=DATA), sample)


def test_what_is_hidden_cannot_be_told_from_what_never_was(client, sample):
    public = [line.address for line in sample.lines() if line.allows("anyone", "GET")]
    hidden = [
        (twin, pk)
        for address in public
        for stem in ("draft_", "staff_", "described_")
        for twin in twins_of(address, sample, stem)
        for pk in sample.hidden_ids.intersection(re.findall(ID_PATTERN, twin))
    ]
    for name in ("withdrawn", "deleted_draft", "merged_into_a_draft"):
        hidden.append((f"/agents/{sample.names[name]}", sample.names[name]))
    assert len(hidden) > 20

    def seen(address, word, headers):
        answer = ask(client, address, headers=headers)
        text = re.sub(r'name="csrfmiddlewaretoken" value="\w+"', "", answer.body.decode())
        return answer.status, text.replace(word, "")

    unknown = sample.names["unknown"]
    pairs = [
        *((address, pk, unknown) for address, pk in hidden),
        (f"/search?q={SEARCHED_WORD}", SEARCHED_WORD, "unheardof"),
    ]
    assert [
        address
        for address, word, other in pairs
        for headers in (PAGE, DATA)
        if seen(address, word, headers) != seen(address.replace(word, other), other, headers)
    ] == []


def twins_of(address, sample, stem):
    """The address with a published row's id replaced by that of its twin in another copy."""
    return [
        address.replace(row.pk, sample.rows[stem + name].pk)
        for name, row in sample.rows.items()
        if stem + name in sample.rows and row.pk in address
    ]


def most_alike(route):
    return 1 if route.startswith("search:") else 3


def routes_showing(words, answers):
    return {resolve(urlsplit(a.address).path).view_name for a in answers if words in a.text}
